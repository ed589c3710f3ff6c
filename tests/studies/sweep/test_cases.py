import pytest

from frpbeam import InputError
from frpbeam.studies.sweep.cases import Case, plan

ROWS = [Case("A", {}), Case("B", {"span.length": 5000}), Case("C", {"span.length": 6000})]
GRID = {"section.width": [250, 300]}


def test_the_last_key_changes_fastest_and_names_are_short_but_distinct():
    grid = {"bars.0.depth": [350, 360], "bars.1.depth": [40], "loading.points": [[1, 2.5], None]}
    assert [case.name for case in plan([], grid).cases] == [
        f"bars.0.depth={depth}, bars.1.depth=40, points={points}"
        for depth in (350, 360)
        for points in ("[1, 2.5]", "none")
    ]


def test_each_row_is_run_at_each_point():
    case = plan(ROWS, GRID).cases[3]
    assert (case.name, case.parameters) == (
        "B, width=300",
        {"span.length": 5000} | {"section.width": 300},
    )


@pytest.mark.parametrize(
    ("rows", "wanted", "expected"),
    [
        ([], None, [0, 0]),
        ([], "Width=300", [1, 1]),
        (ROWS, None, [0, 1, 0, 1, 0, 1]),
        (ROWS, "b", [2, 3, 2, 3, 2, 3]),
        (ROWS, "B,width=300", [3] * 6),
        (ROWS, "5", [4] * 6),
        (ROWS, 5, [4] * 6),
        ([Case("A", {}), Case("B", {}, "c"), Case("C", {}, "C")], None, [None, None, 4, 5, 4, 5]),
        ([Case("A", {}), Case("B", {}, "B")], "A", [0, 1, 0, 1]),
    ],
)
def test_baselines(rows, wanted, expected):
    assert plan(rows, GRID, wanted).baselines == expected


@pytest.mark.parametrize(
    ("rows", "grid", "baseline", "message"),
    [
        (ROWS, {}, "4", "from 1 to 3"),
        ([Case("rigid", {}), Case("B", {}, "rigd")], {}, None, 'did you mean "rigid"'),
        (ROWS, {"span.length": [1]}, None, "also in the table"),
        ([], {f"key{i}": range(1000) for i in range(4)}, None, "1,000,000,000,000 runs"),
    ],
)
def test_refusals(rows, grid, baseline, message):
    with pytest.raises(InputError, match=message):
        plan(rows, grid, baseline)
