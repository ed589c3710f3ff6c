"""What a result says of its failure, by either method."""

import csv
import io
from functools import cache

import pytest
from example_beams import EXAMPLES, example
from matplotlib.figure import Figure
from pytest import approx
from sweep_doubles import sweep_inline

import frpbeam
from frpbeam.io.specimens.failure_words import read_origin
from frpbeam.report.analysis.summary import analysis_rows
from frpbeam.report.sweep.tables import table_csv


@cache
def plated(method="fibre"):
    return frpbeam.analyze(example("bonded-plate", {"analysis.mesh_size": 50}), method)


@pytest.mark.parametrize("method", ["fe", "fibre"])
def test_a_long_plate_debonds_from_a_crack(method):
    assert plated(method).to_dict()["debonding_origin"] == "intermediate_crack"


def test_a_short_plate_debonds_from_its_end():
    ends = {"strengthening.0.start": 1300, "strengthening.0.end": 3700}
    result = frpbeam.analyze(example("bonded-plate", ends), "fibre")
    assert result.debonding_origin == "plate_end"
    assert dict(analysis_rows(result))["Failure mode"].endswith("from its end")


def test_displacement_ductility_is_the_ratio_of_two_deflections():
    result = plated()
    at = {point.name: point.deflection_mm for point in result.key_points}
    assert result.displacement_ductility == approx(at["ultimate"] / at["yield"])
    assert result.displacement_ductility > 1 and not result.brittle


def test_a_beam_that_fails_before_it_yields_is_brittle():
    result = frpbeam.analyze(example("oa1", {"analysis.mesh_size": 55}))
    assert (result.failure_mode, result.brittle) == ("shear", True)
    assert result.displacement_ductility is result.residual_load_kN is None
    assert dict(analysis_rows(result))["Displacement ductility"].startswith("Brittle")


def test_a_beam_that_has_neither_yielded_nor_failed_is_not_called_brittle():
    result = frpbeam.analyze(example("b0", {"analysis.max_deflection": 3}), "fibre")
    assert (result.brittle, result.displacement_ductility) == (False, None)


def test_the_residual_load_lies_between_the_bare_beams_yield_and_peak_and_is_drawn():
    result = plated()
    bare = frpbeam.analyze(example("bonded-plate", {"strengthening": None}), "fibre")
    assert bare.yield_load_kN < result.residual_load_kN < bare.peak_load_kN
    assert (
        bare.residual_load_kN is None and plated("fe").residual_load_kN == result.residual_load_kN
    )
    lines = result.plot(Figure().add_subplot()).lines
    assert [result.peak_load_kN, result.residual_load_kN] in [list(n.get_ydata()) for n in lines]


def test_a_sweep_carries_them_into_its_table():
    sweep = sweep_inline(EXAMPLES / "bonded-plate.toml", {"span.length": [5000]})
    (row,) = csv.DictReader(io.StringIO(b"".join(table_csv(sweep)).decode("utf-8-sig")))
    assert (row["debonding_origin"], row["brittle"]) == ("intermediate_crack", "false")
    assert float(row["residual_load_kN"]) == approx(plated().residual_load_kN)
    assert (row["next_mode"], float(row["next_mode_margin"])) == approx(
        next(iter(plated().margins.items()))
    )
    assert float(row["displacement_ductility"]) == approx(plated().displacement_ductility)


@pytest.mark.parametrize(
    ("cell", "origin"),
    [
        ("IC", "intermediate_crack"),
        ("intermediate_crack", "intermediate_crack"),
        ("pe", "plate_end"),
        ("Concrete cover separation", "plate_end"),
        ("板端剥离", "plate_end"),
        ("debonding", None),
        ("IC/PE", None),
        ("CC", None),
    ],
)
def test_a_table_says_where_debonding_began(cell, origin):
    assert read_origin(cell) == origin


def test_a_validation_counts_debonding_as_two_modes(tmp_path):
    beam = EXAMPLES / "bonded-plate.toml"
    rows = "".join(f"{beam},200,{mode}\n" for mode in ("IC", "PE", "debonding", "FR"))
    (table := tmp_path / "t.csv").write_text(f"beam,test.load,test.mode\n{rows}", "utf-8")
    result = frpbeam.validate(table, "fibre", jobs=1)
    assert [row.has_right_mode for row in result.rows] == [True, False, True, False]
    assert result.statistics.share_right_mode == 0.5


def test_a_table_of_ultimate_deflections_is_compared_by_them(tmp_path):
    (table := tmp_path / "t.csv").write_text(
        "b_mm,h_mm,d_mm,span_mm,shear_span_mm,fc_cyl_MPa,As_mm2,fy_MPa,fu_MPa,As_comp_mm2,"
        "M_test_kNm,ultimate_deflection_mm\n"
        + "".join(f"200,300,260,3000,1000,30,900,450,600,150,90,{mm}\n" for mm in (30, 40, 90))
    )
    result = frpbeam.validate(table, "fibre", jobs=1)
    beam = result.rows[0].specimen.beam
    assert (beam.bars[0].fu, beam.bars[1].depth, result.rows[0].specimen.load_kN) == (600, 40, 180)
    predicted = frpbeam.analyze(beam, "fibre").ultimate_deflection_mm
    found = result.to_dict()["other_measures"]["ultimate_deflection"]
    assert found["median"] == approx(40 / predicted)


@pytest.mark.parametrize("column", ["Af_mm2", "Ef_GPa", "tf"])
def test_strengthened_beams_with_deflections_are_not_read_as_bare(tmp_path, column):
    (table := tmp_path / "t.csv").write_text(
        "b_mm,h_mm,d_mm,span_mm,shear_span_mm,fc_cyl_MPa,As_mm2,fy_MPa,M_test_kNm,"
        f"ultimate_deflection_mm,{column}\n200,300,260,3000,1000,30,900,450,90,30,60\n"
    )
    with pytest.raises(frpbeam.InputError, match=r"has no column for .*bf_mm"):
        frpbeam.validate(table, "fibre", jobs=1)
