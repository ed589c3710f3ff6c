"""The table in a sheet: its header and its rows, below any title block."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import groupby

from frpbeam.io.tables.numerals import is_number, is_text
from frpbeam.io.tables.sheets import BLANKS, MOST_COLUMNS, Sheet, spread
from frpbeam.io.tables.vocabulary import is_title
from frpbeam.messages import msg
from frpbeam.model.errors import InputError

Row = list[str]

SEARCHED = 500  # lines, for the header
_BLANK_SEPARATED_NAMES = (
    r"\S+",
    r"\S+(?: ?[(\[][^)\]]*[)\]])?",  # Load (kN) Deflection (mm)
    r"\S+(?: \S+)*",  # two blanks between names
    r"[^\s(\[][^(\[]*[(\[][^)\]]*[)\]]",  # Total load (kN) Midspan deflection (mm)
)


@dataclass(frozen=True, eq=False)
class Table:
    """The rows of `sheet` from line `start` to `stop`, under titles from line `first`.

    The columns in `numeric` hold mostly numbers. `headings` are the rows above that could name the
    columns or give their units, from the top. `earlier` are lines of numbers above those.
    """

    sheet: Sheet
    first: int
    start: int
    stop: int
    width: int
    numeric: tuple[int, ...]
    headings: tuple[Row, ...]
    earlier: tuple[int, ...] = ()

    @property
    def header(self) -> Row:
        """The row just above the data, or blanks if there is none."""
        return self.headings[-1] if self.headings else [""] * self.width

    def above(self) -> list[Row]:
        """Return the cells of the titles and headings, the nearest first."""
        return list(map(self.sheet.cells, range(self.start - 1, self.first - 1, -1)))

    def rows(self) -> Iterator[tuple[int, Row]]:
        """Yield the index and cells of each line, but for blanks, comments and repeated headers."""
        for index in range(self.start, self.stop):
            if row := self.row(index):
                yield index, row

    def row(self, index: int) -> Row | None:
        """Return one line with a cell for each column, or None if `rows` would pass over it."""
        cells = self.sheet.cells(index)
        if not any(cells) or self._is_comment(cells):
            return None
        row = _padded(cells, self.width)
        if is_heading(row, self.numeric) and _names(self.sheet, index, self.width) in self.headings:
            return None
        return row

    def _is_comment(self, cells: Row) -> bool:
        """Tell a remark from a reading of a specimen that is called "#2"."""
        if not (cells[0].startswith(("#", "//")) and is_text(cells[0])):
            return False
        names = any(is_title(row[0]) for row in self.headings)
        return not (names and 0 not in self.numeric and _is_data(cells, self.numeric))


def find_table(sheet: Sheet, lines: range | None = None, labels: Sequence[int] = ()) -> Table:
    """Return the longest table that starts near the top of `sheet`, or of some of its `lines`.

    The columns in `labels` hold names, though these may be numbers.
    """
    lines = lines or range(len(sheet.lines))
    width, numeric = _shape(sheet, lines)
    numeric = tuple(column for column in numeric if column not in labels)
    head = {index: sheet.cells(index) for index in lines[:SEARCHED]}
    if not numeric:  # a table of words: its first full row is the header
        full = (i for i, row in head.items() if len(row) >= width and all(row[:width]))
        top = next(full, lines.start)
        return Table(
            sheet, lines.start, top + 1, lines.stop, width, (), (_names(sheet, top, width),)
        )
    data = [index for index, row in head.items() if _is_data(row, numeric)]
    if not data:
        raise InputError(msg("has no table of numbers in its first {} lines", SEARCHED))
    heads = [index for index, row in head.items() if is_heading(row, numeric)]
    top = _main_heading(head, [i for i in heads if i < data[0] or not is_titled(head[i])], data)
    start = next(index for index in data if index > top)
    earlier = tuple(index for index in data if index < top)
    above = max(earlier, default=lines.start - 1)
    if top >= 0 and sheet.separator != BLANKS:
        width = max(len(head[index]) for index in heads if above < index <= top)
    near = [i for i in range(above + 1, start) if any(head[i]) and (i in heads or i > top >= 0)]
    headings = tuple(_names(sheet, index, width) for index in near)
    return Table(sheet, lines.start, start, lines.stop, width, numeric, headings, earlier)


def is_titled(row: Row) -> bool:
    """Tell a row of words that names a specimen, such as "Beam 2, strengthened"."""
    return is_title(" ".join(row))


def is_heading(row: Row, numeric: Sequence[int]) -> bool:
    """Tell whether `row` has words above enough of the columns of numbers to be their names."""
    cells = [row[column] for column in numeric if column < len(row)]
    words = sum(map(is_text, cells))
    return words >= max(min(len(numeric), 2), len(numeric) / 4, sum(map(is_number, cells)))


def _shape(sheet: Sheet, lines: range) -> tuple[int, tuple[int, ...]]:
    """Return the usual number of cells in a row, and the columns that hold mostly numbers."""
    rows = [row for i in spread(lines.start, lines.stop, 200) if any(row := sheet.cells(i))]
    rows = [row for row in rows if any(map(is_number, row))] or rows or [[""]]
    rows = rows[len(rows) // 2 :]  # below any title block
    width = Counter(map(len, rows)).most_common(1)[0][0]
    if width > MOST_COLUMNS:
        raise InputError(
            msg(
                "has {:,} columns, and the limit is {:,}; each reading must be a row",
                width,
                MOST_COLUMNS,
            )
        )
    columns = zip(*(_padded(row, width)[:width] for row in rows), strict=True)
    return width, tuple(
        index
        for index, cells in enumerate(columns)
        if sum(map(is_number, cells)) > sum(map(is_text, cells))
    )


def _is_data(row: Row, numeric: Sequence[int]) -> bool:
    cells = [row[column] for column in numeric if column < len(row)]
    numbers = sum(map(is_number, cells))
    labelled = bool(cells) and is_text(cells[0]) and not cells[0][0].isdigit()
    gappy = numbers > 0 and len(cells) == len(numeric) and not any(map(is_text, cells))
    return gappy or (numbers >= 2 and not labelled and not is_heading(row, numeric))


def _main_heading(head: dict[int, Row], heads: list[int], data: list[int]) -> int:
    """Return the line of the heading that has the most rows under it, or -1 for no heading."""
    counts: Counter[int] = Counter()
    first_seen: dict[tuple[str, ...], int] = {}
    for line, rows in groupby(data, lambda row: max((i for i in heads if i < row), default=-1)):
        words = tuple(head[line]) if line >= 0 else ()
        counts[first_seen.setdefault(words, line)] += len(list(rows))
    return counts.most_common(1)[0][0]


def _names(sheet: Sheet, index: int, width: int) -> Row:
    line = sheet.lines[index].strip().lstrip("#%/ ")
    if sheet.separator != BLANKS or '"' in line:
        first, *rest = sheet.cells(index)
        return _padded([first.lstrip("# "), *rest], width)[:width]
    readings = (re.findall(pattern, line[:5000]) for pattern in _BLANK_SEPARATED_NAMES)
    # Names that cannot be matched to their columns are no names.
    return next((names for names in readings if len(names) == width), [""] * width)


def _padded(row: Row, width: int) -> Row:
    return row + [""] * (width - len(row))
