import pytest
from example_beams import example
from specimen_tables import FLEXURE, JOINT, PLAIN, WRAPPED, write_curves, write_table

from frpbeam import InputError
from frpbeam.io.beams.beam_file import beam_text
from frpbeam.io.specimens.reading import paper_specimens, read_specimens


@pytest.fixture
def read(tmp_path):
    return lambda base, *changes: read_specimens(write_table(tmp_path / "t.csv", base, *changes))


@pytest.mark.parametrize(
    ("setup", "count"), [("4-point", 2), ("3-point", 1), ("10-point", 10), ("cantilever", 1)]
)
def test_the_total_load_gives_the_measured_moment(read, setup, count):
    (specimen,) = read(FLEXURE, {"test_setup": setup})
    points = specimen.beam.loading.points
    arms = points if setup == "cantilever" else [min(x, 3000 - x) / 2 for x in points]
    assert len(points) == count
    assert specimen.load_kN * sum(arms) / count == pytest.approx(60_000)


def test_the_plate_stops_short_of_where_the_moment_is_zero(read):
    simple, cantilever = read(FLEXURE, {}, {"test_setup": "cantilever"})
    assert simple.beam.zone(simple.beam.strengthening[0]) == (100, 2900)
    assert cantilever.beam.zone(cantilever.beam.strengthening[0]) == (0, 700)


def test_stirrups_outlast_the_test_and_owe_nothing_to_its_load(read):
    usual, strong = read(FLEXURE, {}, {"M_test_kNm": 600})
    (stirrups,) = usual.beam.stirrups
    assert usual.beam == strong.beam
    assert stirrups.Av * stirrups.fy * 260 / stirrups.spacing > 1000 * usual.load_kN / 2


def test_only_a_wider_flange_makes_a_tee(read):
    flanges = [{"flange_width_mm": width, "flange_thickness_mm": 60} for width in (200, 500)]
    assert [s.beam.section.flange_width for s in read(FLEXURE, *flanges)] == [None, 500]


def test_a_plate_a_little_too_wide_keeps_its_area(read):
    near, far = read(FLEXURE, {"bf_mm": 202}, {"bf_mm": 250})
    assert near.beam.strengthening[0].area == pytest.approx(202 * 1.2)
    assert "wider than" in far.problem


def test_a_bad_row_is_kept_with_its_reason(read):
    rows = read(FLEXURE, {"ffu_MPa": "", "flags": "a; b"}, {"h_mm": "tall"}, {"M_test_kNm": -1}, {})
    assert [s.problem for s in rows] == [
        "ffu_MPa: is missing",
        'h_mm: must be a number, not "tall"',
        "M_test_kNm: cannot be -1",
        None,
    ]
    assert (rows[0].name, rows[0].study, rows[0].flags) == ("F1", "Study A", ("a", "b"))


def test_a_table_saved_in_another_locale_reads_the_same(tmp_path):
    clean = write_table(tmp_path / "a.csv", FLEXURE)
    text = clean.read_text(encoding="utf-8").replace(",", ";").replace(".", ",")
    (other := tmp_path / "b.csv").write_text(f"试验\n\n{text}\n;;\n", encoding="utf-16")
    assert read_specimens(other) == read_specimens(clean)


def test_only_quantities_decide_the_decimal_mark(read):
    commas = {"specimen": "1.5", "fc_cyl_MPa": "35,5", "tf_total_mm": "1,200"}
    assert read(FLEXURE, commas)[0].beam == read(FLEXURE)[0].beam
    with pytest.raises(InputError, match="one decimal mark"):
        read(FLEXURE, commas, {})


def test_a_shear_force_is_half_the_total_load(read):
    assert read(PLAIN)[0].load_kN == 100
    (wrapped,) = read(WRAPPED)
    assert (wrapped.load_kN, wrapped.frp_shear_kN, wrapped.bars_known) == (160, 25, False)


def test_strips_that_touch_are_a_sheet_and_a_bare_ratio_is_kept(read):
    inclined = {"wf_mm": 1, "sf_mm": 1.414, "fibre_angle_deg": 45}
    sheet, half = (
        s.beam.strengthening[0] for s in read(WRAPPED, inclined, {"wf_mm": 1, "sf_mm": 2})
    )
    assert (sheet.width, sheet.scheme, sheet.fibre) == (None, "u_wrap", "glass")
    assert half.width / half.spacing == 0.5


def test_a_joint_is_in_mm_and_mpa(read):
    assert read(JOINT)[0].joint == (32, 230_000, 0.2, 50, 150, 600)


def test_curves_take_their_points_from_the_file_beside_them(tmp_path):
    notes = ("no stirrups; shear failure", "curve stops before failure")
    path = write_curves(tmp_path, {"Af_mm2": 56}, *({"beam_id": n, "note": n} for n in notes))
    nsm, shear, short = read_specimens(path)
    assert (nsm.load_kN, nsm.beam.strengthening[0].count) == (100, 2)
    assert (shear.failure_mode, shear.beam.stirrups) == ("shear", ())
    assert (short.load_kN, short.flags) == (None, ("not taken to failure",))
    (tmp_path / "my-points.csv").unlink()
    with pytest.raises(InputError, match="needs its curves beside it"):
        read_specimens(path)


def test_own_table_of_beam_files(tmp_path, read):
    (tmp_path / "b0.toml").write_text(beam_text(example("b0")), encoding="utf-8")
    base = {"beam": "b0.toml", "concrete.strength": 40, "Test.Load (kip)": 10, "test.mode": "Shear"}
    good, lost, unloaded = read(base, {}, {"beam": "b9.toml"}, {"Test.Load (kip)": ""})
    assert (good.name, good.beam.concrete.fc, good.failure_mode) == ("b0", 40, "shear")
    assert good.load_kN == pytest.approx(44.482, rel=1e-4)
    assert "b9.toml" in lost.problem
    assert unloaded.problem.startswith("test.load: is missing")


def test_own_table_of_dotted_keys_alone(read):
    keys = {"section.width": 200, "section.height": 300, "span.length": 3000}
    keys |= {"bars.0.depth": 260, "bars.0.area": 400, "bars.0.grade": "HRB400"}
    keys |= {"concrete.grade": "C30", "loading.points": "[1000, 2000]", "test.load": 90}
    (specimen,) = read(keys)
    assert (specimen.beam.bars[0].fy, specimen.beam.loading.points) == (400, (1000, 2000))


def test_an_unknown_table_is_told_what_it_needs(read):
    with pytest.raises(InputError, match=r"t\.csv: is not a table of tests.*test\.load"):
        read({"load": 1, "width": 2})


def test_the_built_in_beams_are_the_examples():
    specimens = paper_specimens()
    assert len(specimens) == 12
    for s in specimens:
        assert s.beam.model_dump() == example(s.name.lower()).model_dump() | {"name": ""}
    assert [s.name for s in specimens if s.flags] == ["B1"]
    assert [s.other_load_kN / s.load_kN for s in specimens if s.other_load_kN] == [2] * 9
