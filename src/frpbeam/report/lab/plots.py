"""The curves of measured tests."""

from collections.abc import Sequence
from itertools import cycle, product
from typing import Literal

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes

from frpbeam.arrays import Floats
from frpbeam.lab.result import GaugeTrace, Measurement, Point
from frpbeam.lab.series import Comparison
from frpbeam.messages import msg, tr, translate
from frpbeam.report.drawing import style
from frpbeam.report.drawing.labels import label_point
from frpbeam.report.drawing.style import axes_or_new
from frpbeam.report.lab import words
from frpbeam.report.lab.summary import is_open_ended
from frpbeam.report.tables import figures

_COLOURS = (style.STEEL, style.FRP, "#d98a00", style.CRUSHED, style.ALERT, "#3aa0c9", "#8c5a2b")
_HATCH = "#7dbfae"  # pale enough to write on
_DASHES = ("-", "--", ":", "-.")
_SAME_PLACE = 0.01  # of the curve's extent: points this close share one label
_MOST_IN_LEGEND = 24
_MICRO = 1e6
_CURVE_POINTS = ("cracking", "yield", "peak", "ultimate")


def plot_energies(result: Measurement, ax: Axes | None = None) -> Axes:
    """Plot the curve with its key points, and shade the two areas of its ductility."""
    ax = axes_or_new(ax)
    points = {point.name: point for point in result.key_points}
    record, areas = result.record, []
    ax.plot(record.deflection_mm, record.load_kN, color=style.STIRRUP, linewidth=0.6)
    stiffness, total = result.unloading_stiffness_kN_per_mm, result.total_energy_J
    if stiffness and total and result.elastic_energy_J:
        end = points["ultimate"]
        foot = end.deflection_mm - end.load_kN / stiffness
        triangle = np.array([foot, end.deflection_mm]), np.array([0, end.load_kN])
        areas = _shade(ax, _up_to(result, end), total, triangle, result.elastic_energy_J)
    _draw_curve(ax, result, [p for p in result.key_points if p.name in _CURVE_POINTS])
    _legend(ax, areas)
    return ax


def plot_shear_energies(result: Measurement, ax: Axes) -> None:
    """Plot the curve, and shade the areas up to stirrup yield and up to the through crack."""
    points = {point.name: point for point in result.key_points}
    total, elastic = (
        _up_to(result, points["through_crack"]),
        _up_to(result, points["stirrup_yield"]),
    )
    energies = result.through_crack_energy_J or 0.0, result.stirrup_yield_energy_J or 0.0
    areas = _shade(ax, total, energies[0], elastic, energies[1])
    _draw_curve(ax, result, [p for p in result.key_points if p.name not in _CURVE_POINTS])
    _legend(ax, areas)


def plot_series(series: Comparison, ax: Axes | None = None) -> Axes:
    """Plot every specimen's envelope."""
    ax, lines = axes_or_new(ax), []
    for specimen, (dash, colour) in zip(series.specimens, _pens(), strict=False):
        control, curve = specimen.name == series.control, specimen.curve
        name = style.literal(tr("{} (control)", specimen.name) if control else specimen.name)
        pen = (
            {"color": style.INK, "lw": 1.8} if control else {"color": colour, "ls": dash, "lw": 1.2}
        )
        lines += ax.plot(curve.deflection_mm, curve.load_kN, label=name, **pen)  # type: ignore[arg-type]
    _finish(ax, tr("Deflection (mm)"), tr("Load (kN)"))
    _legend(ax, lines)
    return ax


def plot_gauges(
    result: Measurement,
    gauges: Sequence[GaugeTrace],
    quantity: Literal["strain", "stress"],
    ax: Axes,
) -> None:
    """Plot load against each gauge's strain or stress, with the two redistribution loads."""
    lines = []
    for gauge, (dash, colour) in zip(gauges, _pens(), strict=False):
        values = gauge.strain * _MICRO if quantity == "strain" else gauge.stress_MPa
        if values is not None:
            name = style.literal(gauge.name)
            lines += ax.plot(values, gauge.load_kN, color=colour, ls=dash, lw=1.2, label=name)
    for name, load, side in (
        ("diagonal_cracking", result.diagonal_cracking_load_kN, -1),
        ("stirrup_yield", result.stirrup_yield_load_kN, 1),
    ):
        if load:
            ax.axhline(load, color=style.MUTED, linewidth=0.7, linestyle=(0, (5, 3)))
            ax.annotate(
                f"{translate(words.KEY_POINTS[name])}, {figures(load)} kN",
                (1, load),
                (-3, 7 * side),
                xycoords=ax.get_yaxis_transform(),
                textcoords="offset points",
                ha="right",
                va="center",
            )
    _finish(
        ax,
        tr("Strain (microstrain)") if quantity == "strain" else tr("Stress (MPa)"),
        tr("Load (kN)"),
    )
    _legend(ax, lines)


def plot_profiles(result: Measurement, ax: Axes) -> None:
    """Plot the strain along one FRP bar at several loads."""
    lines = []
    for profile, (_, colour) in zip(result.strain_profiles, _pens(), strict=False):
        label = msg("{} kN, Df = {:.2f}", figures(profile.load_kN), profile.distribution_factor)
        strain = np.multiply(profile.strain, _MICRO)
        lines += ax.plot(profile.positions_mm, strain, "o-", c=colour, lw=1.2, ms=3, label=label)
    _finish(ax, tr("Position along the bar (mm)"), tr("Strain (microstrain)"))
    _legend(ax, lines[::-1])


def plot_utilisation(series: Comparison, ax: Axes) -> None:
    """Plot each specimen's utilisation against its FRP ratio, with the fitted line."""
    if (fit := series.utilisation_fit) is None:
        return
    fitted = [specimen for specimen in series.specimens if specimen.name in fit.specimens]
    percent = 100 * np.array([specimen.frp_ratio for specimen in fitted], dtype=float)
    ends = np.array([percent.min(), percent.max()])
    lines = ax.plot(ends, fit.intercept + fit.slope_per_percent * ends, label=tr("Least squares"))
    lines += ax.plot(
        ends, 0.7 - ends, "--", color=style.MUTED, lw=0.9, label=tr("Zhang et al., eq. 21")
    )
    for specimen, ratio in zip(fitted, percent, strict=True):
        used = specimen.frp_utilisation or 0.0
        ax.plot(ratio, used, "o", color=style.FRP, ms=5)
        label_point(ax, style.literal(specimen.name), ratio, used)
    _finish(ax, tr("FRP ratio ρ (%)"), tr("Utilisation Du"))
    ax.set_ylim(top=1.25 * ax.dataLim.y1)
    _legend(ax, lines)


def _pens() -> "cycle[tuple[str, str]]":
    return cycle(product(_DASHES, _COLOURS))


def _up_to(result: Measurement, point: Point) -> tuple[Floats, Floats]:
    before = result.curve.deflection_mm < point.deflection_mm
    return (
        np.append(result.curve.deflection_mm[before], point.deflection_mm),
        np.append(result.curve.load_kN[before], point.load_kN),
    )


def _shade(
    ax: Axes,
    total: tuple[Floats, Floats],
    total_J: float,
    elastic: tuple[Floats, Floats],
    elastic_J: float,
) -> list[Artist]:
    whole = ax.fill_between(*total, color=style.STEEL, alpha=0.13, linewidth=0)
    part = ax.fill_between(*elastic, fc="none", ec=_HATCH, hatch="////", linewidth=0.8)
    whole.set_label(tr("Total energy, {} J", figures(total_J)))
    part.set_label(tr("Elastic energy, {} J", figures(elastic_J)))
    return [whole, part]


def _draw_curve(ax: Axes, result: Measurement, points: Sequence[Point]) -> None:
    x, y = result.curve.deflection_mm, result.curve.load_kN
    ax.plot(x, y, color=style.STEEL, linewidth=1.4, label=style.literal(result.name))
    names = words.KEY_POINTS | ({"ultimate": tr("End")} if is_open_ended(result) else {})
    places = [
        (translate(names[point.name]), point.deflection_mm, point.load_kN) for point in points
    ]
    if result.ending == "gauge_lost":
        places.append((tr("Gauge lost"), x[-1], y[-1]))
    near = _SAME_PLACE * np.ptp(x), _SAME_PLACE * np.ptp(y)
    labels: dict[tuple[float, float], str] = {}
    for text, *here in places:
        same = next((at for at in labels if (np.abs(np.subtract(at, here)) <= near).all()), None)
        labels[same or (here[0], here[1])] = f"{labels[same]}, {text.lower()}" if same else text
    for at, text in labels.items():
        ax.plot(*at, "o", color=style.STEEL, ms=4.5, mfc="white", zorder=3)
        label_point(ax, text, *at)
    _finish(ax, tr("Deflection (mm)"), tr("Load (kN)"))


def _finish(ax: Axes, across: str, up: str) -> None:
    ax.margins(0.04, 0.12)
    ax.set(xlabel=across, ylabel=up)
    ax.set_ylim(bottom=0)
    ax.grid(color=style.GRID, linewidth=0.5)
    ax.set_axisbelow(True)


def _legend(ax: Axes, artists: Sequence[Artist]) -> None:
    """Add a legend. Its labels are given outright, or it would hide those that start with _."""
    if 0 < len(artists) <= _MOST_IN_LEGEND:
        labels = [str(artist.get_label()) for artist in artists]
        ax.legend(artists, labels, ncols=1 + (len(artists) - 1) // 6, loc="best")
