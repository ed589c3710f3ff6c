from dataclasses import replace
from itertools import combinations

import numpy as np
import pytest
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from matplotlib.text import Text

from frpbeam.report.analysis.plots import plot_curve


@pytest.fixture
def ax():
    return FigureCanvasAgg(Figure(figsize=(7, 4))).figure.add_subplot()


def assert_labels_are_apart_and_inside(ax):
    ax.figure.canvas.draw()
    boxes = [Text.get_window_extent(label) for label in ax.texts]
    assert not any(a.overlaps(b) for a, b in combinations(boxes, 2))
    assert all(ax.bbox.count_contains(box.get_points()) == 2 for box in boxes)


def test_the_curve_is_the_results_and_coincident_points_share_a_label(result, ax):
    assert plot_curve(result, ax) is ax
    np.testing.assert_array_equal(ax.lines[0].get_xdata(), result.curve.deflection_mm)
    np.testing.assert_array_equal(ax.lines[0].get_ydata(), result.curve.load_kN)
    assert {label.get_text(): label.xy for label in ax.texts}["Peak, ultimate"] == (100, 165.84)


@pytest.mark.parametrize("seed", range(5))
def test_crowded_labels_keep_apart(result, ax, seed):
    shares = np.sort(np.random.default_rng(seed).uniform(0.9, 1, len(result.key_points)))
    points = [
        replace(point, deflection_mm=14 * share, load_kN=140 * share)
        for point, share in zip(result.key_points, shares, strict=True)
    ]
    assert_labels_are_apart_and_inside(plot_curve(replace(result, key_points=points), ax))


def test_labels_of_two_results_on_one_plot_keep_apart(result, stopped, ax):
    plot_curve(result, ax)
    plot_curve(stopped, ax)
    assert_labels_are_apart_and_inside(ax)
    assert ax.get_legend_handles_labels()[1] == ["B1-1200", "B1-1200 (stopped)"]
    assert "not a capacity" in ax.get_title("left")


def test_a_name_in_a_legend_is_not_mathematics(result, make_beam, ax):
    plot_curve(replace(result, beam=make_beam(name=r"$\nonsense$")), ax).legend()
    assert_labels_are_apart_and_inside(ax)  # drawing would raise on the unknown symbol


def test_without_axes_it_makes_a_pyplot_figure(unstarted):
    from matplotlib import pyplot

    pyplot.switch_backend("agg")
    ax = plot_curve(unstarted)
    assert ax.figure is pyplot.gcf()
    assert_labels_are_apart_and_inside(ax)
    pyplot.close(ax.figure)
