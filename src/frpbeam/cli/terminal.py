"""Plain text for any console."""

import json
import re
import shutil
import sys
import textwrap
from collections.abc import Container, Iterable, Sequence
from typing import Any
from unicodedata import east_asian_width

from frpbeam.cli.streams import STAND_INS
from frpbeam.messages import tr, translate
from frpbeam.model.strict import finite
from frpbeam.report.tables import Grid

_CONTROL = re.compile(r"[\x00-\x08\x0b-\x1f\x7f-\x9f]")
# A word or one wide character, with the punctuation that may not be parted from it.
_UNBROKEN = re.compile(r"[（“]*(?:[^\s\u2e80-\uffef]+|\S)[，。；：、）”]*\s*")


def say(text: str = "", *, to_stderr: bool = False) -> None:
    """Print `text` in the current language, without a user's control characters."""
    shown = _CONTROL.sub("?", translate(text))
    print(shown, file=sys.stderr if to_stderr else sys.stdout, flush=True)


def say_wrapped(text: str) -> None:
    """Print `text`, broken between words or wide characters to the console's width."""
    text = translate(text)
    width = min(max(shutil.get_terminal_size().columns, 40), 100) - 1
    if not any(east_asian_width(character) in "WF" for character in text):
        say(textwrap.fill(text, width, break_long_words=False, break_on_hyphens=False))
        return
    line = ""
    for piece in _UNBROKEN.findall(text):
        if line and columns(line + piece.rstrip()) > width:
            say(line.rstrip())
            line = ""
        line += piece
    say(line.rstrip())


def say_warnings(warnings: Iterable[str]) -> None:
    """Print each warning as a paragraph."""
    for warning in warnings:
        say_wrapped(tr("Warning: {}", warning))


def say_pairs(rows: Sequence[tuple[str, str]]) -> None:
    """Print labels and values in two columns, as they are."""
    width = max(columns(label) for label, _ in rows)
    for label, value in rows:
        say(f"  {label}{' ' * (width - columns(label))}  {value}")


def columns(text: str) -> int:
    """Return how many of the console's columns `text` takes, with any stand-ins."""
    if text.isascii():
        return len(text)
    encoding = getattr(sys.stdout, "encoding", None) or "utf-8"
    shown = text.encode(encoding, STAND_INS).decode(encoding, "replace")
    return sum(2 if east_asian_width(character) in "WF" else 1 for character in shown)


def say_json(data: dict[str, Any]) -> None:
    """Print `data` as JSON, in ASCII so that it reads the same in every code page."""
    strict = finite(data)
    say(json.dumps(strict, indent=2))


def say_summary(
    title: str, rows: list[tuple[str, str]], reason: str, warnings: tuple[str, ...]
) -> None:
    """Print a result: its figures, why it ended, and every warning."""
    say(title)
    say_pairs(rows)
    say()
    say_wrapped(reason)
    say_warnings(warnings)
    say()


def aligned(rows: Sequence[Sequence[str]], right: Container[int]) -> list[list[str]]:
    """Pad each cell to its column's width. The columns numbered in `right` are set to the right."""
    widths = [max(map(columns, column)) for column in zip(*rows, strict=True)]

    def padded(index: int, cell: str) -> str:
        gap = " " * (widths[index] - columns(cell))
        return gap + cell if index in right else cell + gap

    return [[padded(index, cell) for index, cell in enumerate(row)] for row in rows]


def say_grid(grid: Grid) -> None:
    """Print a table, with all but its first column set to the right."""
    say(grid.title)
    for cells in aligned(grid.rows, range(1, len(grid.rows[0]))):
        say("  ".join(["", *cells]).rstrip())
    say()
