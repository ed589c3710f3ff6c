import math
import random
import re

import pytest
from example_beams import example
from shear_beams import RODS, STIRRUPS, STRIPS, beam, evaluate, solve, warns

from frpbeam import shear_capacity
from frpbeam.shear.variation import capacities

PLAIN, WITH_STIRRUPS = 86.61, 172.61  # kN by ACI 318, worked in test_codes.py
CANTILEVER = {"length": 4000, "support": "cantilever"}
SHEET = {"modulus": 230_000, "strength": 3400, "thickness": 0.2}
STRONG = STIRRUPS | {"spacing": 50}


@pytest.mark.parametrize(
    ("tables", "span", "shear", "moment"),
    [
        ({}, (0, 1350), 0.5, 0.675),
        ({"loading": {"points": [3000]}}, (3000, 4000), 0.75, 0.75),
        ({"loading": {"points": [1000, 2000, 3000]}}, (0, 1000), 0.5, 2 / 3),
        ({"loading": {"uniform": True}}, (0, 2000), 0.5, 0.5),
        ({"span": CANTILEVER, "loading": {"points": [2000, 4000]}}, (0, 2000), 1, 3),
        ({"span": CANTILEVER, "loading": {"uniform": True}}, (0, 4000), 1, 2),
    ],
)
def test_statics(tables, span, shear, moment):
    result = solve(**tables)
    strength = 900 * (450 - 900_000 / (0.85 * 30 * 250) / 2) / 1000
    assert result.governing_span_mm == span
    assert result.shear_failure_load_kN == pytest.approx(PLAIN / shear, rel=1e-4)
    assert result.flexural_failure_load_kN == pytest.approx(strength / moment)
    assert result.shear_at_flexural_capacity_kN == pytest.approx(shear * strength / moment)


def test_the_span_that_fails_at_the_least_load_governs_not_the_weakest():
    zone = [STIRRUPS | {"end": 1000}]
    assert solve(stirrups=zone, loading={"points": [1000]}).governing_span_mm == (0, 1000)
    zone = [STIRRUPS | {"end": 1600}]
    assert solve(stirrups=zone, loading={"points": [1600]}).governing_span_mm == (1600, 4000)


def test_under_a_uniform_load_the_end_of_the_stirrups_can_govern():
    zones = [STRONG | {"end": 600}, STRONG | {"start": 3400}]
    result = solve(stirrups=zones, loading={"uniform": True})
    assert result.models["aci318"].crack_mm == (600, 1005)
    assert result.shear_failure_load_kN == pytest.approx(PLAIN / 0.35, rel=1e-4)


def test_self_weight_comes_off_both_loads():
    light, heavy = solve(), solve(loading={"points": [1350, 2650], "self_weight": True})
    assert light.shear_failure_load_kN - heavy.shear_failure_load_kN == pytest.approx(12.5)
    lost = light.flexural_failure_load_kN - heavy.flexural_failure_load_kN
    assert lost == pytest.approx(6.25 / 0.675)


def test_a_gap_that_holds_a_crack_leaves_the_concrete_alone():
    gap = [{"end": 500}, {"start": 950}]
    result = solve(stirrups=[STRONG | z for z in gap], strengthening=[RODS | z for z in gap])
    assert all(model.stirrups_kN == model.frp_kN == 0 for model in result.models.values())
    assert warns(result, "does not reach the governing crack")


def test_a_short_gap_costs_its_part_and_a_joint_costs_nothing():
    def best(*zones):
        result = solve(
            stirrups=[STIRRUPS | z for z in zones], strengthening=[RODS | z for z in zones]
        )
        model = result.models[result.recommended]
        return model.stirrups_kN, model.frp_kN

    stirrups, frp = best({})
    assert best({"start": 81}) == pytest.approx((0.8 * stirrups, 0.64 * frp))
    assert best({"end": 700}, {"start": 700}) == pytest.approx((stirrups, frp))


def test_frp_in_one_of_two_equal_spans_gains_nothing():
    result = solve(strengthening=[RODS | {"end": 1350}])
    assert result.governing_span_mm == (2650, 4000)
    assert result.capacity_kN == pytest.approx(PLAIN, rel=1e-4)


def test_a_load_near_the_tip_of_a_cantilever_makes_no_arch():
    result = solve(
        span=CANTILEVER, loading={"points": [3500, 4000]}, stirrups=[STRONG | {"end": 3500}]
    )
    assert result.models["truss_arch"].arch_kN == 0


def test_flexure_of_a_tee_and_of_the_tested_section():
    tee = {"width": 250, "height": 500, "flange_width": 500, "flange_thickness": 50}
    # 318.75 kN in the outstands; the other 581.25 kN needs 91.18 mm of the web.
    expected = 318.75 * 0.425 + 581.25 * (0.450 - 0.09118 / 2)
    assert solve(section=tee).flexural_capacity_kNm == pytest.approx(expected, rel=1e-4)
    result = shear_capacity(example("bs2"))
    assert result.shear_at_flexural_capacity_kN == pytest.approx(280, rel=0.01)


def test_which_governs():
    assert solve(stirrups=[STIRRUPS]).capacity_kN == pytest.approx(WITH_STIRRUPS, rel=1e-4)
    assert (solve().governs, solve(stirrups=[STRONG]).governs) == ("shear", "flexure")
    assert warns(solve(stirrups=[STIRRUPS | {"spacing": 80}]), "may yet fail in shear")


@pytest.mark.parametrize(
    ("item", "stirrups", "governs"),
    [
        ({"type": "bonded_flexure", "width": 200}, [], "shear"),
        ({"type": "bonded_flexure", "width": 200}, [STRONG], "undetermined"),
    ],
)
def test_frp_that_is_not_counted_is_reported(item, stirrups, governs):
    result = solve(strengthening=[SHEET | item], stirrups=stirrups)
    assert result.governs == governs
    assert warns(result, f"{item['type']} FRP is NOT counted")


def test_a_prestressed_plate_is_reported():
    assert warns(shear_capacity(example("b1")), "prestressed_plate FRP is NOT counted")


def test_no_assumption_of_the_analyses_is_quoted():
    text = " ".join(solve().assumptions)
    assert "nominal" in text and "no stirrups" in text
    assert not re.search("CEB|fracture", text)


def test_a_varied_spacing_gives_what_that_beam_would():
    lines = capacities(
        beam(strengthening=[RODS]), ["aci318+de_lorenzis_nanni"], "spacing", [50, 200]
    )
    outside, inside = lines["aci318+de_lorenzis_nanni"]
    direct = solve(strengthening=[RODS | {"spacing": 200}]).models["aci318+de_lorenzis_nanni"]
    assert math.isnan(outside) and inside == pytest.approx(direct.total_kN)


def random_tables(seed):
    pick = random.Random(seed)

    def zones(kinds):
        for _ in range(pick.randint(0, 2)):
            start = pick.choice([0, pick.uniform(0, 1500)])
            end = pick.choice([4000, pick.uniform(start + 100, 4000)])
            yield pick.choice(kinds) | {
                "spacing": pick.uniform(40, 500),
                "start": start,
                "end": end,
            }

    points = [pick.uniform(100, 3900) for _ in range(pick.randint(0, 3))]
    flange = pick.choice([{}, {"flange_width": 800, "flange_thickness": pick.uniform(50, 450)}])
    return {
        "section": {"width": pick.uniform(120, 400), "height": 500} | flange,
        "concrete": {"strength": pick.uniform(12, 150)},
        "loading": {"points": points, "uniform": not points, "self_weight": pick.random() < 0.5},
        "stirrups": list(zones([STIRRUPS, STIRRUPS | {"yield_strength": 700}])),
        "strengthening": [
            item | {"angle": pick.choice([20, 45, 60, 90])} for item in zones([RODS, STRIPS])
        ],
    }


@pytest.mark.parametrize("seed", range(60))
def test_any_beam_has_shares_that_sum_and_working_that_adds_up(seed):
    support = {"span": CANTILEVER} if seed % 3 == 0 else {}
    result = solve(**random_tables(seed), **support)
    steps = list(result.flexure_steps)
    assert not result.recommended.startswith("truss_arch")
    for name, model in result.models.items():
        shares = (model.concrete_kN, model.stirrups_kN, model.frp_kN, model.arch_kN or 0)
        assert min(shares) >= 0 and sum(shares) == pytest.approx(model.total_kN)
        assert model.steps[-1].value == pytest.approx(1000 * model.total_kN)
        assert warns(model, "Do not design") == name.startswith("truss_arch")
        assert model.failure_load_kN >= result.models[name.split("+")[0]].failure_load_kN - 1e-5
        steps += model.steps
    for step in steps:
        # Numbers are shown to four figures, which tells most on a small difference such as ν.
        slack = {"ν": 4e-4, "ka": 5e-3}.get(step.symbol)
        slack = slack or {"N": 300, "": 1e-4}.get(step.unit, 0.01)
        assert evaluate(step.substituted) == pytest.approx(step.value, rel=0.005, abs=slack), step


@pytest.mark.parametrize("seed", range(20))
def test_a_mirrored_beam_fails_at_the_same_load(seed):
    tables = random_tables(seed)
    mirrored = tables | {
        key: [z | {"start": 4000 - z["end"], "end": 4000 - z["start"]} for z in tables[key]]
        for key in ("stirrups", "strengthening")
    }
    points = [4000 - x for x in tables["loading"]["points"]]
    mirrored["loading"] = tables["loading"] | {"points": points}
    first, second = (
        {name: model.failure_load_kN for name, model in solve(**each).models.items()}
        for each in (tables, mirrored)
    )
    assert first == pytest.approx(second)
