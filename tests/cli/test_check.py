"""`frpbeam check` and `frpbeam design --code`."""

import json
import re
import shutil

import pytest
from example_beams import EXAMPLES
from typer.testing import CliRunner

import frpbeam
from frpbeam.cli import app
from frpbeam.cli.check import CodeName
from frpbeam.cli.terminal import columns
from frpbeam.codes.catalogue import CODES

ACI = (EXAMPLES / "aci-bonded-flexure.toml", "--code", "aci440")
GB = (EXAMPLES / "gb-bonded-flexure.toml", "--code", "gb50367")
WRAPS = (EXAMPLES / "gb-shear-wraps.toml", "--code", "gb50367")
PRODUCTS = ("--products", EXAMPLES / "products.csv")


def invoke(*arguments):
    return CliRunner().invoke(app, list(map(str, arguments)))


def test_the_command_offers_every_code():
    assert tuple(CodeName) == CODES


@pytest.mark.parametrize("beam", [ACI, GB])
def test_a_check_loads_nothing_heavy(run, beam):
    done = run("check", *beam, python=["-X", "importtime"])
    assert done.returncode == 0
    loaded = {line.rpartition("|")[2].strip() for line in done.stderr.splitlines()}
    assert "pydantic" in loaded
    assert not loaded & {"numba", "scipy", "matplotlib", "pint", "docx"}


def test_units_change_the_summary_and_not_the_json():
    shown = re.search(r"capacity +(\S+) kip·ft", invoke("check", *ACI, "--units", "us").stdout)
    assert float(shown[1]) == pytest.approx(327, rel=0.01)
    result = json.loads(invoke("check", *ACI, "--json", "--units", "us", "--lang", "zh").stdout)
    assert result == frpbeam.check(frpbeam.read_beam(ACI[0]), "aci440").to_dict()
    assert result["design_moment_capacity_kNm"] == pytest.approx(443, rel=0.01)


def test_a_failure_exits_1_and_never_reads_as_100_percent():
    capacity = frpbeam.check(frpbeam.read_beam(GB[0]), "gb50367").design_moment_capacity_kNm
    done = invoke("check", *GB, "--set", f"design.design_moment={capacity * 1.001}")
    assert done.exit_code == 1
    assert re.search(r"\*\* FAIL \*\* +Flexural capacity .*>100%", done.stdout)
    assert "PASSES" not in done.stdout


@pytest.mark.parametrize("beam", [ACI, GB])
def test_no_demand_is_no_pass(beam):
    done = invoke("check", *beam, "--set", "design=none")
    assert done.exit_code == 0
    assert "NOT CHECKED" in done.stdout
    assert "NO VERDICT" in done.stdout
    assert "PASSES" not in done.stdout


def test_recalled_and_outside_are_marked():
    done = invoke("check", *WRAPS, "--set", "strengthening.0.anchorage='none'")
    assert "[R] RECALLED" in done.stdout
    assert "OUTSIDE THE CODE" in done.stdout


def test_the_chinese_table_is_aligned_and_keeps_the_name():
    lines = invoke("check", *GB, "--lang", "zh", "--set", "name='Check'").stdout.splitlines()
    assert lines[0] == "Check"
    rows = [line for line in lines if line.startswith("  满足")]
    assert len(rows) > 5
    assert len({columns(row[: row.rindex("%")]) for row in rows}) == 1


def test_a_design_writes_a_beam_that_passes_and_a_failed_one_takes_it_away(tmp_path):
    done = invoke("design", *GB, *PRODUCTS, "--json", "--out", tmp_path)
    assert done.exit_code == 0
    result = json.loads(done.stdout)
    assert result == json.loads((tmp_path / "result.json").read_text(encoding="utf-8"))
    designed = tmp_path / "designed.toml"
    assert frpbeam.read_beam(designed).to_dict() == result["beam"]
    checked = json.loads(invoke("check", designed, *GB[1:], "--json").stdout)
    assert checked["passed"] is True
    assert checked["checks"] == result["checks"]
    assert set(result) == {*checked, "design", "beam"}
    manual = (EXAMPLES.parent / "docs" / "check.md").read_text(encoding="utf-8")
    for key in (*result, *result["design"], *result["design"]["schemes"][0], *result["checks"][0]):
        assert f"`{key}`" in manual, key

    done = invoke("design", *GB, "--set", "design.design_moment=205", "--out", tmp_path)
    assert done.exit_code == 1
    assert "NO DESIGN PASSES" in done.stdout
    assert {path.name for path in tmp_path.iterdir()} == {
        "result.json",
        "report.html",
        "report.docx",
    }


def test_a_design_never_replaces_its_input(tmp_path):
    file = shutil.copy(GB[0], tmp_path / "designed.toml")
    done = invoke("design", file, *GB[1:], "--out", tmp_path)
    assert (done.exit_code, list(tmp_path.iterdir())) == (2, [file])
    assert file.read_bytes() == GB[0].read_bytes()


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (("check", GB[0]), "--code"),
        (("check", GB[0], "--code", "ec2"), "aci440"),
        (("check", *GB, "--set", "section.width=-1"), "section.width"),
        (("design", GB[0]), "--code"),
        (("design", *GB, "--ductility", "3"), "--code"),
        (("design", *GB, "--method", "fibre"), "--method"),
        (("design", GB[0], "--ductility", "3", *PRODUCTS), "--products: goes with --code"),
        (("design", *GB, "--set", "design=none"), "add design_moment"),
        (("design", *GB, "--products", "absent.csv"), "absent.csv"),
    ],
)
def test_bad_input_exits_2_and_writes_nothing(tmp_path, arguments, message):
    done = invoke(*arguments, "--json", "--out", tmp_path / "out")
    assert (done.exit_code, done.stdout, list(tmp_path.iterdir())) == (2, "", [])
    assert message in done.stderr


def test_results_save_and_display_themselves(tmp_path):
    beam = frpbeam.read_beam(GB[0], {"name": "<b>L1</b>"})
    checked, designed = frpbeam.check(beam, "GB50367"), frpbeam.design_frp(beam, "gb50367")
    assert repr(checked) == "CheckResult(name='<b>L1</b>', code='gb50367', passed=True)"
    for result in (checked, designed):
        assert "&lt;b&gt;L1" in result._repr_html_()
    assert set(checked.save(str(tmp_path), lang="zh", units="us")) == set(tmp_path.iterdir())
    with pytest.raises(frpbeam.InputError, match='code: must be "aci440" or "gb50367"'):
        frpbeam.check(beam, "ec2")
    with pytest.raises(frpbeam.InputError, match="read_beam"):
        frpbeam.design_frp("beam.toml", "aci440")
