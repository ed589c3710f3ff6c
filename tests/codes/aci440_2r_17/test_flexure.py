"""Bending, against hand calculations and mechanics."""

from itertools import pairwise
from math import sqrt

import numpy as np
import pytest
from aci440_beams import BARS, NSM, PLATE, WRAP, beam, named, said, values
from example_beams import example
from pytest import approx

from frpbeam import InputError
from frpbeam.codes.aci440_2r_17 import check, nominal_moment

WITH_FRP = "Flexural strength with FRP"
TEE = {"width": 250, "height": 500, "flange_width": 500, "flange_thickness": 50}
BETA = 0.85 - 0.05 * 2 / 7


def capacity(*schemes, **tables):
    return check(beam(*schemes, **tables)).design_moment_capacity_kNm


def test_a_bare_tee_with_compression_steel_matches_a_hand_calculation():
    bars = [BARS | {"area": 3600}, BARS | {"area": 400, "depth": 30}]
    wings = 0.85 * 30 * 250 * 50
    web = (3600 - 400) * 420 - wings
    moment = wings * 425 + 400 * 420 * 420 + web * (450 - web / (0.85 * 30 * 250) / 2)
    assert nominal_moment(beam(section=TEE, bars=bars)) == approx(moment)


def test_crushing_uses_the_block_of_aci_318_and_a_lower_phi():
    block, pull, rigidity = 0.85 * 30 * BETA * 250, 2400 * 420, 0.003 * 120 * 165_000
    c = max(np.roots([block, rigidity - pull, -rigidity * 500]))
    arm = BETA * c / 2
    moment = pull * (450 - arm) + 0.85 * rigidity * (500 - c) / c * (500 - arm)
    phi = 0.65 + 0.25 * (0.003 * (450 - c) / c - 0.0021) / 0.0029
    assert 0.65 < phi < 0.9
    assert capacity(PLATE, bars=[BARS | {"area": 2400}]) == approx(phi * moment / 1e6)


@pytest.mark.parametrize("fc", [14, 17, 20, 30, 60])
def test_strength_has_no_jump_from_debonding_to_crushing(fc):
    def strength(area):
        return nominal_moment(beam(PLATE, concrete={"strength": fc}, bars=[BARS | {"area": area}]))

    def crushes(area):
        result = check(beam(PLATE, concrete={"strength": fc}, bars=[BARS | {"area": area}]))
        return result.ultimate.concrete_strain > 0.003 - 1e-9

    low, high = 200, 5000
    assert crushes(high) and not crushes(low)
    while high - low > 0.01:
        middle = (low + high) / 2
        low, high = (low, middle) if crushes(middle) else (middle, high)
    assert strength(low) == approx(strength(high), rel=1e-4)
    moments = [strength(area) for area in np.linspace(0.94 * low, 1.02 * low, 40)]
    assert all(after == approx(before, rel=0.004) for before, after in pairwise(moments))


def test_splitting_layers_changes_nothing():
    halves = [BARS | {"area": 600}] * 2
    assert capacity(*[NSM | {"count": 1}] * 2, bars=halves) == approx(capacity(NSM))
    assert capacity(PLATE, PLATE) == approx(capacity(PLATE | {"plies": 2}))


def test_the_first_frp_to_fail_ends_the_section():
    found = values(check(beam(PLATE, NSM, bars=[BARS | {"area": 600}])), WITH_FRP)
    assert found["ε_fe1"] == approx(0.41 * sqrt(30 / (165_000 * 1.2)))
    assert found["ε_fe2"] == approx(found["ε_fe1"] * (490 - found["c"]) / (500 - found["c"]))


def test_service_stresses_in_a_tee_match_thin_slices():
    loads = {"dead_moment": 60, "live_moment": 60, "installation_moment": 0}
    bars = [BARS, BARS | {"area": 400, "depth": 40}]
    result = check(beam(PLATE, section=TEE, bars=bars, design=loads))
    kd = values(result, "Service stresses and creep rupture")["kd"]
    steel = named(result, "steel_stress").demand
    depth = np.arange(0.005, kd, 0.01)
    concrete = named(result, "concrete_stress").demand * (1 - depth / kd)
    forces = [*(-0.01 * concrete * np.where(depth < 50, 500, 250)), 1200 * steel]
    forces += [400 * steel * (40 - kd) / (450 - kd), 120 * named(result, "creep_rupture").demand]
    assert kd > 50 and sum(forces) == approx(0, abs=5)
    assert np.dot(forces, [*depth, 450, 40, 500]) == approx(120e6, rel=1e-4)


@pytest.mark.parametrize(
    ("fibre", "exposure", "factor", "creep"),
    [
        ("carbon", "exterior", 0.85, 0.55),
        ("aramid", "aggressive", 0.70, 0.30),
        ("glass", "interior", 0.75, 0.20),
        ("basalt", "exterior", 0.65, 0.20),
        ("glass", None, 0.50, 0.20),
    ],
)
def test_environment_and_creep_factors(fibre, exposure, factor, creep):
    loads = {"dead_moment": 50, "live_moment": 50} | ({"exposure": exposure} if exposure else {})
    result = check(beam(PLATE | {"fibre": fibre}, design=loads))
    assert named(result, "creep_rupture").capacity == approx(creep * factor * 2800)
    assert said(result.warnings, "basalt") == (fibre == "basalt")
    assert said(result.assumptions, "aggressive") == (exposure is None)


@pytest.mark.parametrize("area", [600, 1500, 1700, 2400])
def test_the_default_installation_moment_is_on_the_safe_side(area):
    loads, bars = {"dead_moment": 80, "live_moment": 40}, [BARS | {"area": area}]
    default = check(beam(PLATE, bars=bars, design=loads))
    assert said(default.assumptions, "installation_moment")
    for moment in (0, 80):
        known = check(beam(PLATE, bars=bars, design=loads | {"installation_moment": moment}))
        for name in ("flexure", "steel_stress", "concrete_stress", "creep_rupture"):
            assert named(default, name).utilisation >= named(known, name).utilisation - 1e-12


def test_preload_gives_the_moment_at_installation():
    result = check(beam(PLATE, loading={"points": [2000, 4000], "preload": 50}, design={}))
    assert values(result, "Initial strain")["M_i"] == approx(25_000 * 2000)


def test_bars_that_yield_at_installation_fail():
    result = check(beam(PLATE, design={"installation_moment": 220}))
    assert [item.name for item in result.failed] == ["installation"]


@pytest.mark.parametrize(
    ("loads", "factored", "limit"),
    [
        ({"live_moment": 100}, 280, 185),
        ({"live_moment": 0}, 140, 110),
        ({"live_moment": 100, "sustained_live": True}, 280, 210),
        ({"live_moment": 100, "design_moment": 250}, 250, 185),
        ({}, None, None),
    ],
)
def test_demands(loads, factored, limit):
    result = check(beam(PLATE, design={"dead_moment": 100} | loads))
    found = named(result, "flexure").demand, named(result, "flexure_limit").demand
    assert found == approx((factored, limit))
    assert said(result.warnings, "is used as given") == ("design_moment" in loads)


def test_nothing_that_needs_a_demand_passes_without_one():
    result = check(beam(PLATE, WRAP, design={}))
    assert result.passed is None
    assert [item.name for item in result.checks if item.passed] == ["concrete_strength"]
    assert all(item.note for item in result.checks if item.passed is None)


def test_weak_concrete_fails():
    assert check(beam(PLATE, concrete={"strength": 16})).passed is False


def test_a_plate_is_developed_past_the_cracking_moment_at_its_shorter_end():
    # Near a support a uniform load has the greater moment, 4 ξ (1 − ξ) of its greatest.
    cracks = 3000 * (1 - sqrt(1 - (0.62 * sqrt(30) * 250 * 500**2 / 6) / 200e6))
    for zone in ({"start": 200, "end": 5950}, {"start": 50, "end": 5800}):
        found = named(check(beam(PLATE | zone, design={"design_moment": 200})), "development")
        assert found.demand == approx(sqrt(165_000 * 1.2 / sqrt(30)))
        assert (found.capacity, found.passed) == (approx(cracks - 200), False)


def test_nsm_is_developed_past_where_the_bare_section_is_enough():
    result = check(
        beam(NSM | {"start": 500}, design={"design_moment": 220, "exposure": "interior"})
    )
    found = named(result, "development")
    share = capacity() / 220
    assert found.demand == approx(10 * 0.7 * 0.95 * 2000 / (4 * 6.9))
    assert found.capacity == approx(min(2000 * share, 3000 * (1 - sqrt(1 - share))) - 500)


def test_frp_that_misses_the_greatest_moment_gets_no_credit():
    result = check(beam(PLATE | {"end": 3500}))
    assert result.design_moment_capacity_kNm == capacity()
    assert said(result.warnings, "gets no credit")
    assert (named(result, "frp_extent").demand, result.passed) == (500, False)


def test_a_cantilever_has_one_free_end_and_an_anchorage_left_to_the_engineer():
    tables = {"span": {"length": 2000, "support": "cantilever"}, "loading": {"points": [2000]}}
    loads = {"design_moment": 200, "exposure": "interior", "installation_moment": 0}
    result = check(beam(PLATE | {"end": 1900}, design=loads, **tables))
    assert result.design_moment_capacity_kNm == approx(capacity(PLATE))
    cracking = values(result, "Development length")["M_cr"]
    assert named(result, "development").capacity == approx(2000 * cracking / 200e6 - 100)
    assert named(result, "fixed_end").passed is None
    assert said(result.warnings, "fixed end")


@pytest.mark.parametrize("name", ["b1", "b1-1200", "nsm-strips"])
def test_prestressed_schemes_are_outside_the_guide(name):
    strengthened = example(name)
    result, bare = check(strengthened), check(strengthened.model_copy(update={"strengthening": ()}))
    assert len(result.outside) == 1 and not bare.outside
    assert result.design_moment_capacity_kNm == bare.design_moment_capacity_kNm
    with pytest.raises(InputError, match=r"strengthening\.0"):
        nominal_moment(strengthened)
