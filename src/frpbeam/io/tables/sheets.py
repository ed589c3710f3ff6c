"""A text file or a workbook as sheets of lines, and the lines split into cells."""

import csv
import json
import re
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from pathlib import Path

from frpbeam.io.tables.numerals import is_number
from frpbeam.io.tables.workbook import Limits, read_workbook
from frpbeam.io.tables.workbook_markup import Block, Cell
from frpbeam.io.text import decode, tell_of_guess
from frpbeam.messages import msg
from frpbeam.model.errors import InputError

MOST_BYTES = 500_000_000
MOST_ROWS = 5_000_000
MOST_COLUMNS = 1000
MOST_CELLS = 20_000_000  # of all the sheets of a workbook
BLANKS = " "  # as a separator: any run of white space

_HEAD = 200_000  # bytes
_MOST_WRAPPED = 100  # lines of one row
_MOST_OPEN = 200_000  # lines with an odd number of quotes
_SAMPLED = 2000  # characters of a line, for its separator
_LONGEST_LINE = 100_000
_WORKBOOKS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")
_SEPARATORS = ("\t", ";", "|", "；", "，", ",")
_OPEN_QUOTE = re.compile(r'(?:^|[,;\t|]) *+"(?:[^"]|"")*+$')
_CLOSING_QUOTE = re.compile(r'(?:[^"]|"")*+" *+(?:[,;\t|\r]|$)')
_LONE_QUOTE = re.compile(r'(?:^|[,;\t|])" *+(?:[,;\t|\r]|$)')
_ROW = re.compile(r"(?:^|[,;\t|])[-+]?\d[\d.]*+(?:[,;\t|]|(?<=\d)\s*+$)")
_LONG_LINE = msg("has a line of over {:,} characters, so it is not a table", _LONGEST_LINE)
_DAMAGED = msg("has NUL bytes, so it is damaged or is not text; export it again as text or CSV")


@dataclass(frozen=True, eq=False)
class Sheet:
    """The lines of a text file, which has no `name`, or the rows of a worksheet as lines."""

    lines: list[str]
    separator: str
    name: str | None = None
    merged: Sequence[Block] = ()  # a merged range has its text in its first cell only
    broken: Sequence[Cell] = ()  # errors and uncalculated formulas, which read as empty

    def cells(self, index: int) -> list[str]:
        """Return the cells of a line, without quotes or padding."""
        return split(self.lines[index], self.separator)

    def stretch(self, first: int, last: int) -> str:
        """Return where some lines are, as `place` does for one."""
        if self.name:
            return msg('sheet "{}", rows {} to {}', self.name, first + 1, last + 1)
        return msg("lines {} to {}", first + 1, last + 1)

    def place(self, index: int) -> str:
        """Name a line as its reader's editor would."""
        return (
            msg('sheet "{}", row {}', self.name, index + 1)
            if self.name
            else msg("line {}", index + 1)
        )


def read_sheets(path: Path, table: Limits | None = None) -> list[Sheet]:
    """Return the sheets of a file that hold anything. The content, not the name, says its kind.

    A `table` that people type has lower limits than a machine's export. Only its merged and broken
    cells are sure to be listed.
    """
    limits = table or Limits(MOST_BYTES, MOST_ROWS, MOST_ROWS, MOST_CELLS)
    try:
        data = _read_bytes(path, limits.size)
        if data.startswith(_WORKBOOKS):
            worksheets = read_workbook(data, limits, marked=table is not None)
            sheets = [Sheet(w.lines, "\t", w.name, w.merged, w.broken) for w in worksheets]
        else:
            lines = _lines(data, path, limits.lines)
            sheets = [Sheet(lines, _separator(lines))]
            _refuse_too_wide(sheets[0])
        if filled := [sheet for sheet in sheets if any(map(str.strip, sheet.lines))]:
            return filled
        raise InputError(msg("is empty; is it the right file?"))
    except MemoryError:
        raise InputError(
            msg("is too large for the memory that is free; split it"), file=path
        ) from None
    except InputError as error:
        raise error.in_file(path) from None


def split(line: str, separator: str) -> list[str]:
    """Return the cells of `line`, without quotes or padding."""
    if len(line) > _LONGEST_LINE:
        raise InputError(_LONG_LINE)
    if separator == BLANKS:
        line = " ".join(line.split())
    if '"' not in line:
        return [cell.strip() for cell in line.split(separator)]
    cells = next(csv.reader([line.replace("\r", "")], delimiter=separator, skipinitialspace=True))
    return [cell.strip() for cell in cells]


def has_open_quote(line: str) -> bool:
    """Tell whether a cell starts with a quote that the line does not close."""
    return line.count('"') % 2 == 1 and bool(_OPEN_QUOTE.search(line))


def spread(start: int, stop: int, count: int) -> Sequence[int]:
    """Return about `count` evenly spaced indices, or all if there are few."""
    return range(start, stop, max((stop - start) // count, 1))


def _read_bytes(path: Path, most: int) -> bytes:
    too_large = InputError(
        msg("is over the limit of {} MB; split it, or export fewer rows", most // 10**6)
    )
    try:
        if path.is_dir():
            raise InputError(msg("is a folder; name a file in it"))
        if path.stat().st_size > most:
            raise too_large
        with path.open("rb") as file:
            data = file.read(most + 1)  # a pipe has no size
    except FileNotFoundError:
        raise InputError(msg("there is no such file; check the name and folder")) from None
    except OSError as error:
        raise InputError(msg("cannot be read: {}", error.strerror)) from None
    if len(data) > most:
        raise too_large
    return data


def _lines(data: bytes, path: Path, most: int) -> list[str]:
    if 0 < data.count(0, 0, _HEAD) < min(len(data), _HEAD) / 10:  # too few for UTF-16
        raise InputError(_DAMAGED)
    wide = b"" if json.detect_encoding(data).startswith("utf-8") else b"\0"
    if (data.count(b"\n" + wide) or data.count(b"\r" + wide)) > most:  # before the decoding
        raise InputError(
            msg("is over the limit of {:,} lines; split it, or export fewer rows", most)
        )
    text = decode(data, path) if len(data) <= _HEAD else _decode_long(data, path)
    lines = text.split("\n", most + 1)  # any more make one long line
    if max(map(len, lines)) > _LONGEST_LINE:
        raise InputError(_LONG_LINE)
    if '"' in text:
        _join_wrapped_cells(lines)
    while lines and not lines[-1].strip():
        lines.pop()
    return lines


def _decode_long(data: bytes, path: Path) -> str:
    """Decode a long file without weighing every byte: its words are in its first lines."""
    encoding = json.detect_encoding(data)  # the standard library's test for UTF-16 and UTF-32
    if not encoding.startswith("utf-8"):
        text = data.decode(encoding, "replace")
    else:
        cut = max(data.rfind(b"\n", 0, _HEAD), 0) + 1
        head, body = decode(data[:cut], path), memoryview(data)[cut:]
        try:
            text = head + str(body, "utf-8")
        except UnicodeDecodeError:
            chinese = re.search("[\u4e00-\u9fff]", head)
            guess = "gb18030" if chinese else "latin-1"
            text = head + str(body, guess, "replace")
            tell_of_guess(path, guess, text)
    if "\0" in text:
        raise InputError(_DAMAGED)
    # A carriage return before a line feed stays: it is padding to a cell, and slow to remove.
    return text if "\n" in text else text.replace("\r", "\n")


def _join_wrapped_cells(lines: list[str]) -> None:
    """Mend cells that were typed on several lines. Later lines keep their numbers."""
    odd = [index for index, line in enumerate(lines) if line.count('"') % 2]
    if len(odd) > _MOST_OPEN:
        raise InputError(
            msg('has over {:,} lines with an unpaired quote ("); remove them', _MOST_OPEN)
        )
    mended = -1
    for first, last in pairwise(odd):
        if mended < first and last - first < _MOST_WRAPPED and _is_wrapped(lines[first : last + 1]):
            whole = " ".join(lines[first : last + 1])
            lines[first : last + 1], mended = [whole] + [""] * (last - first), last


def _is_wrapped(lines: list[str]) -> bool:
    """A ditto mark, or a quote that was never closed, must not swallow the rows below it."""
    first, *middle, last = lines
    ditto = _LONE_QUOTE.search(first) and _LONE_QUOTE.search(last)
    rows = ditto or any(map(_ROW.search, middle))
    return has_open_quote(first) and bool(_CLOSING_QUOTE.match(last)) and not rows


def _refuse_too_wide(sheet: Sheet) -> None:
    """Refuse a table that lies on its side before any reader weighs its cells."""
    last = range(max(len(sheet.lines) - 3, 0), len(sheet.lines))
    if (width := min((len(sheet.cells(line)) for line in last), default=0)) > MOST_COLUMNS:
        raise InputError(
            msg(
                "has {:,} columns, and the limit is {:,}; each reading, case or test must be a row",
                width,
                MOST_COLUMNS,
            )
        )


def _separator(lines: list[str]) -> str:
    """Return the separator that cuts most of the lines into the largest share of numbers."""
    sample = [lines[i][:_SAMPLED] for i in spread(0, len(lines), 100) if lines[i].strip()]
    sample = [line for line in sample if re.search(r"\d", line)] or sample
    sample = sample[len(sample) // 2 :]  # below any title block
    found = [s for s in _SEPARATORS if 2 * sum(s in line for line in sample) > len(sample)]
    if found in ([], [","]):
        found.append(BLANKS)

    def share_of_numbers(separator: str) -> float:
        rows = [row for line in sample if len(row := split(line, separator)) > 1]
        cells = [cell for row in rows for cell in row if cell]
        return sum(map(is_number, cells)) / max(len(cells), 1)

    return max(found, key=share_of_numbers)
