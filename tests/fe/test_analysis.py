"""Whole analyses: published beams, failure modes, events, and the ways that a run can end."""

from functools import cache

import numpy as np
import pytest
from example_beams import example
from fe.rigs import CANTILEVER, PLASTICITY, plate, run, short, until, warns

from frpbeam import InputError, fe, fibre
from frpbeam.fe.solver import stepping
from frpbeam.fe.solver.equilibrium import Equilibrium

LIU = {"b0": (115.6, 106), "b1": (183.3, 44.9), "b2": (203.2, 45.9), "b1-1200": (165.8, 106.5)}
HEAVY = {"bars.0.diameter": 28, "bars.0.count": 4}


analysed = cache(fe.analyze)


def published(name):
    return analysed(example(name))


def points(result):
    return {point.name: point for point in result.key_points}


@pytest.mark.parametrize("name", LIU)
def test_the_examples_agree_with_liu_et_als_model(name):
    result, (load, deflection) = published(name), LIU[name]
    assert result.failure_mode == ("deflection_limit" if name == "b0" else "frp_rupture")
    assert result.peak_load_kN == pytest.approx(load, rel=0.12)
    assert result.ultimate_deflection_mm == pytest.approx(deflection, rel=0.2)
    assert result.shear_transfer is None
    assert not warns(result, "real camber")
    if name != "b0":
        assert result.peak_frp_stress_MPa == pytest.approx(2000, rel=2e-4)


def test_a_yielding_deviator_trades_strength_for_deflection():
    rigid, yielding = published("b1"), published("b1-1200")
    assert yielding.ultimate_deflection_mm > 1.8 * rigid.ultimate_deflection_mm
    assert yielding.peak_load_kN < rigid.peak_load_kN
    assert yielding.ductility > rigid.ductility


def test_the_deviator_follows_eqs_6_to_8():
    (deviator,) = published("b1-1200").prestressing.deviators
    # The beam shortens and cambers under the plate, so it takes more height than a rigid one.
    assert 180.2 < deviator.height_mm < 1.04 * 180.2
    assert deviator.force_kN == pytest.approx(11.16, rel=0.03)
    assert deviator.yield_force_kN == pytest.approx(16.74, abs=0.01)
    assert deviator.final_force_kN == pytest.approx(16.74, abs=0.01)
    assert 0 <= deviator.final_height_mm < 0.25 * deviator.height_mm


def test_the_liu2024_preset_runs_and_warns_of_its_viscosity():
    result = fe.analyze(example("b1", {"analysis": {"preset": "liu2024", "mesh_size": 40}}))
    assert result.failure_mode == "frp_rupture"
    assert result.peak_load_kN == pytest.approx(published("b1").peak_load_kN, rel=0.1)
    assert warns(result, "Viscosity")


def test_the_fields_are_of_the_whole_beam_the_right_way_up():
    sagging, hogging = published("b0"), fe.analyze(short(CANTILEVER | until(15)))
    for result, x, cracked_y in ((sagging, 2000, 0), (hogging, 2000, 400)):
        fields = result.fields
        sag = -fields.displacement_mm[np.isclose(fields.nodes_mm[:, 0], x), 1].mean()
        assert sag == pytest.approx(result.curve.deflection_mm[-1], rel=2e-3)
        corners = fields.nodes_mm[fields.quads]
        (x1, y1), (x2, y2) = (corners[:, 2] - corners[:, 0]).T, (corners[:, 3] - corners[:, 1]).T
        assert np.sum(x1 * y2 - x2 * y1) / 2 == pytest.approx(400 * np.ptp(corners[..., 0]))
        widest = fields.crack_width_mm.argmax()
        assert abs(corners[widest, :, 1].mean() - cracked_y) < 100
        assert fields.crack_angle_deg[widest] == pytest.approx(90, abs=15)
        assert fields.lines[0].points_mm[:, 1] == pytest.approx(abs(cracked_y - 40))
    assert np.ptp(sagging.fields.nodes_mm[:, 0]) == 4200
    assert sum(line.kind == "stirrup" for line in sagging.fields.lines) == 40


def test_events_land_on_their_limits():
    yielding = {"force": 15, "displacement": 2, "stroke": 15}
    done = run(plate(deviator_yield=yielding, stress_limit=2000))
    marks = done.history.marks
    at = {name: done.states[step - 1] for name, step in marks.items()}
    assert done.ending.mode == "frp_rupture"
    assert done.history.steps[-1].frp_stress == pytest.approx(2000, rel=2e-4)
    assert (at["jacked"].load, at["jacked"].plate.tension) == pytest.approx((0, 800 * 70))
    assert at["deviator_yield"].plate.forces == pytest.approx([15_000], rel=6e-3)
    assert at["deviator_yield"].plate.plastic < 0.1
    assert at["deviator_stop"].plate.shortening == pytest.approx([15], rel=6e-3)
    assert done.state.plate.forces > 20_000
    bottom = done.model.lines[0].elements
    strains = np.sum(bottom["shape"][:, 0] * at["yield"].u[bottom["dofs"]], axis=1)
    assert strains.max() == pytest.approx(466 / 206_000, rel=6e-3)
    assert run(until(12)).history.deflection == pytest.approx(12, rel=2e-4)


def test_a_plate_comes_to_rest_on_the_soffit_as_its_deviator_collapses():
    done = run(plate(prestress=200, deviator_yield={"force": 2, "displacement": 0}) | until(25))
    heights = np.array([state.plate.heights[0] for state in done.states])
    assert len(done.jacked.plate.path.touching) == 3
    assert len(done.state.plate.path.touching) > 8
    assert 0 <= heights.min() == heights[-1] < 0.02 * heights.max()
    assert done.state.plate.forces == pytest.approx([2000], rel=1e-4)


def test_a_plate_is_jacked_under_the_preload_and_feels_only_what_follows():
    result = fe.analyze(short(plate() | {"loading.preload": 120} | until(6)))
    curve, jacked = result.curve, points(result)["jacked"]
    last_without = np.flatnonzero(curve.frp_stress_MPa == 0)[-1]
    assert curve.load_kN[last_without] == pytest.approx(120, rel=2e-3)
    assert (jacked.load_kN, jacked.frp_stress_MPa) == (curve.load_kN[last_without], 800)
    camber = jacked.deflection_mm - curve.deflection_mm[last_without]
    assert result.prestressing.camber_mm == pytest.approx(camber)
    assert camber < 0
    assert result.cracking_load_kN < 70


def test_jacking_closes_cracks_except_in_plasticity_which_warns():
    preloaded = plate() | {"loading.preload": 120} | until(6)
    closing, stuck = (fe.analyze(short(preloaded | model)) for model in ({}, PLASTICITY))
    by_sections = fibre.analyze(short(preloaded)).prestressing.camber_mm
    assert by_sections < closing.prestressing.camber_mm < 1.3 * stuck.prestressing.camber_mm
    assert (warns(closing, "real camber"), warns(stuck, "real camber")) == (False, True)


def test_a_key_of_plasticity_selects_that_model_and_says_so():
    results = [
        fe.analyze(short(until(2) | keys))
        for keys in ({}, PLASTICITY, {"analysis.dilation_angle": 35})
    ]
    default, asked, implied = (result.curve.load_kN.tolist() for result in results)
    assert default != asked == implied
    assert any('preset is "plasticity"' in line for line in results[2].assumptions)
    assert not any("dilation" in line for line in results[0].assumptions)


def test_a_preload_that_breaks_the_beam_is_said_to():
    result = fe.analyze(short(plate() | HEAVY | {"stirrups": None, "loading.preload": 900}))
    assert result.failure_mode == "shear"
    assert result.prestressing is None
    assert warns(result, "under the preload")


def test_a_stall_is_not_a_failure(monkeypatch):
    solve = Equilibrium.solve

    def stalling(self, old, *args, **keys):
        return None if old.load > 50_000 else solve(self, old, *args, **keys)

    monkeypatch.setattr(Equilibrium, "solve", stalling)
    result = fe.analyze(short())
    assert result.status == "stopped"
    assert result.failure_mode is result.ultimate_deflection_mm is result.ductility is None
    assert "not a failure of the beam" in result.reason
    assert result.peak_load_kN == result.curve.load_kN[-1] > 50


@pytest.mark.parametrize("steps", [0, 5])
def test_running_out_of_steps_is_not_a_failure(monkeypatch, steps):
    monkeypatch.setattr(stepping, "MAX_STEPS", steps)
    result = fe.analyze(short(plate()))
    assert (result.status, result.failure_mode) == ("stopped", None)
    assert "prestressing" in result.reason


@pytest.mark.parametrize("steps", [1, 30])
def test_ctrl_c_keeps_the_curve_so_far(steps):
    seen = []

    def progress(report):
        seen.extend([report.load_kN] * (report.stage != "compiling"))
        if len(seen) == steps:
            raise KeyboardInterrupt

    result = fe.analyze(short(plate()), progress)
    assert (result.status, result.failure_mode) == ("stopped", None)
    assert result.reason.startswith("Interrupted")
    assert result.curve.load_kN.tolist() == [0, *seen]


def test_the_drop_at_cracking_of_a_lightly_reinforced_beam_is_not_its_failure():
    result = fe.analyze(
        short({"bars.0.diameter": 10, "bars.0.ultimate_strain": 0.05, "bars.1": None})
    )
    load = result.curve.load_kN
    assert np.any(load[:-10] < 0.75 * np.maximum.accumulate(load)[:-10])
    assert result.failure_mode == "steel_rupture"
    assert result.fields.lines[0].strain.max() == pytest.approx(0.05, rel=6e-3)
    assert load[-1] == pytest.approx(157 * 657.8 * 0.345 / 400, rel=0.1)


def slender(bars):
    """Analyse a weak concrete beam whose stirrups alone could carry twice its greatest shear."""
    section = {"concrete": {"strength": 20}, "bars.1": None} | bars
    span = {"span.length": 8000, "loading.points": [3600, 4400], "analysis": {"mesh_size": 40}}
    return fe.analyze(example("b0", section | span))


@cache
def over_reinforced():
    strong = {"bars.0.yield_strength": 900, "bars.0.ultimate_strength": 1000}
    return slender(strong | {"bars.0.diameter": 28, "stirrups.0.diameter": 12})


def test_an_over_reinforced_beams_bars_do_not_yield():
    assert over_reinforced().yield_load_kN is None


def crushing_load_by_hand():
    """Strain compatibility at 0.0035, with a block of fc over 0.8 x."""
    pull = 2 * np.pi * 14**2 * 206_000 * 0.0035
    x = np.roots([0.8 * 20 * 250, pull, -pull * 360]).max()
    return 0.8 * 20 * 250 * x * (360 - 0.4 * x) / 1.8e6


def test_an_over_reinforced_beam_crushes_at_its_strength_by_hand():
    result = over_reinforced()
    assert result.failure_mode == "concrete_crushing"
    assert result.peak_load_kN == pytest.approx(crushing_load_by_hand(), rel=0.08)


def test_a_heavily_reinforced_beam_with_ample_stirrups_does_not_fail_in_shear():
    assert slender({"bars.0.count": 3, "bars.0.diameter": 32}).failure_mode == "concrete_crushing"


@pytest.mark.parametrize(
    ("overrides", "foot_is_left"),
    [
        ({}, True),
        ({"loading.points": [1200]}, False),
        (CANTILEVER | {"span.length": 1000, "loading.points": [1000]}, False),
    ],
)
def test_a_beam_without_stirrups_fails_in_shear(overrides, foot_is_left):
    result = analysed(short(HEAVY | {"stirrups": None} | overrides))
    shares = result.shear_transfer
    assert (result.failure_mode, result.yield_load_kN) == ("shear", None)
    assert (shares.crack_x_mm[0] < shares.crack_x_mm[-1]) == foot_is_left
    assert np.array_equal(shares.concrete_kN, shares.shear_kN)
    fell = 0.79 < result.curve.load_kN[-1] / result.peak_load_kN < 0.802  # the last step may jump
    assert fell != ("ran through" in result.reason)
    assert fell == (result.beam.span.support == "simple")  # those have a short span, and an arch


@pytest.mark.parametrize(
    ("overrides", "arm"),
    [
        ({"span.length": 2600, "loading.points": [1100, 1500]}, 1100),
        ({"span.length": 2600, "loading.points": [1500]}, 1100),
        (CANTILEVER | {"span.length": 1100, "loading.points": [1100], "analysis": {}}, 1100),
    ],
)
def test_the_shear_strength_without_stirrups(overrides, arm):
    shares = analysed(short(HEAVY | {"stirrups": None} | overrides)).shear_transfer
    # Zsutty (1968), whose scatter is 10%.
    stress = 2.2 * (51.4 * 2463 / (250 * 360) * 360 / arm) ** (1 / 3)
    assert shares.shear_kN.max() == pytest.approx(stress * 250 * 360 / 1000, rel=0.1)


def test_spalled_cover_does_not_count_in_the_deflection():
    result = fe.analyze(example("b0", {"analysis.mesh_size": 40, "concrete.strength": 60}))
    fields = result.fields
    assert fields.crack_width_mm[np.abs(fields.crack_angle_deg - 90) > 60].max() > 60
    assert np.ptp(fields.displacement_mm[fields.nodes_mm[:, 0] == 2000, 1]) < 65
    assert np.diff(result.curve.deflection_mm).min() > -0.5
    assert result.peak_load_kN == pytest.approx(published("b0").peak_load_kN, rel=0.05)


def test_progress_gives_the_fields_of_each_step():
    seen = []
    result = fe.analyze(short(until(2)), lambda now: seen.append(now.fields and now.fields()))
    first, *_, last = filter(None, seen)
    assert np.array_equal(last.displacement_mm, result.fields.displacement_mm)
    assert first.crack_width_mm.max() == 0 < last.crack_width_mm.max()


def test_too_fine_a_mesh_is_refused():
    with pytest.raises(InputError, match=r"analysis\.mesh_size"):
        fe.analyze(example("b0", {"analysis.mesh_size": 2}))


EDGES = {
    "no overhang": {"span.overhang": 0},
    "anchors on the supports": plate(anchors=(0, 2000)) | {"span.overhang": 0},
    "anchors at both ends of a cantilever": plate(anchors=(0, 2000)) | CANTILEVER,
    "a load near a support": {"loading.points": [20, 1000]},
    "loads near midspan": {"loading.points": [998, 1002]},
    "deviators close together": plate(
        [999, 1001], deviator_yield={"plate_stress": 900, "displacement": 0}
    ),
    "a deviator near an anchor": plate([210, 1000]),
    "stirrups in the overhang": {"stirrups.0.start": -100, "stirrups.0.end": 2100},
    "one layer of bars": {"bars.1": None},
    "bars near the faces": {"bars.0.depth": 391, "bars.1.depth": 6},
    "a thin flange": {"section.flange_width": 500, "section.flange_thickness": 10},
    "wide pads": {"loading.plate_width": 600},
    "narrow pads": {"loading.plate_width": 5},
}


@pytest.mark.parametrize("overrides", EDGES.values(), ids=EDGES)
def test_edge_geometry_runs_past_cracking_in_equilibrium(overrides):
    done = run(overrides | until(1))
    assert done.ending.mode == "deflection_limit"
    assert "cracking" in done.history.marks or done.model.beam.span.support == "cantilever"
    assert done.state.reaction == pytest.approx(done.state.load, rel=0.01)
