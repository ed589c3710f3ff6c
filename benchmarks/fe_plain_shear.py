"""The finite-element model on shear tests without stirrups.

    python benchmarks/fe_plain_shear.py TABLE.csv [COUNT [ROWS]]

The table's columns are bw_mm, shear_span_mm, d_mm, As_mm2, fc_cyl_MPa, V_test_kN and flags. It
gives no more of a beam, so each is taken as 1.15 d high, with 550 MPa bars and two loads one height
apart. The rows are shuffled with a fixed seed; the first 80, on which aggregate interlock was
calibrated, are skipped. ROWS is the number of elements in the height.
"""

import csv
import random
import statistics
import sys
from collections import Counter
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from pathlib import Path

import frpbeam

USED_IN_CALIBRATION = 80


def beam_of(row, rows):
    span, depth = float(row["shear_span_mm"]), float(row["d_mm"])
    height = 1.15 * depth
    return frpbeam.Beam.from_dict(
        {
            "format": 1,
            "section": {"width": float(row["bw_mm"]), "height": height},
            "span": {"length": 2 * span + height, "overhang": height / 2},
            "concrete": {"strength": float(row["fc_cyl_MPa"])},
            "bars": [{"depth": depth, "area": float(row["As_mm2"]), "yield_strength": 550}],
            "loading": {"points": [span, span + height]},
            "analysis": {"mesh_size": height / rows},
        }
    )


def run(row, rows):
    result = frpbeam.analyze(beam_of(row, rows))
    return 2 * float(row["V_test_kN"]) / result.peak_load_kN, result.failure_mode


def describe(name, ratios):
    mean, over = statistics.mean(ratios), statistics.mean(ratio < 1 for ratio in ratios)
    spread = f"COV {statistics.stdev(ratios) / mean:.3f}, {min(ratios):.2f} to {max(ratios):.2f}"
    low, *_, high = statistics.quantiles(ratios, n=20, method="inclusive")
    print(f"{name}: n {len(ratios)}, mean {mean:.3f}, {spread}, {over:.0%} overpredicted")
    print(f"  90% within {low:.2f} to {high:.2f}")


def main(table, count=1000, rows=20):
    with Path(table).open(encoding="utf-8", newline="") as file:
        tests = [row for row in csv.DictReader(file) if not row["flags"]]
    random.Random(1).shuffle(tests)
    tests = tests[USED_IN_CALIBRATION:][: int(count)]
    with ProcessPoolExecutor() as pool:
        ratios, modes = zip(*pool.map(partial(run, rows=int(rows)), tests), strict=True)
    describe("All", ratios)
    print(dict(Counter(modes)))
    for column, least in (("d_mm", 600), ("fc_cyl_MPa", 60)):
        chosen = [r for r, row in zip(ratios, tests, strict=True) if float(row[column]) > least]
        if len(chosen) > 1:
            describe(f"{column} over {least}", chosen)


if __name__ == "__main__":
    main(*sys.argv[1:])
