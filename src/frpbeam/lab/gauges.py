"""What strain gauges show: the two redistributions of shear, and how far the FRP is used."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from frpbeam.arrays import Floats
from frpbeam.lab.corners import first_reaching, furthest_above, softens
from frpbeam.lab.properties import Properties
from frpbeam.lab.readings import Gauge
from frpbeam.lab.record import Notes, Record
from frpbeam.lab.result import GaugeTrace, StrainProfile
from frpbeam.lab.signals import noise, thinned
from frpbeam.lab.specimen import GaugedBar
from frpbeam.messages import in_words, msg

_TAKE_UP = 200e-6  # more than concrete bears uncracked
_BEND = 50e-6  # the least by which a knee departs from a straight line
_UNCRACKED = 500e-6  # a gauge that reads more is across a crack already
_FASTER = 3  # times: how much more quickly the strain grows after the crack
_PROFILE_LOADS = (0.6, 0.7, 0.8, 0.9, 1.0)  # of the peak
_MOST_POINTS = 300


class GaugeResults(NamedTuple):
    """Loads are in kN. `profiles` are of the most strained bar, the last at the highest load."""

    traces: tuple[GaugeTrace, ...]
    diagonal_cracking: float | None
    stirrup_yield: float | None
    utilisation: float | None
    profiles: tuple[StrainProfile, ...]


class _Path(NamedTuple):
    """A gauge on first loading, with tension positive."""

    gauge: Gauge
    load: Floats
    strain: Floats


def read_gauges(
    record: Record, bars: Sequence[GaugedBar], properties: Properties, notes: Notes
) -> GaugeResults:
    """Return what the gauges show up to the peak load."""
    paths = _paths(record, notes)
    stirrups, frp = ([p for p in paths if p.gauge.kind == kind] for kind in ("stirrup", "frp"))
    cracking = min(filter(None, map(_take_up_load, stirrups + frp)), default=None)
    return GaugeResults(
        traces=tuple(_trace(path, properties) for path in paths),
        diagonal_cracking=cracking,
        stirrup_yield=_yield_load(stirrups, properties, notes) if stirrups else None,
        utilisation=_utilisation(frp, properties, notes) if frp else None,
        profiles=_profiles(frp, bars, cracking or 0.0, notes),
    )


def _paths(record: Record, notes: Notes) -> list[_Path]:
    if not record.gauges:
        return []
    # Not the first of equal highest readings: the strain goes on growing along a level top.
    end = len(record.load) - int(record.load[::-1].argmax())
    load = record.load[:end]
    first_loading = load >= np.maximum.accumulate(load)
    paths, failed = [], []
    for gauge in record.gauges:
        rows = first_loading & ~np.isnan(gauge.strain[:end])
        if rows.sum() > 1:
            paths.append(_Path(gauge, load[rows], gauge.strain[:end][rows]))
        if gauge.kind != "other" and (last := load[rows].max(initial=0)) < 0.99 * load.max():
            failed.append(f"{gauge.name} at {last:.4g} kN")
    if failed:
        notes.warnings.append(
            msg(
                "Gauges fail before the peak, so strains may be higher than found: {}.",
                in_words(failed, "and"),
            )
        )
    for kind in ("stirrup", "frp"):
        strains = [path.strain for path in paths if path.gauge.kind == kind]
        if strains and -min(map(np.min, strains)) > max(map(np.max, strains)):
            paths = [p._replace(strain=-p.strain) if p.gauge.kind == kind else p for p in paths]
            name = "FRP" if kind == "frp" else msg("stirrup")
            notes.warnings.append(
                msg("The {} gauges read negative, which is taken as tension.", name)
            )
    return paths


def _trace(path: _Path, properties: Properties) -> GaugeTrace:
    kept = thinned(path.strain, path.load, _MOST_POINTS)
    gauge, strain, stress = path.gauge, path.strain[kept], None
    if gauge.kind == "frp" and properties.frp_modulus:
        stress = properties.frp_modulus * strain
    elif gauge.kind == "stirrup" and (limit := properties.yield_strain):
        stress = (properties.stirrup_modulus or 0.0) * np.clip(strain, -limit, limit)
    return GaugeTrace(gauge.name, gauge.kind, gauge.unit, path.load[kept], strain, stress)


def _take_up_load(path: _Path) -> float | None:
    """Return the load at the first knee, where a diagonal crack hands shear to the gauged bar.

    Zhang, Sun and Li, section 3.3.
    """
    strain, load = path.strain, path.load
    bend, knee, end = max(_BEND, 8 * noise(strain)), None, int(strain.argmax())
    while strain[end] - strain[0] > _TAKE_UP:
        chord = (load[end] - load[0]) / (strain[end] - strain[0])
        at = furthest_above(strain, load, 0, end, chord * bend)
        if at is None or strain[end] - strain[at] < _TAKE_UP:
            break
        # Before the crack a gauge may read nothing, or slight compression.
        if strain[at] <= strain[0] or softens(strain, load, (0, at, end), 1 / _FASTER):
            knee = at
        end = at
    return float(load[knee]) if knee and strain[knee] < _UNCRACKED else None


def _yield_load(paths: list[_Path], properties: Properties, notes: Notes) -> float | None:
    if (limit := properties.yield_strain) is None:
        notes.warnings.append(
            msg(
                "Stirrup stress and yield need the beam file (--beam), or stirrup_modulus and "
                "stirrup_yield_strength."
            )
        )
        return None
    loads = (first_reaching(limit, path.strain, path.load) for path in paths)
    found = min(filter(None, loads), default=None)
    if found is None:
        notes.warnings.append(
            msg(
                "No stirrup gauge reaches yield, {:.0f} microstrain, by the peak.",
                limit * 1000000.0,
            )
        )
    return found


def _utilisation(paths: list[_Path], properties: Properties, notes: Notes) -> float | None:
    """Return Du, the highest FRP strain over the rupture strain.

    Zhang, Sun and Li, section 4.1.3.
    """
    if properties.frp_rupture_strain is None:
        notes.warnings.append(
            msg(
                "The FRP's utilisation needs a beam file (--beam) with one kind of FRP, or "
                "frp_rupture_strain."
            )
        )
        return None
    used = max(float(path.strain.max()) for path in paths) / properties.frp_rupture_strain
    if used > 1:
        notes.warnings.append(msg("An FRP gauge reads more than the rupture strain; check both."))
    return used


def _profiles(
    paths: list[_Path], bars: Sequence[GaugedBar], cracking: float, notes: Notes
) -> tuple[StrainProfile, ...]:
    by_name = {path.gauge.name: path for path in paths}
    whole = [bar for bar in bars if all(name in by_name for name in bar.gauges)]
    if len(whole) < len(bars):
        notes.warnings.append(
            msg("An FRP bar with a dead gauge is left out of the distribution factor.")
        )
    if not whole:
        return ()
    bar = max(whole, key=lambda bar: max(by_name[name].strain.max() for name in bar.gauges))
    along = [by_name[name] for name in bar.gauges]
    top = min(float(path.load.max()) for path in along)
    notes.assumptions.append(
        msg(
            "The distribution factor is that of the most strained bar ({}) at {:.4g} kN, ",
            ", ".join(bar.gauges),
            top,
        )
        + (
            msg("with no strain at its ends.")
            if bar.length
            else msg("between its outermost gauges.")
        )
    )
    loads = [share * top for share in _PROFILE_LOADS if share * top > cracking]
    return tuple(filter(None, (_profile(bar, along, load) for load in loads)))


def _profile(bar: GaugedBar, paths: list[_Path], load: float) -> StrainProfile | None:
    """Return Df, the area under the strain along a bar over that if all were at its highest.

    Zhang, Sun and Li, section 4.1.3 and fig. 13.
    """
    strains = [float(np.interp(load, path.load, path.strain)) for path in paths]
    ends = [(0.0, 0.0), (bar.length, 0.0)] if bar.length else []
    places, strain = zip(*sorted([*zip(bar.positions, strains, strict=True), *ends]), strict=True)
    if max(strain) <= 0:
        return None
    area = np.sum(np.diff(places) * np.add(strain[1:], strain[:-1]) / 2)
    return StrainProfile(load, places, strain, float(area / (max(strain) * np.ptp(places))))
