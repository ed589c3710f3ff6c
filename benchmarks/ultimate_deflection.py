"""Beams without FRP, by both methods: python benchmarks/ultimate_deflection.py TABLE.csv ...

A table of curves adds to the peak loads only.
"""

import sys
from collections import Counter
from concurrent.futures import ProcessPoolExecutor
from functools import partial

import numpy as np
from debonding import describe, usable

import frpbeam


def predicted(row, method):
    result = frpbeam.analyze(row.beam, method)
    deflection = (row.ultimate_deflection_mm or 0) / result.ultimate_deflection_mm
    return deflection, row.load_kN / result.peak_load_kN, result.failure_mode


def main(*tables):
    rows = [r for table in tables for r in usable(table) if r.flexural and not r.beam.strengthening]
    with ProcessPoolExecutor() as pool:
        for method in ("fe", "fibre"):
            found = list(pool.map(partial(predicted, method=method), rows))
            deflections = [ratio for ratio, *_ in found if ratio]
            modes = Counter(mode for ratio, _, mode in found if ratio)
            print(f"{method}: median {np.median(deflections):.2f}", dict(modes))
            describe("  Ultimate deflection", deflections)
            describe("  Peak load", [load for _, load, _ in found])


if __name__ == "__main__":
    main(*sys.argv[1:])
