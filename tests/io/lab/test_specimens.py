"""Several specimens in one file, and single tests that must not be taken for several."""

from itertools import zip_longest

import numpy as np
import pytest
import xlsxwriter
from lab_curves import in_chinese, key_loads, key_loads_of, points, says, table

from frpbeam import InputError, analyze_test, compare_tests

A = [(0, 0), (1, 30), (12, 140), (45, 160)]
B = [(0, 0), (1.5, 36), (14, 170), (28, 200)]
C = [(0, 0), (0.8, 18), (9, 75), (60, 90)]
CURVES = (A, B, C)
HEADER = "Deflection (mm),Load (kN)"


def found(file, **keys):
    series = compare_tests(file, **keys)
    assert all(map(in_chinese, series.specimens))
    return {test.name: key_loads(test) for test in series.specimens}


def right(*names, curves=CURVES, rel=1e-6):
    pairs = zip(names, curves, strict=False)
    return {name: pytest.approx(key_loads_of(curve), rel=rel) for name, curve in pairs}


def beside(*parts):
    """Return tables side by side, with blanks below the shorter."""
    return [
        [cell for part, row in zip(parts, rows, strict=True) for cell in row or [""] * len(part[0])]
        for rows in zip_longest(*parts)
    ]


@pytest.mark.parametrize(("name", "each"), [("t.csv", 1), ("t.xlsx", 12), ("t.csv", 250)])
@pytest.mark.parametrize(
    ("heading", "names"),
    [
        ("Specimen", ["B1", "B2", "B3"]),
        ("试件编号", ["对比梁", "L-1", "L-2"]),
        ("beam_id", ["Control", "One ply", "Two plies"]),
        ("Beam No.", ["1", "2", "3"]),
        ("Test", ["CB", "1", "2"]),
        ("Beam", ["#1", "#2", "#3"]),
        ("", ["CB", "S1", "S2"]),
        ("Strengthening", ["none", "sheet", "plate"]),
    ],
)
def test_a_column_of_names_parts_the_specimens(tmp_path, name, each, heading, names):
    rows = [[n, *row] for n, c in zip(names, CURVES, strict=True) for row in points(c, each)]
    assert found(table(tmp_path / name, [f"{heading},{HEADER}", *rows])) == right(*names)


@pytest.mark.parametrize("layout", ["first row only", "by deflection", "shuffled", "reversed"])
def test_names_are_followed_in_any_layout(tmp_path, layout):
    rows = [[*row, n] for n, c in zip("ABC", CURVES, strict=True) for row in points(c, 10)]
    if layout == "first row only":
        rows = [[*row[:2], "" if row[0] else row[2]] for row in rows]
    elif layout == "by deflection":
        rows.sort()
    elif layout == "shuffled":
        rows = [rows[i] for i in np.random.default_rng(0).permutation(len(rows))]
    else:
        rows.reverse()
    assert found(table(tmp_path / "t.csv", [f"{HEADER},Beam", *rows])) == right(*"ABC")


@pytest.mark.parametrize(("name", "each"), [("t.csv", 1), ("t.xlsx", 12), ("t.csv", 250)])
@pytest.mark.parametrize(
    ("top", "above", "names"),
    [
        ([], ["", "Beam {}", HEADER], ["Beam 1", "Beam 2", "Beam 3"]),
        ([], ["Specimen,S{}", "Span (mm),2000", "Deflection,Load", "mm,kN"], ["S1", "S2", "S3"]),
        ([], ["试件：L{}", "挠度/mm,荷载/kN"], ["L1", "L2", "L3"]),
        ([], ["{} plies,bonded", HEADER], [f"{n} plies, bonded" for n in "123"]),
        ([HEADER], ["B{}"], ["B1", "B2", "B3"]),
        ([HEADER], ["Specimen,{}"], ["1", "2", "3"]),
        ([HEADER], ["Beam,B{}"], ["B1", "B2", "B3"]),
        ([HEADER], ["# beam {}"], ["beam 1", "beam 2", "beam 3"]),
        ([], [HEADER], ["#1", "#2", "#3"]),
        ([HEADER], [""], ["#1", "#2", "#3"]),
        ([HEADER], [], ["#1", "#2", "#3"]),
        ([], ["", "B{0} deflection (mm),B{0} load (kN)"], ["B1", "B2", "B3"]),
    ],
)
def test_specimens_one_under_another(tmp_path, name, each, top, above, names):
    rows = list(top)
    for number, curve in enumerate(CURVES, 1):
        rows += [line.format(number) for line in above] + points(curve, each)
    file = table(tmp_path / name, rows)
    assert found(file) == right(*names)
    assert not says(compare_tests(file).warnings, "not readings")


def test_two_columns_may_name_a_specimen_together(tmp_path):
    names = ("I", 1), ("I", 2), ("II", 1)
    rows = [[*n, *row] for n, c in zip(names, CURVES, strict=True) for row in points(c, 4)]
    file = table(tmp_path / "t.csv", [f"Series,Beam,{HEADER}", *rows])
    assert found(file) == right("I 1", "I 2", "II 1")


def test_specimens_may_be_both_side_by_side_and_stacked(tmp_path):
    a, b, c = (points(curve, 6) for curve in CURVES)
    both = f"{HEADER},{HEADER}"
    rows = ["A,,B,", both, *beside(a, b), "", "C,,D,", both, *beside(c, a)]
    assert found(table(tmp_path / "t.csv", rows)) == right(*"ABCD", curves=(A, B, C, A))


def test_each_block_may_declare_its_own_units(tmp_path):
    rows = []
    for name, curve, unit, scale in (("A", A, "kN", 1), ("B", B, "daN", 100)):
        rows += [f"Specimen,{name}", f"Y_Unit_Label,mm,{unit}", "X0,0,0", "X,Deflection,Load"]
        rows += [[i, at, scale * load] for i, (at, load) in enumerate(points(curve, 6))]
    assert list(found(table(tmp_path / "t.csv", rows)).values()) == list(right(*"AB").values())


def test_a_footer_between_specimens_is_mentioned(tmp_path):
    rows = ["B1", HEADER, *points(A, 6), ["Max", 160], "", "B2", HEADER, *points(B, 6)]
    warnings = compare_tests(table(tmp_path / "t.csv", rows)).warnings
    assert says(warnings, "B1: Rows that are not readings are left out (1 in all")


def test_each_block_has_its_own_columns_and_units(tmp_path):
    rows = ["Control", HEADER, *points(A, 5), "", "Wrapped", "Time (s),Load (N),Deflection (cm)"]
    rows += [[i, 1000 * load, at / 10] for i, (at, load) in enumerate(points(B, 300))]
    rows += ["Plated", "Time (s),Load (N),Deflection (cm)"]
    rows += [[i, 1000 * load, at / 10] for i, (at, load) in enumerate(points(C, 1))]
    assert found(table(tmp_path / "t.csv", rows)) == right("Control", "Wrapped", "Plated")


@pytest.mark.parametrize("ending", [[], [(33, 0)], [(46, 20)], [(50, 100), (40, 0), (40, 0)]])
@pytest.mark.parametrize(
    ("each", "noise", "rel"), [(1, 0, 1e-6), (20, 0, 1e-6), (3000, 0.002, 0.06)]
)
def test_a_curve_that_starts_again_is_a_new_specimen(tmp_path, ending, each, noise, rel):
    rows = points([*A, *ending], each, noise) + points(B, each, noise, seed=1)
    file = table(tmp_path / "t.csv", [HEADER, *rows])
    assert found(file) == right("#1", "#2", rel=rel)
    assert says(compare_tests(file).warnings, "start again from the origin")


@pytest.mark.parametrize(
    "change",
    [
        lambda rows, n: rows[::-1],
        lambda rows, n: [[-at, -load] for at, load in rows],
        lambda rows, n: [[at + 70 * n, load] for at, load in rows],
        lambda rows, n: rows[1:],
        lambda rows, n: rows[1::2] + rows[::2],
    ],
    ids=["reversed", "negative", "offset", "no origin", "two passes"],
)
def test_titled_blocks_may_each_be_in_their_own_state(tmp_path, change):
    rows = []
    for number, curve in enumerate(CURVES):
        rows += [f"B{number}", HEADER, *change(points(curve, 10), number)]
    assert found(table(tmp_path / "t.csv", rows)) == right("B0", "B1", "B2")


@pytest.mark.parametrize("change", [lambda rows: rows[::-1], lambda rows: rows[1:]])
def test_untitled_curves_may_be_reversed_or_lack_the_origin(tmp_path, change):
    rows = [row for curve in CURVES for row in change(points(curve, 10))]
    assert found(table(tmp_path / "t.csv", [HEADER, *rows])) == right("#1", "#2", "#3")


def test_a_sparse_curve_above_a_dense_one_is_not_a_spike(tmp_path):
    file = table(tmp_path / "t.csv", [HEADER, *points(A), *points(B, 40), *points(C)])
    assert found(file) == right("#1", "#2", "#3")


def test_straight_twins_are_parted_by_a_title_and_mentioned_without_one(tmp_path):
    first, second = points([(0, 0), (10, 100)], 20), points([(0, 0), (12, 120), (30, 130)], 20)
    titled = compare_tests(table(tmp_path / "t.csv", [HEADER, "B1", *first, "B2", *second]))
    assert [test.peak_load_kN for test in titled.specimens] == [100, 130]
    bare = analyze_test(table(tmp_path / "t.csv", [HEADER, *first, *second]))
    assert (says(bare.warnings, "same beam reloaded"), in_chinese(bare)) == (True, True)


CYCLIC = {
    "residual": [*A[:3], (23, 146 + 2 / 3), (13, 0), (23, 146 + 2 / 3), A[3]],
    "to the origin": [*A[:2], (6, 80), (0, 0), (6, 80), A[2], (0, 0), *A[2:]],
    "nearly to the origin": [*A[:2], (6, 80), (0.4, 0), (6, 80), A[2], (0.9, 0), *A[2:], (30, 0)],
    "elastic": [A[0], (0.9, 27), A[0], (0.9, 27), *A],
    "reversed": [*A[:2], (0, 0), (-1, -30), (0, 0), *A[1:3], (0, -20), (-9, -110), (0, 20), *A[2:]],
    "many": [*A[:3], *[(2, 5), A[2]] * 12, A[3]],
}


@pytest.mark.parametrize("kind", CYCLIC)
@pytest.mark.parametrize(
    ("each", "noise", "rel"), [(1, 0, 1e-6), (4, 0, 1e-6), (40, 0, 1e-6), (300, 0.002, 0.07)]
)
@pytest.mark.parametrize("marks", ["none", "pages", "cycles", "column"])
def test_a_cyclic_test_stays_one_test_in_its_order(tmp_path, kind, each, noise, rel, marks):
    rows = [f"{HEADER},Cycle" if marks == "column" else HEADER]
    for index, row in enumerate(points(CYCLIC[kind], each, noise)):
        if index and not index % max(each, 3) and marks in ("pages", "cycles"):
            rows += ["", HEADER] if marks == "pages" else [f"Cycle {index // each}", HEADER]
        rows.append([*row, f"C{index // each}"] if marks == "column" else row)
    file = table(tmp_path / "t.csv", rows)
    result = analyze_test(file)
    assert result.to_dict() == analyze_test(file, as_recorded=True).to_dict()
    assert result.peak_load_kN == pytest.approx(160, rel=rel)


@pytest.mark.parametrize("fault", [[0, 0], [0, None], [None, 0], [60, None], [70, 300]])
@pytest.mark.parametrize("rows", [[70], [70, 71], [45, 60, 80, 81, 100]])
def test_dropouts_are_spikes_and_not_new_specimens(tmp_path, fault, rows):
    curve = points(A, 40)
    for row in rows:
        curve[row + 1] = [v if f is None else f for v, f in zip(curve[row + 1], fault, strict=True)]
    result = analyze_test(table(tmp_path / "t.csv", [HEADER, *curve]))
    assert key_loads(result) == pytest.approx(key_loads_of(A), rel=0.03)
    assert not says(result.warnings, "sorted")


def test_a_column_that_numbers_the_rows_names_no_specimens(tmp_path):
    rows = [[index, *row] for index, row in enumerate(points(A, 10))]
    for heading in ("ID", "Sample", "编号"):
        file = table(tmp_path / "t.csv", [f"{heading},{HEADER}", *rows])
        assert key_loads(analyze_test(file)) == pytest.approx(key_loads_of(A))


def test_a_table_of_results_is_not_a_specimen(tmp_path):
    peaks = [
        "Beam,Peak load (kN),Deflection at peak (mm)",
        *([f"B{n}", 90 + n, 30] for n in range(4)),
    ]
    for rows in ([*peaks, "", HEADER, *points(A, 9)], [HEADER, *points(A, 9), "", *peaks]):
        result = analyze_test(table(tmp_path / "t.csv", rows))
        assert key_loads(result) == pytest.approx(key_loads_of(A))


@pytest.mark.parametrize(
    ("name", "lengths"), [("t.csv", (10, 10, 10)), ("t.xlsx", (2, 40, 9)), ("t.csv", (900, 1, 30))]
)
@pytest.mark.parametrize(
    ("headings", "names"),
    [
        (["B{0} deflection (mm),B{0} load (kN)"], ["B1", "B2", "B3"]),
        (["Deflection S-{0} [mm],Load S-{0} [kN]"], ["S-1", "S-2", "S-3"]),
        (["L{0}挠度/mm,L{0}荷载/kN"], ["L1", "L2", "L3"]),
        (["B{0} LVDT (mm),B{0} load cell (kN)"], ["B1", "B2", "B3"]),
        (["Beam {},", HEADER], ["Beam 1", "Beam 2", "Beam 3"]),
        (["T{0},T{0}", "Deflection,Load", "mm,kN"], ["T1", "T2", "T3"]),
        (["Deflection,Load", "T{0},T{0}", "mm,kN"], ["T1", "T2", "T3"]),
        (["d{0} (mm),P{0} (kN)"], ["P1", "P2", "P3"]),
        ([HEADER], ["#1", "#2", "#3"]),
    ],
)
def test_specimens_side_by_side(tmp_path, name, lengths, headings, names):
    parts = [
        [line.format(number).split(",") for line in headings] + points(curve, each)
        for number, (curve, each) in enumerate(zip(CURVES, lengths, strict=True), 1)
    ]
    assert found(table(tmp_path / name, beside(*parts))) == right(*names)


def test_each_specimen_keeps_its_own_clock_and_gauges(tmp_path):
    parts = [
        [["Time (s)", "Load (kN)", "Support (mm)", "Midspan (mm)", "FRP (µε)", ""]]
        + [
            [i, load, at / 20, at, 10 * load, ""]
            for i, (at, load) in enumerate(points(curve, each))
        ]
        for curve, each in ((A, 5), (B, 8))
    ]
    series = compare_tests(table(tmp_path / "t.csv", beside(*parts)), frp_rupture_strain=0.01)
    assert [test.frp_utilisation for test in series.specimens] == pytest.approx([0.16, 0.2])
    assert [test.deflection_at_peak_mm for test in series.specimens] == [45, 28]


def test_rows_may_stop_short_where_a_specimen_ends(tmp_path):
    rows = beside(points(A, 10), points(B, 10)[:-1])
    rows = [f"{HEADER},{HEADER}", *([cell for cell in row if cell != ""] for row in rows)]
    assert found(table(tmp_path / "t.csv", rows))["#1"] == right("#1")["#1"]


def test_loads_and_deflections_apart_are_paired_by_name(tmp_path):
    rows = [[a[1], b[1], b[0], a[0]] for a, b in zip(points(A, 9), points(B, 9), strict=True)]
    header = "Control load (kN),CFRP load (kN),CFRP deflection (mm),Control deflection (mm)"
    assert found(table(tmp_path / "t.csv", [header, *rows])) == right("Control", "CFRP")


def test_specimens_may_share_their_deflections(tmp_path):
    rows = [[at, load, 1.5 * load] for at, load in points(A, 9)]
    file = table(tmp_path / "t.csv", ["Deflection (mm),Beam A (kN),Beam B (kN)", *rows])
    stronger = [(at, 1.5 * load) for at, load in A]
    assert found(file) == right("Beam A", "Beam B", curves=(A, stronger))


@pytest.mark.parametrize(
    "header",
    [
        "Load 1 (kN),LVDT 1 (mm),Load 2 (kN),LVDT 2 (mm)",
        "Left load (kN),Left deflection (mm),Right load (kN),Right deflection (mm)",
        "Actuator force (kN),Stroke (mm),Load cell (kN),Midspan deflection (mm)",
    ],
)
def test_the_cells_of_one_test_are_not_specimens(tmp_path, header):
    rows = [[0.51 * load, 1.02 * at, 0.49 * load, at] for at, load in points(A, 9)]
    file = table(tmp_path / "t.csv", [header, *rows])
    with pytest.raises(InputError, match=r"could be the load|plainly the midspan"):
        compare_tests(file)
    result = analyze_test(file, load=[1, 3], deflection=4)
    assert key_loads(result) == pytest.approx(key_loads_of(A))
    assert not says(result.warnings, "side by side")


def test_a_load_is_not_paired_with_the_gauge_beside_another(tmp_path):
    rows = beside(points(A, 6), [row[::-1] for row in points(B, 6)])
    header = "Midspan (mm),Load (kN),Force (kN),Deflection (mm)"
    with pytest.raises(InputError, match="several columns could be the deflection"):
        analyze_test(table(tmp_path / "t.csv", [header, *rows]), load=3)


@pytest.fixture
def pair(tmp_path):
    header = "Load A (kN),Midspan A (mm),Load B (kN),Stroke B (mm)"
    rows = beside(*([row[::-1] for row in points(curve, 8)] for curve in (A, B)))
    return table(tmp_path / "pair.csv", [header, *rows])


@pytest.mark.parametrize(
    "keys", [{"load": 3}, {"deflection": 4}, {"load": "Load B"}, {"specimen": "b"}, {"specimen": 2}]
)
def test_one_column_brings_the_rest_of_its_specimen(pair, keys):
    result = analyze_test(pair, **keys)
    assert (key_loads(result), in_chinese(result)) == (pytest.approx(key_loads_of(B)), True)


def test_columns_of_two_specimens_are_obeyed_with_a_warning(pair):
    result = analyze_test(pair, load=3, deflection=2)
    assert (says(result.warnings, "not those of one of them"), in_chinese(result)) == (True, True)


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({}, "holds 2 tests"),
        ({"specimen": "C"}, 'no specimen "C"'),
        ({"name": "x"}, "belongs to one"),
    ],
)
def test_where_one_test_is_needed_the_choice_is_listed(pair, keys, message):
    with pytest.raises(InputError, match=rf'{message}.*--specimen.*\n  1. "A".*\n  2. "B"'):
        analyze_test(pair, **keys)


def test_a_series_file_takes_all_of_a_file_or_those_it_names(pair):
    series = pair.with_name("series.toml")
    entry = '[[specimens]]\nfile = "pair.csv"\n'
    series.write_text(f'format = 1\ncontrol = "B"\n{entry}')
    assert compare_tests(series).ratios["A"]["peak_load"] == 0.8
    series.write_text(
        f'format = 1\n{entry}specimen = "B"\nthrough_crack_load = 190\n{entry}specimen = 1'
    )
    loads = {test.name: test.through_crack_load_kN for test in compare_tests(series).specimens}
    assert loads == {"B": 190, "A": None}
    series.write_text(f"format = 1\n{entry}through_crack_load = 150\n")
    with pytest.raises(InputError, match="through_crack_load belongs to one"):
        compare_tests(series)


def test_equal_names_in_two_files_are_told_apart(pair):
    other = pair.with_name("other.csv")
    other.write_bytes(pair.read_bytes())
    assert list(found([pair, other])) == ["pair A", "pair B", "other A", "other B"]


def test_a_specimen_that_cannot_be_analysed_is_named(tmp_path):
    rows = [["A", *row] for row in points(A, 5)] + [["B", at, 7] for at in range(9)]
    with pytest.raises(InputError, match=r'specimen "B" \(lines 18 to 26\)'):
        compare_tests(table(tmp_path / "t.csv", [f"Beam,{HEADER}", *rows]))


def test_every_sheet_that_holds_a_test_is_a_specimen(tmp_path):
    with xlsxwriter.Workbook(tmp_path / "t.xlsx") as book:
        book.add_worksheet("Notes").write_row(0, 0, ["Width", 200])
        for name, curve in zip("XYZ", CURVES, strict=True):
            sheet = book.add_worksheet(name)
            for index, row in enumerate([HEADER.split(","), *points(curve, 4)]):
                sheet.write_row(index, 0, row)
    assert found(tmp_path / "t.xlsx") == right(*"XYZ")


@pytest.mark.parametrize("layout", [beside, lambda *parts: [row for part in parts for row in part]])
def test_too_many_specimens_are_refused(tmp_path, layout):
    parts = [[[f"B{n} deflection (mm)", f"B{n} load (kN)"], *points(A)] for n in range(201)]
    with pytest.raises(InputError, match="201 tests, and the limit is 200"):
        compare_tests(table(tmp_path / "t.csv", layout(*parts)))
