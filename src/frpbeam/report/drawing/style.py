"""The look that all figures share. Sizes are in points."""

import warnings
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import cast

import matplotlib.style
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from frpbeam.report.drawing.fonts import chinese_font

PAGE_WIDTH = 510.0  # A4 less the margins in report.css
TEXT_SIZE = 8.0

INK = "#1c2530"
MUTED = "#66717d"
GRID = "#e3e7eb"
CONCRETE = "#f1f0ec"
STEEL = "#1f4e8c"
STIRRUP = "#9db0c8"
FRP = "#0b7d62"
ALERT = "#b42318"
CRUSHED = "#8a63d2"

_SETTINGS = {
    "font.size": TEXT_SIZE,
    "text.color": INK,
    "axes.edgecolor": MUTED,
    "axes.labelcolor": INK,
    "axes.linewidth": 0.6,
    "axes.prop_cycle": f"cycler(color={[STEEL, FRP, MUTED]})",
    "axes.spines.right": False,
    "axes.spines.top": False,
    "legend.frameon": False,
    "xtick.color": MUTED,
    "ytick.color": MUTED,
}


@contextmanager
def house_style() -> Iterator[None]:
    """Make figures look the same whatever the user's matplotlib settings.

    A Chinese font, if one is installed, draws the characters that the usual font lacks. Pass a
    figure to `fonts.ready_for_raster` before saving it as a picture, to be warned if there is none.
    """
    fonts = {"font.family": ["sans-serif", *filter(None, [chinese_font()])]}
    with matplotlib.style.context(_SETTINGS | fonts, after_reset=True), warnings.catch_warnings():
        # Text stays text in the page, so the browser finds a font for a Chinese name.
        warnings.filterwarnings("ignore", "Glyph .* missing from")
        yield


def chart_axes(height: float) -> Axes:
    """Return the axes of a new figure as wide as the page, with room for the axis labels."""
    left, right, bottom, top = 46, 8, 32, 16
    figure = Figure(figsize=(PAGE_WIDTH / 72, height / 72))
    width, tall = PAGE_WIDTH - left - right, height - bottom - top
    return figure.add_axes((left / PAGE_WIDTH, bottom / height, width / PAGE_WIDTH, tall / height))


def chart(height: float, draw: Callable[[Axes], object]) -> Figure:
    """Return a figure as wide as the page, on whose axes `draw` has drawn."""
    ax = chart_axes(height)
    draw(ax)
    return cast(Figure, ax.figure)


def literal(text: str) -> str:
    """Return a user's text in the form that matplotlib shows as typed, not as mathematics."""
    return text.replace("$", r"\$")


def axes_or_new(ax: Axes | None) -> Axes:
    """Return `ax`, or the axes of a new pyplot figure."""
    if ax is None:
        from matplotlib import pyplot  # only here: it picks a window system and keeps its figures

        ax = pyplot.figure(figsize=(8, 4.8), layout="constrained").add_subplot()
    return ax
