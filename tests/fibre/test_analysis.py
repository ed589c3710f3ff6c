"""Whole beams by the fibre method: theory, the paper, and what must hold for any beam."""

import random
import re

import numpy as np
import pytest
from example_beams import example

import frpbeam
from frpbeam.fibre.response import uncracked_section

YIELD = "strengthening.0.deviator_yield"
CANTILEVER = {"span.support": "cantilever", "span.length": 2000, "loading.points": [2000]}
UNIFORM = {"loading.points": None, "loading.uniform": True}


def run(name, overrides=None):
    return frpbeam.analyze(example(name, overrides), "fibre")


def point(result, name):
    return next(point for point in result.key_points if point.name == name)


@pytest.mark.parametrize(
    ("overrides", "flexibility"),
    [
        ({}, 1600 * (3 * 4000**2 - 4 * 1600**2) / 48),
        ({"loading.points": [1000]}, 1000 * (3 * 4000**2 - 4 * 1000**2) / 48),
        (UNIFORM, 5 * 4000**3 / 384),
        (CANTILEVER, 2000**3 / 3),
        (CANTILEVER | UNIFORM, 2000**3 / 8),
    ],
)
def test_uncracked_deflection_is_that_of_beam_theory(overrides, flexibility):
    result = run("b0", overrides)
    cracking, rigidity = point(result, "cracking"), uncracked_section(result.beam).rigidity
    expected = 1000 * cracking.load_kN * flexibility / rigidity
    assert cracking.deflection_mm == pytest.approx(expected, rel=2e-3)


def test_camber_and_jacked_deviator_by_hand():
    result = run("b1")
    section, deviator = uncracked_section(result.beam), result.prestressing.deviators[0]
    thrust, force = 800 * 70, 1000 * deviator.force_kN
    eccentric = thrust * section.centroid * (2000**2 - 200**2) / 2
    lifted = force / 2 * (1800**3 / 3 + 200 * 1800**2 / 2)
    camber = -(eccentric + lifted) / section.rigidity
    assert result.prestressing.camber_mm == pytest.approx(camber, rel=0.01)
    assert deviator.force_kN == pytest.approx(11.16, rel=0.015)  # Liu et al., eq. 7


@pytest.mark.parametrize(
    ("name", "stress", "load", "deflection"),
    [
        ("b1", None, 183.3, 44.9),
        ("b1", 1200, 165.8, 106.5),
        ("b1", 1800, 175.8, 77.8),
        ("b2", None, 203.2, 45.9),
        ("b2", 1200, 181.9, 98.3),
        ("b2", 1800, 194.4, 74.9),
    ],
)
def test_tables_3_and_4_of_liu(name, stress, load, deflection):
    result = run(name, {YIELD: {"plate_stress": stress, "displacement": 10}} if stress else None)
    assert result.failure_mode == "frp_rupture"
    assert result.peak_frp_stress_MPa == pytest.approx(2000, rel=2e-4)
    assert result.ultimate_deflection_mm == pytest.approx(deflection, rel=0.2)
    assert result.peak_load_kN == pytest.approx(load, rel=0.12)


def test_deflection_falls_as_the_yield_force_rises_and_yield_displacement_matters_little():
    def deflection(force, displacement):
        overrides = {YIELD: {"force": force, "displacement": displacement}}
        return run("b1", overrides).ultimate_deflection_mm

    assert np.all(np.diff([deflection(force, 10) for force in (17, 20, 23, 26, 30)]) < 0)
    assert deflection(20, 0) == pytest.approx(deflection(20, 20), rel=0.1)


@pytest.mark.parametrize("name", ["b0", "b2", "b1-1200"])
def test_peak_load_is_within_7_percent_of_the_fe(name):
    beam = example(name)
    fibre, fe = (frpbeam.analyze(beam, method) for method in ("fibre", "fe"))
    assert fibre.peak_load_kN == pytest.approx(fe.peak_load_kN, rel=0.07)


def test_a_mirrored_beam_gives_the_same():
    left, right = (
        run("b1", {"loading.points": [x], "strengthening.0.deviators": [4000 - 0.5 * (x + 2000)]})
        for x in (1500, 2500)
    )
    assert left.peak_load_kN == pytest.approx(right.peak_load_kN, rel=2e-3)
    assert left.ultimate_deflection_mm == pytest.approx(right.ultimate_deflection_mm, rel=0.01)


def test_end_of_stroke_stiffens_the_plate_again():
    stopped = run("b1-1200", {f"{YIELD}.stroke": 60})
    deviator = stopped.prestressing.deviators[0]
    assert point(stopped, "deviator_yield").load_kN < point(stopped, "deviator_stop").load_kN
    assert deviator.final_force_kN > 1.2 * deviator.yield_force_kN
    assert stopped.ultimate_deflection_mm < run("b1-1200").ultimate_deflection_mm


def test_a_plate_installed_under_preload_starts_from_the_cracked_beam():
    result = run("b1", {"loading.preload": 60})
    jacked = point(result, "jacked")
    assert jacked.load_kN == pytest.approx(60, rel=1e-3)
    assert jacked.frp_stress_MPa == pytest.approx(800)
    assert result.cracking_load_kN == pytest.approx(run("b0").cracking_load_kN)


def test_self_weight_takes_its_own_moment_from_the_cracking_load():
    lost = run("b0").cracking_load_kN - run("b0", {"loading.self_weight": True}).cracking_load_kN
    assert lost == pytest.approx(2.5 * 4000**2 / 8 / 800 / 1000, rel=0.01)


def test_heavy_reinforcement_crushes_and_light_reinforcement_breaks_at_cracking():
    heavy = run("b0", {"bars.0.count": 7, "bars.0.diameter": 32, "concrete.strength": 25})
    assert (heavy.failure_mode, heavy.yield_load_kN) == ("concrete_crushing", None)
    assert 0.8 <= heavy.curve.load_kN[-1] / heavy.peak_load_kN < 0.95
    assert np.all(np.diff(heavy.curve.deflection_mm) >= 0)
    light = run("b0", {"bars.0.diameter": 6, "bars.1": None})
    assert light.failure_mode == "steel_rupture"
    assert light.peak_load_kN == light.cracking_load_kN
    assert light.ductility == pytest.approx(1)


LINKS = {"diameter": 6, "yield_strength": 500}


def test_it_ends_in_shear_only_where_that_plainly_governs():
    results = [run("oa1", {"stirrups": [LINKS | {"spacing": s}]}) for s in (400, 170, 60)]
    loads = [
        frpbeam.shear_capacity(r.beam).models["best_estimate"].failure_load_kN for r in results
    ]
    weak, close, ample = results
    assert (weak.failure_mode, weak.peak_load_kN) == ("shear", pytest.approx(loads[0], rel=1e-3))
    assert weak.yield_load_kN is None
    in_flexure = float(re.search(r"flexure would take ([\d.]+) kN", weak.warnings[0])[1])
    assert 0.99 * close.peak_load_kN < in_flexure <= close.peak_load_kN  # which is better confined
    assert (close.failure_mode, close.margins["shear"]) == ("concrete_crushing", 1)
    assert close.warnings[0].startswith(
        f"Shear may govern: its best estimate is a load of {loads[1]:.1f}"
    )
    assert not any("Shear" in warning for warning in ample.warnings)


def test_nsm_bars_have_no_stress_and_bad_jacking_stops():
    assert run("bf5").peak_frp_stress_MPa is None
    crushed = run("b0", {"span.length": 30000, "loading.self_weight": True})
    assert (crushed.status, crushed.failure_mode) == ("stopped", None)


def test_moment_curvature_is_that_of_the_most_strained_section(tmp_path):
    result = run("b0")
    section = result.moment_curvature
    assert 1600 <= section.position_mm <= 2400
    assert section.moment_kNm == pytest.approx(0.8 * result.curve.load_kN)
    rigidity = uncracked_section(result.beam).rigidity
    assert 1e9 * section.moment_kNm[1] / section.curvature_per_m[1] == pytest.approx(rigidity)
    result.save(tmp_path)
    header = (tmp_path / "moment_curvature.csv").read_text(encoding="utf-8").splitlines()[0]
    assert header == "curvature_per_m,moment_kNm"
    assert "Moment and curvature" in (tmp_path / "report.html").read_text(encoding="utf-8")


@pytest.mark.parametrize("seed", range(40))
def test_any_beam_completes_below_its_plastic_bound(seed):
    pick = random.Random(seed)
    deviators = pick.choice([[], [2000], [1400, 2600], [1000, 2000, 3000], [1500]])
    overrides = {
        "concrete.strength": pick.uniform(20, 80),
        "concrete.modulus": None,
        "bars.0.count": pick.randint(2, 5),
        "bars.0.diameter": pick.choice([12, 18, 25]),
        "bars.0.ultimate_strength": pick.choice([466, 520, 650]),
        "strengthening.0.deviators": deviators,
        "strengthening.0.prestress": pick.uniform(300, 900),
    }
    if deviators and pick.random() < 0.6:
        overrides[YIELD] = {"plate_stress": 1600, "displacement": pick.choice([0, 10])}
    result = run("b1", overrides)
    assert result.status == "completed"
    assert result.max_residual <= 2e-4
    height = max((d.height_mm + 10 for d in result.prestressing.deviators), default=0)
    steel = sum(bar.As * bar.fu * bar.depth for bar in result.beam.bars)
    assert 0 < 800e3 * result.peak_load_kN < steel + 2000 * 70 * (400 + height)


def test_a_preload_below_cracking_is_reached_without_a_negative_load():
    result = run("b1", {"loading.preload": 10})
    assert result.curve.load_kN.min() == 0
    assert point(result, "jacked").load_kN == pytest.approx(10, rel=1e-3)


def test_a_web_that_cannot_carry_the_beams_weight_stops_it():
    section = {"width": 100, "height": 2000, "flange_width": 3000, "flange_thickness": 300}
    tables = {"section": section, "span.length": 36_000, "loading.points": [18_000]}
    bars = [{"depth": 1900, "area": 14_000, "yield_strength": 500}]
    result = run("oa1", tables | {"bars": bars, "loading.self_weight": True})
    assert (result.status, result.reason) == ("stopped", "The beam cannot carry its own weight.")
