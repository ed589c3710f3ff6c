"""A workbook's sheets as lines of text, read within limits of size and memory."""

import marshal
import subprocess
import sys
import zlib
from collections.abc import Sequence
from contextlib import suppress
from io import BytesIO
from pathlib import Path
from threading import Event, Thread
from typing import Any, NamedTuple
from xml.etree.ElementTree import ParseError
from xml.parsers.expat import ExpatError
from zipfile import BadZipFile, ZipFile

import psutil

from frpbeam.io.tables import workbook_markup as markup
from frpbeam.io.tables.workbook_markup import Block, Cell
from frpbeam.messages import in_words, msg
from frpbeam.model.errors import InputError

MOST_SHEETS = 1000
MOST_SHARED_BYTES = 100_000_000  # of one part that is not a sheet, such as the list of all text

_MOST_PARTS = 20 * MOST_SHEETS
_LOADER = Path(__file__).with_name("workbook_loader.py")
_DAMAGE = (BadZipFile, EOFError, ExpatError, ParseError, RuntimeError, ValueError, zlib.error)
_UNREADABLE = msg(
    "is not a workbook that can be read; remove any password, and any stray cell far from the "
    "table, or save it again as .xlsx or CSV"
)
_MANY_SHEETS = msg("is over the limit of {:,} sheets; keep only those that are needed", MOST_SHEETS)
_MUCH_TEXT = msg(
    "holds too much text for a table; save the sheet as CSV, or copy it to a new workbook"
)
_MUCH_MEMORY = msg(
    "is damaged, or takes too much memory; delete any stray cell far from the table (Ctrl+End "
    "goes to the last), or save the sheet as CSV"
)


class Limits(NamedTuple):
    """The most that a file may hold. A workbook's `cells` are counted from A1, empty or not."""

    size: int  # bytes, also when unpacked
    lines: int  # of a text file
    rows: int  # of a worksheet
    cells: int


class Worksheet(NamedTuple):
    """A sheet's rows, with tabs between their cells."""

    name: str
    lines: list[str]
    merged: Sequence[Block] = ()
    broken: Sequence[Cell] = ()


def read_workbook(data: bytes, limits: Limits, marked: bool) -> list[Worksheet]:
    """Return the sheets that hold anything; if `marked`, with their merged and broken cells."""
    if not data.startswith(b"PK"):
        return _load(data, limits, len(data), limits.cells)
    if data.count(b"PK\x01\x02") > _MOST_PARTS:  # the mark of each entry in the archive's list
        raise InputError(_MANY_SHEETS)
    try:
        with ZipFile(BytesIO(data)) as book:
            unpacked = _unpacked_size(book, limits)
            parts = markup.xlsx_parts(book)
            cells = _measure(book, parts, limits) if parts else limits.cells
            sheets = _load(data, limits, unpacked, cells)
            return _marked(book, parts, sheets) if marked else sheets
    except InputError:
        raise
    except _DAMAGE:
        raise InputError(_UNREADABLE) from None


def _unpacked_size(book: ZipFile, limits: Limits) -> int:
    if (size := sum(item.file_size for item in book.infolist())) > limits.size:
        raise InputError(msg("unpacks to over {} MB; save the sheet as CSV", limits.size // 10**6))
    if any(
        item.file_size > MOST_SHARED_BYTES and item.filename.count("/") == 1
        for item in book.infolist()
    ):
        raise InputError(_MUCH_TEXT)
    return size


def _measure(book: ZipFile, parts: dict[str, str], limits: Limits) -> int:
    """Return the most cells that an .xlsx workbook can span, refusing one that is over a limit."""
    if len(parts) > MOST_SHEETS:
        raise InputError(_MANY_SHEETS)
    if len(set(parts.values())) < len(parts):
        raise InputError(_UNREADABLE)
    earlier, rows, largest = 0, 0, (0, "", [(0, 0)])
    for name, part in parts.items():
        cells, lowest = 0, (0, 0)
        for lowest, rightmost in markup.outermost_cells(book, part):
            cells = (lowest[0] + 1) * (rightmost[1] + 1)
            largest = max(largest, (cells, name, [lowest, rightmost]))
            if earlier + cells > limits.cells:
                raise _spread(msg("{:,} cells in a workbook", limits.cells), *largest[1:])
            if lowest[0] >= limits.rows:
                raise _spread(msg("{:,} rows", limits.rows), name, [lowest])
        earlier, rows = earlier + cells, rows + lowest[0] + 1
    return min(earlier + 26 * rows, limits.cells)  # columns A to Z were only sampled


def _spread(limit: str, sheet: str, cells: Sequence[Cell]) -> InputError:
    names = in_words(dict.fromkeys(markup.cell_name(*cell) for cell in cells), "and")
    return InputError(
        msg(
            "reaches {}, which is over the limit of {}; delete any stray cell far from the table, "
            "or split the table",
            names,
            limit,
        ),
        msg('sheet "{}"', sheet[:60]),
    )


def _load(data: bytes, limits: Limits, unpacked: int, cells: int) -> list[Worksheet]:
    request = [list(map(str, sys.path)), data, MOST_SHEETS, limits.cells, limits.size]
    # The library takes 32 bytes for a cell, and a few times the size of what it parses.
    outcome, found = _ask_loader(request, 2 * 10**8 + 35 * cells + 6 * unpacked)
    if outcome == "read":
        return [Worksheet(*sheet) for sheet in found]
    if outcome == "cells":
        raise _spread(msg("{:,} cells in a workbook", limits.cells), found[0], [found[1:]])
    messages = {"sheets": _MANY_SHEETS, "text": _MUCH_TEXT, "memory": _MUCH_MEMORY}
    raise InputError(messages.get(outcome, _UNREADABLE))


def _ask_loader(request: list[Any], most_memory: int) -> Any:
    done = Event()
    with psutil.Popen(
        [sys.executable, "-P", str(_LOADER)],
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        stderr=subprocess.DEVNULL,
    ) as loader:

        def watch() -> None:
            with suppress(psutil.Error):
                while not done.wait(0.02):
                    # On Windows, a virtual environment's python only starts the real one.
                    for process in [loader, *(loader.children() if psutil.WINDOWS else ())]:
                        if process.memory_info().rss > most_memory:
                            process.kill()

        Thread(target=watch, daemon=True).start()
        try:
            answer, _ = loader.communicate(marshal.dumps(request))
        finally:
            done.set()
            with suppress(psutil.Error):
                loader.kill()
    return ("memory", None) if loader.returncode else marshal.loads(answer)


def _marked(book: ZipFile, parts: dict[str, str], sheets: list[Worksheet]) -> list[Worksheet]:
    if parts:
        return [
            s._replace(broken=markup.broken_cells(book, parts[s.name])) if s.name in parts else s
            for s in sheets
        ]
    if any(merges := markup.xlsb_merges(book)):
        if len(merges) != len(sheets):
            raise InputError(msg("has merged cells that cannot be placed; save it as .xlsx"))
        return [s._replace(merged=merged) for s, merged in zip(sheets, merges, strict=True)]
    marks = markup.OdsMarks(book)
    return [s._replace(merged=marks.merged[s.name], broken=marks.broken[s.name]) for s in sheets]
