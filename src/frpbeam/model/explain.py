"""Turns pydantic's findings into errors that speak of the file's keys."""

from typing import Any, get_args

from pydantic import ValidationError
from pydantic_core import ErrorDetails

from frpbeam.messages import in_words, msg
from frpbeam.model.errors import Faults, InputError, combine
from frpbeam.model.strengthening import TYPES
from frpbeam.model.table import Key, Many, Table, nearest

Location = tuple[int | str, ...]

# Symbols and synonyms, which look nothing like the key that is meant.
_MEANT = {
    "b": "width",
    "h": "height",
    "depth": "height",
    "d": "depth",
    "l": "length",
    "span": "length",
    "fc": "strength",
    "fcu": "cube_strength",
    "ft": "tensile_strength",
    "fy": "yield_strength",
    "fu": "ultimate_strength",
    "e": "modulus",
    "ec": "modulus",
    "es": "modulus",
    "as": "area",
    "n": "count",
    "number": "count",
    "layers": "plies",
    "title": "name",
}
_MOST_EXPLAINED = 100


def explain(error: ValidationError, root: type[Table]) -> InputError:
    """Return one error that lists everything `root` found wrong with a file."""
    findings = error.errors()[:_MOST_EXPLAINED]
    if findings[0]["loc"] == ("format",) and findings[0]["type"] == "value_error":
        findings = findings[:1]  # the keys of another format are not faults
    misspelt = {
        (*found["loc"][:-1], _meant(str(found["loc"][-1]), _table_at(found["loc"][:-1], root)))
        for found in findings
        if found["type"] == "extra_forbidden"
    }
    return combine(
        fault
        for found in findings
        if not (found["type"] == "missing" and found["loc"] in misspelt)
        for fault in _faults(found, root)
    )


def _faults(found: ErrorDetails, root: type[Table]) -> Faults:
    location = found["loc"]
    cause = found.get("ctx", {}).get("error")
    if isinstance(cause, InputError):
        for fault in (cause, *cause.others):
            yield InputError(fault.message, _dotted(location, fault.field))
    elif found["type"] == "extra_forbidden":
        yield InputError(_unknown(location, root), _dotted(location))
    elif found["type"] == "missing":
        yield InputError(_missing(location, root), _dotted(location))
    elif found["type"] == "model_type":
        keys = ", ".join(_table_at(location, root).model_fields)
        yield InputError(msg("must be a table, with keys from: {}", keys), _dotted(location))
    elif found["input"] is None:
        yield InputError(msg("needs a value"), _dotted(location))
    else:
        yield InputError(found["msg"], _dotted(location))


def _unknown(location: Location, root: type[Table]) -> str:
    key, table = str(location[-1]), _table_at(location[:-1], root)
    homes = [name for name in root.model_fields if key in _keys_of(name, root)]
    if key in root.model_fields and not _keys_of(key, root):
        return msg("is not a key of this table; move it to the top of the file")
    if guess := _meant(key, table):
        return msg('is not a known key; did you mean "{}"?', guess)
    if homes:
        return msg(
            "is not a key of this table; it belongs in {}", in_words(f"[{h}]" for h in homes)
        )
    return msg("is not a known key; the keys here are {}", in_words(table.model_fields, "and"))


def _missing(location: Location, root: type[Table]) -> str:
    name = str(location[-1])
    field = _table_at(location[:-1], root).model_fields[name]
    key = next(item for item in field.metadata if isinstance(item, Key))
    if location == ("format",):
        return msg("is missing; put format = 1 on the first line")
    if _inner_table(field.annotation):
        return msg(
            "is missing; add a {} table", key.example if isinstance(key, Many) else f"[{name}]"
        )
    return msg("is missing; add it ({})", key.description)


def _meant(key: str, table: type[Table]) -> str | None:
    synonym = _MEANT.get(key.casefold())
    return synonym if synonym in table.model_fields else nearest(key, table.model_fields)


def _keys_of(name: str, root: type[Table]) -> tuple[str, ...]:
    table = _inner_table(root.model_fields[name].annotation)
    return tuple(table.model_fields) if table else ()


def _table_at(location: Location, root: type[Table]) -> type[Table]:
    table = root
    for part in location:
        if isinstance(part, str):
            table = TYPES.get(part) or _inner_table(table.model_fields[part].annotation) or table
    return table


def _inner_table(annotation: Any) -> type[Table] | None:
    if isinstance(annotation, type) and issubclass(annotation, Table):
        return annotation
    return next(filter(None, map(_inner_table, get_args(annotation))), None)


def _dotted(location: Location, tail: str | None = None) -> str | None:
    """Return the path as --set takes it, without the type that pydantic puts after an index."""
    parts = [str(part)[:60] for part in location]
    if parts[:1] == ["strengthening"]:
        del parts[2:3]
    return ".".join(filter(None, (*parts, tail))) or None
