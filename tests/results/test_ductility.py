import numpy as np
import pytest

from frpbeam.results.ductility import curve_energies


def energies(deflection, load, cracking=None, yielding=None):
    return curve_energies(np.array(deflection, float), np.array(load, float), cracking, yielding)


@pytest.mark.parametrize("ratio", [1, 2.5, 12])
@pytest.mark.parametrize("yielding", [None, 2])
def test_an_elastic_plastic_curve_gives_the_ratio_of_deflections(ratio, yielding):
    found = energies([0, 1, 4, 4 * ratio], [0, 20, 80, 80], 1, yielding)
    assert found.ductility == pytest.approx(ratio)


def test_a_cracking_yielding_falling_curve_matches_a_hand_calculation():
    found = energies([0, 1, 9, 29, 39], [0, 20, 100, 120, 96], 1, 2)
    assert found.unloading_stiffness == pytest.approx((20 * 20 + 80 * 10) / 100)
    assert found.total == pytest.approx(10 + 480 + 2200 + 1080)
    assert found.elastic == pytest.approx(384)
    assert found.ductility == pytest.approx((3770 / 384 + 1) / 2)


def test_units_and_the_origin_of_deflection_do_not_matter():
    deflection, load = np.array([0, 1, 9, 29]), np.array([0, 20, 100, 120])
    shifted = energies(25.4 * deflection - 3, 1000 * load, 1, 2)
    assert shifted.ductility == pytest.approx(energies(deflection, load, 1, 2).ductility)


def test_cracking_above_the_yield_load_is_left_out_of_the_slope():
    assert energies([0, 1, 5, 20], [0, 60, 50, 55], 1, 2).unloading_stiffness == pytest.approx(10)


@pytest.mark.parametrize("load", [[0, 0, 0], [5, 3, 1], [0, 5, 0]])
def test_a_curve_that_never_rises_or_ends_unloaded_has_no_ductility(load):
    assert energies([0, 1, 2], load) is None
