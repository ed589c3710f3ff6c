"""The one error that bad input raises."""

import os
from collections.abc import Iterable, Iterator
from typing import Any

from frpbeam.messages import joined, msg, replaced

_MOST_SHOWN = 30


class InputError(ValueError):
    """Input that cannot be used: `message` says why, `field` and `file` say where.

    When one file has several faults, this is the first and `others` holds the rest.
    """

    def __init__(
        self,
        message: str,
        field: str | None = None,
        file: str | os.PathLike[str] | None = None,
        others: Iterable["InputError"] = (),
    ) -> None:
        super().__init__(message)
        self.message = message
        self.field = field
        self.file = None if file is None else os.fspath(file)
        self.others = tuple(others)

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (self.message, self.field, self.file, self.others)

    def __str__(self) -> str:
        return str(text_of(self))

    def in_file(self, file: str | os.PathLike[str]) -> "InputError":
        """Return this error naming `file`, unless it names one already."""
        return InputError(self.message, self.field, self.file or file, self.others)


Faults = Iterator[InputError]


def text_of(error: InputError) -> str:
    """Return a message with a line for each of an error's faults, naming its file and field."""
    lines = [
        joined(msg(": "), filter(None, (error.file, fault.field, fault.message)))
        for fault in (error, *error.others)
    ]
    if len(lines) > _MOST_SHOWN:
        lines[_MOST_SHOWN:] = [msg("... and {} more", len(lines) - _MOST_SHOWN)]
    return joined("\n", lines)


def one_line(error: InputError) -> str:
    """Return all of an error's faults, for a row of a table."""
    return replaced(text_of(error), "\n", msg("; "))


def combine(faults: Iterable[InputError]) -> InputError:
    """Return one error that reports all of `faults`, of which there is at least one."""
    first, *rest = faults
    return InputError(first.message, first.field, first.file, rest)


def raise_any(faults: Iterable[InputError]) -> None:
    """Raise all of `faults` as one error, if there are any."""
    if found := list(faults):
        raise combine(found)
