"""Columns of a table as arrays: clean stretches at numpy's speed, and the rest cell by cell."""

import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from itertools import islice

import numpy as np

from frpbeam.arrays import Floats, Ints
from frpbeam.io.tables.finding import Row, Table, is_heading, is_titled
from frpbeam.io.tables.numerals import is_number, is_text, proven_marks, read_number
from frpbeam.io.tables.sheets import BLANKS, spread
from frpbeam.messages import msg
from frpbeam.model.errors import InputError

_BLOCK = 2000  # lines
_TAIL = 100  # lines at either end, which may hold a summary and so are always read with care
_SAMPLED_RUNS = 120
SMALL_TABLE = 5  # rows: a second table this short is a summary
_SUMMARY = re.compile(
    r"(?i)(max|min|mean|av(era)?g|median|sum|total|std|mittel|gesamt|最[大小]|平均|[合总]计)"
    r"(imum|imal|e|me|wert|值)?\b"
)
_NUMBER_LIKE = re.compile(r"[-+<>~≈(']?\s*[.,]?\d")

_Part = tuple[Ints, Floats]  # lines, and their values


@dataclass
class Numbers:
    """Reads the columns of `table`. A cell without a reading is NaN.

    After a `read`, `lines` has the line of each reading, and `skipped` the other lines.
    """

    table: Table
    ragged: bool = False  # its columns may end at different rows
    lines: Ints = field(default_factory=lambda: np.arange(0))
    skipped: list[int] = field(default_factory=list)

    def __post_init__(self) -> None:
        self._stop = self._start_of_summary()
        # Runs of neighbours, since lone rows of a cyclic test would look like noise.
        runs = spread(self.table.start, self._stop, _SAMPLED_RUNS)
        lines = sorted({line for at in runs for line in range(at, min(at + 3, self._stop))})
        rows = filter(None, map(self.table.row, lines))
        self._sample = [row for row in rows if self._is_reading(row)]
        self._proofs = [proven_marks(self._sampled(i)) for i in range(self.table.width)]

    def check_widths(self) -> None:
        """Refuse a table whose first rows have more numbers than it has columns."""
        for index, row in islice(self.table.rows(), _TAIL):
            if index < self._stop:
                self._check_width(index, row)

    def first_misfit(self, column: int) -> str | None:
        """Return a cell that starts like a number but is none, such as "12 kN"."""
        return next(
            (c for c in self._sampled(column) if is_text(c) and _NUMBER_LIKE.match(c)), None
        )

    def sample(self, column: int) -> Floats:
        """Return some hundreds of values from the whole length of a column, to judge it by."""
        marks = self._marks(column) or {"."}
        mark = "," if marks == {","} else "."
        return np.array([read_number(cell, mark) for cell in self._sampled(column)], dtype=float)

    def read(self, columns: Sequence[int]) -> Floats:
        """Return an array with a row for each of `columns`."""
        marks = [self._mark(column) for column in columns]
        start, stop = self.table.start, self._stop
        body = min(start + _TAIL, stop)
        tail = max(stop - _TAIL, body)
        self.skipped = list(self.table.earlier) if len(self.table.earlier) >= 3 else []
        parts = [self._carefully(range(start, body), columns, marks)]
        for first in range(body, tail, _BLOCK):
            lines = range(first, min(first + _BLOCK, tail))
            parts.append(
                self._quickly(lines, columns, marks) or self._carefully(lines, columns, marks)
            )
        parts.append(self._carefully(range(tail, stop), columns, marks))
        self.skipped += filter(self.table.row, range(stop, self.table.stop))
        self.lines = np.concatenate([lines for lines, _ in parts])
        values = np.empty((len(columns), len(self.lines)))
        np.concatenate([block.T for _, block in parts], axis=1, out=values)
        values[np.isinf(values)] = np.nan
        return values

    def _sampled(self, column: int) -> list[str]:
        return [row[column] for row in self._sample]

    def _marks(self, column: int) -> set[str]:
        """Return the decimal marks that a column proves, or failing that the whole table."""
        return set(self._proofs[column]) or {mark for proof in self._proofs for mark in proof}

    def _mark(self, column: int) -> str:
        marks, where = self._marks(column), msg("column {}", column + 1)
        if len(marks) == 1:
            return marks.pop()
        if proof := self._proofs[column]:
            raise InputError(
                msg(
                    'has both "{}" and "{}"; use one decimal mark throughout',
                    proof["."],
                    proof[","],
                ),
                where,
            )
        # Where semicolons separate, the comma is usually the decimal mark and the point is not.
        doubtful = "[.,]" if marks or self.table.sheet.separator == ";" else ","
        if cell := next((c for c in self._sampled(column) if re.search(doubtful, c)), None):
            raise InputError(
                msg(
                    '"{}" may have a decimal mark or a thousands separator; save the file without '
                    "thousands separators, and with other than three decimals",
                    cell[:40],
                ),
                where,
            )
        return "."

    def _quickly(self, lines: range, columns: Sequence[int], marks: list[str]) -> _Part | None:
        """Return the values of lines that are all plain readings, else None."""
        separator, comma = self.table.sheet.separator, marks[0] == ","
        rows = self.table.sheet.lines[lines.start : lines.stop]
        text = "\n".join(rows)
        cells = len(text.split()) if separator == BLANKS else text.count(separator) + len(rows)
        each, rest = divmod(cells, len(rows))
        wide = each > self.table.width and not rows[0].rstrip().endswith(separator)
        if rest or wide or each < 2 or len(set(marks)) > 1 or (comma and separator == ","):
            return None
        if comma:  # a point would be a thousands separator, so it must not parse
            rows = text.replace(".", "x").replace(",", ".").split("\n")
        for attempt in _with_blanks_filled(rows, separator):
            with suppress(ValueError):
                delimiter = None if separator == BLANKS else separator
                values = np.loadtxt(
                    attempt, comments=None, delimiter=delimiter, usecols=columns, ndmin=2,
                    quotechar='"',
                )  # fmt: skip
                kept = np.arange(lines.start, lines.stop)
                if len(values) < len(kept):  # blank lines were passed over
                    kept = kept[[bool(row.strip()) for row in rows]]
                return (kept, values) if len(kept) == len(values) else None
        return None

    def _carefully(self, lines: range, columns: Sequence[int], marks: list[str]) -> _Part:
        kept, values = [], []
        for index in lines:
            if (row := self.table.row(index)) is None:
                continue
            if self._starts_a_table(index, row):
                raise InputError(
                    msg(
                        "starts a second table, with other headings; keep one table in the file, "
                        "and put # before any remark"
                    ),
                    self.table.sheet.place(index),
                )
            if self._is_reading(row) and not self._is_cut_short(index):
                self._check_width(index, row)
                kept.append(index)
                cells = zip(columns, marks, strict=True)
                values.append([self._value(index, row[column], mark) for column, mark in cells])
            else:
                self.skipped.append(index)
        return np.array(kept, dtype=np.int64), np.array(values, float).reshape(-1, len(columns))

    def _starts_a_table(self, index: int, row: Row) -> bool:
        """Tell other headings from a title, which names a specimen or leads to the header."""
        table = self.table
        if not is_heading(row, table.numeric) or is_titled(row):
            return False
        for below in range(index + 1, min(index + _TAIL, table.stop)):
            if (following := table.row(below)) is None:
                if is_heading(table.sheet.cells(below), table.numeric):
                    return False
            elif self._is_reading(following):
                break
        return True

    def _is_reading(self, row: Row) -> bool:
        """Tell a reading from a remark, or from a labelled row such as "Maximum"."""
        column, first = next((column, cell) for column, cell in enumerate(row) if cell)
        labelled = column in self.table.numeric and is_text(first) and not _NUMBER_LIKE.match(first)
        return not (labelled or _SUMMARY.match(first)) and any(map(is_number, row))

    def _is_cut_short(self, index: int) -> bool:
        """Tell a line that a logger did not finish, or whose blanks hide which cell is missing."""
        sheet = self.table.sheet
        if sheet.separator == BLANKS:
            return len(sheet.cells(index)) < self.table.width
        last = index == len(sheet.lines) - 1 > self.table.start and not self.ragged
        return last and len(sheet.cells(index)) <= max(self.table.numeric)

    def _start_of_summary(self) -> int:
        """Return the line of a last heading with few numbers under it, or the end of the table."""
        stop, readings = self.table.stop, 0
        for index in reversed(range(max(stop - _TAIL, self.table.start + 1), stop)):
            if (row := self.table.row(index)) and self._starts_a_table(index, row):
                stop = index
            elif row and (readings := readings + self._is_reading(row)) > SMALL_TABLE:
                break
        return stop

    def _check_width(self, index: int, row: Row) -> None:
        if any(map(is_number, row[self.table.width :])):
            cure = msg("give every column a heading")
            if self.table.sheet.separator == ",":
                cure += msg("; if the numbers hold commas, separate the columns with semicolons")
            raise InputError(
                msg("has {} values for {} columns; {}", len(row), self.table.width, cure),
                self.table.sheet.place(index),
            )

    def _value(self, index: int, cell: str, mark: str) -> float | None:
        value = read_number(cell, mark)
        if value is None and _NUMBER_LIKE.match(cell) and (is_text(cell) or is_number(cell)):
            raise InputError(
                msg('cannot read "{}"; write a plain number, such as 12{}5', cell[:40], mark),
                self.table.sheet.place(index),
            )
        return value


def _with_blanks_filled(rows: list[str], separator: str) -> Iterator[list[str]]:
    """Yield the rows as they are, then with NaN in their empty cells."""
    yield rows
    if separator != BLANKS:
        text = "\n".join(["", *rows, ""]).replace("\r", "")
        for left, right in ((separator, separator),) * 2 + (("\n", separator), (separator, "\n")):
            text = text.replace(left + right, f"{left}nan{right}")
        yield text[1:-1].split("\n")
