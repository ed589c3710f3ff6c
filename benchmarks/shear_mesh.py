"""How the mesh moves the FE's load in shear: python benchmarks/shear_mesh.py FOLDER

One beam cannot tell the mesh's bias from the luck of where its cracks fall, so this runs 30 slender
and 30 deep ones of shear_sets.py.
"""

import sys
from concurrent.futures import ProcessPoolExecutor

import numpy as np
from debonding_mesh import peaks
from shear_sets import halves

BEAMS = 30


def main(folder):
    with ProcessPoolExecutor() as pool:
        for table in ("plain-shear", "deep-beams"):
            beams = [row.beam for row in halves(folder, table)[1][:BEAMS]]
            loads = np.array(list(pool.map(peaks, beams)))
            coarse, _, fine = np.median(loads / loads[:, [1]], axis=0) - 1
            ranges = loads.max(axis=1) / loads.min(axis=1) - 1
            print(
                f"{table}: against 20 rows, a median of {coarse:+.1%} at 10 and {fine:+.1%} at 40; "
                f"ranges have a median of {np.median(ranges):.1%}, and reach {ranges.max():.0%}"
            )


if __name__ == "__main__":
    main(*sys.argv[1:])
