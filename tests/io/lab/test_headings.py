"""Factors, declared units, load cells, the places of gauges, and notes on several lines."""

import numpy as np
import pytest
from lab_curves import TRILINEAR, in_chinese, key_loads, key_loads_of, sampled, says, write

from frpbeam import InputError, analyze_test
from frpbeam.io.lab.export import find_tests
from frpbeam.lab.specimen import Specimen

D, P = sampled(TRILINEAR, 20)
TIME = np.arange(len(D))
KIP = 4.4482216152605


@pytest.fixture
def file(tmp_path):
    return tmp_path / "test.csv"


def is_right(result):
    return key_loads(result) == pytest.approx(key_loads_of(TRILINEAR)) and in_chinese(result)


@pytest.mark.parametrize(
    ("heading", "size"),
    [
        *((f"Load {unit}", 1) for unit in ("(10³ N)", "(×10³ N)", "×10³ (N)", "(N) ×10^3")),
        *((f"Load {unit}", 1) for unit in ("(N x 1000)", "[1e3 N]", "(1,000 N)", "(thousand N)")),
        *((heading, 1) for heading in ("荷载/10³N", "荷载（×10³N）", "荷载/1000N", "load_x1000_N")),
        ("Load (10⁴ N)", 10),
        ("荷载(万N)", 10),
        ("Load (10² kgf)", 0.980665),
        ("Load (10**3 lbf)", KIP),
        ("Load (kN/10)", 0.1),
    ],
)
def test_a_factor_on_the_load(file, heading, size):
    assert is_right(
        analyze_test(write(file, f"{heading};Deflection (mm)", P / size, D, separator=";"))
    )


@pytest.mark.parametrize(
    ("heading", "size"),
    [
        *((f"Deflection {unit}", 0.01) for unit in ("x0.01 (mm)", "(10⁻² mm)", "(10^-2 mm)")),
        *((f"Deflection {unit}", 0.01) for unit in ("(10-2 mm)", "(10^(-2) mm)", "(mm/100)")),
        *(
            (f"Deflection {unit}", 0.01)
            for unit in ("/100 (mm)", "(mm) /100", "1/100 mm", "0.01mm")
        ),
        *((f"Deflection {unit}", 0.01) for unit in ("×100 (mm)", "(mm) (×0.01)", "*0,01 [mm]")),
        *((heading, 0.01) for heading in ("挠度×10-2/mm", "挠度/10⁻²mm", "挠度(百分之一毫米)")),
        ("Dial gauge (thousandths of an inch)", 0.0254),
        ("Deflection ×10⁻³ (m)", 1),
        ("Deflection at x 1000 (mm)", 1),
        ("Deflection of beam 150 × 1000 (mm)", 1),
        ("LVDT x2 (mm)", 1),
    ],
)
def test_a_factor_on_the_deflection(file, heading, size):
    assert is_right(analyze_test(write(file, f"Load (kN);{heading}", P, D / size, separator=";")))


@pytest.mark.parametrize(
    "header",
    [
        "Load,Deflection ×0.01\nkN,mm",
        "Load,Deflection\nkN,10⁻² mm",
        "Load,Deflection\nkN,mm\n×1,×0.01",
        "Load (kN),Deflection (mm)\n,x0.01",
    ],
)
def test_a_factor_may_be_in_any_row_of_the_headings(file, header):
    assert is_right(analyze_test(write(file, header, P, 100 * D)))


def test_a_factor_that_could_go_either_way_is_a_warning(file):
    result = analyze_test(write(file, "Load ×10 (kN),Deflection (mm)", P / 10, D))
    assert (is_right(result), says(result.warnings, "could also mean 0.1 kN")) == (True, True)


@pytest.mark.parametrize(
    ("heading", "message"),
    [
        ("Load (103 N)", "not a known unit"),
        ("Load ×2 (kN)", "may or may not"),
        ("Load ×10", "no unit"),
    ],
)
def test_a_factor_in_doubt_is_refused(file, heading, message):
    write(file, f"{heading},Deflection (mm)", P / 2, D)
    with pytest.raises(InputError, match=f"{message}.*--load-unit"):
        analyze_test(file)
    assert is_right(analyze_test(file, load_unit="2 kN"))


@pytest.mark.parametrize(
    ("heading", "scale"),
    [("FRP strain (10⁻³)", 1e3), ("FRP ×10⁻⁶ (µε)", 1e6), ("FRP strain ×10⁶", 1e6)],
)
def test_a_factor_on_a_strain(file, heading, scale):
    write(file, f"Load (kN),Deflection (mm),{heading}", P, D, P / 160 * 0.004 * scale)
    assert analyze_test(file, frp_rupture_strain=0.01).frp_utilisation == pytest.approx(0.4)


@pytest.mark.parametrize(
    "above",
    [
        "Y_Unit_Label,kips,inches\nX0,0,0\nDelta_X,1,1\n***End***",
        "Units,lbf x1000,in\nGain,2,5\nOffset,0,0\n\nOperator,Li",
        "单位,kip,in\n量程,50,4\n备注,无",
        "Dimension,kip,in\nGain,2,5\nOperator,Li,Li",
        "Load unit:,kip\nDisplacement unit:,in\nOperator:,Li",
        "# Units: kip and in\nBeam 7",
        "Units: load in kips; deflection in inches",
    ],
)
def test_units_may_be_declared_anywhere_above(file, above):
    result = analyze_test(write(file, f"{above}\nTime,Load,Deflection", TIME, P / KIP, D / 25.4))
    assert is_right(result)
    assert not says(result.warnings, "has no unit")


def test_a_factor_among_the_settings_is_mentioned_but_may_be_applied_already(file):
    write(file, "Scale,10,1,1\nTime (s),Load (kN),Deflection (mm),T (°C)", TIME, P, D, TIME)
    result = analyze_test(file)
    assert (is_right(result), says(result.warnings, "gives")) == (True, True)


def test_a_row_of_units_may_be_shifted_by_its_label(file):
    assert is_right(analyze_test(write(file, "Units,kip,in\nLoad,Deflection", P / KIP, D / 25.4)))


@pytest.mark.parametrize(
    ("above", "message"), [("Units: kN or kip", "several units"), ("Unit,Volts,mm", "not a known")]
)
def test_declared_units_in_doubt_are_refused(file, above, message):
    with pytest.raises(InputError, match=message):
        analyze_test(write(file, f"{above}\nRate,5,5\nTime,Load,Deflection", TIME, P, D))


@pytest.mark.parametrize(
    "cells",
    [
        "Load cell No. 1 (kN),Load cell No. 2 (kN)",
        "Load No.1 (kN),Load 2 (kN)",
        "LC1 (kN),LC2 (kN)",
        "Cell 1,Load cell 2 (kN)",
        "Jack A force,Jack B force",
        "1号传感器荷载/kN,2号传感器荷载/kN",
    ],
)
def test_load_cells_are_added_when_asked_and_named_when_not(file, cells):
    write(file, f"{cells},Deflection (mm)", 0.6 * P, -0.4 * P, D)
    with pytest.raises(InputError, match=r"--load 1 --load 2.*\n  1: .*\n  2: "):
        analyze_test(file)
    result = analyze_test(file, load=[1, 2])
    assert (is_right(result), result.columns.load[:7]) == (True, "sum of ")
    assert analyze_test(file, load=1).columns.passed_over == (cells.split(",")[1],)


@pytest.mark.parametrize(
    "cells",
    ["Left reaction (kN),Right reaction (N)", "左支座反力/kN,右支座反力/N", "North (kN),South (N)"],
)
def test_the_cells_of_two_sides_are_added_each_in_its_unit(file, cells):
    result = analyze_test(write(file, f"{cells},Deflection (mm)", 0.6 * P, 400 * P, D))
    assert (is_right(result), says(result.warnings, "is the sum of")) == (True, True)


def test_a_load_that_is_the_sum_of_the_others_is_the_total(file):
    write(file, "R1 (kN),Jack (kN),R2 (kN),Deflection (mm)", 0.6 * P, P, 0.4 * P, D)
    result = analyze_test(file)
    assert (is_right(result), result.columns.passed_over) == (True, ("R1 (kN)", "R2 (kN)"))
    with pytest.raises(InputError, match="named twice"):
        analyze_test(file, load=[1, 1])


@pytest.mark.parametrize(
    ("header", "other", "words"),
    [
        ("Cell 1 (kN),Cell 2 (kN)", 0 * P, "empty, constant"),
        ("Left cell (kN),Spare (V)", P, "only part of the load"),
    ],
)
def test_a_cell_that_may_be_one_of_two_is_a_warning(file, header, other, words):
    result = analyze_test(write(file, f"{header},Deflection (mm)", P, other, D))
    assert (is_right(result), says(result.warnings, words)) == (True, True)


@pytest.mark.parametrize(
    ("right", "other"),
    [
        ("Deflection", "Quarter point centre"),
        ("Deflection", "Support centreline"),
        ("LVDT", "Centre of left support"),
        ("Deflection", "Mid shear span"),
        ("Deflection", "1/4 span centre"),
        ("Deflection", "L/3 mid-width"),
        ("挠度", "支座中心位移"),
        ("挠度", "四分点中点位移"),
        ("Durchbiegung", "Auflager Mitte"),
        ("Deflection at half span", "Deflection under load"),
        ("Deflection 1/2 span", "Deflection at loading point"),
        ("Centre of span", "Load point centreline"),
        ("LVDT mid span", "Deflection"),
        ("Deflection main span", "LVDT 2"),
        ("Midspan left face", "Deflection left"),
        ("Midspan less support settlement", "Deflection at L/4"),
        ("跨中位移", "加载点挠度"),
    ],
)
@pytest.mark.parametrize("step", [1, -1])
def test_the_gauge_at_midspan_is_taken_and_the_other_is_named(file, right, other, step):
    names, gauges = [f"{right} (mm)", f"{other} (mm)"], [D, 0.8 * D]
    result = analyze_test(write(file, ",".join(["Load (kN)", *names[::step]]), P, *gauges[::step]))
    assert (is_right(result), result.columns.passed_over) == (True, (names[1],))


def test_a_gauge_that_moves_further_than_the_one_taken_is_a_warning(file):
    result = analyze_test(write(file, "Load (kN),Centre of Q (mm),Deflection (mm)", P, D, 1.4 * D))
    assert (is_right(result), says(result.warnings, "moving further")) == (True, True)


@pytest.mark.parametrize("row", [3, 250, 4000, 5990])
@pytest.mark.parametrize("separator", [",", ";", "\t"])
@pytest.mark.parametrize(
    "note", ['"one\ntwo, three"', '"a ""b""\r\n\r\nc\n2 d"', '"photo\n"', '"', '3"']
)
def test_a_note_may_run_over_lines_anywhere(file, row, separator, note):
    rows = [[f"{d:.10g}", f"{p:.10g}", ""] for d, p in zip(*sampled(TRILINEAR, 2000), strict=True)]
    rows[row][2] = rows[row + 1][2] = rows[row + 9][2] = note
    lines = map(separator.join, [["Deflection (mm)", "Load (kN)", "Note"], *rows])
    file.write_bytes("\n".join(lines).encode())
    (test,) = find_tests(file, Specimen.from_dict({"file": file}))
    readings = test.read()
    assert (readings.load_kN.tolist(), readings.warnings) == ([float(r[1]) for r in rows], ())


@pytest.mark.parametrize(
    ("load", "deflection", "kN", "mm"),
    [
        ("Load, thousands of lb", "Deflection, 1/16 in", KIP, 25.4 / 16),
        ("Kraft in 10 kN", "Durchbiegung in 1/10 mm", 10, 0.1),
        ("Load, 100 N", "Weg 1/10 mm", 0.1, 0.1),
        ("Load in 1000 N", "Deflection (1/32 in)", 1, 25.4 / 32),
        ("Load cell (10³ N)", "Deflection L/2 mm", 1, 1),
    ],
)
def test_a_number_where_the_unit_starts(file, load, deflection, kN, mm):
    write(file, f"{load};{deflection}", P / kN, D / mm, separator=";")
    assert is_right(analyze_test(file))


@pytest.mark.parametrize(
    ("header", "kN"),
    [
        ("Load cell (100 kN);Deflection (mm)", 1),
        ("Load cell, 500 kN;Deflection (mm)", 1),
        ("Load (kN);LVDT (50mm)", 1),
        ("Load 1000 lb;Deflection (mm)", KIP),
    ],
)
def test_a_number_that_may_be_a_range_or_a_factor_is_named(file, header, kN):
    result = analyze_test(write(file, header, P / kN, D, separator=";"))
    assert is_right(result)
    assert says(result.warnings, "may be a range, a place or a factor")


def test_a_row_of_units_outranks_a_range(file):
    result = analyze_test(write(file, "Load cell (200 kN),LVDT (50 mm)\nN,mm", 1000 * P, D))
    assert is_right(result)
    assert not says(result.warnings, "may be a range")


def test_a_lone_factor_between_the_names_and_the_units(file):
    assert is_right(analyze_test(write(file, "Load,Deflection\n,×0.01\nkN,mm", P, 100 * D)))


@pytest.mark.parametrize(
    ("title", "kN", "mm"),
    [
        ("All loads are in kips and deflections in inches", KIP, 25.4),
        ("# load [kip], deflection [in]", KIP, 25.4),
        ("荷载（t）-挠度（cm）曲线", 9.80665, 10),
        ("Span 120 in, load in kip/min", 1, 1),
        ("Preload (N),500", 1, 1),
    ],
)
def test_units_in_the_words_of_a_title(file, title, kN, mm):
    assert is_right(analyze_test(write(file, f"{title}\n\nLoad,Deflection", P / kN, D / mm)))


@pytest.mark.parametrize("name", ["Load per jack", "P/2", "Shear force", "支座反力", "单点荷载"])
def test_a_part_of_the_load_is_named_or_gives_way(file, name):
    write(file, f"{name} (kN),Deflection (mm)", P / 2, D)
    result = analyze_test(file)
    assert says(result.warnings, "suggests a part")
    assert in_chinese(result)
    assert is_right(analyze_test(file, load_unit="2 kN"))
    assert is_right(analyze_test(write(file, f"{name} (kN),Load (kN),LVDT (mm)", P / 2, P, D)))


def test_a_channel_in_two_units_is_one_channel(file):
    header = "Load (kN),Load (kip),Deflection (in),Deflection (mm)"
    assert is_right(analyze_test(write(file, header, P, P / KIP, D / 25.4, D)))
    with pytest.raises(InputError, match="several columns could be the load"):
        analyze_test(write(file, header, P, 0.9 * P / KIP, D / 25.4, D))


@pytest.mark.parametrize(("other", "share"), [("Tendon force", 2), ("Load", 0.5)])
def test_a_part_of_the_load_gives_way_to_no_other_force(file, other, share):
    write(file, f"Reaction (kN),{other} (kN),Deflection (mm)", P, share * P, D)
    with pytest.raises(InputError, match="several columns could be the load"):
        analyze_test(file)
