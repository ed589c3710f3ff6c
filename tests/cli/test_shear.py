import json
import re

import pytest
from example_beams import EXAMPLES

BF5 = EXAMPLES / "bf5.toml"


def test_json_keeps_the_contract_and_loads_nothing_heavy(run):
    done = run("shear", BF5, "--json", python=("-X", "importtime"))
    result = json.loads(done.stdout)
    assert not re.search(r"(?m)\| +(numba|matplotlib|scipy)$", done.stderr)
    assert (result["format"], result["governs"], result["basis"]) == (1, "shear", "nominal")
    assert (result["governing_span_mm"], bool(result["assumptions"])) == ([0, 456], True)
    assert result["shear_at_flexural_capacity_kN"] == pytest.approx(280, rel=0.01)
    for model in result["models"].values():
        assert {"total_kN", "concrete_kN", "stirrups_kN", "frp_kN", "warnings"} <= set(model)
    assert result["models"]["truss_arch"]["arch_kN"] == pytest.approx(104.4, rel=0.005)
    best = result["models"][result["recommended"]]
    assert best["recalled"] and set(best["warnings"]) <= set(result["warnings"])


def test_the_summary_reads_on_an_ascii_console(run):
    done = run("shear", BF5, "--all-models", PYTHONIOENCODING="ascii")
    assert (done.returncode, "?" in done.stdout) == (0, False)
    assert re.search(r"Truss-arch \(!\) +231.0 +19.0 +73.4 +104.4 +427.8", done.stdout)
    for words in ("Parretti-Nanni (*) (R)", "Do not design", "Left out: Dias-Barros", "nominal"):
        assert words in done.stdout


def test_the_summary_leads_with_two_answers_and_folds_the_rest(run):
    text, found = run("shear", BF5).stdout, json.loads(run("shear", BF5, "--json").stdout)
    best, safe = (text.index(f"{found[key]:.1f} kN") for key in ("best_estimate_kN", "capacity_kN"))
    assert best < safe < text.index("Model (kN)")
    assert "Eurocode 2 +" not in text
    assert f"--all-models for {len(found['models']) - 2} more" in text


def test_out_writes_what_json_prints(run, tmp_path):
    done = run("shear", BF5, "--json", "--out", "out", "--set", "strengthening=none")
    written = json.loads((tmp_path / "out" / "result.json").read_text(encoding="utf-8"))
    assert written == json.loads(done.stdout)
    assert (written["recommended"], (tmp_path / "out" / "report.html").exists()) == ("aci318", True)


@pytest.mark.parametrize(
    ("flag", "words"), [("--set=strengthening.0.angle=5", "angle"), ("--out=taken", "not a folder")]
)
def test_bad_input_is_refused(run, tmp_path, flag, words):
    (tmp_path / "taken").touch()
    done = run("shear", BF5, flag)
    assert (done.returncode, done.stdout, words in done.stderr) == (2, "", True)
