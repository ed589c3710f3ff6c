import numpy as np
import pytest
import xlsxwriter
from lab_curves import TRILINEAR, TRILINEAR_DUCTILITY, sampled, says, write

import frpbeam
from frpbeam import InputError, analyze_test

D, P = sampled(TRILINEAR, 20)
TIME = np.arange(len(D))
NOISE = np.random.default_rng(0).normal(0, 0.01, len(D))
KIP = 4.4482216152605


def is_right(result):
    found = result.peak_load_kN, result.deflection_at_peak_mm, result.ductility
    return found == pytest.approx((160, 45, TRILINEAR_DUCTILITY), rel=1e-6)


@pytest.fixture
def file(tmp_path):
    return tmp_path / "test.csv"


@pytest.mark.parametrize(
    ("header", "columns", "form"),
    [
        ("Load (kN),Deflection (mm)", (P, D), {}),
        ("deflection_m,load_N", (D / 1000, P * 1000), {}),
        ("FORCE [KIPS]|DISP [IN]", (P / KIP, D / 25.4), {"separator": "|"}),
        (
            "Load (lbf),Load point displacement (µm)",
            (P / KIP * 1000, D * 1000),
            {"encoding": "cp1252"},
        ),
        ("时间/s,荷载/kN,跨中挠度/mm", (TIME, P, D), {"encoding": "gbk"}),
        ("力（N）\t位移（0.01mm）", (P * 1000, D * 100), {"encoding": "utf-16", "separator": "\t"}),
        ("荷载kN，挠度mm", (P, D), {"separator": "，"}),
        (
            "Prüfer;Kh\nBreite;200\n\nZeit;Weg;Kraft\ns;mm;kN",
            (TIME, -D, -P),
            {"separator": ";", "comma": True},
        ),
        ("Kraft in kN;Durchbiegung in mm;", (P, D), {"separator": ";", "comma": True}),
        ("Load-deflection test, beam 1\nLoad,Deflection\n(kN),(mm)", (P, D), {}),
        ('"Load\n(kN)","Deflection\n(mm)"', (P, D), {}),
        ("# Load (kN) Deflection (mm)", (P, D), {"separator": "   "}),
        ("Total load (kN) Midspan deflection (mm)", (P, D), {"separator": " "}),
        ("P,Deflection,,\n,left,mid,right\nkN,mm,mm,mm", (P, D / 9, D, D / 8), {}),
        ("Load,Deflection\nkN,mm\nSlot one,Slot two\nBridge,Inductive", (P, D), {}),
        ("Width,Height\n200,340\n\nLoad (kN),Deflection (mm)", (P, D), {}),
        ("Load (kN),Deflection (mm)", (P, D), {"footer": "Max,900\nEnd of test\n"}),
        ("t,Load (kN),Deflection (mm)", (TIME, P, D), {"footer": "61,16"}),
        ("t,Load (kN),Deflection (mm)", (TIME, P, D), {"footer": "a,b,c\n1,900,90\n"}),
        ("Stroke (mm),Load command (kN),Load (kN),LVDT (mm)", (D * 1.2, P + 3, P, D), {}),
        ("Weg (mm),Durchbiegung (mm),Kraft (kN),Rissbreite (mm)", (D * 1.2, D, P, D / 9), {}),
        ("Load 1 (kN),Load 2 (kN),Total load (kN),Deflection (mm)", (P / 2, P / 2, P, D), {}),
        (
            "Load A (kN),Load B (kN),LVDT1 (mm),LVDT2 (mm),LVDT3 (mm)",
            (0 * P, P, NOISE, D, 0 * D - 9999),
            {},
        ),
        (
            "F;X_M;X_M_hinten;X_M_vorne\nkN;mm;mm;mm",
            (P, D / 20, -0.97 * D, 1.03 * D),
            {"separator": ";"},
        ),
    ],
)
def test_exports_are_read_without_flags(file, header, columns, form):
    assert is_right(analyze_test(write(file, header, *columns, **form)))


@pytest.mark.parametrize(
    ("header", "columns", "message", "keys"),
    [
        ("", (P, D), "--load and --deflection", {"load": 1, "deflection": 2}),
        ("A (kN),B (kN),Deflection", (P / 2, P, D), '--load.*\n  1: "A.*\n  2: "B', {"load": "b"}),
        ("P,LVDT1,LVDT2", (P, D / 2, D), "--deflection", {"deflection": "lvdt2"}),
        ("P,LVDT1,LVDT2", (P, D / 2, D * 1.5), "0 to 67.5", {"deflection": [2, 3]}),
        ("P,Deflection,Deflection", (P, D / 2, D), "--deflection", {"deflection": 3}),
        ("P,Mid 1 (mm),Mid 2 (mm)", (P, D / 2, D), "--deflection", {"deflection": 3}),
        ("P,Weg (mm),1944 B (mm)", (P, D, D / 9), "--deflection", {"deflection": "Weg"}),
        ("Time,Load,x", (TIME, P, D), "no column is plainly the midspan", {"deflection": "x"}),
        ("Load,Left support (mm)", (P, D), "plainly the midspan", {"deflection": 2}),
        ("Load,Deflection", (P * 1000, D), "unlikely to be in kN", {"load_unit": "N"}),
        ("Load,Deflection", (P, D / 1000), "--deflection-unit", {"deflection_unit": "m"}),
        ("Load,Deflection", (P, D * 1000), "--deflection-unit", {"deflection_unit": "um"}),
        ("Load (kN),Deflection", (P * 1000, D), "no beam test does", {"load_unit": "N"}),
        ("Load (div),Deflection", (P, D), '"div" is not a known unit', {"load_unit": "kN"}),
        ("Load (N),Deflection\nkN,mm", (P, D), "says N but the row", {"load_unit": "kN"}),
    ],
)
def test_a_doubt_is_refused_and_a_flag_settles_it(file, header, columns, message, keys):
    write(file, header, *columns)
    with pytest.raises(InputError, match=message):
        analyze_test(file)
    assert is_right(analyze_test(file, **keys))


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"load": "Laod"}, 'did you mean "Load"'),
        ({"deflection": "Time"}, "is in s, which is not a length"),
        ({"deflection": "Spare"}, "empty, constant or only noise"),
        ({"deflection": "Load"}, "cannot be both"),
        ({"load_unit": "mm"}, "--load-unit: must be such as N"),
        ({"frp_gauges": ["Load"]}, "named twice"),
    ],
)
def test_a_wrong_flag_is_refused(file, keys, message):
    write(file, "Time (s),Load (kN),Deflection (mm),Spare", TIME, P, D, NOISE)
    with pytest.raises(InputError, match=message):
        analyze_test(file, **keys)


def test_what_is_taken_on_trust_is_a_warning(file):
    result = analyze_test(write(file, "Load,Crosshead", P, D))
    assert is_right(result)
    for words in ("is read in kN", "is read in mm", "travel of the machine"):
        assert says(result.warnings, words)


@pytest.mark.parametrize("fault", [-9999, 9999.9, 3.4e38, 400, np.inf])
@pytest.mark.parametrize("rows", [[30], [30, 31], [28, 30, 50]])
def test_spikes_and_error_codes_are_left_out(file, fault, rows):
    load, deflection = P.copy(), D.copy()
    load[rows], deflection[np.add(rows, 3)] = fault, fault
    assert is_right(analyze_test(write(file, "Load (kN),Deflection (mm)", load, deflection)))


def test_a_load_that_looks_like_an_error_code_is_kept(file):
    write(file, "Load (N),Deflection (mm)", P / 160 * 9999, D)
    assert analyze_test(file).peak_load_kN == pytest.approx(9.999)


@pytest.mark.parametrize(
    ("heading", "scale", "keys"),
    [
        ("CFRP (µε)", 1e6, {}),
        ("FRP strain [%]", 100, {}),
        ("CFK (mm/m)", 1000, {}),
        ("FRP筋应变/10-6", 1e6, {}),
        ("F1", 1e6, {"frp_gauges": "F1"}),
        ("F1", 1, {"frp_gauges": "F1", "strain_unit": "strain"}),
    ],
)
def test_strain_is_read_in_its_unit(file, heading, scale, keys):
    write(file, f"Load (kN),Deflection (mm),{heading}", P, D, P / 160 * 0.004 * scale)
    result = analyze_test(file, frp_rupture_strain=0.01, **keys)
    assert result.frp_utilisation == pytest.approx(0.4)


def test_small_strains_without_a_unit_are_not_guessed(file):
    write(file, "Load (kN),Deflection (mm),FRP strain", P, D, P / 400)
    assert analyze_test(file).gauges == ()
    with pytest.raises(InputError, match="--strain-unit"):
        analyze_test(file, frp_gauges=3)


def test_a_column_in_an_unknown_unit_is_mentioned(file):
    write(file, "Load (kN),Deflection (mm),G1 (µå)", P, D, 9 * P)
    assert says(analyze_test(file).warnings, "unknown unit")


def test_units_in_the_cells_are_named_as_the_cause(file):
    file.write_text("t,Load,Deflection\n0,0 kN,0\n1,5 kN,1\n2,9 kN,2\n", encoding="utf-8")
    with pytest.raises(InputError, match=r'such as "\d kN"'):
        analyze_test(file)


def test_a_test_of_many_cycles_is_not_taken_for_noise(file):
    cycles = [(12, 140), (1, 30)] * 150
    deflection, load = sampled([*TRILINEAR[:2], *cycles, *TRILINEAR[2:]], 25)
    assert is_right(analyze_test(write(file, "Load (kN),Deflection (mm)", load, deflection)))


def workbook(path, **scales):
    with xlsxwriter.Workbook(path) as book:
        chart = book.add_chart({"type": "line"})
        chart.add_series({"values": "=Notes!$B$1:$B$2"})
        book.add_chartsheet().set_chart(chart)
        book.add_worksheet("Notes").write_row(0, 0, ["Width", 200])
        for name, scale in scales.items():
            sheet = book.add_worksheet(name)
            sheet.write_row(2, 1, ["Load\n(kN)", "Deflection (mm)"])
            sheet.write_column(3, 1, scale * P)
            sheet.write_column(3, 2, D)
    return path


def test_a_workbook_gives_its_only_test_or_asks_for_a_sheet(tmp_path):
    result = analyze_test(workbook(tmp_path / "one.xlsx", B1=1))
    assert (is_right(result), result.columns.sheet) == (True, "B1")
    two = workbook(tmp_path / "two.xlsx", B1=2, B2=1)
    with pytest.raises(InputError, match='give --sheet "B1" or "B2"'):
        analyze_test(two)
    assert is_right(analyze_test(two, sheet="b2"))


def test_a_flood_of_unpaired_quotes_is_refused_by_name(tmp_path):
    (path := tmp_path / "junk.csv").write_text('"\n' * 200_001)
    with pytest.raises(frpbeam.InputError, match="unpaired quote"):
        frpbeam.analyze_test(path)
