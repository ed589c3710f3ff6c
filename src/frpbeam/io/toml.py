"""TOML text to tables, with the syntax errors that people make explained."""

import re
import tomllib
import unicodedata
from typing import Any

from frpbeam.messages import msg
from frpbeam.model.errors import InputError

MOST_PARTS = 20  # of a dotted key; the parser's time and memory grow as their square
MOST_KEYS = 200  # of one table

_PART = r"""[\w-]++|"(?:[^"\\\n]|\\.)*+"|'[^'\n]*+'"""
_LONG_KEY = re.compile(rf"(?:\.[ \t]*+(?:{_PART})[ \t]*+){{{MOST_PARTS}}}")
_CLOSED_STRING_OR_COMMENT = re.compile(r'"[^"]*"|\'[^\']*\'|#.*')
_ASCII_TWINS = dict(zip("“”„‘’。、【】−–—", '"""\'\'.,[]---', strict=True))
_SLIPS = (
    (r"^```", msg("delete the lines of backticks that came with the pasted text")),
    (
        r"^[^\[]*=\s*[-+]?\d+,\d+\s*$",
        msg("write a decimal with a point, and no thousands separator"),
    ),
    (r"^[^\[]*=\s*[-+]?[\d.]+\s*,", msg("a list goes in brackets, as in [1600, 2400]")),
    (r"=\s*(True|False|TRUE|FALSE)\b", msg("true and false are written in small letters")),
    (
        r"[=\[,]\s*[-+]?[\d.]+\s*[^\W\d_eE]",
        msg('a number with its unit goes in quotes, as in "12 in"'),
    ),
    (
        r"[=\[,]\s*[-+]?(\.\d|\d+\.(?!\d))",
        msg("a decimal point needs a digit on each side, as in 0.5"),
    ),
    (r"=\s*$", msg("the value is missing")),
    (r"=\s*[^\W\d]", msg('text goes in quotes, as in "C30"')),
)


def parse(text: str) -> dict[str, Any]:
    """Return the tables of `text`, with their keys in lower case."""
    refuse_long_keys(text)
    try:
        tables: dict[str, Any] = lower_keys(tomllib.loads(text))
    except tomllib.TOMLDecodeError as error:
        raise _syntax_error(str(error), text) from None
    except InputError:
        raise
    except (RecursionError, ValueError):
        raise InputError(msg("is nested too deeply, or has too long a number")) from None
    return tables


def refuse_long_keys(text: str, field: str | None = None) -> None:
    """Raise InputError, before `text` is parsed, if it has a key with too many parts."""
    if found := _LONG_KEY.search(text):
        line = text.count("\n", 0, found.start()) + 1
        raise InputError(
            msg(
                "has a key of over {} dotted parts, which is the limit; write one such as "
                "section.width",
                MOST_PARTS,
            ),
            field or msg("line {}", line),
        )


def lower_keys(value: Any, path: str = "") -> Any:
    """Return a copy of `value` in which every table's keys are in lower case."""
    if isinstance(value, list | tuple):
        return [lower_keys(item, f"{path}{index}.") for index, item in enumerate(value)]
    if not isinstance(value, dict):
        return value
    if len(value) > MOST_KEYS:
        raise InputError(
            msg("has {:,} keys, and the limit is {}; is it the right file?", len(value), MOST_KEYS),
            path[:-1][:60] or None,
        )
    table = {}
    for typed, item in value.items():
        key = str(typed).lower()
        if key in table:
            raise InputError(msg("is given twice, in different letter case; keep one"), path + key)
        table[key] = lower_keys(item, f"{path}{key}.")
    return table


def _syntax_error(report: str, text: str) -> InputError:
    found = re.search(r"(.*) \(at line (\d+), column \d+\)", report)
    lines = text.rstrip("\n").split("\n")
    number = min(int(found[2]), len(lines)) if found else len(lines)
    line = lines[number - 1].strip(" \t")[:200]
    what = found[1] if found else report
    return InputError(
        msg("cannot read `{}`: {}", line[:80], _cause(line, what)), msg("line {}", number)
    )


def _cause(line: str, report: str) -> str:
    if re.search("overwrite|twice", report):
        return msg("this key or table was given before; keep one")
    code = _CLOSED_STRING_OR_COMMENT.sub(lambda m: "" if m[0][0] == "#" else '""', line)
    for character in code:
        twin = _ASCII_TWINS.get(character) or unicodedata.normalize("NFKC", character)
        invisible = unicodedata.category(character) == "Cf"
        if invisible or (twin != character and twin.isascii() and character not in "²³"):
            name = unicodedata.name(character, "").lower()
            blank = invisible or twin.isspace()
            cure = (
                msg("delete it")
                if blank
                else msg("type `{}` with an English keyboard layout", twin)
            )
            return msg("it has the character U+{:04X}, {}; {}", ord(character), name, cure)
    hint = next((hint for slip, hint in _SLIPS if re.search(slip, code)), None)
    return hint or msg("it is not valid TOML ({}{})", report[0].lower(), report[1:])
