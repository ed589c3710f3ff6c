"""Tables of text, and the numbers in them. The terminal and the pages both show these."""

from collections.abc import Sequence
from typing import NamedTuple

Row = tuple[str, str]
MISSING = "-"


class Grid(NamedTuple):
    """A table of text, whose first row is its header."""

    title: str
    rows: Sequence[Sequence[str]]


def fixed(value: float, decimals: int = 1) -> str:
    """Return `value` to `decimals` places, never as minus zero."""
    return f"{value:z.{decimals}f}"


def figures(value: float) -> str:
    """Return `value` to about four significant figures, without an exponent."""
    return fixed(value, 3 - sum(abs(value) >= limit for limit in (1, 100, 1000)))
