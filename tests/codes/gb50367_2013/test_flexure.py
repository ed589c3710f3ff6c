"""GB 50367 in flexure: worked examples, separate arithmetic, and the limits."""

import pytest
from gb_beams import BONDED, NSM, ORDINARY, PLATE, bars, beam, checked, named, values
from pytest import approx

from frpbeam.codes.gb50367_2013 import nominal_moment
from frpbeam.codes.gb50367_2013.bonded import lag_factor, lagging_strain
from frpbeam.codes.gb50367_2013.grades import design_concrete
from frpbeam.codes.gb50367_2013.record import Record
from frpbeam.codes.gb50367_2013.section import Graded, Layer, Tie, solve
from frpbeam.model.errors import InputError
from frpbeam.results.steps import Scratch

EXISTING = 547_200 * (465 - 547_200 / 3575 / 2) / 1e6


@pytest.mark.parametrize(
    ("area", "installed", "lag", "x", "used", "moment"),
    [
        (101, 0, 0, 179.42, 0.4057, 244.02),
        (133, 80, 0.000663, 181.41, 0.331, 246.29),
        (50, 0, 0, 167.76, 0.4568, 230.41),
    ],
)
def test_the_worked_examples(area, installed, lag, x, used, moment):
    """The examples give Afe directly; 133 mm² is more than km lets this soffit hold."""
    graded = Graded(
        beam().section,
        design_concrete(Record(), beam().concrete),
        (Layer(465, 1520, 360, 200_000),),
    )
    strain = lagging_strain(Scratch(), graded, installed * 1e6)
    state = solve(graded, [Tie(1, (0, 6000), area, 2300, 230_000, strain)])
    found = [strain, state.x, state.frp[0] / 2300, state.moment / 1e6]
    assert found == approx([lag, x, used, moment], rel=1e-3)


@pytest.mark.parametrize(("area", "plies", "moment"), [(50, 2, 230.41), (101, 4, 244.02)])
def test_the_worked_examples_from_a_beam_file(area, plies, moment):
    km = min(1.16 - plies * 0.167 * 230 / 308, 0.9)
    result = checked(BONDED | {"plies": plies, "width": area / (km * plies * 0.167)})
    assert values(result)["A_fe1"] == approx(area)
    assert result.design_moment_capacity_kNm == approx(moment, rel=1e-3)


def test_km_and_the_table_of_the_lagging_strain():
    assert values(checked(BONDED | {"plies": 2}))["k_m1"] == 0.9
    assert values(checked(BONDED | {"thickness": 1.2}))["k_m1"] == 1
    assert [lag_factor(r, 1) for r in (0.001, 0.02432, 0.1)] == approx([0.7, 1.1716, 1.3])
    assert lag_factor(0.05, 2) == approx(1.375)


def test_the_existing_section():
    result = checked()
    assert result.design_moment_capacity_kNm == approx(EXISTING)
    assert values(result)["ξ_b"] == approx(0.518, abs=5e-4)
    assert named(checked(BONDED), "compression_depth").capacity == approx(0.44 * 465)


@pytest.mark.parametrize(
    ("top", "moment"),
    [
        (400, 403_200 * (465 - 403_200 / 7150) + 144_000 * 425),  # x > 2a'
        (1200, 547_200 * 425),  # about the compression bars
    ],
)
def test_compression_steel(top, moment):
    result = checked(bars=[bars(1520, 465), bars(top, 40)])
    assert result.design_moment_capacity_kNm == approx(moment / 1e6)


def test_compression_steel_below_a_shallow_block_is_left_out():
    result = checked(bars=[bars(1520, 465), bars(400, 100)])
    assert result.design_moment_capacity_kNm == approx(EXISTING)


@pytest.mark.parametrize(
    ("flange", "moment"),
    [
        (100, 547_200 * (465 - 547_200 / (14.3 * 500) / 2)),
        (60, 214_500 * 435 + 332_700 * (465 - 332_700 / 7150)),
    ],
)
def test_both_kinds_of_t_section(flange, moment):
    section = {"width": 250, "height": 500, "flange_width": 500, "flange_thickness": flange}
    assert checked(section=section).design_moment_capacity_kNm == approx(moment / 1e6)


def test_the_limits_on_gain_depth_and_plies():
    light = checked(BONDED | {"plies": 2}, bars=[bars(400, 465)])
    assert [made.name for made in light.failed] == ["moment_gain"]
    heavy = checked(BONDED, bars=[bars(2100, 465)])
    assert [made.name for made in heavy.failed] == ["compression_depth"]
    assert named(checked(BONDED | {"plies": 4}), "plies").passed
    assert not named(checked(BONDED | {"plies": 5}), "plies").passed
    assert not named(checked(BONDED | {"plies": 3, "thickness": 1.2}), "plies").passed


def test_splitting_a_stack_into_two_schemes_gains_nothing():
    whole, split = checked(BONDED | {"plies": 6}), checked(*[BONDED | {"plies": 3}] * 2)
    assert split.design_moment_capacity_kNm == approx(whole.design_moment_capacity_kNm)
    for name in ("plies", "bond_length"):
        assert named(split, name).demand == approx(named(whole, name).demand)


@pytest.mark.parametrize(
    ("zone", "tables", "there"),
    [
        ({"start": 500, "end": 5000}, {}, 2000),
        ({"start": 1500}, {"loading": {"points": [2000, 4000]}}, 500),
        ({"start": -100, "end": 6100}, {}, 3000),
        ({"end": 700}, {"span": {"length": 2000, "support": "cantilever"}}, 700),
    ],
)
def test_bond_length_is_checked_against_the_length_in_the_file(zone, tables, there):
    made = named(checked(BONDED | zone, **tables), "bond_length")
    assert (made.demand, made.capacity) == approx((2300 * 0.167 / 0.572 + 200, there))


def test_the_section_where_the_frp_stops_can_fail():
    result = checked(BONDED | {"start": 2100, "plies": 1}, design=ORDINARY | {"design_moment": 222})
    assert named(result, "flexure_at_frp_end").passed
    short = BONDED | {"start": 2500, "thickness": 0.05, "width": 250, "plies": 2}
    result = checked(short, design=ORDINARY | {"design_moment": 220})
    made = named(result, "flexure_at_frp_end")
    assert (made.demand, made.capacity) == approx((220 * 4 * 25 * 35 / 3600, EXISTING))
    assert named(result, "flexure").passed and not made.passed


def test_frp_that_misses_the_greatest_moment_gets_no_credit():
    result = checked(BONDED | {"end": 3500}, loading={"points": [2000, 4000]})
    assert result.design_moment_capacity_kNm == approx(EXISTING)
    assert "does not run past" in result.warnings[0]


@pytest.mark.parametrize(
    "scheme", [NSM, PLATE | {"deviators": [3000]}, BONDED | {"fibre": "glass"}]
)
def test_schemes_outside_the_code_get_no_credit(scheme):
    result = checked(scheme)
    assert result.design_moment_capacity_kNm == approx(EXISTING)
    assert len(result.outside) == 1


def test_the_losses_and_capacity_of_a_prestressed_plate():
    result = checked(PLATE | {"bonded": True, "anchor_set": 2, "temperature_difference": "30 °C"})
    found = values(result)
    creep = (55 + 300 * (936 * 70 * 4 / 125_000) / 30) / (1 + 15 * 1576 / (250 * 465))
    assert [found[f"σ_l{n}"] for n in (1, 2, 3, 4)] == approx([64, 22, creep, 43.2])
    # 3575 x = 547200 + 70 (σpe + 160000 (0.00264 × 500 / x − 0.0033)), a quadratic in x.
    linear = 547_200 + 70 * (1000 - 129.2 - creep - 528)
    x = (linear + (linear**2 + 4 * 3575 * 70 * 211_200) ** 0.5) / 7150
    moment = 3575 * x * (500 - x / 2) - 547_200 * 35
    assert result.design_moment_capacity_kNm == approx(moment / 1e6)
    assert not any("unbonded" in sentence for sentence in result.warnings)


def test_a_plate_stops_at_its_design_strength_or_its_own_limit():
    light, glued = [bars(600, 465)], PLATE | {"bonded": True}
    assert values(checked(glued, bars=light))["σ_f1"] == 1600
    assert values(checked(glued | {"stress_limit": 1300}, bars=light))["σ_f1"] == 1300


def test_absent_loss_keys_are_stated_and_cost_capacity():
    guessed = checked(PLATE)
    known = checked(PLATE | {"anchor_set": 2, "temperature_difference": 30})
    assert guessed.design_moment_capacity_kNm < known.design_moment_capacity_kNm
    assert sum("cautious guess" in sentence for sentence in guessed.assumptions) == 2
    assert not any("cautious guess" in sentence for sentence in known.assumptions)


def test_a_prestress_that_is_all_lost_is_refused():
    with pytest.raises(InputError, match=r"strengthening\.0\.prestress: 100 MPa is all lost"):
        checked(PLATE | {"prestress": 100})


def test_the_nominal_moment_uses_mean_strengths():
    force = 1520 * 400
    assert nominal_moment(beam()) == approx(force * (465 - force / (0.76 * 30 * 250) / 2))
    frp = 0.9 * 50 * 0.167 * 3400  # on few bars, it reaches its strength
    x = (300 * 400 + frp) / (0.76 * 30 * 250)
    light = beam(BONDED | {"width": 50, "fibre": "glass"}, bars=[bars(300, 465)])
    assert nominal_moment(light) == approx(120_000 * (465 - x / 2) + frp * (500 - x / 2))
    with pytest.raises(InputError, match="near-surface"):
        nominal_moment(beam(NSM))
