"""No row or cell of a table is dropped or merged in silence."""

import pytest
from example_beams import example
from workbooks import write_xlsx

from frpbeam import InputError, sweep
from frpbeam.io.beams.case_table import read_cases
from frpbeam.io.tables import grid
from frpbeam.messages import speaking, translate

HEAD = "name,section.width,section.height\n"
BLANKS = ["-", "--", "—", "–", "－", "/", "\\", "n/a", "N/A", "NA", "n.a.", "NaN", "?", "无"]


@pytest.fixture
def read(tmp_path):
    def read(table, *merged, **sheets):
        path, warnings = tmp_path / "cases", []
        if isinstance(table, str):
            path.write_text(table, encoding="utf-8")
        else:
            write_xlsx(path, table, merged, **sheets)
        cases = read_cases(path, warnings)
        with speaking("zh"):
            assert all(translate(warning) != warning for warning in warnings)
        return {case.name: list(case.parameters.values()) for case in cases}, " ".join(warnings)

    return read


@pytest.mark.parametrize("blank", BLANKS)
def test_a_sign_for_empty_keeps_the_beams_value_and_says_so(read, blank):
    cases, said = read(f"{HEAD}A,{blank},{blank}\nB,{blank},400\n")
    assert cases == {"A": [], "B": [400]}
    assert "section.width, section.height" in said


def test_a_case_may_be_named_like_a_blank(tmp_path):
    (path := tmp_path / "t.csv").write_text("name,baseline,span.length\nNA,n/a,1\nB,NA,2\nC,-,3")
    found = [(case.name, case.baseline) for case in read_cases(path)]
    assert found == [("NA", None), ("B", "NA"), ("C", None)]


def test_a_name_may_start_with_a_hash(read):
    cases, said = read(f"{HEAD}#L2,200,\n#梁3,,300\n#4,,\n")
    assert (cases, said) == ({"#L2": [200], "#梁3": [300], "#4": []}, "")


@pytest.mark.parametrize("row", ["# B,250,", "#B,,", "Total,250,", "合计,250,", "-,-,-"])
def test_a_row_that_is_passed_over_is_named(read, row):
    cases, said = read(f"{HEAD}A,200,\n{row}\n")
    assert cases == {"A": [200]}
    assert f'left out: 3 ("{row.split(",")[0]}")' in said


def test_a_table_above_the_headings_is_named_and_a_title_is_not(read):
    cases, said = read(f"My study\nname,section.width\nA,200\n\n{HEAD}B,250,400\n")
    assert (cases, said) == ({"B": [250, 400]}, 'Rows of the table that are left out: 3 ("A").')


def test_headings_may_be_repeated_but_not_changed(read):
    head = f"{HEAD},cm,cm\n"
    assert read(f"{head}A,20,\n{head}B,25,\n") == ({"A": ["20 cm"], "B": ["25 cm"]}, "")
    with pytest.raises(InputError, match="line 3: starts a second table"):
        read(f"{HEAD}A,200,400\nname,section.height,section.width\nB,400,200\n")
    with pytest.raises(InputError, match="line 5: starts a second table"):
        read(f"{head}A,20,\n{HEAD},in,in\nB,10,\n")


def test_a_line_break_in_a_cell_far_down_does_not_make_a_row(read):
    rows = "".join(f"R{i},200,\n" for i in range(300))
    cases, _ = read(f'name,section.width,notes\n{rows}Z,250,"one\ntwo ""2""\nthree"\n')
    assert (len(cases), cases["Z"]) == (301, [250])


@pytest.mark.parametrize("rows", ['B,",250\nC,",300', 'B,"cut,250\nC,x,300\nD,2 in",350'])
def test_a_stray_quote_swallows_nothing(read, rows):
    with pytest.raises(InputError, match=r"line 3: has a quote .* not closed"):
        read(f"name,notes,section.width\nA,new,200\n{rows}\n")


def test_a_merged_cell_counts_for_every_cell_that_it_covers(read):
    rows = [HEAD.strip().split(","), ["A", 200, 400], ["B", None, 450], ["C", 300], ["D"]]
    cases, said = read(rows, "B2:B3", "B4:C5")
    assert cases == {"A": [200, 400], "B": [200, 450], "C": [300, 300], "D": [300, 300]}
    assert not said


def test_merged_titles_headings_and_captions_are_not_cases(read):
    rows = [["Study"], HEAD.strip().split(","), [None, "cm", "cm"], ["Series 1"], ["A", 20, 40], []]
    cases, said = read(rows, "A1:C1", "A2:A3", "A4:C4", "A5:A6", "B5:B6", "C5:C6")
    assert cases == {"A": ["20 cm", "40 cm"]}
    assert '4 ("Series 1")' in said


def test_a_ditto_mark_is_the_cell_above(read):
    assert read(f"{HEAD}A,200,400\nB,同上,〃\n")[0]["B"] == [200, 400]


def test_other_sheets_are_named(read):
    _, said = read([["section.width"], [200]], More=[["b"], [250]])
    assert said == 'Sheets that are not read: "More".'


@pytest.mark.parametrize("form", ["{} (cm)", "{} [cm]", "{}/cm", "{}_cm", "{}（厘米）", "{} in cm"])
def test_the_ways_to_write_a_unit(read, form):
    assert read(f"name,{form.format('Section.Width')}\nA,20\n")[0] == {"A": ["20 cm"]}


@pytest.mark.parametrize("above", [",cm,cm", "Case,Sizes (cm),,Other"])
def test_units_may_stand_above_the_headings(read, above):
    assert read(f"{above}\n{HEAD}A,20,40\n")[0] == {"A": ["20 cm", "40 cm"]}


def test_a_heading_and_a_row_of_units_must_agree(read):
    with pytest.raises(InputError, match="in cm by its heading, but in mm"):
        read("section.width (cm)\nmm\n20\n")


def test_too_many_cells(read, monkeypatch):
    monkeypatch.setattr(grid, "LIMITS", grid.LIMITS._replace(cells=5))
    with pytest.raises(InputError, match="over 5 cells"):
        read(f"{HEAD}A,1,2\nB,1,2\n")


def test_a_sweep_names_every_misspelt_column_and_passes_on_the_warnings(tmp_path):
    (path := tmp_path / "t.csv").write_text("section.widht,concrete.strenth\n250,\n,30\n")
    with pytest.raises(InputError, match=r"(?s)widht.*strenth"):
        sweep(example("b0"), cases=path, method="fibre")
    path.write_text("name,concrete.strength\nA,30\n# B,40\n")
    assert "# B" in sweep(example("b0"), cases=path, method="fibre", jobs=1).warnings[0]


@pytest.mark.parametrize("heading", [" (×10⁵ MPa)", "/10^5MPa", "\n,10⁵ MPa"])
def test_a_factor_beside_the_unit(read, heading):
    assert read(f"name,bars.0.modulus{heading}\nA,2.1") == ({"A": ["210000 MPa"]}, "")


@pytest.mark.parametrize(
    "table",
    [
        "Units: cm\nname,section.height{}\nA,60",
        "Loads in kips\n\nname,loading.preload{}\nA,60",
        "name,loading.preload{}\nA,60\nNote: loads are in kips",
    ],
)
def test_a_unit_in_a_title_or_a_note_is_named(read, table):
    cases, warnings = read(table.format(""))
    assert cases == {"A": [60]}
    assert "are not applied" in warnings
    assert "are not applied" not in read(table.format(" (cm)" if "cm" in table else " (kip)"))[1]


@pytest.mark.parametrize("heading", ["#", "序号"])
def test_a_column_may_number_the_rows(read, heading):
    assert read(f"{heading},name,section.height\n1,A,400\n2,B,450") == (
        {"A": [400], "B": [450]},
        "",
    )


def test_a_quote_is_a_ditto_mark(read):
    assert read('name,section.height\nA,400\nB,""""')[0]["B"] == [400]
    assert read([["name", "section.height"], ["A", 400], ["B", '"']])[0]["B"] == [400]


def test_a_labelled_row_of_units_is_applied_without_a_warning(read):
    table = "Units,cm,cm,\nname,section.height,section.width,concrete.strength\nA,60,30,40"
    assert read(table) == ({"A": ["60 cm", "30 cm", 40]}, "")
