"""How a command ends: its exit status, its files, or a message about bad input."""

import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any, Protocol

import typer

from frpbeam.cli.streams import Guarded
from frpbeam.cli.terminal import say, say_json
from frpbeam.messages import current_language, msg, tr, translate
from frpbeam.model.errors import InputError, text_of
from frpbeam.report.page.folder import left_beside

NOT_MET = 1
BAD_INPUT = 2
STOPPED = 3
OWN_FAULT = 4


class Result(Protocol):
    def to_dict(self) -> dict[str, Any]: ...
    def save(self, directory: Path, *, lang: str) -> list[Path]: ...


@contextmanager
def ending_plainly(output: Guarded) -> Iterator[None]:
    """Keep status 1 for a check that fails: Python would give it to every other mishap too."""
    try:
        yield
    except (OSError, MemoryError) as error:
        say(msg("Error: {}", str(error) or msg("there is not enough memory")), to_stderr=True)
        raise SystemExit(BAD_INPUT) from None
    except Exception:
        sys.excepthook(*sys.exc_info())
        say(msg("This is a fault in frpbeam, not a result. Please report it."), to_stderr=True)
        raise SystemExit(OWN_FAULT) from None
    finally:
        output.flush()
        if output.fault:
            cause = output.fault.strerror
            say(
                msg("Error: the output cannot be written ({}); send it elsewhere", cause),
                to_stderr=True,
            )
            raise SystemExit(BAD_INPUT)


@contextmanager
def refusing_bad_input(file: Path | None = None) -> Iterator[None]:
    """Print an InputError and exit. An error that names no file is about `file`."""
    try:
        yield
    except InputError as error:
        for line in translate(text_of(error.in_file(file) if file else error)).split("\n"):
            say(msg("Error: {}", line), to_stderr=True)
        raise typer.Exit(BAD_INPUT) from None


def finish(
    result: Result,
    summarise: Callable[[], None],
    as_json: bool,
    out: Path | None,
    advice: str,
    **options: Any,
) -> None:
    """Show a result and then save it, so that a full disk does not lose it.

    `advice` says what a folder would hold, if none was named. `options` go to the result's `save`.
    """
    if as_json:
        say_json(result.to_dict())
    else:
        summarise()
    save_or_advise(result, as_json, out, advice, **options)


def save_or_advise(
    result: Result, as_json: bool, out: Path | None, advice: str, **options: Any
) -> None:
    """Do the second half of `finish`, for a command that prints its own JSON."""
    if out is not None:
        written = result.save(out, lang=current_language(), **options)
        names = ", ".join(path.name for path in written)
        say(tr("Wrote {} in {}", names, out), to_stderr=as_json)
        if others := ", ".join(left_beside(out, written)):
            say(tr("Warning: not of this result, but also there: {}", others), to_stderr=as_json)
    elif not as_json:
        say(advice)
