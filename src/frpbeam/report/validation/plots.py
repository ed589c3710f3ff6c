"""Tests against predictions: the scatter, its trends, and curves overlaid."""

from collections.abc import Sequence
from itertools import cycle
from math import ceil

import numpy as np
from matplotlib.axes import Axes
from matplotlib.axis import Axis
from matplotlib.figure import Figure
from matplotlib.ticker import LogLocator, NullFormatter, StrMethodFormatter

from frpbeam.messages import tr, translate
from frpbeam.report.drawing import style
from frpbeam.report.drawing.style import axes_or_new
from frpbeam.report.validation import words
from frpbeam.studies.validation.result import PEAK, Trend, Validation, trends

MOST_CURVES = 24

_COLUMNS = 3
_BAND = 0.2
_LOGARITHMIC_FROM = 12  # greatest over least
_MOST_VECTOR_POINTS = 500
_POINTS_TO_A_BIN = 15
_MARKERS = (("o", style.STEEL), ("^", "#d98a00"), ("s", style.FRP), ("D", style.CRUSHED))


def plot_scatter(result: Validation, ax: Axes | None = None) -> Axes:
    """Draw each measured peak load against its prediction, marked by how the test failed."""
    ax, rows = axes_or_new(ax), [row for row in result.rows if PEAK in row.pairs]
    modes = dict.fromkeys(row.specimen.failure_mode for row in rows)
    for mode, (marker, colour) in zip(modes, cycle(_MARKERS), strict=False):
        test, predicted = np.transpose(
            [row.pairs[PEAK] for row in rows if row.specimen.failure_mode == mode]
        )
        name = tr("Test: {}", words.MODES[mode]) if mode else tr("Test: mode not given")
        _dots(ax, predicted, test, colour, marker, name)
    loads = [load for row in rows for load in row.pairs[PEAK]] or [1.0]
    ends = np.array([0, 1.1 * max(loads)])
    if _spans_decades(loads):
        ends = np.array([min(loads) / 1.3, 1.3 * max(loads)])
        ax.set(xscale="log", yscale="log")
        _plain_numbers(ax.xaxis, loads)
        _plain_numbers(ax.yaxis, loads)
    ax.plot(ends, ends, color=style.INK, linewidth=0.8)
    for factor in (1 - _BAND, 1 + _BAND):
        ax.plot(ends, factor * ends, color=style.MUTED, linewidth=0.6, linestyle="--")
    ax.text(0.97, 0.04, tr("Overpredicted"), color=style.ALERT, ha="right", transform=ax.transAxes)
    ax.set(
        xlim=ends,
        ylim=ends,
        xlabel=tr("Predicted peak load (kN)"),
        ylabel=tr("Measured peak load (kN)"),
        aspect=1,
    )
    if len(modes) > 1:
        ax.legend(loc="upper left")
    return ax


def scatter_figure(result: Validation) -> Figure:
    """Return the scatter as wide as the page."""
    figure, (ax,) = _panels(1, 1, 300)
    plot_scatter(result, ax)
    return figure


def trends_figure(result: Validation) -> Figure | None:
    """Return test/predicted against each parameter."""
    if not (found := trends(result.rows)):
        return None
    columns = 2 if len(found) == 4 else min(len(found), _COLUMNS)
    figure, axes = _panels(len(found), columns, 140)
    for index, (ax, (name, trend)) in enumerate(zip(axes, found.items(), strict=True)):
        _plot_trend(ax, trend)
        ax.set(
            xlabel=translate(words.PARAMETERS[name]),
            ylabel="" if index % columns else tr("Test/predicted"),
        )
    return figure


def _plot_trend(ax: Axes, trend: Trend) -> None:
    values, ratios = np.array(trend.values), np.array(trend.ratios)
    _dots(ax, values, ratios, style.STEEL)
    ax.axhline(1, color=style.INK, linewidth=0.8)
    if (count := min(len(values) // _POINTS_TO_A_BIN, 5)) > 1:
        # Equal values share a bin, or the order of the rows would show as a trend.
        bins = np.digitize(values, np.quantile(values, np.arange(1, count) / count))
        means = [(np.median(values[bins == i]), ratios[bins == i].mean()) for i in np.unique(bins)]
        ax.plot(*np.transpose(means), color="#d98a00", marker="s", markersize=3, linewidth=1.4)
    if _spans_decades(trend.values):
        ax.set_xscale("log")
        _plain_numbers(ax.xaxis, trend.values, most_fine=100)


def curves_figure(result: Validation) -> Figure | None:
    """Return each measured curve with its prediction."""
    drawn = [
        (row.specimen.name, row.specimen.curve, row.curve)
        for row in result.rows
        if row.specimen.curve and row.curve
    ][:MOST_CURVES]
    if not drawn:
        return None
    figure, axes = _panels(len(drawn), min(len(drawn), _COLUMNS), 130)
    for ax, (name, test, predicted) in zip(axes, drawn, strict=True):
        ax.plot(*test, color=style.INK, linewidth=1.2, label=tr("Test"))
        ax.plot(
            predicted.deflection_mm,
            predicted.load_kN,
            color="#d98a00",
            label=tr("Predicted"),
        )
        ax.set_title(style.literal(name[:40]), size="medium")
        ax.set(xlim=(0, min(ax.get_xlim()[1], 2 * max(test.deflection_mm)) or 1), ylim=(0, None))
    axes[0].legend(loc="lower right")
    figure.supxlabel(tr("Deflection (mm)"), size="medium")
    figure.supylabel(tr("Total load (kN)"), size="medium")
    return figure


def _panels(count: int, columns: int, height: float) -> tuple[Figure, list[Axes]]:
    lines = ceil(count / columns)
    figure = Figure((style.PAGE_WIDTH / 72, lines * height / 72), layout="constrained")
    return figure, [figure.add_subplot(lines, columns, index + 1) for index in range(count)]


def _dots(
    ax: Axes, x: np.ndarray, y: np.ndarray, colour: str, marker: str = "o", label: str = ""
) -> None:
    many = len(x) > _MOST_VECTOR_POINTS
    size, alpha = (2, 0.35) if many else (3.5, 0.6)
    ax.plot(x, y, marker, color=colour, ms=size, mew=0, alpha=alpha, label=label)


def _spans_decades(values: Sequence[float]) -> bool:
    return min(values) > 0 and max(values) > _LOGARITHMIC_FROM * min(values)


def _plain_numbers(axis: Axis, values: Sequence[float], most_fine: float = 1000) -> None:
    fine = max(values) < most_fine * min(values)
    axis.set_major_locator(LogLocator(subs=(1, 2, 5) if fine else (1,)))
    axis.set_major_formatter(StrMethodFormatter("{x:g}"))
    axis.set_minor_formatter(NullFormatter())
