"""A designed deviator meets its target when the beam that is written out is analysed."""

import json

import pytest
from example_beams import EXAMPLES, example
from typer.testing import CliRunner

import frpbeam
from frpbeam.cli import app

YIELD = "strengthening.0.deviator_yield"


def quick(name="b1", overrides=None, **target):
    return frpbeam.design_deviator(example(name, overrides), method="fibre", **target)


def stronger(result, factor):
    overrides = {"force": factor * result.yield_force_kN, "displacement": 9}
    return frpbeam.analyze(example("b1", {YIELD: overrides}), "fibre")


def test_the_fe_confirms_the_written_beam(tmp_path):
    beam = example("b2", {"analysis.mesh_size": 40})
    result = frpbeam.design_deviator(beam, deflection=80)
    result.save(tmp_path)
    again = frpbeam.analyze(frpbeam.read_beam(tmp_path / "designed.toml"))
    assert (result.status, result.analysis.method) == ("met", "fe")
    assert again.ultimate_deflection_mm == result.analysis.ultimate_deflection_mm
    assert 80 <= again.ultimate_deflection_mm <= 88
    assert result.strength_loss_percent > 0


@pytest.mark.parametrize(
    ("target", "key"),
    [({"deflection": 85}, "ultimate_deflection_mm"), ({"ductility": 9}, "ductility")],
)
def test_it_is_the_strongest_deviator_that_meets_the_target(target, key):
    result, (value,) = quick(**target), target.values()
    assert result.status == "met"
    assert getattr(stronger(result, 1), key) >= value > getattr(stronger(result, 1.01), key)


def test_a_strength_loss_is_spent_on_ductility():
    result = quick(strength_loss=4)
    assert 3.8 < result.strength_loss_percent <= 4
    assert stronger(result, 0.98).peak_load_kN < 0.96 * result.rigid.peak_load_kN
    assert result.analysis.ductility > 1.5 * result.rigid.ductility


def test_the_stroke_is_just_enough():
    result = quick(deflection=85)
    keys = {"force": result.yield_force_kN, "displacement": result.yield_displacement_mm}
    for factor, stops in ((1.01, False), (0.99, True)):
        beam = example("b1", {YIELD: keys | {"stroke": factor * result.stroke_mm}})
        names = [point.name for point in frpbeam.analyze(beam, "fibre").key_points]
        assert ("deviator_stop" in names) == stops


def test_out_of_reach_gives_the_nearest_design_and_no_beam_file(tmp_path):
    result = quick(deflection=300)
    assert result.status == "out_of_reach"
    assert result.analysis.ultimate_deflection_mm == result.trade_off.ultimate_deflection_mm.max()
    assert "designed.toml" not in [path.name for path in result.save(tmp_path)]


def test_a_stroke_in_the_file_limits_the_design():
    assert quick("b1-1200", deflection=90).status == "met"
    assert quick("b1-1200", {f"{YIELD}.stroke": 40}, deflection=90).status == "out_of_reach"


def test_rigid_deviators_may_be_enough():
    result = quick("b1-1200", deflection=30)
    assert (result.status, result.yield_force_kN) == ("not_needed", None)
    assert result.beam.plate.deviator_yield is None


def test_an_interrupted_design_gives_no_force():
    def interrupt(progress):
        if progress.stage == "loading":
            raise KeyboardInterrupt

    result = frpbeam.design_deviator(example("b1"), deflection=80, progress=interrupt)
    assert (result.status, result.yield_force_kN, result.stroke_mm) == ("stopped", None, None)
    assert "STOPPED" in result._repr_html_()


@pytest.mark.parametrize(
    ("name", "flags", "status", "words"),
    [
        ("b1", ["--ductility", "8"], 0, "Stroke needed"),
        ("b1", ["--ductility", "80"], 1, "OUT OF REACH"),
        ("b1", [], 2, "--deflection"),
        ("b1", ["--ductility", "8", "--deflection", "80"], 2, "give one"),
        ("b1", ["--deflection", "nan"], 2, "deflection: must be above 0"),
        ("b1", ["--strength-loss", "100"], 2, "below 100 percent"),
        ("b0", ["--ductility", "8"], 2, "no deviator"),
    ],
)
def test_command(name, flags, status, words):
    arguments = ["design", str(EXAMPLES / f"{name}.toml"), "--method", "fibre", *flags]
    outcome = CliRunner().invoke(app, arguments)
    assert outcome.exit_code == status
    assert words in outcome.output


def test_json_and_a_name_that_looks_like_markup(tmp_path):
    flags = ["--deflection", "85", "--method", "fibre", "--json", "--out", str(tmp_path)]
    flags += ["--set", "name=<b>梁$x$</b>"]
    outcome = CliRunner().invoke(app, ["design", str(EXAMPLES / "b1.toml"), *flags])
    printed = json.loads(outcome.stdout)
    assert printed == json.loads((tmp_path / "result.json").read_text(encoding="utf-8"))
    assert printed["analysis"]["ultimate_deflection_mm"] >= printed["target"]["value"] == 85
    assert "&lt;b&gt;梁" in (tmp_path / "report.html").read_text(encoding="utf-8")
    assert frpbeam.read_beam(tmp_path / "designed.toml").name == "<b>梁$x$</b>"
