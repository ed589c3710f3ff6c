"""The rows of a table whose keys are known in advance."""

import math
import re
import unicodedata
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from frpbeam.io.tables import grid as grids
from frpbeam.io.tables.columns import Keys, factor, has_unit
from frpbeam.io.tables.grid import Grid
from frpbeam.io.tables.headings import Heading, is_blank, is_dash, is_unit, read_unit
from frpbeam.io.tables.numerals import proven_marks
from frpbeam.io.tables.sheets import Sheet
from frpbeam.messages import in_words, msg
from frpbeam.model.errors import InputError, raise_any
from frpbeam.model.table import as_typed, read_choice

_WITH_UNIT = re.compile(r"([\d.,]{1,30}+) ?([^\d ].{0,12})")


@dataclass(frozen=True)
class Row:
    """One line's cells by key. A cell that cannot be used raises InputError, naming it."""

    place: str
    cells: dict[str, str]
    aligned: bool  # with the headings
    sheet: Sheet
    marks: tuple[str, ...]  # the decimal mark, if any cell proves it
    factors: Mapping[str, float]  # into each key's unit

    def name(self, key: str) -> str:
        """Return a cell that names something."""
        cell = " ".join(self.cells.get(key, "").split())
        return "" if is_dash(cell) else cell

    def text(self, key: str) -> str:
        """Return a cell, or nothing if it holds such as - or n/a."""
        return "" if is_blank(cell := self.name(key)) else cell

    def choice(self, key: str, words: Sequence[str]) -> str:
        return read_choice(unicodedata.normalize("NFKC", self.text(key)), tuple(words), key)

    def optional(self, key: str) -> float:
        """Return the number in a cell, or zero if it is empty."""
        if not self.aligned:
            raise InputError(
                msg("has more cells than headings; put quotes round a cell with a comma")
            )
        if (cell := self.text(key)) == grids.BROKEN:
            raise InputError(grids.BROKEN_CURE, key)
        digits, unit = _split_unit(cell or "0", key)
        try:
            number = grids.number_in(digits, self.sheet, self.marks)
            scale = factor(Heading(cell, "", unit), key) if unit else self.factors.get(key, 1.0)
        except InputError as error:
            raise InputError(error.message, key) from None
        if number is None or not math.isfinite(number):
            raise InputError(msg("must be a number, not {}", as_typed(cell)), key)
        return number if scale == 1 else float(f"{number * scale:.12g}")

    def given(self, key: str) -> float:
        """Return the number in a cell, which must not be empty."""
        if not self.text(key):
            raise InputError(msg("is missing"), key)
        return self.optional(key)

    def number(self, key: str) -> float:
        """Return the number in a cell, which must be above zero."""
        if not 1e-9 < (number := self.given(key)) < 1e9:
            raise InputError(msg("cannot be {}", self.text(key)), key)
        return number


def _split_unit(cell: str, key: str) -> tuple[str, str]:
    """Take apart "200 mm" or "1.6%". A cell's own unit holds, as in a table of cases."""
    if found := _WITH_UNIT.fullmatch(cell):
        unit = read_unit(unicodedata.normalize("NFKC", found[2]))
        if is_unit(unit) if has_unit(key) else unit == "%":
            return found[1], unit
    return cell, ""


def keyed_columns(
    headings: Sequence[Heading], keys: Keys, mapped: Mapping[int, str] | None = None
) -> dict[str, list[int]]:
    """Return the columns that claim each key: the mapped ones, or else those headed by it."""
    mapped = mapped or {}
    free = [(column, h) for column, h in enumerate(headings) if column not in mapped]
    found: dict[str, list[int]] = {}
    for claims in (
        list(mapped.items()),
        [(column, keys.exactly(heading)) for column, heading in free],
        [(column, keys.named(heading)) for column, heading in free],
    ):
        taken = set(found)
        for column, key in claims:
            if key and key not in taken:
                found.setdefault(key, []).append(column)
    return found


def named_rows(grid: Grid, columns: Mapping[str, Sequence[int]]) -> list[Row]:
    """Return the rows of `grid`, with the cells of `columns` in the units of their keys."""
    faults, factors = [], {}
    for key, (column, *others) in columns.items():
        if others:
            both = in_words((f'"{grid.headings[i].label}"' for i in (column, others[0])), "and")
            faults.append(InputError(msg("has two columns for {}, headed {}; keep one", key, both)))
        try:
            factors[key] = factor(grid.headings[column], key)
        except InputError as error:
            faults.append(error)
    raise_any(faults)
    # Only quantities prove the decimal mark, since a specimen may be named 1.5.
    measured = [column for key, (column,) in columns.items() if has_unit(key)]
    marks = proven_marks(cells[column] for cells in grid.rows.values() for column in measured)
    if len(marks) > 1:
        raise InputError(
            msg("has both {} and {}; use one decimal mark throughout", marks["."], marks[","])
        )
    return [
        Row(
            grid.sheet.place(line),
            {key: cells[column] for key, (column,) in columns.items()},
            not any(cells[len(grid.headings) :]),
            grid.sheet,
            tuple(marks),
            factors,
        )
        for line, cells in grid.rows.items()
    ]


def unread_columns(grid: Grid, read: Mapping[str, Sequence[int]]) -> dict[int, Heading]:
    """Return the other columns that hold anything. One with no heading goes by its number."""
    used = {column for columns in read.values() for column in columns}
    return {
        column: heading if heading.text else heading._replace(text=str(column + 1))
        for column, heading in enumerate(grid.headings)
        if column not in used and grid.is_filled(column)
    }


def tops_with(sheets: Sequence[Sheet], keys: Keys, needed: Sequence[str]) -> list[grids.Top]:
    """Return the headings of each sheet that has all the `needed` keys."""
    tops = (
        grids.find_top(sheet, lambda row: len(set(map(keys.named, row)) - {None}))
        for sheet in sheets
    )
    return [top for top in tops if set(needed) <= set(map(keys.named, top.headings))]
