"""Whether a curve bends all the way, so that a chord would find corners where it has none."""

import numpy as np

from frpbeam.arrays import Floats
from frpbeam.lab.signals import thinned

_DEGREE = 5
LEAST_POINTS = 9  # fewer fit any shape
_MOST_POINTS = 400
_BINS = 40  # stretches of the curve, over each of which noise is averaged
_CLOSE = 0.003  # of the curve's size; a corner, even a well rounded one, leaves 0.004 or more
_STRAIGHT = 0.98  # of the slope before
_STRETCH = 0.15  # of the highest load
_BENT = 0.9  # of the slope before


def is_smooth(deflection: Floats, load: Floats, noise: float, jitter: float) -> bool:
    """Tell a rising curve that one polynomial fits, and that has no straight branch."""
    if len(load) < LEAST_POINTS:
        return False
    kept = thinned(deflection, load, _MOST_POINTS)
    x, y = deflection[kept] / deflection[-1], load[kept] / load.max()
    (run, next_run), (rise, next_rise) = ((np.diff(v)[:-1], np.diff(v)[1:]) for v in (x, y))
    long = (rise + next_rise > _STRETCH) & (y[:-2] > 0.1) & (len(x) < 2 * _BINS)
    if (long & (np.abs(next_rise * run - rise * next_run) <= 0.001 * rise * next_run)).any():
        return False  # a few points far apart, on one line
    # Along the diagonal, neither a steep start nor a level end troubles a polynomial.
    along, across = x + y, y - x
    fit, (_, rank, *_) = np.polynomial.Polynomial.fit(along, across, _DEGREE, full=True)
    count = max(len(x) // _BINS, 1)
    misfit = np.convolve(across - fit(along), np.ones(count) / count, "valid")
    scatter = 1.6 * np.hypot(noise / load.max(), jitter / deflection[-1]) / count**0.5
    if rank <= _DEGREE or np.std(misfit) > np.hypot(_CLOSE, scatter):
        return False
    even = np.linspace(0, along.max(), 200)
    x, y = (even - fit(even)) / 2, np.maximum.accumulate((even + fit(even)) / 2)
    levels = np.linspace(0.2, 0.6, 9) + _STRETCH * np.arange(3)[:, None]
    lower, upper = np.diff(np.interp(levels, y, x), axis=0)
    return bool((lower < _STRAIGHT * upper).all())


def bends_in_a_row(deflection: Floats, load: Floats, at: int) -> int:
    """Count the readings round one, each of which is a bend, if they cover most of the load."""
    run, rise = np.diff(deflection), np.diff(load)
    bent = (rise[1:] * run[:-1] < _BENT * rise[:-1] * run[1:]) & (rise[:-1] > _CLOSE * load.max())
    straight = np.flatnonzero(~np.r_[False, bent, False])
    first, last = straight[straight <= at][-1], straight[straight >= at][0]
    return int(last - first - 1) if load[last] - load[first] > 0.7 * load.max() else 0
