"""Where one specimen's readings end and the next one's begin, going by the curve."""

from collections.abc import Mapping
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from frpbeam.arrays import Floats
from frpbeam.lab.ordering import (
    NEAR_ORIGIN,
    UNLOADED,
    is_shuffled,
    least_step,
    normalised,
    runs_backwards,
    wanders,
)
from frpbeam.lab.record import PRELOAD, REVERSAL
from frpbeam.lab.signals import bridged, noise, without_spikes

_LEAST_ROWS = 3
_LOW = 0.35  # of the peak: a digitised curve may start as high as its cracking load
_JUMP = 0.05  # of the deflection reached
_SAME = 0.002
_MOST_JUMPS = 2000


class Restarts(NamedTuple):
    """The rows that start a new specimen, and those that look so but reload the same one."""

    specimens: list[int]
    reloadings: list[int]


def marked_starts(deflection: Floats, load: Floats, marks: Mapping[int, bool]) -> list[int]:
    """Return those of the `marks`, rows after a title or a gap, that a whole test follows.

    A mark is true if it names a specimen. Under any other, a test that is in order is left to
    `restarts`, which can tell it from reloading.
    """
    found = []
    rows = [row for row in marks if marks[row]] or list(marks)
    for start, stop in pairwise([*sorted(rows), len(load)]):
        x, y = np.abs(deflection[start:stop]), np.abs(load[start:stop])
        if min(start, stop - start) < _LEAST_ROWS or not (x.max() and y.max()):
            continue
        x, y, nearest = x / x.max(), y / y.max(), int(x.argmin())
        home = x[nearest] <= NEAR_ORIGIN and y[nearest] <= _LOW
        step = abs(deflection[start] - deflection[start - 1])
        span = np.ptp(deflection[start:stop])
        jumps = step > _JUMP * span > 0
        if marks[start]:
            whole = home or (jumps and y[0] <= UNLOADED)
        else:
            whole = (
                home
                and jumps
                and is_shuffled(*normalised(deflection[start:stop], load[start:stop]))
            )
        if whole:
            found.append(start)
    return found


def restarts(deflection: Floats, load: Floats) -> Restarts:
    """Return the rows at which the readings jump back to the origin and rise again."""
    if len(load) < 2 * _LEAST_ROWS or not (np.ptp(deflection) and np.ptp(load)):
        return Restarts([], [])
    backwards = runs_backwards(deflection, load)
    channels = (deflection[::-1], load[::-1]) if backwards else (deflection, load)
    x, y = normalised(*channels)
    if np.diff(x).min() >= -least_step(x):
        return Restarts([], [])
    # Around a return to the very first reading, a sparse curve's long steps are not spikes.
    again = (np.abs(x - x[0]) + np.abs(y - y[0]) < _SAME) & (np.diff(x, prepend=0) < -_JUMP)
    near = np.convolve(again, np.ones(11))[5:-5] > 0
    sound = (np.where(near, values, bridged(without_spikes(values))) for values in channels)
    found = _forwards(*normalised(*sound))
    return Restarts([len(load) - row for row in found.specimens[::-1]], []) if backwards else found


def _forwards(x: Floats, y: Floats) -> Restarts:
    found = Restarts([], [])
    jumps = np.flatnonzero((np.diff(x) < -least_step(x)) & (x[1:] <= NEAR_ORIGIN)) + 1
    # Reversed cycles pass through the origin, and shuffled points come upon it by chance.
    if not 0 < len(jumps) <= _MOST_JUMPS or y.min() < -REVERSAL or y[0] > _LOW or is_shuffled(x, y):
        return found
    if wanders(x):
        return found
    jumps = jumps[x[jumps] < NEAR_ORIGIN * np.maximum.accumulate(x)[jumps]]
    first, scatter = 0, min(6 * noise(y), UNLOADED)
    for start, stop in pairwise([*jumps.tolist(), len(x)]):
        old, new = slice(first, start), slice(start, stop)
        if not _starts_again(x[old], y[old], x[new], y[new]):
            continue
        preload = y[old].max() < PRELOAD * y[new].max() and x[old].max() < _LOW * x[new].max()
        if not (preload or _reloads(x[old], y[old], x[new], y[new], scatter)):
            found.specimens.append(first := start)
        elif x[start - 1] - x[start] > 2 * np.abs(np.diff(x[old])).max():
            found.reloadings.append(start)
    return found


def _starts_again(x: Floats, y: Floats, next_x: Floats, next_y: Floats) -> bool:
    """Tell two loadings, each a test in itself, with a jump from one to the other."""
    if min(len(x), len(next_x)) < _LEAST_ROWS:
        return False
    jump, peaks = x[-1] - next_x[0], (y.max(), next_y.max())
    if jump < min(0.5 * x.max(), _JUMP * max(x.max(), next_x.max())):
        return False
    if min(peaks) < UNLOADED * max(peaks) or next_x.max() <= 0:
        return False
    if next_y[0] > _LOW * peaks[1] or next_x[0] > NEAR_ORIGIN * x.max():
        return False
    if y[-1] > UNLOADED * peaks[0] and x[-2] - x[-1] > 0.5 * jump:
        return False  # the last of several long steps of an unloading
    resumed = int(np.argmax(next_x != next_x[0]))
    if 0 <= next_x[resumed] - x[-1] < _LOW * jump:
        return False  # the channels dropped out for a moment
    if abs(next_y[0] - y[0]) <= _SAME * peaks[0] and y[0] <= UNLOADED * peaks[0]:
        return True
    # Points that were added later, and lie on the curve before them, belong to it.
    together = _zigzag(np.append(x, next_x), np.append(y, next_y))
    return bool(together > _zigzag(x, y) + UNLOADED * peaks[0])


def _zigzag(x: Floats, y: Floats) -> float:
    """Return how far the load turns back, in the order of deflection, apart from at its peak."""
    y = y[np.argsort(x, kind="stable")]
    return float(np.abs(np.diff(y)).sum() - (2 * y.max() - y[0] - y[-1]))


def _reloads(x: Floats, y: Floats, next_x: Floats, next_y: Floats, scatter: float) -> bool:
    """Tell a loading that heads straight for the furthest point so far, as a reloading does."""
    turn = int(x.argmax())
    rising = slice(int(next_x.argmax()) + 1)
    at = np.linspace(next_x[0], min(x[turn], next_x.max()), 20)
    path = np.interp(at, np.maximum.accumulate(next_x[rising]), next_y[rising])
    line = np.interp(at, (next_x[0], x[turn]), (next_y[0], y[turn]))
    # A deflection that remains without a load speaks for the same beam.
    residual = next_x[0] - x[0] > 0.01 * x[turn] and next_y[0] < 2 * UNLOADED * y.max()
    return bool(np.abs(path - line).max() <= (0.15 if residual else 0.06) * line[-1] + scatter)
