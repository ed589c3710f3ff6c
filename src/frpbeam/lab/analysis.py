"""One measured test, from its readings to its result."""

from typing import NamedTuple

import numpy as np

from frpbeam.arrays import Floats
from frpbeam.lab.corners import Corners, find_corners, first_reaching
from frpbeam.lab.envelope import Envelope, envelope_of
from frpbeam.lab.gauges import GaugeResults, read_gauges
from frpbeam.lab.properties import properties_of
from frpbeam.lab.readings import Readings
from frpbeam.lab.record import Notes, make_record
from frpbeam.lab.result import Measurement, Point, PointName, Trace
from frpbeam.lab.signals import thinned
from frpbeam.lab.specimen import Specimen
from frpbeam.messages import msg
from frpbeam.model.beam import Beam
from frpbeam.model.errors import InputError
from frpbeam.results.ductility import ULTIMATE_SHARE, Energies, curve_energies, energy_ductility

_MOST_POINTS = 2000
_BRITTLE = 1.5  # a ductility above this needs explaining if nothing yields
_STAGES = {
    "diagonal_cracking": msg("diagonal cracking"),
    "stirrup_yield": msg("stirrup yield"),
    "through_crack": msg("through crack"),
}
_ROUNDING = 1.01  # an observed load may be this much above the peak, and is then the peak
_LOWER_BOUNDS = msg(
    "before the load falls to {:.0%} of its peak, so the ultimate point is the curve's last. "
    "Unless the beam failed there, its ultimate deflection and ductility are lower bounds.",
    ULTIMATE_SHARE,
)
_METHOD = (
    msg("Results are taken from the envelope of the readings, which leaves out any unloading."),
    msg("Cracking and yield are the corners at which the curve loses stiffness, not observations."),
    msg(
        "Ductility is (total energy / elastic energy + 1) / 2 up to the ultimate point; the "
        "unloading line has the mean of the slopes before and after cracking, weighted by load."
    ),
)


class _Shear(NamedTuple):
    """The areas under the curve up to stirrup yield and up to the through crack."""

    elastic: float | None = None
    total: float | None = None
    ductility: float | None = None


def analyze(readings: Readings, specimen: Specimen, name: str, beam: Beam | None) -> Measurement:
    """Return the key points, ductilities and gauge results of one test."""
    notes = Notes(list(readings.warnings), list(readings.assumptions))
    record = make_record(readings, notes)
    curve, peak = envelope_of(record), float(record.load.max())
    deflection, load = curve.deflection[: curve.ultimate + 1], curve.load[: curve.ultimate + 1]
    if len(load) < 2 or deflection[-1] <= 0:
        raise InputError(
            msg("the deflection does not grow with the load; check --load and --deflection")
        )
    corners = find_corners(deflection, load, record.noise, record.jitter)
    cracking, yielding, smooth, _ = corners
    first_branch = int(np.argmax(load >= peak / 3)) if smooth else cracking or yielding
    marks = _marks(curve, corners)
    energies = curve_energies(deflection, load, cracking, yielding) if "ultimate" in marks else None
    _describe(curve, corners, energies, notes)
    properties = properties_of(specimen, beam, notes)
    gauges = read_gauges(record, specimen.frp_bars, properties, notes)
    events = _events(specimen, gauges, peak, notes)
    points = {key: Point(key, float(deflection[i]), float(load[i])) for key, i in marks.items()}
    for key, level in events.items():
        if (at := first_reaching(min(level, peak), load, deflection)) is not None:
            points[key] = Point(key, at, min(level, peak))
    shear = _shear_ductility(deflection, load, points, notes)
    gauged = slice(record.measured + 1)
    return Measurement(
        name=name,
        file=specimen.file,
        columns=readings.columns,
        ending=curve.ending,
        peak_load_kN=peak,
        deflection_at_peak_mm=points["peak"].deflection_mm if "peak" in points else None,
        ultimate_deflection_mm=float(deflection[-1]) if "ultimate" in points else None,
        cracking_load_kN=points["cracking"].load_kN if "cracking" in points else None,
        yield_load_kN=points["yield"].load_kN if "yield" in points else None,
        initial_stiffness_kN_per_mm=_stiffness(deflection, load, 0, first_branch),
        cracked_stiffness_kN_per_mm=_stiffness(deflection, load, cracking, yielding),
        unloading_stiffness_kN_per_mm=energies.unloading_stiffness if energies else None,
        total_energy_J=energies.total if energies else None,
        elastic_energy_J=energies.elastic if energies else None,
        ductility=energies.ductility if energies else None,
        diagonal_cracking_load_kN=events.get("diagonal_cracking"),
        stirrup_yield_load_kN=events.get("stirrup_yield"),
        through_crack_load_kN=events.get("through_crack"),
        stirrup_yield_energy_J=shear.elastic,
        through_crack_energy_J=shear.total,
        shear_ductility=shear.ductility,
        frp_ratio=properties.frp_ratio,
        frp_utilisation=gauges.utilisation,
        frp_distribution_factor=(
            gauges.profiles[-1].distribution_factor if gauges.profiles else None
        ),
        key_points=tuple(sorted(points.values(), key=lambda point: point.deflection_mm)),
        strain_profiles=gauges.profiles,
        warnings=tuple(notes.warnings),
        assumptions=(*notes.assumptions, *_METHOD),
        gauges=gauges.traces,
        curve=_trace(curve.deflection, curve.load, list(marks.values())),
        record=_trace(record.deflection[gauged], record.load[gauged], []),
    )


def _marks(curve: Envelope, corners: Corners) -> dict[PointName, int]:
    found: dict[PointName, int | None] = {"cracking": corners.cracking, "yield": corners.yielding}
    if curve.ending != "gauge_lost":
        found |= {"peak": int(curve.load.argmax()), "ultimate": curve.ultimate}
    return {name: index for name, index in found.items() if index is not None}


def _describe(curve: Envelope, corners: Corners, energies: Energies | None, notes: Notes) -> None:
    """Say where the curve ends, and what that means for the ductility."""
    if curve.ending == "gauge_lost":
        notes.warnings.append(
            msg(
                "The deflection gauge stops, sticks or is reset at {:.4g} kN, before the peak, so "
                "there is no deflection at the peak and no ductility. --deflection chooses "
                "another gauge. If another specimen starts there, put its name above it.",
                curve.load[-1],
            )
        )
    elif curve.ending == "record_ends":
        notes.warnings.append(msg("The record ends {}", _LOWER_BOUNDS))
    elif curve.ending == "unloaded":
        notes.warnings.append(msg("The beam is unloaded, or springs back, {}", _LOWER_BOUNDS))
    elif curve.ending == "sudden_drop":
        notes.assumptions.append(
            msg(
                "The load drops suddenly, so the ultimate point is the top of the drop, as at a "
                "rupture in an analysis, and not the point at {:.0%} of the peak.",
                ULTIMATE_SHARE,
            )
        )
    if corners.smooth:
        notes.warnings.append(
            msg(
                "The curve bends smoothly and has no corner, so it gives no cracking or yield "
                "point. Its unloading line is then the secant to the peak, which makes its "
                "ductility low."
            )
        )
    elif corners.coarse:
        notes.warnings.append(
            msg(
                "The curve bends at every reading, so there are too few to tell a corner from a "
                "smooth bend. Cracking and yield are only the readings at which it bends most."
            )
        )
    if energies and energies.ductility > _BRITTLE and not (corners.yielding or corners.smooth):
        notes.warnings.append(
            msg(
                "The curve has no yield point, so its ductility comes from cracking or from the "
                "fall after the peak. It does not show that the beam is ductile."
            )
        )
    if energies and energies.ductility < 0.95:
        notes.warnings.append(
            msg(
                "The ductility is below 1, because the curve stiffens as it rises. The gauge may "
                "have been taking up slack."
            )
        )


def _stiffness(
    deflection: Floats, load: Floats, start: int | None, end: int | None
) -> float | None:
    """Return the slope over the middle of a branch, clear of seating and of rounded corners."""
    if start is None:
        return None
    end = end or int(load.argmax())
    low, high = load[start] + np.array([0.2, 0.8]) * (load[end] - load[start])
    first, last = (first_reaching(level, load, deflection) or 0.0 for level in (low, high))
    return float((high - low) / (last - first)) if last > first else None


def _events(
    specimen: Specimen, gauges: GaugeResults, peak: float, notes: Notes
) -> dict[PointName, float]:
    """Return the loads of the stages of shear failure: as observed, or else from the gauges."""
    stages: dict[PointName, tuple[float | None, float | None]] = {
        "diagonal_cracking": (specimen.diagonal_cracking_load, gauges.diagonal_cracking),
        "stirrup_yield": (specimen.stirrup_yield_load, gauges.stirrup_yield),
        "through_crack": (specimen.through_crack_load, None),
    }
    for stage, (given, gauged) in stages.items():
        words = _STAGES[stage]
        if given and given > _ROUNDING * peak:
            raise InputError(
                msg(
                    "{:g} kN is above the peak load, {:.5g} kN; give it in kN, as the load column "
                    "counts it",
                    given,
                    peak,
                ),
                f"{stage}_load",
            )
        if gauged and given:
            notes.assumptions.append(
                msg(
                    "The {} load is as given; the strain gauges put it at {:.4g} kN.", words, gauged
                )
            )
        elif gauged:
            notes.assumptions.append(msg("The {} load is taken from the strain gauges.", words))
    return {stage: load for stage, (given, gauged) in stages.items() if (load := given or gauged)}


def _shear_ductility(
    deflection: Floats, load: Floats, points: dict[PointName, Point], notes: Notes
) -> _Shear:
    """Zhang, Sun and Li, eq. 1 with the note to Table 4."""
    elastic, total = (
        _area_to(points[stage], deflection, load) if stage in points else None
        for stage in ("stirrup_yield", "through_crack")
    )
    if elastic and total and total >= elastic:
        return _Shear(elastic, total, energy_ductility(total, elastic))
    if elastic and total:
        notes.warnings.append(
            msg("The crack runs through before the stirrups yield, so there is no shear ductility.")
        )
    elif elastic or total:
        needed = (
            "--through-crack-load" if elastic else msg("--stirrup-yield-load, or stirrup gauges")
        )
        notes.warnings.append(msg("The shear ductility also needs {}.", needed))
    return _Shear(elastic, total)


def _area_to(point: Point, deflection: Floats, load: Floats) -> float:
    count = int(np.argmax(load >= point.load_kN))
    x, y = (
        np.append(deflection[:count], point.deflection_mm),
        np.append(load[:count], point.load_kN),
    )
    return float(np.sum(np.diff(x) * (y[1:] + y[:-1]) / 2))


def _trace(deflection: Floats, load: Floats, marks: list[int]) -> Trace:
    kept = np.union1d(thinned(deflection, load, _MOST_POINTS), np.array(marks, dtype=np.int64))
    return Trace(deflection[kept], load[kept])
