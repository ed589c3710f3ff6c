"""How the mesh moves the FE's load in shear: python benchmarks/shear_mesh.py FOLDER

One beam cannot tell the mesh's bias from the luck of where its cracks fall, so this runs 30 slender
and 30 deep ones of shear_sets.py.
"""

import sys
from concurrent.futures import ProcessPoolExecutor
from itertools import product

import numpy as np
from shear_sets import halves

import frpbeam

ROWS, BEAMS = (10, 20, 40), 30


def peak(job):
    row, rows = job
    tables = row.beam.to_dict()
    tables.setdefault("analysis", {})["mesh_size"] = row.beam.section.height / rows
    return frpbeam.analyze(frpbeam.Beam.from_dict(tables)).peak_load_kN


def main(folder):
    with ProcessPoolExecutor() as pool:
        for table in ("plain-shear", "deep-beams"):
            jobs = product(halves(folder, table)[1][:BEAMS], ROWS)
            peaks = np.reshape(list(pool.map(peak, jobs)), (BEAMS, len(ROWS)))
            coarse, _, fine = np.median(peaks / peaks[:, [1]], axis=0) - 1
            ranges = peaks.max(axis=1) / peaks.min(axis=1) - 1
            print(
                f"{table}: against 20 rows, a median of {coarse:+.1%} at 10 and {fine:+.1%} at 40; "
                f"ranges have a median of {np.median(ranges):.1%}, and reach {ranges.max():.0%}"
            )


if __name__ == "__main__":
    main(*sys.argv[1:])
