import json
from dataclasses import replace

import pytest
from example_beams import EXAMPLES, example
from typer.testing import CliRunner

import frpbeam
from frpbeam import fe
from frpbeam.cli import app
from frpbeam.results.analysis import Progress

B0 = EXAMPLES / "b0.toml"
QUICK = {"analysis.mesh_size": 100, "analysis.max_deflection": 1}


def invoke(*arguments, **options):
    return CliRunner().invoke(app, ["analyze", *map(str, arguments)], **options)


@pytest.fixture(scope="module")
def outcome():
    return fe.analyze(example("b0", QUICK))


@pytest.fixture
def solver(monkeypatch, outcome):
    """Stand in for the solver, to reach endings that a real run cannot be asked for."""

    def install(before=lambda: None, **changes):
        def analyze(beam, progress):
            before()
            for stage in ("compiling", "compiling", "jacking", "loading"):
                progress(Progress(stage, 0.5, 12.0, 99.0))
            return replace(outcome, beam=beam, **changes)

        monkeypatch.setattr(fe, "analyze", analyze)

    return install


def test_json_and_files_agree_with_the_api(run, tmp_path, outcome):
    settings = [f"--set={key}={value}" for key, value in QUICK.items()]
    done = run("analyze", B0, "--json", "--out", "结果", *settings)
    assert done.returncode == 0, done.stderr
    printed = json.loads(done.stdout)
    assert printed == json.loads((tmp_path / "结果" / "result.json").read_text(encoding="utf-8"))
    assert printed["peak_load_kN"] == pytest.approx(outcome.peak_load_kN)
    assert "report.html" in done.stderr


def test_the_summary_keeps_text_as_text(solver):
    solver(reason="It ended.", warnings=("First.", "Second."))
    done = invoke(B0, "--set", "name=[bold]梁[/bold]")
    assert done.exit_code == 0
    assert done.stdout.startswith("[bold]梁[/bold]\n")
    assert "It ended.\nWarning: First.\nWarning: Second.\n" in done.stdout
    assert done.stderr == "Compiling the solver (first run only)...\n"


def test_a_terminal_gets_a_bar_on_standard_error(solver):
    solver()
    terminal = {"FORCE_COLOR": "1", "TTY_INTERACTIVE": "1", "TERM": "xterm", "COLUMNS": "100"}
    done = invoke(B0, "--json", env=terminal)
    assert json.loads(done.stdout)["name"] == "B0"
    for text in ("Compiling", "Prestressing", "99.0 kN at  12.0 mm"):
        assert text in done.stderr


def test_a_stopped_analysis_exits_3_and_keeps_its_files(solver, tmp_path):
    solver(status="stopped", failure_mode=None, ultimate_deflection_mm=None, ductility=None)
    done = invoke(B0, "--json", "--out", tmp_path)
    assert (done.exit_code, json.loads(done.stdout)["status"]) == (3, "stopped")
    assert (tmp_path / "curve.csv").exists()


def test_the_summary_is_shown_even_if_writing_fails(solver, tmp_path):
    solver(before=(tmp_path / "out").touch, reason="It ended.")
    done = invoke(B0, "--out", tmp_path / "out")
    assert done.exit_code == 2
    assert "It ended." in done.stdout
    assert "cannot write" in done.stderr


def test_a_bad_folder_is_refused_before_the_analysis(solver):
    solver(before=lambda: pytest.fail("the analysis ran"))
    done = invoke(B0, "--out", B0)
    assert (done.exit_code, done.stdout) == (2, "")


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["absent.toml"], "absent.toml: there is no such file"),
        ([B0, "--set", "concrete.modulus=38.3"], "b0.toml: concrete.modulus: must be"),
        ([B0, "--set", "analysis.mesh_size=1"], "b0.toml: analysis.mesh_size: "),
        ([B0, "--set", "width"], "--set: needs KEY=VALUE"),
        ([B0, "--method", "magic"], "--method"),
    ],
)
def test_bad_input_exits_2_and_writes_nothing(tmp_path, arguments, message):
    done = invoke(*arguments, "--json", "--out", tmp_path / "out")
    assert (done.exit_code, done.stdout, list(tmp_path.iterdir())) == (2, "", [])
    assert message in done.stderr


def test_every_json_key_is_documented(outcome):
    manual = (EXAMPLES.parent / "docs" / "commands.md").read_text(encoding="utf-8")
    result = outcome.to_dict()
    for key in (*result, *result["curve"], *result["key_points"][0], *frpbeam.__all__):
        assert f"`{key}`" in manual or f"`{key}(" in manual, key
