"""What a sweep warns of and assumes, in a few sentences however many runs it has."""

import re
from collections.abc import Iterable, Iterator, Sequence

from frpbeam.messages import joined, msg
from frpbeam.studies.sweep.result import Run

_MOST_KINDS = 12
_NUMBER = re.compile(r"-?\d[\d.,]*")

ASSUMPTIONS = (
    msg(
        "Each ratio is a run's value over its baseline's. Deflections are from the unloaded, "
        "unstrengthened beam."
    ),
    msg("Only the assumptions that every run makes are listed here; the JSON has each run's own."),
)


def warnings(runs: Sequence[Run]) -> Iterator[str]:
    """Yield what went wrong, and then the runs' own warnings."""
    yield from _by_kind((run, _not_analysed(run.error)) for run in runs if run.error)
    stopped = [run for run in runs if run.status == "stopped"]
    yield from _by_kind(
        (run, msg("Stopped, so it has no capacity. {}", run.reason)) for run in stopped
    )
    bases = {run.baseline for run in runs}
    yield from _by_kind(
        (run, msg("This baseline has no capacity, so the runs compared with it have no ratios."))
        for run in runs
        if run.number in bases and run.status != "completed"
    )
    yield from _by_kind((run, warning) for run in runs for warning in run.warnings)


def _not_analysed(error: str) -> str:
    return msg("Not analysed: {}", error if error.endswith("?") else msg("{}.", error))


def _by_kind(remarks: Iterable[tuple[Run, str]]) -> Iterator[str]:
    """Say once those remarks that differ only in their numbers."""
    kinds: dict[str, tuple[str, list[int]]] = {}
    for run, text in remarks:
        first = msg("Run {} ({}): {}", run.number, run.name, text)
        kinds.setdefault(_NUMBER.sub("#", text), (first, []))[1].append(run.number)
    for first, numbers in list(kinds.values())[:_MOST_KINDS]:
        yield first + _likewise(list(dict.fromkeys(numbers))[1:])
    if len(kinds) > _MOST_KINDS:
        yield msg(
            "The table and the JSON have {:,} more kinds of remark.", len(kinds) - _MOST_KINDS
        )


def _likewise(numbers: list[int]) -> str:
    if len(numbers) > _MOST_KINDS:
        return msg(" Likewise {:,} more runs.", len(numbers))
    form = msg(" Likewise runs {}.") if len(numbers) > 1 else msg(" Likewise run {}.")
    return form.format(joined(msg(", "), map(str, numbers))) if numbers else ""
