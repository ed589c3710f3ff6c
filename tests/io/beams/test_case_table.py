import pytest
import xlsxwriter

from frpbeam import InputError
from frpbeam.io.beams.case_table import listed_cases, read_cases
from frpbeam.studies.sweep.cases import Case

CLEAN = (
    "name,baseline,section.width,loading.points,strengthening\n"
    "对比梁,,,,none\n"
    '01,对比梁,250.5,"[1600, 2400]",\n'
)
CASES = [
    Case("对比梁", {"strengthening": None}),
    Case("01", {"section.width": 250.5, "loading.points": [1600, 2400]}, "对比梁"),
]
GERMAN = (
    "Name;Baseline;Section.Width;Loading.Points;Strengthening\r\n"
    "对比梁;;;;NONE\r\n01;对比梁;250,5;[1600, 2400];\r\n"
)


@pytest.fixture
def read(tmp_path):
    def read(text, encoding="utf-8"):
        (tmp_path / "cases.csv").write_bytes(text.encode(encoding))
        return read_cases(tmp_path / "cases.csv")

    return read


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        (CLEAN, "utf-8-sig"),
        (CLEAN.replace("name,baseline", "名称,基准"), "gbk"),
        (GERMAN, "utf-8"),
        (GERMAN.replace(";", "\t"), "utf-16"),
        (CLEAN.replace('"', ""), "utf-8"),
        (f"```csv\n{CLEAN}Total,,250.5,,\n```\n", "utf-8"),
        (CLEAN.replace("strengthening\n", "strengthening\n,,-,-,-\n"), "utf-8"),
        (f"Design\nName,my study\n\n{CLEAN},,,,\n# 02,,300,,\n", "utf-8"),
        (CLEAN.replace("\n", ",notes\n"), "utf-8"),
    ],
)
def test_tables_as_people_save_them(read, text, encoding):
    assert read(text, encoding) == CASES


def test_a_workbook(tmp_path):
    with xlsxwriter.Workbook(tmp_path / "cases.xlsx") as book:
        book.add_worksheet("Read me").write(0, 0, "Some words")
        sheet = book.add_worksheet("Cases")
        sheet.write_row(2, 1, ["name", "section.width", "loading.points", "loading.self_weight"])
        sheet.write_row(3, 1, [1, 250.125, '["1.6 m", 2400]', True])
    values = {"section.width": 250.125, "loading.points": ["1.6 m", 2400]}
    assert read_cases(tmp_path / "cases.xlsx") == [
        Case("1", values | {"loading.self_weight": True})
    ]


@pytest.mark.parametrize("value", ["#DIV/0!", ""])
def test_a_broken_formula_does_not_pass_for_an_empty_cell(tmp_path, value):
    with xlsxwriter.Workbook(tmp_path / "cases.xlsx") as book:
        sheet = book.add_worksheet()
        sheet.write_row(0, 0, ["name", "section.width"])
        sheet.write_column(1, 0, ["A", "B"])
        sheet.write_formula("B2", "=2*150", None, 300)
        sheet.write_formula("B3", "=1/0", None, value)
    with pytest.raises(InputError, match="cell B3: holds an error"):
        read_cases(tmp_path / "cases.xlsx")


@pytest.mark.parametrize(
    "head", ["section.width (in),loading.points [m]", "section.width,loading.points\nin,(m)"]
)
def test_a_unit_at_the_head_of_a_column_applies_to_bare_numbers(read, head):
    first, second = read(f"{head}\n12,[2]\n300 mm,\n")
    assert first.parameters == {"section.width": "12 in", "loading.points": ["2 m"]}
    assert second.parameters == {"section.width": "300 mm"}


def test_other_cells_settle_a_doubtful_number(read):
    (case,) = read("span.length;section.width\n4.200;250,5\n")
    assert case.parameters == {"span.length": 4200, "section.width": 250.5}


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("width,height\n1,2\n", "no row of headings"),
        ("section.width\n", "has no cases"),
        ("section.width,Section.width\n1,2\n", "two columns"),
        ("name,section.width\nA,1\na,2\n", '"a" is given twice'),
        ("name,section.width\nA,250,5\n", "line 2: has a value with no heading"),
        ("name;span.length\nA;4.200\n", "line 2, span.length: .* thousands"),
        ('name,span.length\nA,"4,200"\n', "thousands"),
        pytest.param("section.width\n" + "1\n" * 100_001, "over 100,000", id="too long"),
    ],
)
def test_refusals(read, text, message):
    with pytest.raises(InputError, match=f"cases.csv.*{message}"):
        read(text)


def test_python_gives_the_same_table():
    assert (
        listed_cases(
            {"Name": case.name, "baseline": case.baseline} | case.parameters for case in CASES
        )
        == CASES
    )
