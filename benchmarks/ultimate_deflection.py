"""Beams without FRP, by both methods: python benchmarks/ultimate_deflection.py TABLE.csv ...

A table of curves adds to the peak loads only. Then the constants of crushing are fitted again
without each study, and its beams are predicted with them.
"""

import sys
from collections import Counter
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from itertools import product

import numpy as np
from debonding import author, describe, usable

import frpbeam
from frpbeam.fe import limits
from frpbeam.fibre import concrete, response
from frpbeam.materials import crushing

# The least zone in mm and the share of the cover's strength at spalling. Then the fibre method's
# mean strain over that at a crack, and its spread of yielding.
CHOICES = {
    "fe": list(product((400, 800), (0.3, 0.5, 0.7), (0.9,), (1.2,))),
    "fibre": list(product((400, 600), (0.3, 0.5, 0.7), (0.5, 0.7, 0.9), (0.8, 1.0, 1.2, 1.4))),
}


def predicted(row, method):
    result = frpbeam.analyze(row.beam, method)
    deflection = (row.ultimate_deflection_mm or 0) / result.ultimate_deflection_mm
    return deflection, row.load_kN / result.peak_load_kN, result.failure_mode


def with_constants(job):
    row, method, (crushing._LEAST_ZONE, spalled, concrete._MEAN_OVER_CRACK, response._SPREAD) = job
    crushing.SPALLED = limits.SPALLED = spalled
    return predicted(row, method)[0]


def held_out(rows, method, pool):
    choices, authors = CHOICES[method], np.array(list(map(author, rows)))
    jobs = [(row, method, choice) for choice in choices for row in rows]
    ratios = np.reshape(list(pool.map(with_constants, jobs)), (len(choices), -1))
    best = [np.abs(np.log(ratios[:, authors != name])).sum(1).argmin() for name in authors]
    median, medians = np.median(ratios[best, range(len(rows))]), np.median(ratios, axis=1)
    print(f"{method}, each study left out: median {median:.2f}", Counter(choices[i] for i in best))
    print(f"  the medians of all the choices run from {medians.min():.2f} to {medians.max():.2f}")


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
        for method in CHOICES:  # last, since it leaves the workers' constants changed
            held_out([row for row in rows if row.ultimate_deflection_mm], method, pool)


if __name__ == "__main__":
    main(*sys.argv[1:])
