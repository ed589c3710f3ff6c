"""The faults of one recorded channel: error codes, spikes, gaps and noise."""

import numpy as np

from frpbeam.arrays import Floats, Ints

_CODES = (999, 999.9, 999.99, 999.999, 9999, 9999.9, 9999.99, 9999.999, 99999, 99999.9, 99999.99)
_CODES_OF_OVERFLOW = (32767, 32768, 65535, 999999, 1e6, 9999999, 99999999)
_HUGE = 1e9
FEW = 20  # readings: with fewer, a fault cannot be told from the shape of the curve
_LONGEST_SPIKE = 5  # readings
_SPIKE_STEPS = 10  # usual steps
_SPIKE_SHARE = 0.03  # of the range
_SAMPLED = 20_000


def without_sentinels(values: Floats) -> Floats:
    """Return `values` with NaN for the codes, such as -9999, that loggers write for a fault."""
    size = np.abs(values)
    values = np.where(size >= _HUGE, np.nan, values)
    coded = size >= min(_CODES)
    coded[coded] = np.isin(size[coded], _CODES + _CODES_OF_OVERFLOW)
    if not coded.any():
        return values
    rest = values[~coded & ~np.isnan(values)]
    if not rest.size:
        return np.full_like(values, np.nan)
    # A load in newtons may well be 9999. A code lies far beyond the rest, or on the wrong side.
    low, high = rest.min(), rest.max()
    below, above = (0, high - low) if high > -low else (high - low, 0)
    values[coded & ((values < low - below) | (values > high + above))] = np.nan
    return values


def without_spikes(values: Floats) -> Floats:
    """Return `values` with NaN where a few readings leap away from their neighbours and back."""
    rows = np.flatnonzero(~np.isnan(values))
    if len(rows) < FEW:
        return values
    known = values[rows]
    steps = np.diff(known)
    low, high = np.quantile(_sampled(known), (0.06, 0.94), method="nearest")
    least = max(_SPIKE_STEPS * np.median(np.abs(_sampled(steps))), _SPIKE_SHARE * (high - low))
    if high == low:
        return values
    leaps = np.flatnonzero(np.abs(steps) > least)
    out, back = leaps[:-1], leaps[1:]
    height = np.minimum(np.abs(steps[out]), np.abs(steps[back]))
    returns = np.abs(known[back + 1] - known[out]) < height / 2
    values, done = values.copy(), -1
    for first, last in np.column_stack([out, back])[returns & (back - out <= _LONGEST_SPIKE)]:
        if first != done:  # else these are the sound readings between two spikes
            values[rows[first + 1 : last + 1]] = np.nan
            done = last
    for end, inner in ((0, 1), (-1, -2)):
        if abs(known[end] - known[inner]) > max(least, 2 * (high - low)):
            values[rows[end]] = np.nan
    return values


def is_dead(values: Floats) -> bool:
    """Tell a channel, without its gaps, that is empty, constant or nothing but noise."""
    if values.size < 2 or not np.ptp(values):
        return True
    low, high = np.quantile(values, (0.05, 0.95))
    # White noise steps by 0.29 of this range from one reading to the next.
    return values.size >= FEW and bool(np.median(np.abs(np.diff(values))) > 0.18 * (high - low))


def in_step(one: Floats, other: Floats) -> bool:
    """Tell two channels that rise and fall together, however they jump about."""
    steps = np.diff([one, other])
    steps = steps[:, ~np.isnan(steps).any(axis=0)]
    return bool(steps.size and np.ptp(steps, axis=1).all() and abs(np.corrcoef(steps)[0, 1]) > 0.7)


def noise(values: Floats) -> float:
    """Return the standard deviation of the noise on a channel that has no gaps."""
    if len(values) < FEW:
        return 0.0
    # The second difference of white noise has 6 times its variance, and ignores a steady trend.
    return float(np.median(np.abs(_sampled(np.diff(values, 2))))) / (0.6745 * 6**0.5)


def bridged(values: Floats) -> Floats:
    """Return `values` with straight lines across its gaps, and level beyond its ends."""
    known = ~np.isnan(values)
    if known.all() or not known.any():
        return values
    rows = np.arange(len(values))
    return np.asarray(np.interp(rows, rows[known], values[known]))


def averaged(values: Floats, count: int) -> Floats:
    """Return the means of each `count` readings, with a point for each end of the record."""
    if count == 1:
        return values
    edges = np.linspace(0, len(values), len(values) // count + 1).astype(np.int64)
    means = np.add.reduceat(values, edges[:-1]) / np.diff(edges)
    first, last = 1.5 * means[[0, -1]] - 0.5 * means[[1, -2]]
    return np.concatenate([[first], means, [last]])


def thinned(x: Floats, y: Floats, most: int) -> Ints:
    """Return the indices of about `most` points spread evenly along a curve, with its corners."""
    if len(x) <= most:
        return np.arange(len(x))
    steps = np.abs(np.diff(x)) / (np.ptp(x) or 1) + np.abs(np.diff(y)) / (np.ptp(y) or 1)
    along = np.concatenate([[0], np.cumsum(steps)])
    after = np.searchsorted(along, np.linspace(0, along[-1], most))
    before_leap = after[(after > 0) & (steps[after - 1] > along[-1] / most)] - 1
    return np.unique(np.concatenate([after, before_leap, [y.argmax(), len(x) - 1]]))


def _sampled(values: Floats) -> Floats:
    return values[:: max(len(values) // _SAMPLED, 1)]
