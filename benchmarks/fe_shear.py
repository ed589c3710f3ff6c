"""The finite-element model on shear tests: python benchmarks/fe_shear.py FOLDER [TABLE ...]

FOLDER holds the tables of shear_sets.py. The half of each that nothing was fitted to is run,
and of the deep beams a fixed sample of 120. stirrup-shear.csv is small, so it is also run whole.
The deep beams' fitted half is run too, for its strong concrete.
"""

import sys
from collections import Counter
from concurrent.futures import ProcessPoolExecutor

from shear_sets import TABLES, halves, report

import frpbeam

SAMPLES = {"deep-beams": 120}


def predicted(row):
    result = frpbeam.analyze(row.beam)
    return row.load_kN / result.peak_load_kN, result.failure_mode


def main(folder, *tables):
    with ProcessPoolExecutor() as pool:
        for table in tables or TABLES[:3]:
            fitted, held_out = halves(folder, table)
            sets = {"held out": held_out[: SAMPLES.get(table)]}
            sets |= {"all": fitted + held_out} if table == "stirrup-shear" else {}
            sets |= {"fitted": fitted} if table == "deep-beams" else {}
            for name, rows in sets.items():
                ratios, modes = zip(*pool.map(predicted, rows), strict=True)
                report(f"{table}, {name}", table, rows, ratios)
                print(" ", dict(Counter(modes)))


if __name__ == "__main__":
    main(*sys.argv[1:])
