"""What the workbook library does not tell: a sheet's size before it is loaded, the cells that hold
errors, which it reads as empty, and the merged ranges of .ods and .xlsb files."""

import re
import struct
from collections import defaultdict
from collections.abc import Iterator
from functools import reduce
from xml.etree import ElementTree
from xml.parsers import expat
from zipfile import ZipFile

Cell = tuple[int, int]  # row and column, from 0
Block = tuple[int, int, int, int]  # the first cell and the last

_PIECE = 4_000_000  # bytes
_TAIL = 100_000  # bytes
_HOLDS_ANYTHING = rb'(\d{1,9})"[^<>]*+(?<!/)>\s*+<(?!/)'
_FILLED = re.compile(rb' r="([A-Z]{1,3})' + _HOLDS_ANYTHING)
_FILLED_PAST_Z = re.compile(rb' r="([A-Z][A-Z][A-Z]?)' + _HOLDS_ANYTHING)
_BROKEN = re.compile(
    rb' r="([A-Z]{1,3})(\d{1,9})"(?:[^<>]*? t="e"|(?![^<>]*? t="str")[^<>]*+>\s*+'
    rb"<(?:\w+:)?f\b[^<]*+(?:</(?:\w+:)?f>)?+\s*+(?!<(?:\w+:)?v>[^<]))"
)
_XLSB_MERGES = re.compile(rb"\xb1\x01\x04.{4}((?:\xb0\x01\x10.{16})++)\xb2\x01\x00", re.DOTALL)


def cell_name(row: int, column: int) -> str:
    """Return a cell's name, such as AB12."""
    letters, rest = "", column + 1
    while rest:
        rest, letter = divmod(rest - 1, 26)
        letters = chr(65 + letter) + letters
    return f"{letters}{row + 1}"


def xlsx_parts(book: ZipFile) -> dict[str, str]:
    """Return the file that holds each sheet of an .xlsx workbook, by the sheet's name."""
    names = set(book.namelist())
    listing, links = "xl/workbook.xml", "xl/_rels/workbook.xml.rels"
    if not {listing, links} <= names:
        return {}
    targets = {
        link.get("Id"): "xl/" + link.get("Target", "").removeprefix("/").removeprefix("xl/")
        for link in ElementTree.fromstring(book.read(links))
    }
    return {
        sheet.get("name", ""): targets[value]
        for sheet in ElementTree.fromstring(book.read(listing)).iterfind("{*}sheets/*")
        for key, value in sheet.items()
        if key.endswith("}id") and targets.get(value) in names
    }


def outermost_cells(book: ZipFile, part: str) -> Iterator[tuple[Cell, Cell]]:
    """Yield the lowest filled cell so far, and the rightmost, as an .xlsx sheet is unpacked.

    For speed, columns A to Z are only sampled in a long sheet.
    """
    lowest = rightmost = (0, 0)
    for piece in _pieces(book, part):
        if found := _FILLED.findall(piece, max(len(piece) - _TAIL, 0)) or _FILLED.findall(piece):
            found = _FILLED_PAST_Z.findall(piece) + found
            lowest = max(lowest, _cell(*found[-1]))
            cells = (_cell(*place) for place in dict(found).items())
            rightmost = max(rightmost, *cells, key=lambda cell: cell[1])
            yield lowest, rightmost


def broken_cells(book: ZipFile, part: str) -> list[Cell]:
    """Return the errors and the uncalculated formulas of an .xlsx sheet."""
    return [_cell(*place) for piece in _pieces(book, part) for place in _BROKEN.findall(piece)]


def xlsb_merges(book: ZipFile) -> list[list[Block]]:
    """Return the merged ranges of each sheet of an .xlsb workbook, in order."""
    parts = [name for name in book.namelist() if re.fullmatch(r"xl/worksheets/[^/]+\.bin", name)]
    return [
        [
            (top, left, bottom, right)
            for records in _XLSB_MERGES.findall(book.read(part))
            for top, bottom, left, right in struct.iter_unpack("<3x4I", records)
        ]
        for part in sorted(parts, key=lambda name: (len(name), name))
    ]


class OdsMarks:
    """The merged ranges and the errors of an .ods workbook, by the sheet's name."""

    def __init__(self, book: ZipFile) -> None:
        self.merged: dict[str, list[Block]] = defaultdict(list)
        self.broken: dict[str, list[Cell]] = defaultdict(list)
        self._sheet, self._row, self._next_row, self._column = "", 0, 0, 0
        if "content.xml" in book.namelist():
            parser = expat.ParserCreate()
            parser.StartElementHandler = self._enter
            with book.open("content.xml") as content:
                parser.ParseFile(content)

    def _enter(self, tag: str, marks: dict[str, str]) -> None:
        if tag == "table:table":
            self._sheet, self._next_row = marks.get("table:name", ""), 0
        elif tag == "table:table-row":
            self._row, self._column = self._next_row, 0
            self._next_row += int(marks.get("table:number-rows-repeated", 1))
        elif tag.endswith("table-cell"):
            row, column = self._row, self._column
            down = int(marks.get("table:number-rows-spanned", 1)) - 1
            across = int(marks.get("table:number-columns-spanned", 1)) - 1
            if down or across:
                self.merged[self._sheet].append((row, column, row + down, column + across))
            if marks.get("calcext:value-type") == "error":
                self.broken[self._sheet].append((row, column))
            self._column += int(marks.get("table:number-columns-repeated", 1))


def _pieces(book: ZipFile, part: str) -> Iterator[bytes]:
    """Unpack a sheet a little at a time, cutting between cells."""
    rest = b""
    with book.open(part) as file:
        while more := file.read(_PIECE):
            text = rest + more
            cut = text.rfind(b' r="', len(rest))
            piece, rest = (text[:cut], text[cut:]) if cut >= 0 else (text, b"")
            yield piece
    yield rest


def _cell(letters: bytes, row: bytes) -> Cell:
    return int(row) - 1, reduce(lambda total, letter: 26 * total + letter - 64, letters, 0) - 1
