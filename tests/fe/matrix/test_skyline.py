import numpy as np
import pytest
from fe.rigs import short

from frpbeam.fe.matrix.skyline import Skyline
from frpbeam.fe.mesher.discretise import discretise
from frpbeam.fe.solver.equilibrium import Equilibrium


def system(size, reach, seed=0):
    """Return a layout, and a non-symmetric matrix that fits it, from random elements."""
    random = np.random.default_rng(seed)
    equations = np.arange(size)[:, None] + random.integers(0, reach + 1, (size, 4))
    equations[equations >= size] = -1
    equations[:, 0] = np.arange(size)
    dense = np.zeros((size + 1, size + 1))  # the last row and column take the fixed unknowns
    entries = random.normal(size=(size, 4, 4))
    np.add.at(dense, (equations[:, :, None], equations[:, None, :]), entries)
    dense = dense[:size, :size]
    return Skyline(size, [equations]), dense + np.diag(np.abs(dense).sum(axis=1) + 1)


def packed(skyline, dense, precision=np.float64):
    values, (rows, columns) = skyline.zeros(precision), np.nonzero(dense)
    values[skyline.slots(rows, columns)] = dense[rows, columns]
    return values


def loads(size, count=3):
    return np.random.default_rng(1).normal(size=(count, size))


@pytest.mark.parametrize(("precision", "error"), [(np.float64, 1e-13), (np.float32, 1e-5)])
@pytest.mark.parametrize(
    ("size", "reach", "count"), [(1, 0, 1), (8, 7, 2), (9, 3, 3), (203, 45, 3), (64, 64, 1)]
)
def test_it_agrees_with_lapack(size, reach, count, precision, error):
    (skyline, dense), right = system(size, reach), loads(size, count)
    expected = pytest.approx(np.linalg.solve(dense, right.T).T, abs=error)
    assert skyline.solve(packed(skyline, dense, precision), right) == expected
    assert skyline.solve_with_lapack(packed(skyline, dense, precision), right) == expected


@pytest.mark.parametrize(("precision", "error"), [(np.float64, 1e-13), (np.float32, 1e-5)])
def test_a_symmetric_matrix_is_solved_with_half_the_work(precision, error):
    (_, dense), right = system(203, 45), loads(203)
    dense += dense.T
    skyline = Skyline(203, [np.argwhere(dense)], symmetric=True)
    expected = pytest.approx(np.linalg.solve(dense, right.T).T, abs=error)
    assert skyline.solve(packed(skyline, dense, precision), right) == expected


@pytest.mark.parametrize("changed", [0, 7, 8, 101, 202])
def test_factors_before_a_change_are_reused(changed):
    (skyline, dense), right = system(203, 45), loads(203)
    values = packed(skyline, dense)
    skyline.solve(values, right)
    dense[changed:, changed:] *= 1.7
    start = skyline.offset(changed)
    values[start:] = packed(skyline, dense)[start:]
    assert skyline.solve(values, right, changed) == pytest.approx(np.linalg.solve(dense, right.T).T)


@pytest.mark.parametrize("precision", [np.float32, np.float64])
@pytest.mark.parametrize("block", [[[0, 1], [1, 0]], [[1, 1, 0], [1, 1, 1], [0, 1, 1]]])
@pytest.mark.parametrize("at", [0, 6, 13])
def test_a_bad_pivot_is_reported_and_lapack_gets_past_it(block, at, precision):
    skyline, dense, right = Skyline(16, [np.arange(16)[None]]), np.eye(16), loads(16)
    dense[at : at + len(block), at : at + len(block)] = block
    assert skyline.solve(packed(skyline, dense, precision), right) is None
    solution = skyline.solve_with_lapack(packed(skyline, dense, precision), right)
    assert solution == pytest.approx(np.linalg.solve(dense, right.T).T)


@pytest.mark.parametrize("value", [0.0, np.nan])
def test_a_singular_matrix_has_no_solution(value):
    skyline, dense = system(40, 10)
    dense[17, dense[17] != 0] = value
    assert skyline.solve(packed(skyline, dense), loads(40)) is None
    assert skyline.solve_with_lapack(packed(skyline, dense), loads(40)) is None


def test_the_assembly_falls_back_on_lapack_and_then_refactorises(monkeypatch):
    model = discretise(short())
    assembly = Equilibrium(model).assembly
    expected = pytest.approx(assembly.solve(1e5 * model.unit_load), abs=1e-9)
    with monkeypatch.context() as patch:
        patch.setattr(Skyline, "solve", lambda _, values, *__: values.fill(np.nan))
        assert assembly.solve(1e5 * model.unit_load) == expected
    assert assembly.solve(1e5 * model.unit_load) == expected
