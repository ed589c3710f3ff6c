"""Workbooks that are small on disk and huge in memory, and what the library leaves out."""

import re

import pytest
from workbooks import ods_cell, ods_row, rewritten, write_ods, write_xlsb, write_xlsx

from frpbeam import InputError
from frpbeam.io.beams.case_table import read_cases
from frpbeam.io.tables import workbook
from frpbeam.io.tables.sheets import read_sheets

ROWS = [["name", "section.width"], ["A", 250], ["B"]]
LINES = ["name\tsection.width", "A\t250", "B\t"]


@pytest.fixture
def path(tmp_path):
    return tmp_path / "book.xlsx"


@pytest.fixture
def unloaded(monkeypatch):
    monkeypatch.setattr(workbook, "_load", lambda *_: pytest.fail("the workbook was loaded"))


def widths(path):
    return [case.parameters.get("section.width") for case in read_cases(path)]


@pytest.mark.parametrize("size", ["", '<dimension ref="A1:B3"/>'])
@pytest.mark.parametrize("cell", ["AA900000", "XFD1048576", "XFD2000"])
def test_a_stray_cell_is_named_whatever_size_the_sheet_claims(path, unloaded, cell, size):
    write_xlsx(path, ROWS, cells={cell: "x"})
    rewritten(path, lambda xml: re.sub("<dimension[^>]*>", size, xml))
    with pytest.raises(InputError, match=f'sheet "Tests": reaches {cell}, .*stray cell'):
        read_sheets(path)


def test_two_stray_cells_are_both_named(path, unloaded):
    with pytest.raises(InputError, match="reaches A90000 and ZZ1,"):
        read_sheets(write_xlsx(path, ROWS, cells={"A90000": 1, "ZZ1": 1}))


def test_the_limit_is_for_all_sheets_together(path, unloaded):
    far = [[]] * 8000 + [[None] * 999 + [1]]
    with pytest.raises(InputError, match=r"ALL8001, .* 20,000,000 cells in a workbook"):
        read_sheets(write_xlsx(path, ROWS, P=far, Q=far, R=far))


def test_a_table_has_fewer_rows_than_an_export(path, unloaded):
    with pytest.raises(InputError, match=r"reaches A200000, .* rows"):
        read_cases(write_xlsx(path, ROWS, cells={"A200000": 1}))


def test_a_false_size_and_far_formatting_do_no_harm(path):
    formatted = '<row r="999999"><c r="XFD999999" s="0"/></row></sheetData>'
    rewritten(
        write_xlsx(path, ROWS),
        lambda xml: xml.replace("A1:B3", "A1:XFD1048576").replace("</sheetData>", formatted),
    )
    assert read_sheets(path)[0].lines == LINES


def test_cells_keep_their_places(path):
    assert read_sheets(write_xlsx(path, [], cells={"C3": 1}))[0].lines == ["", "", "\t\t1"]


def test_too_many_sheets(path, monkeypatch):
    monkeypatch.setattr(workbook, "MOST_SHEETS", 2)
    with pytest.raises(InputError, match="sheets; keep only"):
        read_sheets(write_xlsx(path, ROWS, P=[], Q=[]))


def test_one_long_text_shared_by_many_cells(path):
    with pytest.raises(InputError, match=r"too much (memory|text)"):
        read_cases(write_xlsx(path, [["x" * 32_000] * 10] * 2000))


def test_other_formats_are_held_to_the_limits_too(path):
    wide = ods_cell("x", 'table:number-columns-repeated="16000"')
    write_ods(path, ods_row(wide, marks='table:number-rows-repeated="1000000"'))
    with pytest.raises(InputError, match="stray cell"):
        read_cases(path)
    with pytest.raises(InputError, match="stray cell"):
        read_cases(write_xlsb(path, {(0, 0): "a", (1_000_000, 16_000): "b"}))


def test_a_merged_range_as_large_as_the_sheet_covers_only_the_table(path):
    huge = '</sheetData><mergeCells count="1"><mergeCell ref="B2:XFD1048576"/></mergeCells>'
    rewritten(write_xlsx(path, ROWS), lambda xml: xml.replace("</sheetData>", huge))
    assert widths(path) == [250, 250]


def test_merged_cells_of_other_formats(path):
    head = ods_row(ods_cell("name"), ods_cell("section.width"))
    first = ods_row(ods_cell("A"), ods_cell("250", 'table:number-rows-spanned="2"'))
    second = ods_row(ods_cell("B"), "<table:covered-table-cell/>")
    assert widths(write_ods(path, head, first, second)) == [250, 250]
    cells = {(r, c): str(text) for r, row in enumerate(ROWS) for c, text in enumerate(row)}
    assert widths(write_xlsb(path, cells, [(1, 2, 1, 1)])) == [250, 250]
    with pytest.raises(InputError, match="cell B2: holds an error"):
        read_cases(
            write_ods(
                path, head, ods_row(ods_cell("A"), ods_cell("", 'calcext:value-type="error"'))
            )
        )


def test_an_export_keeps_a_merged_title_in_one_cell(path):
    (sheet,) = read_sheets(write_xlsx(path, [["Title"], *ROWS], ["A1:B1"]))
    assert sheet.lines == ["Title\t", *LINES]


def test_the_loader_runs_no_script_of_the_working_folder(path, monkeypatch):
    (path.parent / "datetime.py").write_text("raise SystemExit(1)", encoding="utf-8")
    monkeypatch.chdir(path.parent)
    monkeypatch.syspath_prepend(path.parent)
    assert read_sheets(write_xlsx(path, ROWS))[0].lines == LINES
