"""Numbers as people write them, with a decimal point or comma, and lists of them."""

import re
import unicodedata
from collections.abc import Iterable
from functools import lru_cache

_EXPONENT = r"(?:[eE][-+]?\d{1,3})?"
_PLAIN = {
    ".": re.compile(rf"[-+]?(?:\d+\.?\d*|\.\d+){_EXPONENT}"),
    ",": re.compile(rf"[-+]?(?:\d+(?:,\d+)?|,\d+){_EXPONENT}"),
}
_GROUPED = {
    ".": re.compile(r"[-+]?[1-9]\d{0,2}([, '’])\d{3}(?:\1\d{3})*(?:\.\d+)?"),
    ",": re.compile(r"[-+]?[1-9]\d{0,2}([. '’])\d{3}(?:\1\d{3})*(?:,\d+)?"),
}
_NO_READING = re.compile(
    r"(?i)|[-–—*?/.]+|[-+]?(nan|inf\w*|1\.#\w+)|#(n/a|nv|#+|[\w/]+[!?])|n/?\.?a\.?"
    r"|null|none|err(or)?|[-+]?(over\w*|ovf|ol)|open|offscale|溢出|无效?|过载|超量程"
)
_LONGEST = 60


@lru_cache(maxsize=8192)  # the rows that are sampled are looked at several times
def read_number(cell: str, mark: str) -> float | None:
    """Return the number in `cell`, whose decimal mark is `mark`; None if it holds none."""
    if len(cell) > _LONGEST:
        return None
    if not cell.isascii():
        cell = unicodedata.normalize("NFKC", cell).replace("−", "-").replace("–", "-")
    if _PLAIN[mark].fullmatch(cell):
        return float(cell.replace(",", "."))
    if grouped := _GROUPED[mark].fullmatch(cell):
        return float(cell.replace(grouped[1], "").replace(",", "."))
    return None


def is_number(cell: str) -> bool:
    """Tell whether `cell` is a number with either decimal mark."""
    return read_number(cell, ".") is not None or read_number(cell, ",") is not None


def is_text(cell: str) -> bool:
    """Tell words from a number, a blank, and a logger's sign for no reading."""
    return not (is_number(cell) or _NO_READING.fullmatch(cell))


def proven_marks(cells: Iterable[str]) -> dict[str, str]:
    """Return each decimal mark that some cell can only be read with, and the first such cell."""
    proof: dict[str, str] = {}
    for cell in cells:
        if not cell.isdigit():
            marks = [mark for mark in ".," if read_number(cell, mark) is not None]
            if len(marks) == 1:
                proof.setdefault(marks[0], cell)
    return proof


def rejoin_brackets(pieces: Iterable[str], separator: str) -> list[str]:
    """Mend each list or inline table that was cut at its own commas."""
    whole: list[list[str]] = []
    depth = 0
    for piece in pieces:
        if depth > 0:
            whole[-1].append(piece)
            depth += bracket_depth(piece)
        else:
            whole.append([piece])
            depth = bracket_depth(piece) if opens_bracket(piece) else 0
    return list(map(separator.join, whole))


def opens_bracket(text: str) -> bool:
    return text.lstrip().startswith(("[", "{"))


def bracket_depth(text: str) -> int:
    return text.count("[") + text.count("{") - text.count("]") - text.count("}")
