"""The section against textbook formulas."""

from math import sqrt

from pytest import approx

from frpbeam.mechanics.section import Block, Layer, balance, cracked, frp, shape_of, steel
from frpbeam.model.geometry import Section

PLAIN = Section(width=300, height=500)
TEE = Section(width=300, height=500, flange_width=900, flange_thickness=60)


def at_crushing(section, layers):
    return balance(section, layers, lambda c: 0.003 / c, lambda strain: Block(25, 0.8))


def test_the_gross_section():
    assert shape_of(PLAIN) == approx((150_000, 250, 300 * 500**3 / 12))
    area, top = 186_000, (150_000 * 250 + 36_000 * 30) / 186_000
    assert shape_of(TEE) == approx((area, top, (300 * 500**3 + 600 * 60**3) / 3 - area * top**2))


def test_the_cracked_rectangle():
    ratio = 12_000 / (300 * 450)
    kd = 450 * (sqrt(2 * ratio + ratio**2) - ratio)
    inertia = 300 * kd**3 / 3 + 12_000 * (450 - kd) ** 2
    assert cracked(PLAIN, [(12_000, 450)]) == approx((kd, inertia, kd / 3))


def test_the_cracked_tee_has_no_first_moment_about_its_axis():
    kd = cracked(TEE, [(12_000, 450)]).axis
    assert kd > 60
    assert 300 * kd**2 / 2 + 36_000 * (kd - 30) == approx(12_000 * (450 - kd))


def test_a_block_that_reaches_into_the_web():
    found = at_crushing(TEE, [steel(450, 4000, 200_000, 400)])
    a = (1.6e6 / 25 - 36_000) / 300
    assert found.block_depth == approx(a)
    assert sum(found.moments) == approx(25 * (36_000 * 420 + 300 * a * (450 - a / 2)))


def test_frp_strains_from_when_it_was_bonded():
    found = at_crushing(PLAIN, [frp(500, 5e7, 0.001)])
    assert found.forces[0] == approx(5e7 * (0.003 * (500 / found.axis - 1) - 0.001))
    assert found.forces[0] == approx(25 * 300 * found.block_depth)


def test_a_layer_whose_law_jumps_makes_up_the_balance():
    switched = Layer(40, lambda strain: -4e5 if strain < -0.0018 else 0.0)  # where c passes 100
    found = at_crushing(PLAIN, [steel(450, 2000, 200_000, 400), switched])
    assert (found.axis, found.forces[1]) == approx((100, 25 * 300 * 80 - 8e5))
