"""The columns of a user's own table of tests: a beam file's dotted keys, and the test's."""

import re
from collections.abc import Iterator, Mapping, Sequence
from functools import cache
from typing import Any, get_args

from frpbeam.io.beams.case_table import LABELS, NOTES, key_of
from frpbeam.io.tables.grid import Grid
from frpbeam.io.tables.headings import Heading, read_heading
from frpbeam.messages import msg
from frpbeam.model.beam import Beam
from frpbeam.model.errors import InputError, raise_any
from frpbeam.model.table import Table, nearest

LOAD = "test.load"
# In `--column`, either of a pair serves for either kind of table.
SAME_KEYS = {
    "name": "specimen",
    LOAD: "P_test_kN",
    "test.study": "source_study",
    "test.mode": "failure_mode",
    "test.flag": "flags",
}

TEXTS = ("beam", "test.study", "test.flag", "test.mode")
_MOST_NAMED = 30  # columns


def has_own_keys(headings: Sequence[Heading], mapped: Mapping[int, str]) -> bool:
    """Tell whether any column is a dotted key, of the test or of its beam."""
    keys = (mapped.get(column, key_of(heading)).lower() for column, heading in enumerate(headings))
    dotted = any("." in key and key.split(".")[0] in ("test", *Beam.model_fields) for key in keys)
    return dotted or "beam" in map(str.lower, mapped.values())


def is_label(heading: Heading) -> bool:
    """Tell a column of words from one of values."""
    return key_of(heading) in (*LABELS, *TEXTS)


def own_keys(grid: Grid, mapped: Mapping[int, str]) -> list[str]:
    """Return the key of each column. Raises InputError, naming every one that is unknown."""
    keys = [
        _mapped_key(mapped[column]) if column in mapped else key_of(heading)
        for column, heading in enumerate(grid.headings)
    ]
    known = _known_keys()
    unknown = [i for i, key in enumerate(keys) if key and _pattern(key) not in known]
    raise_any(
        unknown_column(grid.headings[i], nearest(keys[i], known), mapped.get(i))
        for i in list(filter(grid.is_filled, unknown))[:_MOST_NAMED]
    )
    if LOAD not in keys:
        raise InputError(
            msg(
                "has no column for {}, the measured peak; add it, or map one with --column "
                '"HEADING={}"',
                LOAD,
                LOAD,
            )
        )
    return keys


def unknown_column(heading: Heading, guess: str | None, typed: str | None = None) -> InputError:
    """Return the refusal of a column that is misspelt, or is mapped to the unknown key `typed`."""
    hint = msg('did you mean "{}"? ', guess) if guess else ""
    if typed:
        return InputError(
            msg('"{}" is not a known key; {}', typed[:80], hint).strip("; "), "--column"
        )
    cure = msg('--column "{}={}" maps it', heading.label, guess or "KEY")
    return InputError(
        msg(
            'is not a known column; {}{}, and --column "{}=" leaves it out',
            hint,
            cure,
            heading.label,
        ),
        heading.label,
    )


def _mapped_key(typed: str) -> str:
    own = {other.lower(): key for key, other in SAME_KEYS.items()}
    return own.get(typed.lower()) or key_of(read_heading(typed)) or NOTES


def _pattern(key: str) -> str:
    return re.sub(r"\.\d+(?![^.])", ".0", key)


@cache
def _known_keys() -> tuple[str, ...]:
    return tuple(dict.fromkeys((LOAD, *TEXTS, *LABELS.values(), *_keys_under("", Beam))))


def _keys_under(path: str, kind: Any) -> Iterator[str]:
    """Yield the dotted keys inside a type, with 0 for the number of any list entry."""
    if isinstance(kind, type) and issubclass(kind, Table):
        for name, field in kind.model_fields.items():
            yield path + name
            yield from _keys_under(f"{path}{name}.", field.annotation)
    elif getattr(kind, "__origin__", None) in (tuple, list):
        yield f"{path}0"
        yield from _keys_under(f"{path}0.", get_args(kind)[0])
    else:
        for inner in get_args(kind):
            yield from _keys_under(path, inner)
