"""Digitised points, in whatever order they were left."""

import numpy as np
import pytest
from lab_curves import TRILINEAR, in_chinese, points, says, table

from frpbeam import InputError, analyze_test

HEADER = "Deflection (mm),Load (kN)"
FALLING = [*TRILINEAR, (58, 100)]
KEYS = "cracking_load_kN", "yield_load_kN", "peak_load_kN", "ultimate_deflection_mm", "ductility"


def moved(rows, picked, to):
    rest = [row for index, row in enumerate(rows) if index not in picked]
    return rest[:to] + [rows[index] for index in picked] + rest[to:]


ORDERS = {
    "reversed": lambda rows, each: rows[::-1],
    "shuffled": lambda rows, each: np.random.default_rng(each).permutation(rows).tolist(),
    "shuffled after the origin": lambda rows, each: [rows[0], *ORDERS["shuffled"](rows[1:], each)],
    "corners last": lambda rows, each: moved(rows, [each, 2 * each], len(rows)),
    "corners last, backwards": lambda rows, each: moved(rows, [2 * each, each], len(rows)),
    "one corner last": lambda rows, each: moved(rows, [each], len(rows)),
    "five last": lambda rows, each: moved(
        rows, [1, each, each + 2, 2 * each, 2 * each + 1], len(rows)
    ),
    "origin last": lambda rows, each: moved(rows, [0], len(rows)),
    "corners first": lambda rows, each: moved(rows, [each, 2 * each, 3 * each], 0),
    "a corner astray": lambda rows, each: moved(rows, [2 * each], 3 * each - 1),
    "two swapped": lambda rows, each: moved(rows, [2 * each], 2 * each + 1),
    "a second pass": lambda rows, each: rows[::2] + rows[1::2],
    "there and back": lambda rows, each: rows[::2] + rows[1::2][::-1],
    "the top half first": lambda rows, each: rows[2 * each :] + rows[: 2 * each],
    "reversed, corners last": lambda rows, each: moved(rows, [each, 2 * each], 0)[::-1],
    "by load": lambda rows, each: sorted(rows, key=lambda row: row[1]),
    "as text": lambda rows, each: sorted(rows, key=lambda row: str(row[0])),
}


def results(file, **keys):
    result = analyze_test(file, **keys)
    assert in_chinese(result)
    return [getattr(result, key) for key in KEYS]


@pytest.mark.parametrize("order", ORDERS)
@pytest.mark.parametrize("each", [3, 8, 40])
@pytest.mark.parametrize("corners", [TRILINEAR, FALLING], ids=["rising", "falling"])
@pytest.mark.parametrize("sign", [1, -1])
def test_the_order_of_digitised_points_changes_nothing(tmp_path, order, each, corners, sign):
    rows = (sign * np.array(points(corners, each))).tolist()
    right = results(table(tmp_path / "right.csv", [HEADER, *rows]))
    file = table(tmp_path / "t.csv", [HEADER, *ORDERS[order](rows, each)])
    assert results(file) == pytest.approx(right)


@pytest.mark.parametrize("order", ["reversed", "shuffled", "shuffled after the origin"])
@pytest.mark.parametrize("seed", [2, 9, 17, 32])
def test_saw_teeth_are_put_in_order_too(tmp_path, order, seed):
    moves = [(0, 0), (0.8, 5), *[(1.5, -1.5), (3, 2.1)] * 8, *[(20, 7)] * 6]
    rows = np.cumsum(moves, axis=0).tolist()
    right = results(table(tmp_path / "right.csv", [HEADER, *rows]))
    assert results(table(tmp_path / "t.csv", [HEADER, *ORDERS[order](rows, seed)])) == right


def test_a_change_of_order_is_said_and_can_be_refused(tmp_path):
    file = table(tmp_path / "t.csv", [HEADER, *ORDERS["corners last"](points(TRILINEAR, 4), 4)])
    assert says(analyze_test(file).warnings, "sorted by deflection")
    assert analyze_test(file, as_recorded=True).cracking_load_kN != 30


def test_a_reversed_test_keeps_its_unloading(tmp_path):
    rows = points([*TRILINEAR, (34, 0)], 10)
    result = analyze_test(table(tmp_path / "t.csv", [HEADER, *rows[::-1]]))
    assert (result.ending, result.deflection_at_peak_mm) == ("unloaded", 45)


@pytest.mark.parametrize(
    "order", [sorted, lambda rows: sorted(rows)[::-1], lambda rows: ORDERS["shuffled"](rows, 0)]
)
@pytest.mark.parametrize("each", [4, 15, 200])
@pytest.mark.parametrize("loop", [[], [(23, 146 + 2 / 3), (13.3, 0), (23, 146 + 2 / 3)]])
def test_unloading_sorted_in_among_loading_is_left_out(tmp_path, order, each, loop):
    rows = points([*TRILINEAR[:3], *loop, TRILINEAR[3], (33.3, 0)], each)
    right = results(table(tmp_path / "right.csv", [HEADER, *rows]))
    file = table(tmp_path / "t.csv", [HEADER, *order(rows)])
    assert results(file) == pytest.approx(right, rel=0.003)
    assert says(analyze_test(file).warnings, "Loading and unloading are mixed")


@pytest.mark.parametrize("column", [0, 1])
@pytest.mark.parametrize("each", [10, 300])
def test_noise_is_not_sorted_into_a_curve(tmp_path, column, each):
    rows = np.array(points(TRILINEAR, each))
    rows[:, column] = np.random.default_rng(3).normal(5, 1, len(rows))
    with pytest.raises(InputError, match="only noise"):
        analyze_test(table(tmp_path / "t.csv", [HEADER, *rows.tolist()]))


@pytest.mark.parametrize("each", [4, 50])
@pytest.mark.parametrize("at", [8, 20])
def test_a_gauge_that_is_reset_is_not_sorted(tmp_path, each, at):
    rows = [[d - at * (d > at), load] for d, load in points(TRILINEAR, each)]
    result = analyze_test(table(tmp_path / "t.csv", [HEADER, *rows]))
    assert not says(result.warnings, "sorted")


def test_a_clock_shows_that_rows_are_in_order(tmp_path):
    rows = [[time, *row] for time, row in enumerate(points(TRILINEAR, 10)[::-1])]
    with pytest.raises(InputError, match="in the order of the test"):
        analyze_test(table(tmp_path / "t.csv", [f"Time (s),{HEADER}", *rows]))
