"""An analysis in a few words. The terminal, the plots and the report all speak through this."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from frpbeam.report import words
from frpbeam.report.language import fill, translate
from frpbeam.report.page.tables import Row, fixed
from frpbeam.results.analysis import Analysis, Prestressing

_CLOSE = 0.75  # of a mode's limit


class NamedPoint(NamedTuple):
    """A key point of the curve, under the name that a reader sees."""

    label: str
    deflection_mm: float
    load_kN: float
    frp_stress_MPa: float


def analysis_rows(result: Analysis) -> list[Row]:
    """Return the main results as labels and values. What the analysis did not find is left out."""
    rows = [*_outcome(result), *_milestones(result)]
    if result.prestressing:
        rows += _jacking(result.prestressing)
    return rows


def named_points(result: Analysis) -> list[NamedPoint]:
    """Return the key points, named so that none suggests a failure that did not happen."""
    labels = {name: translate(label) for name, label in words.KEY_POINTS.items()}
    if result.status == "stopped":
        labels["peak"] = translate(words.POINT_HIGHEST)
    elif result.failure_mode == "deflection_limit":
        labels |= {"peak": translate(words.POINT_HIGHEST), "ultimate": translate(words.POINT_LIMIT)}
    points = [
        NamedPoint(labels[point.name], point.deflection_mm, point.load_kN, point.frp_stress_MPa)
        for point in result.key_points
    ]
    if result.status == "stopped":
        curve = result.curve
        last = curve.deflection_mm[-1], curve.load_kN[-1], curve.frp_stress_MPa[-1]
        points.append(NamedPoint(translate(words.POINT_STOPPED), *last))
    return points


def residual_point(result: Analysis) -> NamedPoint | None:
    """Return where the load falls to from the ultimate point, if the FRP is lost there."""
    if result.residual_load_kN is None or result.ultimate_deflection_mm is None:
        return None
    label = translate(words.POINT_RESIDUAL)
    return NamedPoint(label, result.ultimate_deflection_mm, result.residual_load_kN, 0.0)


def _outcome(result: Analysis) -> Iterator[Row]:
    peak, reached = _amount(result.peak_load_kN, "kN"), result.curve.deflection_mm[-1]
    if result.status == "stopped":
        yield translate(words.STATUS), translate(words.STOPPED)
        yield translate(words.HIGHEST_LOAD), fill(words.NOT_A_CAPACITY, peak)
        yield translate(words.DEFLECTION_REACHED), _amount(reached, "mm")
        return
    yield translate(words.STATUS), translate(words.COMPLETED)
    yield translate(words.FAILURE_MODE), _failure_mode(result)
    yield from _next_modes(result)
    if result.failure_mode == "deflection_limit":
        yield translate(words.PEAK_LOAD), fill(words.UP_TO_LIMIT, peak)
        yield translate(words.DEFLECTION_REACHED), fill(words.AT_LIMIT, _amount(reached, "mm"))
        return
    yield translate(words.PEAK_LOAD), peak
    if result.peak_load_range_kN:
        yield translate(words.LOAD_RANGE), _spread(result.peak_load_range_kN, "kN")
    if result.ultimate_deflection_mm is not None:
        yield translate(words.ULTIMATE_DEFLECTION), _amount(result.ultimate_deflection_mm, "mm")
    if result.residual_load_kN is not None:
        yield translate(words.RESIDUAL_LOAD), _amount(result.residual_load_kN, "kN")


def _failure_mode(result: Analysis) -> str:
    plate = result.beam.plate
    if result.failure_mode == "frp_rupture" and plate and plate.limit == plate.stress_limit:
        return translate(words.FRP_STRESS_LIMIT)
    if result.debonding_origin:
        return translate(words.DEBONDING[result.debonding_origin])
    return translate(words.FAILURE_MODES[result.failure_mode or ""])


def _next_modes(result: Analysis) -> Iterator[Row]:
    """Name each mode that is too close to tell from the failure, or else the nearest."""
    nearest = sorted(result.margins.items(), key=lambda item: -item[1])
    close = [(mode, used) for mode, used in nearest if used >= _CLOSE]
    modes = [
        fill(words.OF_ITS_LIMIT, translate(words.FAILURE_MODES[mode]), used)
        for mode, used in close or nearest[:1]
    ]
    if modes:
        behind = close and result.failure_mode != "deflection_limit"
        yield (
            translate(words.CLOSE_BEHIND if behind else words.NEXT_MODE),
            translate("; ").join(modes),
        )


def _milestones(result: Analysis) -> Iterator[Row]:
    if result.cracking_load_kN is not None:
        yield translate(words.CRACKING_LOAD), _amount(result.cracking_load_kN, "kN")
    if result.yield_load_kN is not None:
        yield translate(words.YIELD_LOAD), _amount(result.yield_load_kN, "kN")
    form = words.UP_TO_LIMIT if result.failure_mode == "deflection_limit" else "{}"
    if result.ductility is not None:
        yield translate(words.DUCTILITY), fill(form, fixed(result.ductility, 2))
    if result.brittle:
        yield translate(words.DISPLACEMENT_DUCTILITY), translate(words.BRITTLE)
    elif (ratio := result.displacement_ductility) is not None:
        yield translate(words.DISPLACEMENT_DUCTILITY), fill(form, fixed(ratio, 2))
    if result.peak_frp_stress_MPa is not None:
        label = (
            translate(words.HIGHEST_FRP_STRESS)
            if result.status == "stopped"
            else translate(words.PEAK_FRP_STRESS)
        )
        yield label, f"{fixed(result.peak_frp_stress_MPa, 0)} MPa"


def _jacking(state: Prestressing) -> Iterator[Row]:
    direction = words.DOWNWARD if state.camber_mm > 0 else words.UPWARD
    yield translate(words.CAMBER), fill(direction, _amount(abs(state.camber_mm), "mm"))
    if state.deviators:
        yield (
            translate(words.DEVIATOR_HEIGHT),
            _spread([d.height_mm for d in state.deviators], "mm"),
        )
        yield translate(words.DEVIATOR_FORCE), _spread([d.force_kN for d in state.deviators], "kN")


def _spread(values: Sequence[float], unit: str) -> str:
    low, high = _amount(min(values), unit), _amount(max(values), unit)
    if low != high:
        return fill(words.RANGE, low.removesuffix(f" {unit}"), high)
    return fill(words.EACH, high) if len(values) > 1 else high


def _amount(value: float, unit: str) -> str:
    return f"{fixed(value, 2 if abs(value) < 10 else 1)} {unit}"
