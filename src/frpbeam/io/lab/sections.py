"""The tables of a sheet: a new one starts where a curve has other headings than the last."""

import re
from collections.abc import Iterator
from itertools import islice, pairwise

from frpbeam.io.tables.arrays import SMALL_TABLE
from frpbeam.io.tables.finding import SEARCHED, Row, Table, find_table
from frpbeam.io.tables.numerals import is_number, read_number
from frpbeam.io.tables.quantities import declares_units, is_units, names_a_curve
from frpbeam.io.tables.sheets import BLANKS, Sheet
from frpbeam.io.tables.vocabulary import is_title, says
from frpbeam.lab.specimen import check_count

_CHUNK = 2000  # lines
_MOST_WORDY = 20_000  # lines
_FIGURES = dict.fromkeys(map(ord, "0123456789+-.,eE \r"))


def tables_of(sheet: Sheet) -> list[Table]:
    """Return a table for each set of headings that has a curve under it, or else the only one."""
    tops: dict[int, int] = {}  # the first line of each table, and that of its header
    last: tuple[Row, list[Row]] = ([], [])
    declared: dict[int, Row] = {}
    for index in islice(_without_numbers(sheet), _MOST_WORDY):
        if declares_units(row := sheet.cells(index)):
            if not names_a_curve(sheet.cells(index - 1)):  # else it is the row of units
                declared[index] = row
        elif names_a_curve(row) and _has_a_curve(sheet, index):
            below = sheet.cells(index + 1)
            declared = {at: cells for at, cells in declared.items() if at > index - SEARCHED // 2}
            rows = [*declared.values(), below] if is_units(below) else [*declared.values()]
            names, units = [*filter(None, row)], [[*filter(None, cells)] for cells in rows]
            # A page may repeat the names without their units.
            if names != last[0] or (units and units != last[1]):
                tops[min([_top(sheet, index), *declared])] = index
                last = names, units
            declared = {}
    # Of several rows of headings with no readings between them, the last is the header.
    cuts = [0, *list(tops)[1:], len(sheet.lines)]
    check_count(len(tops))
    headers = [sheet.cells(index) for index in tops.values()] or [[]]
    return [
        find_table(sheet, range(*lines), [i for i, cell in enumerate(row) if _is_label(cell)])
        for lines, row in zip(pairwise(cuts), headers, strict=True)
    ]


def _is_label(cell: str) -> bool:
    return is_title(cell) and not says(cell, "one_specimen") and not re.search(r"[(\[/]", cell)


def _without_numbers(sheet: Sheet) -> Iterator[int]:
    """Yield the lines in which no cell is a number."""
    gap = r"\s" if sheet.separator == BLANKS else re.escape(sheet.separator)
    number = re.compile(rf'(?:^|{gap})[ "]*[-+]?[.,]?\d[-+\d.,eE]*[ "\r]*(?:{gap}|$)').search
    for first in range(0, len(sheet.lines), _CHUNK):
        lines = sheet.lines[first : first + _CHUNK]
        # Most stretches of a long file differ only in their figures.
        bare = "\n".join([*lines, ""]).translate(_FIGURES)
        if not number(lines[0]) or bare != bare[: bare.index("\n") + 1] * len(lines):
            yield from (i for i, line in enumerate(lines, first) if line and not number(line))


def _has_a_curve(sheet: Sheet, header: int) -> bool:
    """Tell the heading of a curve from that of a table of sizes, peaks or key points."""
    if all(says(cell, "extreme") for cell in sheet.cells(header) if says(cell, "load")) and any(
        says(cell, "extreme") for cell in sheet.cells(header)
    ):
        return False
    rows: list[Row] = []
    for index in range(header + 1, min(header + 50, len(sheet.lines))):
        if _is_reading(cells := sheet.cells(index)):
            rows.append(cells)
        elif rows and names_a_curve(cells):
            break
        if len(rows) > SMALL_TABLE:
            return True
    zeros = (sum(0 in (read_number(c, "."), read_number(c, ",")) for c in row) for row in rows)
    return len(rows) >= 3 and max(zeros) >= 2


def _top(sheet: Sheet, header: int) -> int:
    """Return the first line of the titles above a header."""
    above = range(header - 1, max(header - SEARCHED // 2, -1), -1)
    return next((index + 1 for index in above if _is_reading(sheet.cells(index))), above.stop + 1)


def _is_reading(cells: Row) -> bool:
    return sum(map(is_number, cells)) >= 2
