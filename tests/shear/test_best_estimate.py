"""Model Code 2010, the strut and tie, and the best estimate that is made of them."""

import math
import random
from itertools import pairwise

import pytest
from pytest import approx
from shear_beams import RODS, STIRRUPS, solve, value, warns

SHEET = {"type": "bonded_shear", "modulus": 230_000, "strength": 3500, "thickness": 0.17}
MEAN = 1.18 * (300 / 450) ** 0.1  # of tests over the code, at this beam's depth


def at(arm, **tables):
    return solve(loading={"points": [arm, 4000 - arm]}, **tables)


# By structuralcodes' mc2010.v_rdc and v_rds, with no factors, at the shear that they resist.
@pytest.mark.parametrize(
    ("tables", "shear"),
    [
        ({}, 116.99),
        ({"concrete": {"strength": 80}}, 124.71),
        ({"stirrups": [STIRRUPS]}, 184.51),
        ({"concrete": {"strength": 50}, "stirrups": [STIRRUPS | {"spacing": 70}]}, 317.52),
    ],
)
def test_the_model_code_agrees_with_another_implementation(tables, shear):
    assert solve(**tables).models["mc2010"].total_kN == approx(shear, rel=1e-3)


def test_the_code_ignores_too_few_stirrups_but_the_best_estimate_has_no_step():
    least = 2 * math.pi * 16 * 300 / (0.08 * 30**0.5 * 250)  # the spacing of the least stirrups
    under, over = (solve(stirrups=[STIRRUPS | {"spacing": least * x}]) for x in (1.001, 0.999))
    assert under.models["mc2010"].total_kN == solve().models["mc2010"].total_kN
    assert over.models["mc2010"].total_kN > 1.4 * under.models["mc2010"].total_kN
    assert over.best_estimate_kN == approx(under.best_estimate_kN, rel=2e-3)


def test_the_strut_by_hand():
    # c = 174.7, tan α = 362.7 / 450, so sin α = 0.6275; the mean width is 62.7 + 106.9 mm.
    model = at(450).models["strut_and_tie"]
    strain = 1000 * model.arch_kN / 0.806 / (2 * 200_000 * 1800)
    strength = 30 / (1.2 + 55 * (strain + (strain + 0.002) / 0.806**2))
    assert model.arch_kN == approx(strength * 250 * 169.7 * 0.6275 / 1000, rel=2e-3)
    linked = at(450, stirrups=[STIRRUPS]).models["strut_and_tie"]
    assert linked.stirrups_kN == approx(0.5 * 350 * 2 * math.pi * 16 * 0.3 / 200)


def test_only_short_spans_have_a_strut():
    assert "strut_and_tie" not in solve().models
    assert "strut_and_tie" not in solve(loading={"points": [500]}).models
    assert solve().models["best_estimate"].arch_kN is None
    short = at(450)
    assert short.best_estimate_kN == approx(short.models["strut_and_tie"].total_kN)


def test_the_best_estimate_falls_without_a_jump_as_the_span_grows():
    shears = [at(arm).best_estimate_kN for arm in range(300, 1900, 10)]
    steps = [after / before for before, after in pairwise(shears)]
    assert min(steps) > 0.95 and max(steps) < 1


def test_a_larger_beam_fails_at_a_lower_stress():
    def stress(scale):
        tables = {
            "section": {"width": 250, "height": 500 * scale},
            "span": {"length": 4000 * scale},
            "bars": [{"depth": 450 * scale, "area": 1800 * scale, "yield_strength": 500}],
            "loading": {"points": [2000 * scale]},
        }
        return solve(**tables).best_estimate_kN / scale

    assert stress(4) < 0.7 * stress(1)


@pytest.mark.parametrize("seed", range(25))
def test_more_of_anything_never_weakens_it(seed):
    draw = random.Random(seed)
    arm, spacing = draw.uniform(300, 1900), draw.uniform(60, 440)
    frp = draw.choice([RODS, SHEET | {"scheme": "side"}, SHEET | {"scheme": "full_wrap"}])
    links = [[], *([STIRRUPS | {"spacing": s}] for s in (spacing, 0.8 * spacing))]
    shears = [at(arm, stirrups=each).best_estimate_kN for each in links]
    shears.append(at(arm, stirrups=links[-1], strengthening=[frp]).best_estimate_kN)
    assert [round(shear, 6) for shear in shears] == sorted(round(shear, 6) for shear in shears)


def test_frp_with_free_ends_gains_nothing_from_a_flat_crack():
    for scheme, gain in (("u_wrap", 1), ("side", 0)):
        models = solve(strengthening=[SHEET | {"scheme": scheme}]).models
        flat, truss = models["mc2010+chen_teng"], models["aci318+chen_teng"]
        assert flat.frp_kN == approx(truss.frp_kN * (1 + gain * (value(flat, "cotθ") - 1)))


@pytest.mark.parametrize(("arm", "run"), [(1000, 1.0), (1215, 1.5)])
def test_frp_gains_no_more_of_a_flat_crack_than_its_span_has_room_for(arm, run):
    models = at(arm, strengthening=[SHEET | {"scheme": "u_wrap"}]).models
    flat, truss = models["mc2010+chen_teng"], models["aci318+chen_teng"]
    assert value(flat, "cotθ") > 1.6
    assert flat.frp_kN == approx(run * truss.frp_kN)


@pytest.mark.parametrize(("scheme", "share"), [("u_wrap", 1.0), ("side", 0.85)])
def test_frp_with_free_ends_has_no_reserve(scheme, share):
    models = at(1000, strengthening=[SHEET | {"scheme": scheme}]).models
    assert models["best_estimate"].frp_kN == approx(
        MEAN * share * models["aci318+chen_teng"].frp_kN
    )


def test_stirrups_fade_out_as_they_part():
    def linked(spacing):
        return solve(stirrups=[STIRRUPS | {"diameter": 12, "spacing": spacing}])

    shears = [linked(spacing).best_estimate_kN for spacing in range(440, 700, 5)]
    steps = [after / before for before, after in pairwise(shears)]
    assert min(steps) > 0.97 and max(steps) < 1 + 1e-9
    assert shears[-1] == approx(solve().best_estimate_kN) and shears[0] > 1.3 * shears[-1]
    half = linked(562.5).models["best_estimate"]
    assert value(half, "q") == approx(0.5 * 2 * math.pi * 36 * 300 / 562.5)


def test_a_strut_gains_less_than_its_concrete():
    weak, usual, strong = (
        at(450, concrete={"strength": fc}).models["strut_and_tie"].arch_kN for fc in (15, 30, 90)
    )
    assert 0.5 < weak / usual < 0.7 and 1.3 < strong / usual < 3**0.6


def test_a_uniform_load_is_taken_at_d_from_the_support():
    result = solve(loading={"uniform": True})
    best = result.models["best_estimate"]
    load = 1000 * best.failure_load_kN / MEAN
    steps = {step.symbol: step.value for step in reversed(best.steps)}
    assert steps["Vi"] == approx(load * (0.5 - 450 / 4000))
    assert steps["M"] == approx(load / 4000 * 450 * 3550 / 2)
    assert result.best_estimate_range_kN is None


def test_it_says_when_the_safe_model_is_not_the_lower():
    tables = {
        "section": {"width": 300, "height": 2000},
        "span": {"length": 12_000},
        "bars": [{"depth": 1900, "area": 2500, "yield_strength": 500}],
        "stirrups": [{"diameter": 12, "spacing": 600, "yield_strength": 300}],
        "loading": {"points": [6000]},
    }
    large = solve(**tables)
    assert large.best_estimate_kN < large.capacity_kN and warns(large, "not on the safe side")
    assert not warns(solve(), "not on the safe side")


def test_a_uniform_load_gets_no_relief_from_crushing():
    links = [STIRRUPS | {"diameter": 16, "spacing": 50}]
    result = solve(span={"length": 1800}, loading={"uniform": True}, stirrups=links)
    assert result.best_estimate_kN == approx(MEAN * 0.325 * 30 * 250 * 405 / 1000)


def test_the_strut_comes_from_the_resultant_of_its_loads():
    spread = solve(loading={"points": [400, 800, 3200, 3600]}).models["strut_and_tie"]
    assert spread.failure_load_kN == approx(at(600).models["strut_and_tie"].failure_load_kN)


def test_a_long_pad_does_not_make_up_for_a_short_one():
    def strut(pad):
        loading = {"points": [450, 3550], "plate_width": pad}
        span = {"length": 4000, "support_width": 30}
        return solve(loading=loading, span=span).models["strut_and_tie"].arch_kN

    assert strut(400) == strut(200) > strut(30)
