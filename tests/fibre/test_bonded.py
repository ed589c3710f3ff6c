"""Bonded sheets and NSM bars: independent sums, hand values, and what must hold for any beam."""

import random

import numpy as np
import pytest
from example_beams import example
from layered_section import resultants
from scipy.optimize import brentq

import frpbeam

CARBON = {"modulus": 165000, "strength": 2800}
PLATE = {"type": "bonded_flexure", "width": 100, "thickness": 1.2, "start": 50, "end": 3950}
PLATE |= CARBON
NSM = {"type": "nsm_flexure", "width": 10, "thickness": 2.8, "count": 2, "depth": 392} | CARBON
ARM = 800  # B0's moment for a total load of one


def run(*schemes, name="b0", **overrides):
    overrides = {key.replace("__", "."): value for key, value in overrides.items()}
    if schemes:
        overrides["strengthening"] = list(schemes)
    return frpbeam.analyze(example(name, overrides), "fibre")


def point(result, name):
    return next(point for point in result.key_points if point.name == name)


def warned(result, words):
    return any(words in warning for warning in result.warnings)


def said_wu(fc, modulus, thickness):
    return 0.23 * fc**0.2 / (modulus * thickness) ** 0.35


def layered_moment(beam, depth, strain, pull):
    """Sum thin layers, with `strain` in the concrete at `depth` and the force `pull` there."""
    top = brentq(lambda top: resultants(beam, top, (top + strain) / depth)[0] - pull, 1e-7, 0.003)
    return resultants(beam, top, (top + strain) / depth)[1] + pull * (depth - beam.section.height)


def test_a_plate_debonds_at_the_moment_of_a_sum_over_layers():
    result = run(PLATE)
    strain = said_wu(result.beam.concrete.fc, 165000, 1.2)
    assert (result.failure_mode, "intermediate crack" in result.reason) == ("frp_debonding", True)
    assert result.peak_frp_stress_MPa == pytest.approx(165000 * strain, rel=2e-4)
    expected = layered_moment(result.beam, 400.6, strain, 165000 * 120 * strain)
    assert 1000 * ARM * result.peak_load_kN == pytest.approx(expected, rel=0.01)
    assert point(result, "debonding").load_kN == result.peak_load_kN


def test_nsm_debonds_at_70_percent_and_a_weak_sheet_ruptures():
    result = run(NSM)
    expected = layered_moment(result.beam, 392, 1960 / 165000, 1960 * 56)
    assert result.peak_frp_stress_MPa == pytest.approx(1960, rel=2e-4)
    assert 1000 * ARM * result.peak_load_kN == pytest.approx(expected, rel=0.015)
    weak = run(PLATE | {"rupture_strain": 0.004})
    assert weak.failure_mode == "frp_rupture"
    assert weak.peak_frp_stress_MPa == pytest.approx(660, rel=2e-4)


def test_aci_example_16_3_with_mean_values():
    """The guide prints 292 + 85 kip-ft at an FRP strain of 0.009, with bars that do not harden."""
    span, kip_ft = 24 * 304.8, 1.35582e6
    result = run(
        name="aci-bonded-flexure",
        loading__preload=8 * 72 * kip_ft / span / 1000,
        bars__0__ultimate_strength="60.01 ksi",
    )
    curve, modulus = result.curve, result.beam.strengthening[0].modulus
    load = np.interp(0.009 * modulus, curve.frp_stress_MPa, curve.load_kN)
    assert 1000 * load * span / 8 / kip_ft == pytest.approx(292 + 85, rel=0.015)
    assert result.failure_mode == "frp_debonding"


@pytest.mark.parametrize("preload", [10, 35, 70, 101])
def test_frp_bonded_under_load_starts_free_of_stress_on_the_same_curve(preload):
    plain, result = run().curve, run(PLATE, loading__preload=preload)
    curve = result.curve
    at = int(np.flatnonzero(curve.load_kN < 1.001 * preload)[-1])
    assert not curve.frp_stress_MPa[: at + 1].any()
    assert curve.deflection_mm[at] == pytest.approx(
        np.interp(preload, plain.load_kN[:30], plain.deflection_mm[:30]), rel=0.02
    )
    assert np.all(np.diff(curve.deflection_mm) > 0)
    assert np.all(np.diff(curve.frp_stress_MPa[at:]) > 0)
    # A step of 0.2% in load beyond the preload must be a small one in everything else.
    limit = 1.002 * curve.deflection_mm[at]
    nudged = run(PLATE, loading__preload=preload, analysis__max_deflection=max(limit, 1)).curve
    if limit > 1:
        assert preload < nudged.load_kN[-1] < 1.02 * preload
        assert nudged.frp_stress_MPa[-1] < 5


def test_strength_under_preload_is_that_of_a_sum_with_the_initial_strain():
    result = run(PLATE, loading__preload=80)
    beam, strain = result.beam, result.peak_frp_stress_MPa / 165000
    initial = brentq(lambda e: layered_moment(beam, 400.6, e, 0) - 80e3 * ARM, 1e-4, 0.0026)
    expected = layered_moment(beam, 400.6, strain + initial, 165000 * 120 * strain)
    assert 1000 * ARM * result.peak_load_kN == pytest.approx(expected, rel=0.01)
    assert result.yield_load_kN < 0.93 * run(PLATE).yield_load_kN


def test_self_weight_leaves_the_frp_unstressed():
    curve = run(PLATE, loading__self_weight=True).curve
    assert (curve.load_kN[1], curve.frp_stress_MPa[1]) == (0, 0)
    assert curve.deflection_mm[1] > 0


def test_prestress_loss_and_camber_by_hand():
    result = run(PLATE | {"prestress": 1000, "anchored": True, "start": 0, "end": 4000})
    Ec, bars = result.beam.concrete.Ec, result.beam.bars
    steel = [((b.Es - Ec) * b.As, b.depth) for b in bars]
    parts = [(Ec * 250 * 400, 200), *steel, (165000 * 120, 400.6)]
    EA = sum(ea for ea, _ in parts)
    axis = sum(ea * y for ea, y in parts) / EA
    EI = Ec * 250 * 400**3 / 12 + sum(ea * (y - axis) ** 2 for ea, y in parts)
    force, e = 120e3, 400.6 - axis
    loss = 165000 * force * (1 / EA + e**2 / EI)
    assert result.prestressing.camber_mm == pytest.approx(-force * e * 4000**2 / 8 / EI, rel=1e-3)
    assert 1000 - point(result, "jacked").frp_stress_MPa == pytest.approx(loss, rel=1e-3)
    stress = result.peak_frp_stress_MPa
    expected = layered_moment(result.beam, 400.6, (stress - 1000) / 165000, 120 * stress)
    assert 1000 * ARM * result.peak_load_kN == pytest.approx(expected, rel=0.01)
    assert result.cracking_load_kN > 1.5 * run(PLATE).cracking_load_kN


def test_free_ends_hold_only_a_low_prestress():
    slipped = run(PLATE | {"prestress": 1000})
    assert (slipped.status, slipped.prestressing) == ("stopped", None)
    assert "anchored = true" in slipped.reason
    assert run(PLATE | {"prestress": 200}).prestressing.camber_mm < 0
    assert run(NSM | {"prestress": 1000}).status == "completed"
    assert run(NSM | {"prestress": 1000, "start": 1900, "end": 2100}).status == "stopped"


@pytest.mark.parametrize("scheme", [PLATE, NSM])
def test_short_frp_comes_off_at_its_end_and_anchored_it_leaves_the_bare_beam(scheme):
    short = scheme | {"start": 1500, "end": 2500}
    free, anchored, plain = run(short), run(short | {"anchored": True}), run()
    assert (free.failure_mode, "plate end" in free.reason) == ("frp_debonding", True)
    assert warned(free, "cracked concrete")
    assert free.peak_load_kN < 1.01 * plain.yield_load_kN * 1600 / 1500
    assert anchored.yield_load_kN == pytest.approx(plain.yield_load_kN * 1600 / 1500, rel=0.01)
    assert not warned(anchored, "cracked concrete")


def test_end_moment_of_teng_and_yao_by_hand():
    result = run(PLATE | {"start": 1700, "end": 2300}, bars__1=None)

    def inertia(layers):
        axis = brentq(lambda c: 125 * c**2 - sum(a * (d - c) for a, d in layers), 1, 400)
        return 250 * axis**3 / 3 + sum(a * (d - axis) ** 2 for a, d in layers)

    steel = (508.94 * 206 / 38.3, 360)
    flexural = inertia([steel, (120 * 165 / 38.3, 400.6)]) / inertia([steel]) - 1
    share = 0.488 / (flexural * 198000 / (38300 * 360) * 2.5) ** (1 / 9)
    assert result.peak_load_kN == pytest.approx(share * run(bars__1=None).yield_load_kN, rel=5e-3)


def test_warnings_of_crowding_and_crushing():
    heavy = run(NSM, bars__0__diameter=25, bars__0__count=3, concrete__strength=25)
    assert warned(heavy, "may crush")
    assert not warned(run(PLATE), "may crush")
    assert warned(run(NSM | {"count": 4}), "as a group")
    assert not warned(run(NSM | {"count": 1}), "as a group")


def test_two_plies_as_two_schemes_are_the_same():
    apart, together = run(PLATE, PLATE), run(PLATE | {"plies": 2})
    assert apart.peak_load_kN == pytest.approx(together.peak_load_kN, rel=3e-3)


def test_with_a_prestressed_plate_and_shear_schemes():
    unbonded = example("b1").to_dict()["strengthening"][0]
    wrap = {"type": "bonded_shear", "scheme": "u_wrap", "thickness": 0.167} | CARBON
    both, alone = run(unbonded, NSM, wrap, name="b1"), run(name="b1")
    assert both.yield_load_kN > 1.03 * alone.yield_load_kN
    assert both.prestressing.plate_stress_MPa == pytest.approx(800)
    assert run(wrap).peak_load_kN == run().peak_load_kN
    assert run(wrap).peak_frp_stress_MPa is None


@pytest.mark.parametrize("seed", range(40))
def test_any_beam_completes_within_its_limits_and_is_steady_in_fc(seed):
    pick = random.Random(seed)
    schemes = pick.sample([PLATE | {"thickness": pick.uniform(0.1, 3)}, NSM], pick.randint(1, 2))
    for i, scheme in enumerate(schemes):
        schemes[i] = scheme | {"start": pick.uniform(0, 900), "end": pick.uniform(3100, 4000)}
        if pick.random() < 0.4:
            schemes[i] |= {"anchored": True, "prestress": pick.uniform(50, 700)}
    fc = pick.uniform(20, 70)
    overrides = {
        "concrete__modulus": None,
        "bars__0__diameter": pick.choice([14, 18, 25]),
        "loading__self_weight": pick.random() < 0.5,
        "loading__preload": pick.uniform(5, 50),
    }
    if pick.random() < 0.5:
        del overrides["loading__preload"]
    result, other = (run(*schemes, concrete__strength=f, **overrides) for f in (fc, 1.005 * fc))
    assert result.status == "completed"
    assert other.peak_load_kN == pytest.approx(result.peak_load_kN, rel=0.005)
    assert result.peak_frp_stress_MPa <= 2801
    steel = sum(bar.As * bar.fu * bar.depth for bar in result.beam.bars)
    frp = sum(s.area * getattr(s, "count", 1) for s in result.beam.strengthening)
    assert 0 < 1000 * ARM * result.peak_load_kN < steel + frp * result.peak_frp_stress_MPa * 402
