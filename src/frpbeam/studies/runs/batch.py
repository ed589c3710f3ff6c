"""What a worker does, on this machine or on a cluster: analyse a batch of beams."""

import hashlib
import json
import time
from base64 import b64decode, b64encode
from contextlib import suppress
from functools import cache
from importlib.metadata import version
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from frpbeam.messages import msg
from frpbeam.messages.stored import TEMPLATE, packed, recognised, unpacked
from frpbeam.model.beam import Beam
from frpbeam.model.errors import InputError, one_line
from frpbeam.model.strict import finite
from frpbeam.results.analysis import Analysis, Curve, Progress
from frpbeam.studies.runs.methods import run_method

BATCH_SECONDS = 0.25  # runs shorter than this travel, and are saved, together

_NOT_COMPUTING = ("cli", "io", "report", "web")


class Saved(NamedTuple):
    """One analysis as two lines of ASCII, so that either can be read without the other."""

    summary_text: bytes
    curve_text: bytes

    def summary(self) -> dict[str, Any]:
        """Return the keys of `analyze --json`, but for the curve."""
        found: dict[str, Any] = json.loads(self.summary_text, object_hook=unpacked)
        if TEMPLATE.encode() not in self.summary_text:  # as version 0.1.0 stored it
            found["reason"] = recognised(found["reason"])
            for key in found.keys() & {"warnings", "assumptions"}:
                found[key] = list(map(recognised, found[key]))
        return found

    def curve(self) -> Curve:
        columns = np.frombuffer(b64decode(self.curve_text), "<f8")
        return Curve(*columns.reshape(4, -1).copy())


class Finished(NamedTuple):
    """The outcomes of the first beams of a batch. Text in place of a result is an error."""

    outcomes: list[Saved | str]
    slowest_seconds: float


def source_stamp() -> str:
    """Return the version with a digest of the code, which changes more often than the version."""
    package, digest = Path(__file__).parents[2], hashlib.sha256()
    for name in sorted(path.relative_to(package).as_posix() for path in package.rglob("*.py")):
        if name.split("/")[0] not in _NOT_COMPUTING:
            # A Windows checkout must match a cluster's.
            digest.update(name.encode() + (package / name).read_bytes().replace(b"\r\n", b"\n"))
    return f"{version('frpbeam')}-{digest.hexdigest()[:16]}"


@cache
def worker_stamp() -> str:
    """Return the stamp of the code that this process loaded, whatever is on disk by now."""
    return source_stamp()


def require_stamp(stamp: str, found: str) -> None:
    """Refuse a worker whose results would be filed under another version's name."""
    if found != stamp:
        raise InputError(
            msg(
                "a worker runs frpbeam {}, and the sweep runs {}; install the same frpbeam for "
                "both and restart the workers, or if it has just changed, run this again",
                found,
                stamp,
            )
        )


def beam_text(beam: Beam) -> str:
    """Return all that a result depends on. A beam's name is no part of that."""
    return beam.model_dump_json(exclude={"name"}, exclude_unset=True, exclude_none=True)


def run_batch(stamp: str, method: str, beams: list[str]) -> Finished:
    """Analyse `beams` in order, handing the rest back if they prove too slow for one batch."""
    require_stamp(stamp, worker_stamp())
    outcomes, times = [], [time.perf_counter()]
    for text in beams:
        outcomes.append(_outcome(text, method))
        times.append(time.perf_counter())
        if times[-1] - times[0] > BATCH_SECONDS:
            break
    return Finished(outcomes, float(np.diff(times).max()))


def warm_up(method: str, beam: str) -> None:
    """Take a beam to its first load step, which compiles the solver if that is not yet done."""

    def interrupt(now: Progress) -> None:
        if now.stage == "loading":
            raise KeyboardInterrupt

    # Any fault will be met again, and recorded, when the beam's own turn comes.
    with suppress(KeyboardInterrupt, Exception):
        run_method(Beam.from_dict(json.loads(beam)), method, interrupt)


def _outcome(beam: str, method: str) -> Saved | str:
    try:
        return _packed(run_method(Beam.from_dict(json.loads(beam)), method))
    except InputError as error:
        return one_line(error)
    except MemoryError:
        return msg("ran out of memory; use fewer jobs, or a larger analysis.mesh_size")
    except Exception as error:  # one beam must not end the others' runs
        return msg("failed by a fault in frpbeam ({}: {})", type(error).__name__, error)


def _packed(result: Analysis) -> Saved:
    summary = result.to_dict()
    columns = np.array(list(summary.pop("curve").values()), "<f8")
    # JSON has no NaN, so it goes out and comes back as null.
    strict = finite(packed(summary))
    return Saved(json.dumps(strict, separators=(",", ":")).encode(), b64encode(columns.tobytes()))
