"""The envelope of a record, without its unloading loops, and where it ends."""

from dataclasses import dataclass
from typing import Literal

import numpy as np
from numpy.typing import NDArray

from frpbeam.arrays import Floats
from frpbeam.lab.record import Record
from frpbeam.results.ductility import ULTIMATE_SHARE

Ending = Literal["fall", "sudden_drop", "unloaded", "record_ends", "gauge_lost"]

_SUDDEN = 10  # peak loads for each ultimate deflection: a fall of 20% within 2% of the deflection
_LEAP = 20  # usual steps of deflection
_DENSE = 50  # points


@dataclass(frozen=True, eq=False)
class Envelope:
    """A curve whose deflection never falls. It reaches the ultimate point at index `ultimate`."""

    deflection: Floats
    load: Floats
    ultimate: int
    ending: Ending


def envelope_of(record: Record) -> Envelope:
    """Return the readings that go further or higher than any before them."""
    reach, highest = np.maximum.accumulate(record.deflection), np.maximum.accumulate(record.load)
    higher = np.append(True, np.diff(highest) > 0)
    lost = _gauge_lost(record, reach, higher)
    kept = (record.deflection >= reach) | higher
    kept[(record.measured if lost is None else lost) + 1 :] = False
    deflection, load = _never_falling(record.deflection[kept]), record.load[kept]
    if lost is not None:
        return Envelope(deflection, load, len(load) - 1, "gauge_lost")
    floor = ULTIMATE_SHARE * load.max()
    last = int(np.flatnonzero(load >= floor)[-1])
    if last == len(load) - 1:
        top = _top_of_drop(deflection, load, record.noise)
        ending = _open_ending(record, int(np.flatnonzero(kept)[top]))
        if load[-1] <= floor * (1 + 1e-9) and top == last:
            ending = "fall"
        return Envelope(deflection, load, top, ending)
    if _leaps(deflection, load, last):
        return Envelope(deflection, load, last, "sudden_drop")
    if load[last] > floor:
        share = (load[last] - floor) / (load[last] - load[last + 1])
        at = deflection[last] + share * (deflection[last + 1] - deflection[last])
        last += 1
        deflection, load = np.insert(deflection, last, at), np.insert(load, last, floor)
    top = _top_of_drop(deflection[: last + 1], load[: last + 1], record.noise)
    return Envelope(deflection, load, top, "fall" if top == last else "sudden_drop")


def _never_falling(deflection: Floats) -> Floats:
    """Level any steps back. The running maximum alone would add the noise to every reading."""
    above, below = np.maximum.accumulate(deflection), np.minimum.accumulate(deflection[::-1])[::-1]
    return np.asarray(np.maximum((above + below) / 2, 0))


def _gauge_lost(record: Record, reach: Floats, higher: NDArray[np.bool_]) -> int | None:
    """Return the last sound index of a gauge that stops, sticks or is reset before the peak."""
    peak = int(record.load.argmax())
    if record.load[: record.measured + 1].max() < 0.99 * record.load[peak]:
        return record.measured
    behind = np.flatnonzero(higher & (reach - record.deflection > 0.1 * reach[peak]))
    if behind.size:
        return int(record.deflection[: behind[0]].argmax())
    stuck = int(np.argmax(reach >= 0.999 * reach[peak]))
    least = (0.95 - 4 * record.jitter / (reach[peak] or 1)) * record.load[peak] - 4 * record.noise
    return stuck if record.load[: stuck + 1].max() < least else None


def _top_of_drop(deflection: Floats, load: Floats, noise: float) -> int:
    """Return the last point, or the top of an all but vertical drop that leads to it."""
    top = int(np.argmax(load + _SUDDEN * load.max() * deflection / (deflection[-1] or 1)))
    return top if load[top] - load[-1] > max(0.01 * load.max(), 5 * noise) else len(load) - 1


def _leaps(deflection: Floats, load: Floats, last: int) -> bool:
    """Tell whether a closely sampled beam collapses between two readings, along no known path."""
    if last < _DENSE or load[last] - load[last + 1] < 0.1 * load.max():
        return False
    usual = (deflection[last] - deflection[last - _DENSE]) / _DENSE
    return bool(deflection[last + 1] - deflection[last] > _LEAP * usual)


def _open_ending(record: Record, end: int) -> Ending:
    """Say how a record ends whose envelope stays above the ultimate share of the peak."""
    load, deflection = record.load[: record.measured + 1], record.deflection
    peak = load.max()
    fallen = np.flatnonzero(load[end:] < ULTIMATE_SHARE * peak)
    if not fallen.size:
        return "record_ends"
    lowest = end + int(load[end:].argmin())
    rising = int(np.argmax(load >= peak / 2))
    elastic = (load[end] - load[lowest]) * deflection[rising] / load[rising]
    # A beam that is unloaded springs back; one that breaks stays down.
    return "unloaded" if deflection[end] - deflection[lowest] > 0.25 * elastic else "sudden_drop"
