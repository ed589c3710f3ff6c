import csv
import gc
import json
import re
import subprocess
import sys
import zipfile
from dataclasses import replace

import numpy as np
import pytest
from example_beams import EXAMPLES, example
from matplotlib.figure import Figure
from python_calamine import CalamineWorkbook
from sweep_doubles import YIELD, sweep_inline

import frpbeam
from frpbeam.report.sweep.summary import results_grid
from frpbeam.results.analysis import Curve
from frpbeam.studies.runs import batch
from frpbeam.studies.runs.methods import run_method

B1 = EXAMPLES / "b1.toml"
NASTY = '=1+1 <b>"梁" $x$'


@pytest.fixture(scope="module")
def study():
    return sweep_inline(B1, cases=EXAMPLES / "liu-study.csv")


@pytest.fixture(scope="module")
def mixed():
    """Runs that fail, reach their limit, stop, and cannot be built."""

    def stalling(beam, method):
        result = run_method(beam, method)
        stopped = replace(result, status="stopped", failure_mode=None, peak_load_kN=777.7)
        return stopped if beam.section.width == 251 else result

    cases = [
        {"name": NASTY, "baseline": NASTY},
        {"name": "short", "baseline": NASTY, "analysis.max_deflection": 20},
        {"name": "shorter", "baseline": "short", "analysis.max_deflection": 15},
        {"name": "wide", "baseline": "short", "section.width": 300},
        {"name": "stalls", "baseline": NASTY, "section.width": 251},
        {"name": "bad", "baseline": NASTY, "section.width": "@wide"},
        {"name": "orphan", "baseline": "stalls"},
    ]
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(batch, "run_method", stalling)
        return sweep_inline(B1, cases=cases)


@pytest.mark.parametrize(
    ("number", "name", "baseline"), [(1, "b0", None), (2, "b1", 2), (3, "b1-1200", 2), (7, "b2", 7)]
)
def test_the_study_runs_the_papers_beams(study, number, name, baseline):
    run, direct = study.runs[number - 1], frpbeam.analyze(example(name), "fibre")
    expected = direct.to_dict()
    del expected["curve"], expected["name"], expected["beam"]["name"]
    assert expected.items() <= run.to_dict().items()
    assert ("curve" in run.to_dict(), run.baseline) == (False, baseline)
    np.testing.assert_array_equal(run.curve.load_kN, direct.curve.load_kN)


def test_the_study_shows_the_papers_trends(study):
    """Liu et al. (2024), sections 4.1.1 and 4.2."""
    for rigid, *yielding in (study.runs[1:6], study.runs[6:11]):
        gains = [run.ratios["ultimate_deflection"] for run in yielding]
        assert gains == [r.ultimate_deflection_mm / rigid.ultimate_deflection_mm for r in yielding]
        assert gains == sorted(gains, reverse=True)
        assert min(gains) > 1 > max(run.ratios["peak_load"] for run in yielding)
    reach = [run.ultimate_deflection_mm for run in study.runs[11:]]
    assert reach == pytest.approx([reach[1]] * 3, rel=0.02)


def test_only_failures_give_plain_ratios(mixed):
    _, short, shorter, wide, stalls, bad, orphan = mixed.runs
    assert [run.ratios_bound for run in (short, shorter, wide)] == ["lower", "unknown", "upper"]
    assert shorter.ratios["ultimate_deflection"] is None
    assert {ratio for run in (stalls, bad, orphan) for ratio in run.ratios.values()} == {None}
    assert (stalls.status, stalls.peak_load_kN, bad.curve) == ("stopped", None, None)
    assert set(bad.to_dict()) == {"name", "parameters", "error"}
    assert sum("(stalls)" in warning for warning in mixed.warnings) == 2
    rows = {row[0]: row for row in results_grid(mixed, 10).rows}
    assert rows["short"][6] == ">20.0"
    assert rows["wide"][7].startswith("<+")
    assert rows["stalls"][3:5] == ["STOPPED", "-"]


@pytest.mark.filterwarnings("error::UserWarning")
def test_files_keep_text_as_text_and_give_no_capacity_to_a_stopped_run(mixed, tmp_path):
    assert set(mixed.save(tmp_path)) == set(tmp_path.iterdir())
    assert json.loads((tmp_path / "result.json").read_bytes()) == mixed.to_dict()
    text = (tmp_path / "table.csv").read_text("utf-8")
    rows = list(csv.DictReader(text.splitlines()))
    assert (text[0], rows[0]["name"], rows[5]["section.width"]) == ("\ufeff", f"'{NASTY}", "'@wide")
    assert float(rows[3]["peak_load_kN"]) == pytest.approx(mixed.runs[3].peak_load_kN)
    head, *cells = (
        CalamineWorkbook.from_path(tmp_path / "table.xlsx").get_sheet_by_index(0).to_python()
    )
    peak = head.index("peak_load_kN")
    assert (cells[0][1], cells[4][peak], rows[4]["peak_load_kN"]) == (NASTY, "", "")
    assert cells[3][peak] == pytest.approx(mixed.runs[3].peak_load_kN)
    with zipfile.ZipFile(tmp_path / "table.xlsx") as book:
        assert b"<f>" not in book.read("xl/worksheets/sheet1.xml")
    for page in ((tmp_path / "report.html").read_text("utf-8"), mixed._repr_html_()):
        assert "stalls (stopped)" in page
        assert not re.search('>777|<b>"梁', page)
    with (tmp_path / "curves.csv").open(encoding="utf-8-sig") as file:
        loads = [float(row["load_kN"]) for row in csv.DictReader(file) if row["name"] == "wide"]
    assert loads == pytest.approx(mixed.runs[3].curve.load_kN)


def test_a_readable_number_of_curves_is_drawn_with_the_baseline():
    result = sweep_inline(example("b0"), {"section.width": range(250, 270)}, baseline=3)
    axes = result.plot(Figure().subplots())
    labels = [text.get_text() for text in axes.get_legend().get_texts()]
    assert (len(labels), labels[0][:20]) == (16, "width=252 (baseline)")
    assert axes.get_title("left").startswith("16 of 20 runs")


def test_a_result_holds_no_curves():
    def held():
        gc.collect()
        return sum(type(item) in (Curve, batch.Saved) for item in gc.get_objects())

    before = held()
    result = sweep_inline(example("b0"), {"section.width": [250, 260, 270]})
    assert held() <= before
    curves = [run.curve for run in result.runs]
    assert held() == before + len(curves)


def test_the_beam_need_be_whole_only_once_a_case_is_in_it():
    vary, overrides = {f"{YIELD}.plate_stress": [1200]}, {f"{YIELD}.displacement": 10}
    completed = sweep_inline(B1, vary, overrides=overrides).runs[0]
    rigid, table = sweep_inline(
        B1, {YIELD: [None, {"plate_stress": 1200, "displacement": 10}]}
    ).runs
    assert completed.peak_load_kN == table.peak_load_kN < rigid.peak_load_kN


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"vary": {"section.widht": range(100_000)}}, 'did you mean "width"'),
        ({"vary": {"bars.5.depth": [1, 2]}}, "is a list of 2"),
        ({"vary": {"stregthening": [None]}}, "cannot be removed"),
        ({"cases": [{}, {"concret.strength": 30}]}, 'did you mean "concrete"'),
        ({"vary": {"section.width": [-1, -2]}}, "no run could be analysed"),
        ({"vary": {"section.width": [250]}, "method": "fiber"}, 'did you mean "fibre"'),
        ({"vary": {"section.width": [250]}, "jobs": 0}, "jobs: must be"),
        ({"vary": {"section.width": [250]}, "store": B1}, "cannot write"),
        ({}, "nothing to sweep"),
    ],
)
def test_a_fault_of_the_whole_sweep_is_refused(keys, message):
    with pytest.raises(frpbeam.InputError, match=message):
        frpbeam.sweep(B1, **keys)


def test_saving_spares_the_table_of_cases(tmp_path):
    (table := tmp_path / "table.csv").write_text("section.width\n300\n", "utf-8")
    with pytest.raises(frpbeam.InputError, match="would be replaced"):
        sweep_inline(B1, cases=table).save(tmp_path)
    assert table.read_text("utf-8") == "section.width\n300\n"


def test_a_script_needs_no_main_guard_even_with_spawn(tmp_path):
    (script := tmp_path / "study.py").write_text(
        "import multiprocessing, frpbeam\n"
        "multiprocessing.set_start_method('spawn')\n"
        "print('once')\n"
        "vary = {'section.width': [250, 300]}\n"
        f"print(frpbeam.sweep({str(B1)!r}, vary, method='fibre', jobs=2))",
        "utf-8",
    )
    done = subprocess.run([sys.executable, script], capture_output=True, text=True, check=False)
    assert (done.stdout, done.stderr) == ("once\nSweepResult(name='B1', runs=2, completed=2)\n", "")
