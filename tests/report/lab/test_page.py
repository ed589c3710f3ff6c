import csv
import json
from dataclasses import replace

import numpy as np
import pytest
from lab_curves import LAB_EXAMPLES, TRILINEAR, measure, sampled, write
from matplotlib.figure import Figure
from reports import page_of

import frpbeam
from frpbeam.report.analysis.overlay import overlay_dict
from frpbeam.report.analysis.plots import plot_curve


def area(patch):
    x, y = patch.get_paths()[0].vertices.T
    return abs(np.sum(x * np.roll(y, 1) - y * np.roll(x, 1))) / 2


def test_the_shaded_areas_are_the_energies():
    result = frpbeam.analyze_test(LAB_EXAMPLES / "synthetic-flexure.csv")
    shaded = [area(patch) for patch in result.plot(Figure().subplots()).collections]
    assert shaded == pytest.approx([result.total_energy_J, result.elastic_energy_J])


def test_a_series_saves_every_plot_and_its_table(tmp_path):
    series = frpbeam.compare_tests(LAB_EXAMPLES / "synthetic-series.toml")
    assert {path.name for path in series.save(tmp_path)} == {
        "result.json",
        "table.csv",
        "report.html",
    }
    assert json.loads((tmp_path / "result.json").read_text(encoding="utf-8")) == series.to_dict()
    page = (tmp_path / "report.html").read_text(encoding="utf-8")
    for title in ("Shear ductility", "FRP gauges", "Load against stress", "Utilisation of the FRP"):
        assert f'aria-label="{title}"' in page
    assert "<svg" in series._repr_html_()


def test_names_stay_text(tmp_path):
    name = "=_$a^$ &amp;"
    file = write(tmp_path / f"{name}.csv", "Deflection,Load<b>", *sampled(TRILINEAR))
    series = frpbeam.compare_tests([file], load_unit="kN")
    series.save(tmp_path / "out")
    for page in (
        (tmp_path / "out/report.html").read_text("utf-8"),
        series.specimens[0]._repr_html_(),
    ):
        assert ("Load<b>" in page, "Load&lt;b&gt;" in page, "&amp;amp;" in page) == (
            False,
            True,
            True,
        )
    with (tmp_path / "out/table.csv").open(encoding="utf-8-sig") as table:
        assert next(csv.DictReader(table))["name"] == f"'{name}"


def test_a_test_whose_gauge_was_lost_has_a_report():
    deflection, load = sampled(TRILINEAR, 20)
    assert "Gauge lost" in page_of(measure(np.minimum(deflection, 8), load))


def test_a_measured_curve_starts_from_the_predicted_camber(result):
    test = measure(*sampled([*TRILINEAR, (55, 100)]))
    line = plot_curve(result, Figure().subplots(), test).lines[-1]
    assert line.get_xydata()[0].tolist() == [-1.5, 0]
    ratios = overlay_dict(result, test)["measured"]["ratios"]
    assert ratios["peak_load"] == pytest.approx(160 / 165.84)
    assert ratios["ultimate_deflection"] == pytest.approx(test.ultimate_deflection_mm / 101.5)


def test_a_stopped_analysis_has_no_ratio_of_capacity(result):
    stopped = replace(result, status="stopped", failure_mode=None)
    ratios = overlay_dict(stopped, measure(*sampled(TRILINEAR)))["measured"]["ratios"]
    assert (ratios["peak_load"], ratios["cracking_load"]) == (None, 0.6)
