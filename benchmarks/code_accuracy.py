"""Compare the codes' nominal capacities with tests, and with a table's own calculation.

    python benchmarks/code_accuracy.py TABLE [--worst N]

TABLE is a compilation of bonded FRP in flexure or in shear, as `frpbeam validate` reads it. Its
check_M_aci440_kNm, check_V_aci440_kN and check_Vf_aci440_kN columns, where it has them, are an
independent calculation by ACI 440.2R-17. Flagged rows are left out.
"""

import argparse
import statistics
from collections import Counter
from pathlib import Path

import frpbeam
from frpbeam.codes.catalogue import CODES, code_named
from frpbeam.io.tables import grid as grids
from frpbeam.io.tables.columns import Keys
from frpbeam.io.tables.named_rows import keyed_columns, named_rows, tops_with
from frpbeam.io.tables.sheets import read_sheets
from frpbeam.studies.validation.codes import frp_shear
from frpbeam.studies.validation.result import measures_in, statistics_of

ACI = code_named("aci440")
COLUMNS = {
    "check_M_aci440_kNm": lambda beam: ACI.nominal_moment(beam) / 1e6,
    "check_V_aci440_kN": lambda beam: ACI.nominal_shear(beam) / 1e3,
    "check_Vf_aci440_kN": lambda beam: frp_shear(beam, ACI) / 1e3,
}
TOLERANCE = 0.03


def rows_under(sheets, headings):
    """Return the rows of the table that has all of `headings`; None if there is no such table."""
    if not (tops := tops_with(sheets, keys := Keys(headings), headings)):
        return None
    grid = grids.read_grid(grids.only_top(tops, "tests"), lambda _: False)
    return named_rows(grid, keyed_columns(grid.headings, keys))


def against_tests(result):
    print(f"{result.method}: {result.counts}")
    for measure in measures_in(result.rows):
        s = statistics_of(result.rows, measure)
        cov = "-" if s.cov is None else f"{s.cov:.3f}"
        print(
            f"  test/predicted {measure}: n {s.n}, mean {s.mean:.3f}, COV {cov}, "
            f"overpredicted {s.share_overpredicted:.0%}"
        )
    reasons = Counter(row.reason for row in result.rows if row.status == "error")
    for reason, count in reasons.most_common(6):
        print(f"  left out, {count}: {reason}")


def against_column(result, cells, column, worst):
    found = []
    for row, line in zip(result.rows, cells, strict=True):
        if row.status == "compared" and line.text(column):
            ours, theirs = COLUMNS[column](row.specimen.beam), line.given(column)
            ratio = ours / theirs if theirs else 1.0 if ours == 0 else float("inf")
            found.append((abs(ratio - 1), ratio, ours, theirs, row.specimen))
    found.sort(key=lambda entry: -entry[0])
    close = sum(entry[0] <= TOLERANCE for entry in found)
    print(
        f"{column}: {close} of {len(found)} ({close / len(found):.1%}) within {TOLERANCE:.0%}; "
        f"median ratio {statistics.median(entry[1] for entry in found):.4f}"
    )
    for _, _, ours, theirs, specimen in found[: min(worst, len(found) - close)]:
        print(f"  {specimen.study}, {specimen.name}: {ours:.4g} against {theirs:.4g}")


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("table", type=Path)
    parser.add_argument("--worst", type=int, default=5, help="how many differences to list")
    options = parser.parse_args()
    results = {code: frpbeam.validate(options.table, code) for code in CODES}
    for result in results.values():
        against_tests(result)
    sheets = read_sheets(options.table)
    for column in COLUMNS:
        if cells := rows_under(sheets, [column]):
            against_column(results["aci440"], cells, column, options.worst)


if __name__ == "__main__":
    main()
