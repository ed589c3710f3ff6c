"""The cracking and yield points: the corners at which a curve plainly loses stiffness."""

from typing import NamedTuple

import numpy as np

from frpbeam.arrays import Floats
from frpbeam.lab.smoothness import LEAST_POINTS, bends_in_a_row, is_smooth

# The slope after a corner, at most, as a share of the slope before it.
CRACKING_SLOPE = 0.8
YIELD_SLOPE = 0.6
# Shares of the peak load.
_HOLDING = 0.98
_HIGHEST_CRACKING = 0.7
_LONE_YIELD = 0.55  # a curve's only corner is yield above this, and cracking below
_LOWEST_YIELD = 0.4
_LOWEST_CRACKING = 0.02
_SEATING = 0.1  # a kink below this, with a corner above it, may be the gauge starting to move
_PLASTIC_RUN = 0.1  # of the yield deflection
_APART = 0.4  # of the next corner's deflection; a rounded knee has its chord's top at 0.5 or more
_MOST_BENDS = 4  # that two corners make, when each falls between two readings
_PIXEL = 0.004  # of the whole deflection: how far a digitised point may stray


class Corners(NamedTuple):
    """Indices into the curve. A `smooth` curve loses stiffness, but at no corner.

    A `coarse` one has too few readings to show whether it is smooth.
    """

    cracking: int | None
    yielding: int | None
    smooth: bool = False
    coarse: bool = False


def find_corners(deflection: Floats, load: Floats, noise: float, jitter: float) -> Corners:
    """Return the corners of a curve that runs from the start of loading to the ultimate point.

    The main corner lies furthest above the chord to the peak, or to the end of a level top. The
    others lie furthest above the chords on either side of it, and cracking is the first of them.
    `noise` is that of the load, and `jitter` that of the deflection.
    """
    end = int(np.flatnonzero(load >= _HOLDING * load.max() - 4 * noise)[-1])
    cracking, yielding, *_ = _rough_corners(deflection, load, end, noise, jitter)
    found = [at for at in (cracking, yielding) if at]
    bends = max((bends_in_a_row(deflection, load, at) for at in found), default=0)
    end = min(end, int(load.argmax()))
    if yielding:  # a long level top says nothing about the bend before it
        end = min(
            end, max(int(np.searchsorted(deflection, 2 * deflection[yielding])), LEAST_POINTS)
        )
    rising = deflection[: end + 1], load[: end + 1]
    if bends > _MOST_BENDS or (found and is_smooth(*rising, noise, jitter)):
        return Corners(None, None, smooth=True)
    if cracking:
        # A long chord runs nearly parallel to the cracked branch, so it places the crack poorly.
        beyond = int(np.searchsorted(deflection, 2 * deflection[cracking]))
        last = min(beyond, yielding or len(load) - 1)
        cracking = furthest_above(deflection, load, 0, last, 0.01 * load[last]) or cracking
    return Corners(cracking, yielding, coarse=bends > len(found))


def _rough_corners(
    deflection: Floats, load: Floats, end: int, noise: float, jitter: float
) -> Corners:
    peak = load.max()

    def corner(first: int, last: int, slope: float) -> int | None:
        chord = (load[last] - load[first]) / (deflection[last] - deflection[first] or np.inf)
        least = max(6 * np.hypot(noise, chord * jitter), 0.01 * load[last])
        at = furthest_above(deflection, load, first, last, least)
        plain = at is not None and load[at] >= _LOWEST_CRACKING * peak
        return at if at and plain and softens(deflection, load, (first, at, last), slope) else None

    def yields(first: int, at: int | None, lowest: float) -> bool:
        if at is None or load[at] < lowest * peak:
            return False
        runs_on = deflection[end] >= (1 + _PLASTIC_RUN) * deflection[at]
        return bool(runs_on) and softens(deflection, load, (first, at, end), YIELD_SLOPE)

    def first_before(last: int, found: int | None) -> int | None:
        """Return the first corner. It takes more to displace one that is `found` already."""
        while at := corner(0, last, CRACKING_SLOPE):
            stray = load[at] * deflection[last] / load[last] - deflection[at]
            if found and stray < _PIXEL * deflection[end]:
                break
            needed = 1 if found is None else 3 if load[at] < _SEATING * peak else 2
            low = load[at] <= _HIGHEST_CRACKING * peak
            if low and _signs(deflection, load, at, last, noise) >= needed:
                found = at
            elif found:
                break
            last = at
        return found

    main = corner(0, end, CRACKING_SLOPE)
    if main is None:
        return Corners(None, None)
    before, after = first_before(main, None), corner(main, end, YIELD_SLOPE)
    may_crack = load[main] <= _HIGHEST_CRACKING * peak
    later_yield = after if yields(main, after, _LONE_YIELD) else None
    if later_yield and may_crack and not (before and load[main] >= _LONE_YIELD * peak):
        return Corners(first_before(main, main), later_yield)
    if yields(before or 0, main, _LOWEST_YIELD if before else _LONE_YIELD):
        return Corners(before, main)
    return Corners(first_before(main, main) if may_crack else before, None)


def _signs(x: Floats, y: Floats, at: int, last: int, noise: float) -> int:
    """Count the signs that a corner is its own, and not the start of a rounded one at `last`."""
    height = y[at] - np.interp(x[at], x[[0, last]], y[[0, last]])
    straight_on = furthest_above(x, y, at, last, 0.05 * height) is None
    drops = y[at:last].min() < 0.95 * y[at] - 6 * noise
    apart = x[at] <= _APART * x[last]
    return sum(map(bool, (straight_on or drops, apart, softens(x, y, (0, at, last), YIELD_SLOPE))))


def furthest_above(x: Floats, y: Floats, first: int, last: int, least: float) -> int | None:
    """Return the point furthest above the chord between two others, if by more than `least`."""
    if last - first < 2 or x[last] <= x[first]:
        return None
    part = slice(first, last + 1)
    above = y[part] - y[first] - (x[part] - x[first]) * (y[last] - y[first]) / (x[last] - x[first])
    return first + int(above.argmax()) if above.max() > least else None


def softens(x: Floats, y: Floats, points: tuple[int, int, int], share: float) -> bool:
    """Tell whether the second chord through three points has at most `share` of the first slope."""
    (run, next_run), (rise, next_rise) = np.diff(x[list(points)]), np.diff(y[list(points)])
    return bool(run > 0 and rise > 0 and next_rise * run <= share * rise * next_run)


def first_reaching(level: float, rising: Floats, other: Floats) -> float | None:
    """Return the value of `other` where `rising` first reaches `level`; None if it never does."""
    at = int(np.argmax(rising >= level))
    if not rising[at] >= level:
        return None
    pair = slice(max(at - 1, 0), at + 1)
    return float(np.interp(level, rising[pair], other[pair]))
