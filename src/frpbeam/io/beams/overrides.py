"""Changes to a beam file's values, each named by a dotted path such as `bars.0.depth`."""

import re
import tomllib
from collections.abc import Iterable, Mapping
from itertools import accumulate
from typing import Any

from frpbeam.io.toml import lower_keys, refuse_long_keys
from frpbeam.messages import msg
from frpbeam.model.errors import InputError

LONGEST_KEY = 200
LONGEST_VALUE = 10_000
DEEPEST_VALUE = 20  # brackets inside one another

_BRACKET = re.compile(r"[][{}]")


def parse_settings(settings: Iterable[str]) -> dict[str, Any]:
    """Turn KEY=VALUE texts into overrides. A value is TOML, or `none`, or else plain text."""
    overrides: dict[str, Any] = {}
    for setting in settings:
        key, _, text = (part.strip() for part in setting.partition("="))
        if not key or not text:
            raise InputError(
                msg('needs KEY=VALUE, such as section.width=300, not "{}"', setting[:80]), "--set"
            )
        overrides.pop(key, None)  # the last one wins, in its own turn
        overrides[key] = parse_value(text, key[:60])
    return overrides


def parse_value(text: str, key: str) -> Any:
    """Return what `text` means after `--set KEY=`."""
    if text.lower() == "none":
        return None
    depths = accumulate(1 if bracket in "[{" else -1 for bracket in _BRACKET.findall(text))
    if len(text) > LONGEST_VALUE or max(depths, default=0) > DEEPEST_VALUE:
        raise InputError(
            msg(
                "is over the limit of {:,} characters, or of {} brackets inside one another; give "
                "a shorter value",
                LONGEST_VALUE,
                DEEPEST_VALUE,
            ),
            key,
        )
    refuse_long_keys(text, key)
    try:
        return tomllib.loads(f"value = {text}")["value"]
    except (ValueError, RecursionError):
        return {"true": True, "false": False}.get(text.lower(), text)


def apply(tables: dict[str, Any], overrides: Mapping[str, Any]) -> None:
    """Put each override into `tables`, in order. None removes the key or list entry."""
    for path, value in overrides.items():
        if len(path) > LONGEST_KEY:
            raise InputError(
                msg(
                    "is over the limit of {} characters; write a key such as bars.0.depth",
                    LONGEST_KEY,
                ),
                f"{path[:40]}...",
            )
        parts = path.lower().split(".")
        holder: Any = tables
        for depth in range(len(parts) - 1):
            slot = _slot(holder, parts, depth)
            if isinstance(holder, dict) and slot not in holder:
                if value is None or parts[depth + 1].isdecimal():
                    raise InputError(msg("the file has no {}", ".".join(parts[: depth + 1])), path)
                holder[slot] = {}
            holder = holder[slot]
        slot = _slot(holder, parts, len(parts) - 1)
        if value is not None:
            holder[slot] = lower_keys(value, f"{path}.")
        elif isinstance(holder, dict) and slot not in holder:
            raise InputError(msg("cannot be removed, because the file does not have it"), path)
        else:
            del holder[slot]


def _slot(holder: Any, parts: list[str], depth: int) -> Any:
    """Return `parts[depth]` as a key or an index of `holder`."""
    part, above, path = parts[depth], ".".join(parts[:depth]), ".".join(parts)
    if not part:
        raise InputError(msg("is not a path; write one such as bars.0.depth"), path)
    if isinstance(holder, dict):
        if "[" in part:
            raise InputError(msg("list entries are numbered after a dot, as in bars.0.depth"), path)
        return part
    if not isinstance(holder, list):
        raise InputError(msg("{} is a single value, with no keys of its own", above), path)
    if part not in map(str, range(len(holder))):
        raise InputError(
            msg(
                "{} is a list of {}, numbered from 0; name one, as in {}.0",
                above,
                len(holder),
                above,
            ),
            path,
        )
    return int(part)
