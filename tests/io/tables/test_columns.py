"""Other people's headings, units and words, in tables of tests."""

import re
import shlex
from dataclasses import replace

import pytest
import xlsxwriter
from example_beams import EXAMPLES
from specimen_tables import FLEXURE, JOINT, PLAIN, WRAPPED, write_curves, write_table
from workbooks import write_xlsx

from frpbeam import InputError, validate
from frpbeam.io.specimens.reading import read_specimens
from frpbeam.io.tables.columns import parse_columns
from frpbeam.messages import speaking, translate

OWN = {
    "name": "A",
    "beam": EXAMPLES / "b0.toml",
    "test.load": 100,
    "test.mode": "",
    "test.flag": "",
}
VALUES = "T1,150,250,220,2400,800,32,226,420,230,3400,0.334,120,95"
PLAINLY = (
    "specimen,b_mm,h_mm,d_mm,span_mm,shear_span_mm,fc_cyl_MPa,As_mm2,fy_MPa,Ef_GPa,ffu_MPa,"
    f"tf_total_mm,bf_mm,M_test_kNm,test_setup\n{VALUES.removesuffix('95')}38,4-point"
)


@pytest.fixture
def read(tmp_path):
    def read(table, *changes, columns=None):
        path, read.warnings = tmp_path / "t.csv", []
        if isinstance(table, dict):
            write_table(path, table, *changes)
        elif isinstance(table, str):
            path.write_text(table, encoding="utf-8")
        else:
            write_xlsx(path, table, changes)
        specimens = read_specimens(path, columns, read.warnings)
        with speaking("zh"):
            for sentence in (*read.warnings, *specimens[0].assumptions):
                assert translate(sentence) != sentence
        return specimens

    return read


def renamed(table, key, heading, value=None):
    rest = {name: cell for name, cell in table.items() if name != key}
    return rest | {heading: table.get(key, 1) if value is None else value}


def bare(specimens):
    return [replace(specimen, assumptions=()) for specimen in specimens]


@pytest.mark.parametrize(
    ("table", "key", "typed"),
    [
        (FLEXURE, "flange_width_mm", "Flange_Wdith_mm"),
        (FLEXURE, "flange_width_mm", "flange_width"),
        (FLEXURE, "flange_width_mm", "flange_width_nm"),
        (FLEXURE, "flange_width_mm", "width_flange_mm"),
        (FLEXURE, "flange_thickness_mm", "flange_thk_mm"),
        (FLEXURE, "flange_thickness_mm", "flangethickness (mm)"),
        (FLEXURE, "As_comp_mm2", "As_cmop_mm2"),
        (FLEXURE, "Es_GPa", "Es_GaP"),
        (FLEXURE, "plate_end_to_support_mm", "plate_end_to_suport_mm"),
        (FLEXURE, "failure_mode", "failure_mod"),
        (FLEXURE, "test_setup", "test_set_up"),
        (FLEXURE, "flags", "flag"),
        (FLEXURE, "span_mm", "spna_mm"),
        (FLEXURE, "M_test_kNm", "M_tset_kNm"),
        (WRAPPED, "stirrup_dia_mm", "stirup_dia_mm"),
        (WRAPPED, "stirrup_dia_mm", "stirrup_diameter_mm"),
        (WRAPPED, "Vf_test_kN", "Vf_tets_kN"),
        (WRAPPED | {"As_mm2": 400}, "scheme", "sheme"),
        (JOINT, "bond_length_mm", "bond_lenght_mm"),
        (OWN, "test.mode", "test.mdoe"),
        (OWN, "test.load", "Test.Laod"),
        (OWN, "bars.0.depth", "bars.0.detph"),
    ],
)
def test_a_misspelt_column_is_refused_with_its_cure(read, table, key, typed):
    with pytest.raises(InputError, match=re.escape(f'--column "{typed}={key}"')):
        read(renamed(table, key, typed, table.get(key) or 1))


@pytest.mark.parametrize(
    ("table", "slips"),
    [
        (FLEXURE, {"flange_width_mm": "flang_width_mm", "fibre": "fibres", "Es_GPa": "Es_GP"}),
        (FLEXURE, {"span_mm": "spam_mm", "flange_width_mm": "flang_width_mm"}),
        (OWN, {"concrete.strength": "concret.strength", "test.study": "study"}),
    ],
)
def test_every_misspelt_column_is_named(read, table, slips):
    for key, typed in slips.items():
        table = renamed(table, key, typed)
    with pytest.raises(InputError) as caught:
        read(table)
    assert all(typed in str(caught.value) for typed in slips.values())


@pytest.mark.parametrize("extra", ["plate_thickness_mm", "Ec_GPa", "a_over_d", "primer", "备注"])
def test_any_other_column_is_named_unless_it_is_left_out_on_purpose(read, extra):
    table = renamed(renamed(FLEXURE, "Es_GPa", extra), "flange_thickness_mm", extra, 2)
    assert read(table)[0].beam.section.height == 300
    assert f'not read: "{extra}"' in read.warnings[0]
    read(table, columns={extra: ""})
    assert read.warnings == []


def test_a_flange_without_its_thickness_is_not_a_rectangle(read):
    (specimen,) = read(FLEXURE, {"flange_width_mm": 600, "flange_thickness_mm": "-"})
    assert specimen.problem.startswith("flange_thickness_mm: is missing")


@pytest.mark.parametrize(
    ("key", "heading", "value"),
    [
        ("Ef_GPa", "Ef_MPa", 165_000),
        ("Ef_GPa", "EF [N/mm²]", 165_000),
        ("Ef_GPa", "Ef (×10⁵ MPa)", 1.65),
        ("Ef_GPa", "Ef/10⁵MPa", 1.65),
        ("Ef_GPa", "Ef (10^3 N/mm²)", 165),
        ("As_mm2", "As (10² mm²)", 4.02),
        ("span_mm", "Span (m)", 3),
        ("span_mm", "span, cm", 300),
        ("As_mm2", "As/cm2", 4.02),
        ("M_test_kNm", "M test (kN·m)", 60),
        ("M_test_kNm", "M_test (N-mm)", 6e7),
        ("fibre", "Fiber", "碳纤维"),
        ("test_setup", "Test setup", "Four-point bending"),
    ],
)
def test_a_key_in_another_unit_is_converted(read, key, heading, value):
    assert read(renamed(FLEXURE, key, heading, value)) == read(FLEXURE)


def test_a_cell_may_have_its_own_unit(read):
    assert read(FLEXURE, {"span_mm": "3 m", "As_mm2": "402mm²"}) == read(FLEXURE)
    assert "cannot be turned into" in read(FLEXURE, {"span_mm": "3 kN"})[0].problem


def test_a_mapped_heading_keeps_its_own_unit(read):
    table = renamed(renamed(PLAIN, "V_test_kN", "Vu (kips)", 10), "bw_mm", "web", 8)
    (specimen,) = read(table, columns={"vu": "V_test_kN", "WEB": "bw_mm (in)"})
    assert specimen.load_kN == pytest.approx(2 * 44.48222)
    assert specimen.beam.section.width == 203.2
    assert 'The column "Vu (kips)" is read as V_test_kN.' in specimen.assumptions


@pytest.mark.parametrize(
    "heading", ["E (kN)", "E (103 MPa)", "E ×10^3 (MPa)", "E x10 (MPa)", "E (mean)", "E_GPa (MPa)"]
)
def test_a_unit_that_cannot_be_converted_is_refused(read, heading):
    with pytest.raises(InputError, match="unit"):
        read(renamed(FLEXURE, "Ef_GPa", heading), columns={heading: "Ef_GPa"})


def test_the_mapping_may_state_a_unit_that_cannot_be_read(read):
    table = renamed(FLEXURE, "Ef_GPa", "E ×10³ (MPa)")
    assert bare(read(table, columns={"E ×10³ (MPa)": "Ef (GPa)"})) == bare(read(FLEXURE))


def test_a_modulus_in_msi(read):
    (specimen,) = read(renamed(FLEXURE, "Ef_GPa", "Ef (Msi)", 20))
    assert specimen.beam.strengthening[0].modulus == pytest.approx(137_895.1)


def test_any_kind_of_frp_may_head_a_group(read):
    with pytest.raises(InputError, match=re.escape('"CFRP t (mm)=tf_total_mm"')):
        read(renamed(FLEXURE, "tf_total_mm", "CFRP t (mm)"))


@pytest.mark.parametrize(
    "head",
    [
        "Beam,B [mm],H [mm],d [mm],L [mm],a [mm],f’c [MPa],A_s [mm²],f_y [MPa],E_f [GPa],"
        "ffu [MPa],tf [mm],wf [mm],Pmax [kN]",
        "My tests\n\nID,b,h,h0,L0,a,fc,As,fy,Ef,ff,tf,bf,Pu\n"
        "-,mm,mm,mm,mm,mm,MPa,mm2,MPa,GPa,MPa,mm,mm,kN",
        "试件编号,梁宽/mm,梁高/mm,有效高度/mm,跨度/mm,剪跨/mm,混凝土强度/MPa,钢筋面积/mm²,"
        "屈服强度/MPa,弹性模量/GPa,抗拉强度/MPa,FRP厚度/mm,FRP宽度/mm,极限荷载（千牛）",
        "Specimen,Section,,,Span,,Concrete,Steel,,FRP,,,,Result\n"
        ",b,h,d,L,a,fc,A,f,E,f,t,b,Pu\n,(mm),(mm),(mm),(mm),(mm),(MPa),(mm2),(MPa),(GPa),(MPa),(mm),"
        "(mm),(kN)",
    ],
    ids=["brackets", "row of units", "Chinese", "three rows"],
)
def test_the_refusal_of_other_headings_shows_a_mapping_that_works(read, head):
    with pytest.raises(InputError, match="has no column for") as caught:
        read(f"{head}\n{VALUES}")
    flags = shlex.split(str(caught.value).rpartition(", and add ")[2])
    assert bare(read(f"{head}\n{VALUES}", columns=parse_columns(flags[1::2]))) == bare(
        read(PLAINLY)
    )


def test_a_symbol_under_a_merged_heading_is_never_guessed(read):
    rest = {key: value for key, value in PLAIN.items() if key not in ("d_mm", "flags")}
    rows = [
        ["Stirrups", None, "Beam"],
        ["s (mm)", "d (mm)", "d (mm)", *rest],
        [0, 0, 250, *rest.values()],
    ]
    merged = "A1:B1", "C1:H1"
    with pytest.raises(InputError, match="no column for d_mm"):
        read(rows, *merged)
    with pytest.raises(InputError, match=r'fits "Stirrups d \(mm\)" \(column 2\), "Beam d'):
        read(rows, *merged, columns={"d (mm)": "d_mm"})
    for heading in ("Beam d (mm)", "beam/d", "3"):
        assert read(rows, *merged, columns={heading: "d_mm"})[0].beam.bars[0].depth == 250


@pytest.mark.parametrize(
    ("columns", "message"),
    [
        ({"depth": "d_mm"}, '"depth" is not a heading of the table, which has "bw_mm"'),
        ({"d_mm": "dd_mm"}, 'did you mean "d_mm"'),
        ({"d_mm": "As_mm2", "As_mm2": "d_mm"}, "cannot be turned into"),
        ({"d_mm": "d_mm", "bw_mm": "d_mm", "flags": "bw_mm"}, "two columns for d_mm"),
        ({"d_mm": "d_mm (in)"}, "is in mm, not in"),
        (["d_mm"], "must map headings to keys"),
    ],
)
def test_a_wrong_mapping_is_refused(read, columns, message):
    with pytest.raises(InputError, match=message):
        read(PLAIN, columns=columns)


@pytest.mark.parametrize("texts", [["d_mm"], ["=d_mm"], ["d=d_mm", "d=h_mm"]])
def test_a_malformed_flag_is_refused(texts):
    with pytest.raises(InputError, match="--column"):
        parse_columns(texts)


def test_own_headings_may_be_mapped_to_dotted_keys(read):
    table = {"试件": "A", "File": OWN["beam"], "fc (ksi)": 5, "Pu/N": 90_000, "Lab": "x"}
    keys = ("name", "beam", "concrete.strength", "test.load", "")
    (specimen,) = read(table, columns=dict(zip(table, keys, strict=True)))
    assert (specimen.name, specimen.load_kN) == ("A", 90)
    assert specimen.beam.concrete.fc == pytest.approx(34.4738, rel=1e-5)


@pytest.mark.parametrize(
    ("mode", "words"),
    [
        ("frp_debonding", "PE|ic|IC debonding|Plate-end debonding|cover separation|IC/PE|剥离破坏"),
        (
            "frp_debonding",
            "FRP debonding|端部剥离|中部裂缝引起的剥离|混凝土保护层剥离|Debonding (IC)",
        ),
        ("frp_rupture", "FR|CFRP rupture|rupture of FRP|碳纤维布拉断|FRP断裂"),
        ("concrete_crushing", "CC|C.C.|Concrete crushing|SY+CC|混凝土压碎|受压区混凝土被压溃"),
        ("frp_debonding", "shear crack induced debonding"),
        ("concrete_crushing", "Compression failure"),
        (None, "适筋破坏|flexure|Flexural failure|弯曲破坏|-|n/a|—|/"),
    ],
)
def test_the_usual_words_for_a_mode(read, mode, words):
    for table, key in ((OWN, "test.mode"), (FLEXURE, "failure_mode")):
        rows = [
            {key: word} | ({"name": word + "."} if table is OWN else {})
            for word in words.split("|")
        ]
        assert {(s.failure_mode, s.problem) for s in read(table, *rows)} == {(mode, None)}


@pytest.mark.parametrize("word", ["rupture", "S", "CS", "CC+FR", "flexure/shear", "no debonding"])
def test_a_doubtful_mode_is_not_guessed(read, word):
    assert "not plainly one mode" in read(FLEXURE, {"failure_mode": word})[0].problem


@pytest.mark.parametrize("blank", ["-", "—", "/", "N/A", "无", "none", "no", "N", "正常", "0"])
def test_a_sign_for_empty_is_not_a_flag(read, blank):
    assert read(OWN, {"test.flag": blank}) == read(OWN)
    assert read(WRAPPED | {"flags": blank}) == read(WRAPPED)


def test_a_sign_for_empty_is_not_a_number(read):
    assert read(WRAPPED, {"stirrup_dia_mm": "—", "Vf_test_kN": "n/a"})[0].frp_shear_kN is None
    assert read(WRAPPED, {"wf_mm": "/"})[0].problem == "wf_mm: is missing"


def test_studies_that_look_like_one_number_stay_apart(read):
    rows = {"test.study": "2019.1"}, {"name": "B", "test.study": "2019.10"}
    assert [s.study for s in read(OWN | {"test.study": ""}, *rows)] == ["2019.1", "2019.10"]


def test_merged_cells_of_a_compilation(read):
    first = list(FLEXURE.values())
    rows = [list(FLEXURE), first, [None, "F2", None, *first[3:]]]
    assert read(rows, "A2:A3", "C2:C3") == read(FLEXURE, {}, {"specimen": "F2"})


def test_a_broken_cell_of_a_compilation_is_not_empty(tmp_path):
    with xlsxwriter.Workbook(tmp_path / "t.xlsx") as book:
        sheet = book.add_worksheet()
        sheet.write_row(0, 0, FLEXURE)
        sheet.write_row(1, 0, FLEXURE.values())
        sheet.write_formula("G2", "=Z9", None, "#REF!")
    (specimen,) = read_specimens(tmp_path / "t.xlsx")
    assert specimen.problem.startswith("plate_end_to_support_mm: holds an error")


def test_a_doubtful_number_is_not_guessed(read):
    (specimen,) = read(";".join(PLAIN) + "\n200;750;250;1.250;36;50;")
    assert "thousands separator" in specimen.problem


def test_a_curve_of_no_beam_is_named(tmp_path):
    path, warnings = write_curves(tmp_path, {}), []
    with (tmp_path / "my-points.csv").open("a", encoding="utf-8") as points:
        points.write("\nN 1,50,40")
    read_specimens(path, None, warnings)
    assert warnings == ['Curves that belong to no beam are left out: "N 1".']


def test_validate_maps_columns_and_passes_on_the_warnings(tmp_path):
    table = renamed(PLAIN, "V_test_kN", "Vu (N)", 50_000) | {"source_study": "A", "age": 28}
    path = write_table(tmp_path / "t.csv", table, {}, {"source_study": ""})
    found = validate(path, "aci318", columns={"Vu (N)": "V_test_kN"})
    assert [row.specimen.load_kN for row in found.rows] == [100, 100]
    assert re.search(r'name no study.*: 1\..*not read: "age"', " ".join(found.warnings))
    with pytest.raises(InputError, match="name the table too"):
        validate(columns={"a": "b"})
