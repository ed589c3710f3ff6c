"""Point labels that keep clear of each other and of the curves."""

from collections.abc import Iterator

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.backend_bases import RendererBase
from matplotlib.text import Annotation, Text
from matplotlib.transforms import Bbox

from frpbeam.arrays import Floats
from frpbeam.report.drawing.style import MUTED

_DISTANCES = (7, 16, 28, 42, 60, 85)  # points
# Below and to the right comes first: a load-deflection curve leaves that side free.
_DIRECTIONS = ((1, -1), (-1, 1), (1, 0), (0, 1), (0, -1), (-1, -1), (1, 1), (-1, 0))
_SAMPLES = 400


def label_point(ax: Axes, text: str, x: float, y: float) -> None:
    """Label a point. The label finds its place whenever the axes are drawn."""
    arranger = next((artist for artist in ax.artists if isinstance(artist, _Arranger)), None)
    if arranger is None:
        arranger = _Arranger(ax)
        ax.add_artist(arranger)
    leader = {"arrowstyle": "-", "color": MUTED, "linewidth": 0.5, "shrinkA": 0, "shrinkB": 3}
    label = ax.annotate(
        text,
        (x, y),
        (0, 0),
        textcoords="offset points",
        ha="center",
        va="center",
        bbox={"boxstyle": "square,pad=0.1", "facecolor": "none", "edgecolor": "none"},
        arrowprops=leader,
    )
    label.set_in_layout(False)
    arranger.labels.append(label)


class _Arranger(Artist):
    """Draws nothing, but places the labels just before they are drawn.

    Only then are the size and limits of the axes final: a caller may add curves, or zoom.
    """

    zorder = -1

    def __init__(self, ax: Axes) -> None:
        super().__init__()
        self.set_in_layout(False)
        self.ax = ax
        self.labels: list[Annotation] = []

    def draw(self, renderer: RendererBase) -> None:
        point = self.ax.figure.dpi / 72
        ink = [_along(line.get_transform().transform(line.get_xydata())) for line in self.ax.lines]
        legend = self.ax.get_legend()
        taken = [legend.get_window_extent(renderer)] if legend else []
        for label in self.labels:
            if label.axes is None:
                continue
            anchor = self.ax.transData.transform(label.xy)
            size = np.array(Text.get_window_extent(label, renderer).size) + 3 * point
            centre = self._best_place(anchor, size, point, np.vstack(ink), taken)
            label.xyann = tuple((centre - anchor) / point)
            taken.append(_box(centre, size))
            ink.append(np.linspace(anchor, centre, 30))

    def _best_place(
        self, anchor: Floats, size: Floats, point: float, ink: Floats, taken: list[Bbox]
    ) -> Floats:
        frame = self.ax.bbox

        def clashes(centre: Floats) -> int:
            box = _box(centre, size)
            leader = np.linspace(anchor, centre, 12)
            outside = frame.count_contains(box.get_points()) < 2
            crossed = any(other.count_contains(leader) for other in taken)
            covered = box.count_contains(ink) > 0
            return 8 * box.count_overlaps(taken) + 4 * outside + 2 * covered + crossed

        places = list(_places(anchor, size, point))
        free = next((centre for centre in places if not clashes(centre)), None)
        return min(places, key=clashes) if free is None else free


def _places(anchor: Floats, size: Floats, point: float) -> Iterator[Floats]:
    for distance in _DISTANCES:
        for direction in np.array(_DIRECTIONS, dtype=float):
            yield anchor + direction * (distance * point / np.hypot(*direction) + size / 2)


def _box(centre: Floats, size: Floats) -> Bbox:
    return Bbox(np.array([centre - size / 2, centre + size / 2]))


def _along(vertices: Floats) -> Floats:
    """Return points evenly spread along a polyline."""
    if len(vertices) < 2:
        return vertices
    run = np.concatenate([[0], np.cumsum(np.hypot(*np.diff(vertices, axis=0).T))])
    at = np.linspace(0, run[-1], _SAMPLES)
    return np.column_stack([np.interp(at, run, axis) for axis in vertices.T])
