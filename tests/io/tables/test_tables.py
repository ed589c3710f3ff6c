import numpy as np
import pytest

from frpbeam import InputError
from frpbeam.io.tables import sheets
from frpbeam.io.tables.arrays import Numbers
from frpbeam.io.tables.finding import find_table


@pytest.fixture
def table_of(tmp_path):
    def table_of(text, encoding="utf-8"):
        (tmp_path / "t.csv").write_bytes(text.encode(encoding))
        return find_table(sheets.read_sheets(tmp_path / "t.csv")[0])

    return table_of


@pytest.mark.parametrize(
    "text",
    [
        'name,width,grade\nB1,200,C30\n"B 2",250,C40\n',
        "Cases\n\nname;width;grade\nB1;200;C30\n\n# not this\nB 2;250;C40\n",
    ],
)
def test_a_table_of_cases_gives_its_header_and_rows(table_of, text):
    table = table_of(text)
    assert table.header == ["name", "width", "grade"]
    assert [row for _, row in table.rows()] == [["B1", "200", "C30"], ["B 2", "250", "C40"]]


def test_a_table_of_words(table_of):
    table = table_of("Cases\nname,grade\nfirst,high\nsecond,low\n")
    assert (table.header, len(list(table.rows()))) == (["name", "grade"], 2)


@pytest.mark.parametrize(
    ("rows", "values"),
    [
        ("0,5;1\n1.234,5;2\n12.000;3", [0.5, 1234.5, 12000]),
        ("0.5;1\n1,234.5;2\n12,000;3", [0.5, 1234.5, 12000]),
        ("0;0,5\n1.250;2\n12.000;3", [0, 1250, 12000]),
        ("0,000;1\n1,250;2\n12,000;3", [0, 1.25, 12]),
        ('"0,5",1\n"1,25",2\n"1 200,5",3', [0.5, 1.25, 1200.5]),
        ("0,5  1\n1,25\u00a0 2\n−1,2E+2 3", [0.5, 1.25, -120]),
        ("1;1\n#N/A;2\n;3\nOVER;4\n5;5", [1, np.nan, np.nan, np.nan, 5]),
    ],
)
def test_numbers_are_read_as_meant(table_of, rows, values):
    assert Numbers(table_of(rows)).read([0])[0].tolist() == pytest.approx(values, nan_ok=True)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("a;b\n0;0\n1,250;2\n12,000;3", "decimal mark or a thousands separator"),
        ("a;b\n0,5;0\n1.25;2\n2;3", 'both "1.25" and "0,5"'),
        ("a,b\n0,0,0,0\n1,5,2,5\n2,5,3,5", "line 2: has 4 values for 2 columns"),
        ("a,b\n0,0\n900.5,1\n950.5,2\n1,200.5,3\n800.5,4", "line 5: has 3 values"),
        ("a,b\n0,0\n1,1\n1O.5,2\n3,3\n4,4", 'line 4: cannot read "1O.5"'),
        ("a,b\n" + "1,2\n" * 20 + "c,d\n" + "1,2\n" * 9, "line 22: starts a second table"),
        ("\n \n", "is empty"),
        ("a\0,b\n0,0\n1,1\n2,2\n", "has NUL bytes"),
    ],
)
def test_doubtful_numbers_are_refused(table_of, text, message):
    with pytest.raises(InputError, match=message):
        Numbers(table_of(text)).read([0, 1])


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16", "gbk"])
@pytest.mark.parametrize("separator", [";", "\t"])
def test_a_long_file_has_the_same_care_as_a_short_one(table_of, encoding, separator):
    lines = [f"{i},5;{i % 7 or ''};12:00:01.5" for i in range(20_000)]
    lines[9000:9000] = ["", "荷载;挠度;时间", "暂停"]
    lines[15_003] = "15.000,5;6;12:00:01.5"
    text = "\r\n".join(["荷载;挠度;时间", *lines, "Max;99999;"]).replace(";", separator)
    numbers = Numbers(table_of(text, encoding))
    load, deflection = numbers.read([0, 1])
    assert load.tolist() == [i + 0.5 for i in range(20_000)]
    assert np.nan_to_num(deflection).tolist() == [i % 7 for i in range(20_000)]
    assert numbers.skipped == [9003, 20_004]


def test_a_stray_separator_deep_in_a_long_file_is_refused(table_of):
    lines = ["1.5,2.5"] * 9000
    lines[4001] = "1,200.5,2.5"
    with pytest.raises(InputError, match="line 4003: has 3 values"):
        Numbers(table_of("\n".join(["a,b", *lines]))).read([0, 1])


@pytest.mark.parametrize("limit", ["MOST_BYTES", "MOST_ROWS"])
def test_a_file_over_a_limit_is_refused(table_of, monkeypatch, limit):
    monkeypatch.setattr(sheets, limit, 10)
    with pytest.raises(InputError, match="over the limit"):
        table_of("1,2\n" * 20)


@pytest.mark.parametrize("start", ["PK\x03\x04", "\xd0\xcf\x11\xe0"])
def test_a_broken_workbook_is_refused(table_of, start):
    with pytest.raises(InputError, match="not a workbook"):
        table_of(start + "x" * 600, "latin-1")
