"""Curves that have more corners than two, or none, or only rounded ones."""

import numpy as np
import pytest
from lab_curves import measure, sampled, says, write

from frpbeam import analyze_test

SMOOTH = {
    "tanh": lambda d: 250 * np.tanh(d / 12),
    "exponential": lambda d: 80 * (1 - np.exp(-d / 7)),
    "parabola": lambda d: 90 * (1 - (1 - d / 30) ** 2),
    "hyperbola": lambda d: 120 * d / (d + 8),
    "power": lambda d: 9 * d**0.6,
    "softening": lambda d: 200 * (d / 20) / (1 + (d / 20) ** 2),
}


def rounded(corners, widths, count, noise):
    """Return a curve whose corners are parabolas, each a share of its deflection to either side."""
    x, y = np.array(corners, dtype=float).T
    slopes, deflection = np.diff(y) / np.diff(x), np.linspace(0, x[-1], count)
    load = slopes[0] * deflection + np.random.default_rng(1).normal(0, noise * y[-1], count)
    for at, turn, width in zip(x[1:-1], np.diff(slopes), widths * x[1:-1], strict=True):
        past = deflection - at
        load += turn * np.where(past > width, past, np.maximum(past + width, 0) ** 2 / (4 * width))
    return deflection, load


@pytest.mark.parametrize("shape", SMOOTH)
@pytest.mark.parametrize(("count", "noise"), [(25, 0), (300, 0), (300, 0.003), (20_000, 0.005)])
def test_a_smooth_curve_has_no_corners(shape, count, noise):
    deflection = np.linspace(0, 36, count)
    load = SMOOTH[shape](deflection)
    result = measure(
        deflection, load + np.random.default_rng(2).normal(0, noise * max(load), count)
    )
    assert (result.cracking_load_kN, result.yield_load_kN) == (None, None)
    assert says(result.warnings, "has no corner")


def test_the_initial_stiffness_of_a_smooth_curve_is_that_of_its_start():
    deflection = np.linspace(0, 36, 200)
    found = measure(deflection, SMOOTH["tanh"](deflection)).initial_stiffness_kN_per_mm
    assert found == pytest.approx(250 / 12, rel=0.04)


@pytest.mark.parametrize("widths", [(0.3, 0.15), (0.6, 0.3)])
@pytest.mark.parametrize(("count", "noise"), [(200, 0), (500, 0.003), (20_000, 0.005)])
@pytest.mark.parametrize(
    "corners", [[(0, 0), (1, 25), (10, 90), (35, 110)], [(0, 0), (2, 36), (13, 150), (26, 170)]]
)
def test_a_rounded_corner_is_found_inside_its_rounding(corners, widths, count, noise):
    result = measure(*rounded(corners, np.array(widths), count, noise))
    points = {point.name: point.deflection_mm for point in result.key_points}
    assert points["cracking"] == pytest.approx(corners[1][0], rel=widths[0])
    assert points["yield"] == pytest.approx(corners[2][0], rel=widths[1])


@pytest.mark.parametrize("each", [1, 4, 50])
@pytest.mark.parametrize(
    "corners",
    [
        [(0, 0), (0.4, 24), (3, 60), (20, 140), (30, 146)],
        [(0, 0), (1, 15), (3, 35), (18, 100), (40, 110)],
        [(0, 0), (0.6, 30), (2, 58), (22, 170), (45, 180)],
    ],
)
def test_cracking_is_the_first_corner(corners, each):
    result = measure(*sampled(corners, each))
    (at, cracking), (_, yielding) = corners[1], corners[3]
    found = result.cracking_load_kN, result.yield_load_kN, result.initial_stiffness_kN_per_mm
    assert found == pytest.approx((cracking, yielding, cracking / at))


def test_a_stray_first_point_is_not_cracking():
    corners = [(0, 0), (0.05, 5), (0.6, 16), (1.2, 30), (12, 140), (45, 160)]
    assert measure(*sampled(corners)).cracking_load_kN == 30


@pytest.mark.parametrize("steps", [(2, 2), (1.5, 4), (0.5, 3)])
@pytest.mark.parametrize("drop", [1.5, 3.5])
def test_the_saw_teeth_of_a_sparse_curve_are_not_noise(steps, drop):
    teeth = [(steps[0], -drop), (steps[1], drop + 0.4)] * 10
    moves = [(0, 0), (0.8, 5), *teeth, *[(20, 7)] * 6]
    deflection, load = np.cumsum(moves, axis=0).T
    result = measure(deflection, load)
    assert (result.cracking_load_kN, result.deflection_at_peak_mm) == (5, deflection[-1])


@pytest.mark.parametrize("shape", ["tanh", "exponential", "hyperbola"])
@pytest.mark.parametrize("count", [5, 6, 7, 8, 10, 14])
def test_a_coarse_smooth_curve_never_gets_corners_in_silence(shape, count):
    deflection = np.linspace(0, 30, count)
    result = measure(deflection, SMOOTH[shape](deflection))
    none = result.cracking_load_kN is result.yield_load_kN is None
    assert none or (count < 8 and says(result.warnings, "bends at every reading"))


@pytest.mark.parametrize("between", [1, 3, 10, 40])
def test_saw_teeth_sorted_by_load_are_put_back(between, tmp_path):
    teeth = [(0, 0), (0.5, 30), (0.55, 24), (1, 33), (1.05, 27), (1.6, 36), (1.65, 31)]
    x, y = np.array([*teeth, (10, 100), (60, 115)]).T
    at = np.linspace(0, 8, 8 * between + 1)
    deflection, load = np.interp(at, range(9), x), np.interp(at, range(9), y)
    order = np.argsort(load, kind="stable")
    result = analyze_test(
        write(tmp_path / "t.csv", "Deflection,Load", deflection[order], load[order])
    )
    assert result.ductility == pytest.approx(measure(deflection, load).ductility)
    assert result.cracking_load_kN == 30 and says(result.warnings, "not in the order of a test")
