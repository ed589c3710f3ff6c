"""Points in the order of the test, whatever order a digitiser or a spreadsheet left them in."""

import numpy as np

from frpbeam.arrays import Floats, Ints
from frpbeam.lab.record import REVERSAL, Notes
from frpbeam.lab.signals import FEW, noise, without_spikes
from frpbeam.messages import msg
from frpbeam.model.errors import InputError

# Shares of the range of deflection, or of the peak load.
UNLOADED = 0.03
NEAR_ORIGIN = 0.1
_STEP_BACK = 0.005
_DEEP = 0.25
_STEEP = 3  # times the secant stiffness
_SHUFFLED = 0.15  # of the steps


def in_test_order(deflection: Floats, load: Floats, notes: Notes) -> Ints:
    """Return the rows to use, in order. Unloading and reloading stay as they were recorded."""
    rows = np.arange(len(load))
    if len(rows) < 3 or not (np.ptp(deflection) and np.ptp(load)):
        return rows
    if runs_backwards(deflection, load):
        rows = rows[::-1]
    x, y = normalised(deflection[rows], load[rows])
    if (order := _by_deflection(x, y)) is not None:
        rows, x, y = rows[order], x[order], y[order]
        notes.warnings.append(
            msg(
                "The points are not in the order of a test, so they are sorted by deflection. "
                "--as-recorded keeps their order."
            )
        )
    elif rows[0]:
        notes.warnings.append(msg("The rows end at the origin, so they are read from the last."))
    if (upper := _upper_branch(x, y)) is not None:
        notes.warnings.append(
            msg(
                "Loading and unloading are mixed, as when rows are sorted by deflection. The "
                "points under the loading curve are left out ({:,} in all).",
                len(rows) - len(upper),
            )
        )
        return rows[upper]
    return rows


def runs_backwards(deflection: Floats, load: Floats) -> bool:
    """Tell rows that start far from the origin and work their way to it."""
    x, y = np.abs(deflection[[0, -2, -1]]), np.abs(load[[0, -1]])
    span, peak = np.ptp(deflection), np.abs(load).max()
    if x[0] < 0.2 * span or x[2] > NEAR_ORIGIN * span or y[1] > 0.5 * peak:
        return False
    # A gauge with an offset may fall off at the end, and read zero.
    arrives = x[2] <= 0.002 * span and x[1] < _DEEP * span and y[1] < NEAR_ORIGIN * peak
    return bool(y[0] > y[1] + NEAR_ORIGIN * peak or arrives)


def normalised(deflection: Floats, load: Floats) -> tuple[Floats, Floats]:
    """Return both from 0 to 1, with the signs that they have under load."""
    y = load / max(load.max(), load.min(), key=abs)
    loaded = y > 0.5
    origin = deflection[0] if abs(y[0]) < 2 * UNLOADED else 0.0
    x = (deflection - origin) / np.ptp(deflection)
    if np.median(x[loaded][:: len(x) // 1000 + 1]) < 0:
        x = -x
    return x, y


def misplaced(x: Floats, y: Floats) -> Ints:
    """Return the rows that step back, but not down the way that a beam unloads."""
    back = np.flatnonzero((np.diff(x) < -least_step(x)) & (y[1:] > 0))
    if not back.size:
        return back
    # No beam unloads above the secant to its last point, and to the furthest that it has reached.
    turn = np.maximum.accumulate(np.where(x >= np.maximum.accumulate(x), np.arange(len(x)), 0))[
        back
    ]
    above = [(y[back + 1] - _STEP_BACK) * x[at] > y[at] * x[back + 1] for at in (back, turn)]
    return back[above[0] & above[1]] + 1


def is_shuffled(x: Floats, y: Floats) -> bool:
    """Tell points that are in no order at all."""
    return len(misplaced(x, y)) > max(_SHUFFLED * len(x), 2)


def wanders(x: Floats) -> bool:
    """Tell a deflection that takes long steps back about as often as forward."""
    steps = np.diff(x)
    return bool(1 / 3 < np.mean(steps < 0) < 2 / 3 and np.mean(np.abs(steps) > UNLOADED) > 1 / 3)


def least_step(x: Floats) -> float:
    """Return the least step back that is more than noise."""
    noisy = np.mean(np.diff(x) < 0) > _SHUFFLED / 3
    return max(min(8 * noise(x), _DEEP) if noisy else 0, _STEP_BACK)


def _by_deflection(x: Floats, y: Floats) -> Ints | None:
    """Return the order of deflection, if rows are out of place and it joins them into a curve."""
    first = int(x.argmin())
    skips = x[first - 1] - x[first] >= (x[0] - x[first]) / 2
    late_start = (skips or wanders(x)) and y[0] > max(y[first], 0) + UNLOADED
    by_load = _sorted_by_load(x, y)
    if y.min() < -REVERSAL or not (late_start or by_load or _goes_back(x, y)):
        return None
    # Of two points at one deflection, the higher is later on the way up and earlier after it.
    order = np.lexsort((np.where(x < x[y.argmax()], y, -y), x))
    if by_load and (_top(y[order]) - y[order]).max() < NEAR_ORIGIN:
        return order  # saw teeth, where a gauge that was reset would leave deep valleys
    given, tidy = _steps(x, y), _steps(x[order], y[order])
    if late_start or is_shuffled(x, y):
        return order if tidy.sum() < given.sum() else None
    # Sorting a spike would leave it alone at the end, or in the middle of another stretch.
    sound = ~np.isnan(without_spikes(x) + without_spikes(y)) | wanders(x)
    joined = tidy.max() <= 1.5 * _steps(x[sound], y[sound]).max(initial=0)
    onward = y[sound & (x >= np.maximum.accumulate(x))]
    valleys = [(_top(curve) - curve).max(initial=0) for curve in (onward, y[order])]
    cyclic = valleys[1] > valleys[0] + NEAR_ORIGIN * onward.max(initial=0)
    return order if joined and not cyclic and tidy.sum() < given.sum() else None


def _sorted_by_load(x: Floats, y: Floats) -> bool:
    """Tell a load that never falls, under which the deflection steps well back."""
    least = np.maximum(0.03 * x[:-1], 8 * noise(x) if len(x) >= 5 * FEW else 0)
    back = (np.diff(x) < -least) & (y[:-1] > NEAR_ORIGIN)
    spikes = np.diff(x).min() < -NEAR_ORIGIN
    return bool((np.diff(y) >= 0).all() and back.any() and not spikes)


def _goes_back(x: Floats, y: Floats) -> bool:
    """Tell rows that return to an earlier part of the curve, as no beam or faulty gauge does."""
    if wanders(x) and len(np.unique(x)) == len(x) and np.median(y[1:][np.diff(x) < 0]) > UNLOADED:
        return True  # cycles would come back to the same points, or to no load
    stray = misplaced(x, y)
    if len(stray) == 1:  # if the load holds its course, it was the gauge that jumped
        before, step = np.diff(y[[max(stray[0] - 2, 0), stray[0] - 1, stray[0]]])
        holds = step * before >= 0 and abs(step) <= 3 * abs(before) and step > -NEAR_ORIGIN
        return not (holds or abs(step) <= 6 * noise(y) < UNLOADED)
    # A second pass from the origin bows above the secant, where a reloading follows it.
    turn = int(np.diff(x).argmin())
    again = slice(turn + 1, None)
    bows = (x[again] < x[turn]) & ((y[again] - NEAR_ORIGIN) * x[turn] > y[turn] * x[again])
    return bool(stray.size or (x[turn + 1] < NEAR_ORIGIN * x[turn] > NEAR_ORIGIN**2 and bows.any()))


def _steps(x: Floats, y: Floats) -> Floats:
    return np.asarray(np.abs(np.diff(x)) + np.abs(np.diff(y)))


def _upper_branch(x: Floats, y: Floats) -> Ints | None:
    """Return the rows of first loading, if those of unloading lie between them."""
    leaps = _leaps_up(x, y)
    # One or two among many readings are spikes.
    if len(leaps) < (3 if len(x) >= FEW else 1) or (np.diff(x) < 0).any():
        return None
    top = _top(y)
    first = int(np.argmax(y < top - _DEEP))  # saw teeth before this are the curve's own
    upper = np.flatnonzero((y >= top - 0.01) | (np.arange(len(y)) < first))
    enough = len(upper) >= min(0.4 * len(y), 15 + 0.08 * len(y))
    if len(x) >= FEW and np.ptp(y[leaps]) < 0.01:
        return None  # the channel drops out, always to the same reading
    if first and enough and not _leaps_up(x[upper], y[upper]).size:
        return upper
    if first and len(_leaps_up(x, without_spikes(y))) >= 3:
        raise InputError(
            msg(
                "the load jumps up and down from row to row, as if it were only noise or several "
                "curves were sorted together; put the rows in the order of the test, or check "
                "--load"
            )
        )
    return None


def _top(y: Floats) -> Floats:
    """Return a curve with its valleys filled."""
    return np.asarray(np.minimum(np.maximum.accumulate(y), np.maximum.accumulate(y[::-1])[::-1]))


def _leaps_up(x: Floats, y: Floats) -> Ints:
    """Return the steps in which the load rises far, and much too steeply for a beam."""
    rise = np.diff(y)
    far = np.flatnonzero(rise > _DEEP)
    return far[(far > 0) & (rise[far] * x[far + 1] > _STEEP * y[far + 1] * (x[far + 1] - x[far]))]
