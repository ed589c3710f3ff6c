"""What each column of a test's export holds, going by its heading in English, Chinese or German."""

import re
from dataclasses import dataclass, replace
from functools import cached_property

from frpbeam.io.tables.factors import plainly, split_name
from frpbeam.io.tables.finding import Row, Table
from frpbeam.io.tables.numerals import is_number, is_text, read_number
from frpbeam.io.tables.units import Quantity, Unit, read_heading, read_unit
from frpbeam.io.tables.vocabulary import says
from frpbeam.messages import msg

_APART = re.compile(
    r"[\s,;:=()\[\]，；：、（）]+|(?<=[\u4e00-\u9fff])(?=[A-Za-z])|(?<=N)[/-](?=[a-z])"
)
_WORD_AND_UNIT = re.compile(r"(\w+?) ?(?:[(\[]|(?: is| are)? in )([^\W\d]+)\b(?!/)")
_NO_UNIT = re.compile(r"[(\[]?[-–/]?[)\]]?")


@dataclass(frozen=True, eq=False)
class Column:
    """A column, numbered from 0. `doubt` says why its unit cannot be taken from the file.

    `factor` and `number` are those of its `Heading`. A factor in the titles may be a calibration.
    """

    index: int
    heading: str
    name: str
    unit: Unit | None
    doubt: str = ""
    factor: float | None = None
    number: float | None = None
    unit_from_title: bool = False
    factor_in_title: float | None = None

    @property
    def label(self) -> str:
        """The heading, or the number of a column that has none."""
        return self.heading or msg("column {}", self.index + 1)

    def says(self, *meanings: str) -> bool:
        """Tell whether the name has a word with any of these meanings."""
        return says(self.name, *meanings)

    @cached_property
    def quantity(self) -> Quantity | None:
        """What it measures: by its unit if it has one, else by its name."""
        if self.says("not_measured") or (self.says("time") and not self.says("load", "deflection")):
            return "other"
        if self.unit:
            return self.unit.quantity
        if self.says("counter"):
            return "other"
        if self.says("strain"):
            return "strain"
        if self.says("deflection", "movement") or (self.says("stroke") and not self.says("load")):
            return "length"
        return "force" if self.says("load") else None

    @property
    def is_likely(self) -> bool:
        """Whether a reader might expect it to be the load or the deflection."""
        return (self.unit.quantity if self.unit else self.quantity) in ("force", "length")


def read_columns(table: Table) -> list[Column]:
    """Return the columns of `table`, from its row of names and any rows of units or factors."""
    rows = [row for row in table.headings if not declares_units(row)] or [[""] * table.width]
    named = [index for index, row in enumerate(rows) if not (is_units(row) or _is_factors(row))]
    # A logger may put rows of settings between the names and the readings.
    top = max(named, key=lambda index: (_kinds_named(rows[index]), index), default=None)
    blank = [""] * table.width
    if top is None:
        names, near = blank, rows
    else:
        names, near = rows[top], rows[top + 1 :] + rows[max(top - 1, 0) : top]
        if named[-1] == top + 1:
            names = _joined(names, rows[top + 1])
    above = table.above()
    # A row with a single factor has too few words to be among the headings.
    sparse = [row for row in above[: len(rows)] if len(row) == table.width]
    units = next(filter(is_units, near), blank)
    factors = next(filter(_is_factors, near + sparse), blank)
    columns = [
        _column(index, f"{name} {factor}" if _is_factor(factor) else name, unit)
        for index, (name, unit, factor) in enumerate(zip(names, units, factors, strict=True))
    ]
    columns = [
        c if c.unit or (c.doubt and not c.factor) else _declared(c, above, columns) for c in columns
    ]
    scales = next((row for row in above if says(row[0], "factor") and len(row) > 2), [])
    given = {index: read_number(cell.replace(",", "."), ".") for index, cell in enumerate(scales)}
    return [replace(column, factor_in_title=given.get(column.index)) for column in columns]


def names_a_curve(row: Row) -> bool:
    """Tell a row that has the names of a load and of a deflection."""
    return _kinds_named(row) == 2 and not is_units(row) and not declares_units(row)


def is_units(row: Row) -> bool:
    """Tell a row of units."""
    cells = [cell for cell in row if not _NO_UNIT.fullmatch(cell)]
    if all(re.fullmatch("[A-MO-UW-Z]", cell) for cell in cells):
        return False  # specimens C and D, not degrees and days
    known = [cell for cell in cells if read_unit(cell) or cell[0] in "(["]
    return 2 * len(known) >= len(cells) and any(cell.casefold() != "strain" for cell in known)


def _column(index: int, text: str, unit_text: str) -> Column:
    text = " ".join(text.split())[:200]
    name, unit, unknown, factor, number = read_heading(text)
    doubt = msg('"{}" is not a known unit', unknown) if unknown else ""
    if not _NO_UNIT.fullmatch(unit_text):
        own, unit, number = None if number else unit, read_unit(unit_text), None
        doubt = "" if unit else msg('"{}" is not a known unit', unit_text[:40])
        if unit and own and own != unit:
            if len(own.name) == 1 and text[-1].isalpha():  # a label, as in defl_m
                return Column(index, text, text, unit)
            doubt = msg("its name says {} but the row of units says {}", own.name, unit.name)
    if factor and not unit and says(name, "strain"):
        unit, doubt = read_unit("strain"), ""
    elif factor and not unit:
        doubt = msg("it has a factor of {:g} but no unit", factor)
    return Column(index, text, name, unit, doubt, factor, number)


def declares_units(row: Row) -> bool:
    """Tell a line such as "Y_Unit_Label, kip, in" or "Units: kN and mm"."""
    label, *rest = [*filter(None, row), ""]
    # Blanks part "Load unit: kN" into cells.
    labelled = says(label, "unit") or (says(label, "load", "deflection") and says(rest[0], "unit"))
    return labelled and bool(_units_in(row))


def _units_in(row: Row) -> list[Unit]:
    """Return the units of force and length in a line. "In" before another word is no unit."""
    cells = (re.sub(r"\bin (?!and\b)(?=\w)", "", cell) for cell in row)
    pieces = (piece for c in cells for piece in ([c] if read_unit(c) else _APART.split(c)))
    return [u for u in map(read_unit, pieces) if u and u.quantity in ("force", "length")]


def _declared(column: Column, above: list[Row], columns: list[Column]) -> Column:
    """Give a column the unit that a line above has over it, or the only one of its kind there."""
    likely = [c for c in columns if c.is_likely]
    for row in above:
        over = {c: read_unit(row[c.index]) for c in likely if c.index < len(row)}
        fit = [unit.quantity == c.quantity for c, unit in over.items() if unit]
        labelled = declares_units(row) and sum(map(bool, row)) > 2 and column.index > 0
        in_line = sum(fit) == len(likely) > 1 or (labelled and not columns[0].is_likely)
        if in_line and all(fit) and column.index < len(row) and (labelled or column in likely):
            return _column(column.index, column.heading, row[column.index])
    # The other columns' headings say nothing of this one.
    titles = (row for row in above if not (column.heading and column.heading in row))
    units = (unit for row in titles for unit in stated_units(row))
    said = {unit for unit in units if unit.quantity == column.quantity}
    if len(said) > 1:
        return replace(column, doubt=msg("the lines above the table give it several units"))
    if said:
        return replace(_column(column.index, column.heading, said.pop().name), unit_from_title=True)
    return column


def _is_factors(row: Row) -> bool:
    cells = [cell for cell in row[1:] if not _NO_UNIT.fullmatch(cell)]
    return any(map(_is_factor, row)) and all(_is_factor(c) or c.lstrip("x×*") == "1" for c in cells)


def _is_factor(cell: str) -> bool:
    parts = None if is_number(cell) else split_name(plainly(cell))
    return bool(parts and parts[:2] == ("", ""))


def _kinds_named(row: Row) -> int:
    """Count whether the row names a force, and whether a length."""
    return len({_column(0, cell, "").quantity for cell in row} & {"force", "length"})


def _joined(upper: Row, lower: Row) -> Row:
    """Join a heading on two rows. A merged cell has its text in the first of its columns."""
    names, carried = [], ""
    for above, below in zip(upper, lower, strict=True):
        carried = above or (carried if below else "")
        names.append(f"{carried} {below if is_text(below) or not above else ''}".strip())
    return names


def stated_units(row: Row) -> list[Unit]:
    """Return the units that a title declares, or gives in words such as "loads in kips"."""
    if declares_units(row):
        return _units_in(row)
    if any(map(is_number, row)):  # "Peak load (N), 950" is about its own number
        return []
    pairs = _WORD_AND_UNIT.findall(plainly(" ".join(row)[:200]))
    said = ((_column(0, word, "").quantity, read_unit(unit)) for word, unit in pairs)
    return [u for kind, u in said if u and u.quantity == kind and kind in ("force", "length")]
