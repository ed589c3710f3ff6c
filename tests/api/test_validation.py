import csv
import json
from math import sqrt

import pytest
from specimen_tables import FLEXURE, JOINT, PLAIN, WRAPPED, write_curves, write_table

import frpbeam
from frpbeam import InputError, validate
from frpbeam.api import validation as validate_api
from frpbeam.io.specimens.reading import read_specimens
from frpbeam.materials.sheet_bond import sheet_bond


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return tmp_path_factory.mktemp("validate")


@pytest.fixture(scope="module")
def table(folder):
    rows = {"specimen": "=<b>$F$"}, {"bf_mm": 80}, {"ffu_MPa": ""}, {"flags": "suspect"}
    return write_table(folder / "tests.csv", FLEXURE, *rows)


@pytest.fixture(scope="module")
def result(table, folder):
    return validate(table, "fibre", store=folder / "out", jobs=1)


def test_every_row_is_accounted_for_and_only_predictions_are_counted(table, result):
    assert [row.status for row in result.rows] == ["compared", "compared", "error", "flagged"]
    loads = [frpbeam.analyze(s.beam, "fibre").peak_load_kN for s in read_specimens(table)[:2]]
    assert result.statistics.n == 2
    assert result.statistics.mean == pytest.approx(sum(150 / load for load in loads) / 2)
    assert "1 of the 3 rows" in result.warnings[0]


def test_saved_runs_are_reused(table, folder, result):
    again = validate(table, "fibre", store=folder / "out", saved_only=True)
    assert (again.reused, again.statistics) == (2, result.statistics)


def test_another_versions_runs_are_used_only_on_request(table, folder, result, monkeypatch):
    monkeypatch.setattr(validate_api, "source_stamp", lambda: "9.9-later")
    again = validate(table, "fibre", store=folder / "out", saved_only=True)
    assert again.statistics == result.statistics
    assert "another version" in again.warnings[0]
    with pytest.raises(InputError, match="no saved runs"):
        validate(table, "fe", store=folder / "out", saved_only=True)


def test_the_files_hold_every_row_and_text_stays_text(result, tmp_path):
    data, rows, page = (path.read_text(encoding="utf-8-sig") for path in result.save(tmp_path))
    assert json.loads(data)["counts"]["error"] == 1
    rows = list(csv.DictReader(rows.splitlines()))
    assert [row["remarks"] for row in rows[2:]] == ["ffu_MPa: is missing", "suspect"]
    assert rows[0]["name"] == "'=<b>$F$"
    assert "=&lt;b&gt;$F$" in page
    assert "ffu_MPa: is missing" in page
    assert "<svg" in result._repr_html_()


def test_aci_318_on_a_beam_without_stirrups_by_hand(tmp_path):
    table = write_table(tmp_path / "t.csv", PLAIN, {}, {"flags": "suspect"})
    shear = 0.66 * 0.008 ** (1 / 3) * 6 * 200 * 250 / 1000
    found = validate(table, "ACI318", include_flagged=True).statistics
    assert (found.n, found.mean) == (2, pytest.approx(50 / shear))
    weaker = validate(table, "aci318", overrides={"concrete.strength": 25}).statistics
    assert weaker.mean == pytest.approx(found.mean * 6 / 5)


def test_a_long_joint_by_hand(tmp_path):
    force = 50 * sqrt(2 * sheet_bond(32, 1 / 3).energy * 230_000 * 0.2) / 1000
    found = validate(write_table(tmp_path / "t.csv", JOINT), "bond").statistics
    assert found.mean == pytest.approx(12 / force, rel=1e-3)


def test_the_frp_share_is_compared_where_it_was_measured(tmp_path):
    table = write_table(tmp_path / "t.csv", WRAPPED, {}, {"Vf_test_kN": ""})
    data = validate(table, "aci318+aci440").to_dict()
    model = frpbeam.shear_capacity(read_specimens(table)[0].beam).models["aci318+aci440"]
    share = data["other_measures"]["frp_shear"]
    assert (data["n"], share["n"], share["mean"]) == (2, 1, pytest.approx(25 / model.frp_kN))


def test_curves_are_compared_and_drawn(tmp_path):
    found = validate(write_curves(tmp_path, {}), "fibre", jobs=1)
    assert found.rows[0].pairs["deflection_at_60_percent"].test == 7.5
    assert "Load against deflection" in found.save(tmp_path)[-1].read_text(encoding="utf-8")


def test_the_mesh_follows_each_beams_height(tmp_path):
    table = write_table(tmp_path / "t.csv", PLAIN, {"d_mm": 200}, {"d_mm": 400})
    found = validate(table, mesh_rows=4, overrides={"analysis.max_deflection": 1}, jobs=1)
    assert [row.specimen.beam.mesh_size for row in found.rows] == pytest.approx([57.5, 115])
    assert "deflection limit without failing: 2" in found.warnings[0]


def test_a_shear_model_is_not_judged_on_flexural_failures():
    found = validate(method="shear")
    compared = [row.specimen.name for row in found.rows if row.status == "compared"]
    assert compared == ["BS1", "BS2", "BF3", "BF5", "BF6", "BF7"]


@pytest.mark.parametrize(
    ("base", "options", "message"),
    [
        (WRAPPED, {"method": "fe"}, "no longitudinal bars"),
        (JOINT, {"method": "fibre"}, "needs the method bond"),
        (PLAIN, {"method": "bond"}, "is for pull tests"),
        (PLAIN, {"method": "aci"}, "it must be fe, .*aci318"),
        (PLAIN, {"method": "aci318", "overrides": {"section.widht": 1}}, "widht"),
        (PLAIN, {"method": "fibre", "mesh_rows": 8}, "is for the method fe"),
        (PLAIN, {"sample": 0}, "1 or more"),
        (PLAIN, {"saved_only": True}, "add --out"),
        (PLAIN | {"flags": "odd"}, {}, "only flagged rows"),
    ],
)
def test_refusals(tmp_path, base, options, message):
    with pytest.raises(InputError, match=message):
        validate(write_table(tmp_path / "t.csv", base), **options)


SHEAR_HEAD = "bw_mm,d_mm,shear_span_mm,As_mm2,fc_cyl_MPa,V_test_kN"


def shear_rows(tmp_path, headings, *cells, arm=900):
    lines = [f"{SHEAR_HEAD},{headings}", *(f"200,300,{arm},900,30,140,{row}" for row in cells)]
    (table := tmp_path / "t.csv").write_text("\n".join(lines))
    return frpbeam.validate(table, "best_estimate").rows


def test_stirrups_are_read_from_their_ratio_or_from_its_product_with_their_strength(tmp_path):
    headings = "stirrup_ratio,stirrup_fy_MPa,stirrup_ratio_x_fy_MPa,stirrup_spacing_mm"
    bare, *rows = shear_rows(tmp_path, headings, "0,,,", "0.002,400,,", ",,0.8,150", "0.002,,0.8,")
    assert (bare.kind, bare.specimen.beam.stirrups) == ("shear_without_stirrups", ())
    zones = [row.specimen.beam.stirrups[0] for row in rows]
    assert [z.Av * z.fy / z.spacing / 200 for z in zones] == pytest.approx([0.8] * 3)
    assert [(z.spacing, z.fy) for z in zones] == [(75, 400), (150, 500), (75, 400)]
    assert {(row.status, row.kind) for row in rows} == {("compared", "shear_with_stirrups")}


def test_a_deep_beam_keeps_its_pads_and_its_horizontal_steel(tmp_path):
    headings = "h_mm,fy_MPa,load_pad_mm,support_pad_mm,horizontal_web_ratio,span_mm"
    two, one = shear_rows(tmp_path, headings, "360,420,90,140,0.004,", "360,,,,,600", arm=300)
    beam = two.specimen.beam
    assert (beam.section.height, beam.plate_width, beam.support_width) == (360, 90, 140)
    assert [(b.depth, b.As, b.fy) for b in beam.bars[:2]] == [(300, 900, 420), (75, 60, 500)]
    assert (beam.loading.points, one.specimen.beam.loading.points) == ((300, 660), (300,))
    assert two.kind == "short_span_shear"


@pytest.mark.parametrize(
    ("headings", "cells", "words"),
    [
        ("stirrup_ratio", "0.25", 'head the column "stirrup_ratio (%)"'),
        ("stirrup_ratio,stirrup_spacing_mm", ",150", "stirrup_spacing_mm needs it"),
        ("stirrup_ratio_x_fy_MPa", "-1", "cannot be -1"),
        ("stirrup_fy_MPa", "400", "stirrup_fy_MPa needs it"),
        ("stirrup_ratio,stirrup_fy_MPa,stirrup_ratio_x_fy_MPa", "0.002,400,8", "strength give 0.8"),
        ("span_mm", "1500", "over half of span_mm"),
    ],
)
def test_web_steel_or_a_span_that_cannot_be_is_an_error(tmp_path, headings, cells, words):
    with pytest.raises(InputError) as raised:
        shear_rows(tmp_path, headings, cells)
    assert words in str(raised.value)
