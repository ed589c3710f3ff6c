"""The cases of a sweep: a table's rows crossed with a grid, each with a name and a baseline."""

import json
import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import product
from typing import Any

from frpbeam.messages import msg
from frpbeam.model.errors import InputError
from frpbeam.model.table import as_typed, nearest

MOST_RUNS = 100_000
UNCHANGED = "unchanged"


@dataclass(frozen=True, slots=True)
class Case:
    """Changes to a beam, by dotted key. `baseline` names the row to compare it with."""

    name: str
    parameters: dict[str, Any]
    baseline: str | None = None


@dataclass(frozen=True)
class Plan:
    """Every run in order. `baselines` holds the index of each one's baseline."""

    cases: list[Case]
    baselines: list[int | None]
    keys: tuple[str, ...]


def plan(
    rows: Sequence[Case], grid: Mapping[str, Sequence[Any]], baseline: str | int | None = None
) -> Plan:
    """Run each row at each point of the grid, whose last key changes fastest."""
    row_keys = dict.fromkeys(key for row in rows for key in row.parameters)
    if both := [key for key in grid if key in row_keys]:
        raise InputError(msg("is varied, and is also in the table of cases; keep one"), both[0])
    require_few_enough(max(len(rows), 1) * math.prod(map(len, grid.values())))
    short = _short_keys([*row_keys, *grid])
    points = [dict(zip(grid, values, strict=True)) for values in product(*grid.values())]
    rows = [replace(r, name=r.name or _label(r.parameters, short) or UNCHANGED) for r in rows]
    cases = [
        Case(", ".join(filter(None, (row.name, _label(point, short)))), row.parameters | point)
        for row in rows or [Case("", {})]
        for point in points
    ]
    return Plan(cases, _baselines(rows, cases, len(points), baseline), (*row_keys, *grid))


def require_few_enough(count: int) -> None:
    """Refuse a sweep of `count` runs if it is over the limit."""
    if count > MOST_RUNS:
        raise InputError(
            msg(
                "the sweep has {:,} runs, and the limit is {:,}; use fewer values, or split it "
                "into several",
                count,
                MOST_RUNS,
            )
        )


def value_text(value: Any) -> str:
    """Return a value much as it is typed after `--set KEY=`."""
    if isinstance(value, dict):
        return "{" + ", ".join(f"{key}={value_text(item)}" for key, item in value.items()) + "}"
    if isinstance(value, list):
        return "[" + ", ".join(map(value_text, value)) + "]"
    if isinstance(value, float):
        return f"{value:z.12g}"
    if value is None:
        return "none"
    return value if isinstance(value, str) else json.dumps(value)


def _label(parameters: dict[str, Any], short: dict[str, str]) -> str:
    return ", ".join(f"{short[key]}={value_text(value)}" for key, value in parameters.items())


def _short_keys(keys: list[str]) -> dict[str, str]:
    """Return each key's last word where that is enough to tell it from the others."""
    last = {key: key.rpartition(".")[2] for key in keys}
    words = list(last.values())
    return {
        key: word if words.count(word) == 1 and not word.isdecimal() else key
        for key, word in last.items()
    }


def _baselines(
    rows: Sequence[Case], cases: list[Case], points: int, wanted: str | int | None
) -> list[int | None]:
    """A baseline that is a row is taken at the same point of the grid; a run serves for all."""
    row_numbers = _numbered(rows)
    if isinstance(wanted, str) and _folded(wanted) in row_numbers:
        chosen: list[int | None] = [row_numbers[_folded(wanted)]] * len(rows)
    elif wanted is not None:
        return [_run_number(cases, wanted)] * len(cases)
    elif any(row.baseline for row in rows):
        chosen = [_row_number(row, row_numbers, rows) for row in rows]
    elif len(rows) > 1:
        chosen = [0] * len(rows)
    else:
        return [0] * len(cases)
    return [None if row is None else row * points + i for row in chosen for i in range(points)]


def _row_number(row: Case, numbers: dict[str, int], rows: Sequence[Case]) -> int | None:
    if row.baseline and _folded(row.baseline) not in numbers:
        raise InputError(
            msg("no case is named {}{}", as_typed(row.baseline), _guess(row.baseline, rows)),
            msg("baseline of {}", as_typed(row.name)),
        )
    return numbers[_folded(row.baseline)] if row.baseline else None


def _run_number(cases: list[Case], wanted: str | int) -> int:
    text, numbers = _folded(str(wanted)), _numbered(cases)
    if isinstance(wanted, str) and text in numbers:
        return numbers[text]
    if text.isdecimal() and len(text) < 9 and 1 <= int(text) <= len(cases):
        return int(text) - 1
    raise InputError(
        msg(
            "must be a run's name, such as {}, or its number from 1 to {}, not {}{}",
            as_typed(cases[-1].name),
            len(cases),
            as_typed(wanted),
            _guess(str(wanted), cases),
        ),
        "baseline",
    )


def _numbered(cases: Sequence[Case]) -> dict[str, int]:
    return {_folded(case.name): i for i, case in reversed(list(enumerate(cases)))}


def _folded(name: str) -> str:
    return " ".join(name.split()).replace(", ", ",").casefold()


def _guess(name: str, cases: Sequence[Case]) -> str:
    guess = nearest(name, (case.name for case in cases[:1000]))
    return msg('; did you mean "{}"?', guess) if guess else ""


def repeated_name(rows: Iterable[Case]) -> str | None:
    """Return a name that two rows share, if there is one."""
    seen = set()
    for row in rows:
        if row.name and _folded(row.name) in seen:
            return row.name
        seen.add(_folded(row.name))
    return None
