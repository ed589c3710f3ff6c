"""Readings made into one record: positive, from zero, without gaps, preload or much noise."""

from dataclasses import dataclass, field, replace

import numpy as np

from frpbeam.arrays import Floats
from frpbeam.lab.readings import Gauge, Readings
from frpbeam.lab.signals import averaged, bridged, noise
from frpbeam.messages import msg
from frpbeam.model.errors import InputError

# Shares of the peak load.
_NOISY = 0.001  # noise that calls for averaging
_QUIET = 0.0002  # and what averaging aims to leave
_TEETH = 0.02  # more than a load cell's noise
_UNLOADED = 0.03
PRELOAD = 0.15
REVERSAL = 0.2
_OFFSET = 0.01
_LEAST_POINTS = 400  # that averaging must leave


@dataclass
class Notes:
    """What the reader of a result should be told."""

    warnings: list[str] = field(default_factory=list)
    assumptions: list[str] = field(default_factory=list)


@dataclass(frozen=True, eq=False)
class Record:
    """A test from the start of loading, loops and all. `noise` is in kN and `jitter` in mm.

    The deflection has readings up to index `measured`. A strain is NaN once its gauge has failed.
    """

    deflection: Floats
    load: Floats
    gauges: tuple[Gauge, ...]
    noise: float
    jitter: float
    measured: int


def make_record(readings: Readings, notes: Notes) -> Record:
    """Return the record of `readings`. Raises InputError if they are not those of a test."""
    rows = ~np.isnan(readings.load_kN)
    load, channels = readings.load_kN[rows], [d[rows] for d in readings.deflections_mm]
    complete = np.flatnonzero(~np.isnan(sum(channels, load)))
    if len(complete) < 3:
        raise InputError(msg("needs at least three rows that have both a load and a deflection"))
    if missing := len(rows) - len(complete):
        notes.assumptions.append(
            msg(
                "Of {:,} rows, {:,} lack a reading. Those without a load are left out, and a "
                "missing deflection is interpolated.",
                len(rows),
                missing,
            )
        )
    if not np.ptp(load):
        raise InputError(msg("the load never changes; check --load"))
    if -load.min() > load.max():
        load = -load
        notes.assumptions.append(msg("The load is recorded as negative, and its sign is changed."))
    deflection = _mean_deflection([bridged(d)[rows] for d in readings.deflections_mm], load, notes)
    scatter = _scatter(deflection, load)
    count = _averaging(scatter / (load.max(), np.ptp(deflection) or 1), load, notes)
    on_load, on_deflection = scatter / count**0.5
    gauges = [replace(g, strain=_to_failure(g.strain[rows], count)) for g in readings.gauges]
    deflection, load = averaged(deflection, count), averaged(load, count)
    measured = len(load) - 1 - (int(rows.sum()) - 1 - int(complete[-1])) // count
    record = Record(deflection, load, tuple(gauges), on_load, on_deflection, measured)
    return _from_zero(record, notes)


def _mean_deflection(channels: list[Floats], load: Floats, notes: Notes) -> Floats:
    """Return the mean of the gauges, each with the sign that grows under load."""
    peak = int(load.argmax())
    for channel in channels:
        ends_at_origin = abs(channel[-1]) <= 0.002 * np.ptp(channel) and load[-1] < 0.1 * load[peak]
        backwards = ends_at_origin and abs(channel[0]) > 0.2 * np.ptp(channel)
        if load[0] > 0.7 * load[peak] or backwards:
            raise InputError(
                msg(
                    "does not start with an unloaded beam; the rows must run from the start of "
                    "loading, in the order of the test"
                )
            )
    travels = [_travel(channel[: peak + 1]) for channel in channels]
    if min(travels) < 0:
        notes.assumptions.append(msg("The deflection falls under load, and its sign is changed."))
    if np.ptp(np.abs(travels)) > 0.05 * np.abs(travels).mean():
        notes.warnings.append(
            msg(
                "At the peak the deflection gauges differ, from {:.4g} to {:.4g} mm. Their mean "
                "is used.",
                min(map(abs, travels)),
                max(map(abs, travels)),
            )
        )
    signed = [-c if travel < 0 else c for c, travel in zip(channels, travels, strict=True)]
    return np.asarray(sum(signed) / len(signed))


def _travel(rising: Floats) -> float:
    """Return the furthest that a gauge moves, with the sign that it has for most of the time."""
    moved = rising - rising[0]
    return float(moved.max() if moved.sum() >= 0 else moved.min())


def _scatter(deflection: Floats, load: Floats) -> Floats:
    """Return the noise of the load and of the deflection, without what is the curve's own shape."""
    steps = np.diff(deflection[: load.argmax() + 1])
    on_load, on_deflection = noise(load), noise(deflection)
    steady = (steps >= 0).all()  # noise sometimes steps back, and a digitiser's uneven steps do not
    # A sparse curve is drawn through its saw teeth and loops, unless it was logged at even steps.
    picked = on_load > _TEETH * load.max() or (
        steady and on_deflection > 0.1 * np.sum(steps) / max(len(steps), 1)
    )
    if picked and len(load) < _LEAST_POINTS:
        return np.zeros(2)
    return np.array([on_load, 0.0 if steady else on_deflection])


def _averaging(shares: Floats, load: Floats, notes: Notes) -> int:
    """Return how many readings to average, for noise that is these `shares` of its channels."""
    wanted = int((shares.max() / _QUIET) ** 2) if shares.max() > _NOISY else 1
    count = max(min(wanted, len(load) // _LEAST_POINTS, int(len(load) ** 0.5 / 2)), 1)
    if count > 1:
        notes.assumptions.append(
            msg(
                "The readings are noisy, so each {:,} are averaged. The highest single reading of "
                "load is {:.5g} kN.",
                count,
                load.max(),
            )
        )
    return count


def _to_failure(strain: Floats, count: int) -> Floats:
    """Return a gauge's averaged readings, with NaN from where it stops or leaps off its scale."""
    known = np.flatnonzero(~np.isnan(strain))
    last = int(known[-1]) if known.size else -1
    strain = bridged(strain)
    moving = np.flatnonzero(strain != strain[-1])
    if moving.size and moving[-1] < last - 2:
        before = strain[: moving[-1] + 1]
        if abs(strain[-1] - before[-1]) > np.ptp(before) > 0:
            last = int(moving[-1])
    return averaged(np.where(np.arange(len(strain)) <= last, strain, np.nan), count)


def _from_zero(record: Record, notes: Notes) -> Record:
    """Return the record from the start of the main loading, where its channels are zeroed."""
    start = _start(record, notes)
    deflection, load = record.deflection[start:], record.load[start:]
    strains = [gauge.strain[start:] for gauge in record.gauges]
    measured, peak = record.measured - start, load.max()
    if start == 0 and _lacks_origin(deflection, load):
        if load[0] > _OFFSET * peak:
            notes.assumptions.append(msg("The curve is taken to start from the origin."))
        deflection, load = np.append(0.0, deflection), np.append(0.0, load)
        strains = [np.append(0.0 if load[1] > _UNLOADED * peak else s[0], s) for s in strains]
        measured += 1
    elif abs(first := record.load[0]) > max(_OFFSET * peak, 4 * record.noise):
        notes.warnings.append(
            msg(
                "The load reads {:.3g} kN at the start, {:.0%} of the peak. It is taken as real; "
                "if it is a zero error of the load cell, every load is out by it.",
                first,
                abs(first) / peak,
            )
        )
    if abs(deflection[0]) > 0.001 * np.ptp(deflection):
        notes.assumptions.append(
            msg(
                "Deflection is measured from the start of loading, where it reads {:.4g} mm.",
                deflection[0],
            )
        )
    if load.min() < -REVERSAL * peak:
        notes.warnings.append(msg("The load reverses. Only the direction of its peak is analysed."))
    gauges = [replace(g, strain=s - s[0]) for g, s in zip(record.gauges, strains, strict=True)]
    return Record(
        deflection - deflection[0], load, tuple(gauges), record.noise, record.jitter, measured
    )


def _start(record: Record, notes: Notes) -> int:
    """Return the last unloaded reading before the load first passes that of any preload."""
    load, peak = record.load, record.load.max()
    rest = max(float(load[0]), 0.0) if load[0] < PRELOAD * peak / 2 else 0.0
    early = load[: int(np.argmax(load > PRELOAD * peak))]
    if (np.diff(record.deflection[: len(early) + 1]) >= 0).all():
        # The beam never comes back, so a dip is a crack and not the end of a preload.
        early = early[: int(np.argmax(load > rest + _UNLOADED * peak))]
    low = np.flatnonzero(early <= rest + _UNLOADED * peak)
    if not low.size:
        return 0
    loaded = np.flatnonzero(early[: low[-1]] > rest + 2 * _UNLOADED * peak)
    after = int(loaded[-1]) if loaded.size else 0
    if loaded.size:
        notes.assumptions.append(msg("A preload to {:.3g} kN is left out.", early[: low[-1]].max()))
    floor = max(float(early[after:].min()), 0.0) + min(4 * record.noise, _UNLOADED * peak)
    return after + int(np.flatnonzero(early[after:] <= floor)[-1])


def _lacks_origin(deflection: Floats, load: Floats) -> bool:
    """Tell a curve that starts a step after the origin from one whose gauge has an offset."""
    higher = int(np.argmax(load >= load[0] + 0.1 * load.max()))
    if deflection[0] <= 0 or load[0] <= 0 or not higher:
        return False
    flexibility = (deflection[higher] - deflection[0]) / (load[higher] - load[0])
    return bool(0.02 < deflection[0] / (load[0] * flexibility or np.inf) <= 2)
