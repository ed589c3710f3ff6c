"""Loads and modes of beams with bonded FRP, each study predicted without its own help.

    python benchmarks/debonding.py bonded-flexure.csv failure-modes.csv METHOD [EACH_MODE]

The cover's strength is the one constant of these loads that is fitted. For each study it is fitted
again, by the fibre method, to the beams without anchors of all the other studies in both tables.
EACH_MODE takes a fixed sample of that many beams of each mode from the second table.
"""

import csv
import random
import re
import sys
import tempfile
from collections import Counter
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

import numpy as np

import frpbeam
from frpbeam.io.specimens.reading import read_specimens
from frpbeam.materials import debonding

MODES = ("concrete_crushing", "frp_rupture", "intermediate_crack", "plate_end")
SHARES = (0.25, 0.3, 0.35, 0.4, 0.45)
CLOSE = 0.75


def usable(table):
    return [row for row in read_specimens(table) if row.beam and not row.flags]


def with_plate_ends(table):
    """The table of modes gives none, so they are put 50 mm from the supports."""
    with Path(table).open(encoding="utf-8-sig", newline="") as file:
        head, *rows = csv.reader(file)
    with tempfile.TemporaryDirectory() as folder:
        with (path := Path(folder) / "tests.csv").open("w", encoding="utf-8", newline="") as file:
            lines = [[*head, "plate_end_to_support_mm"], *([*row, 50] for row in rows)]
            csv.writer(file).writerows(lines)
        return usable(path)


def author(row):
    """The tables spell a study in different ways, so all of one surname are left out together."""
    return re.search(r"[^\W\d]{2,}", row.study)[0].lower()


def anchored(row):
    return row.beam.strengthening[0].anchored


def tested(row):
    return row.debonding_origin or row.failure_mode


def predicted(job):
    row, method, debonding.COVER_SHARE = job
    result = frpbeam.analyze(row.beam, method)
    named = result.debonding_origin or result.failure_mode
    near = named == tested(row) or result.margins.get(row.failure_mode, 0) >= CLOSE
    return row.load_kN / result.peak_load_kN, named, near


def fitted_shares(rows, pool):
    """Return the share that fits all but each author, and under None the one that fits all."""
    rows = [row for row in rows if not anchored(row)]
    jobs = [(row, "fibre", share) for share in SHARES for row in rows]
    ratios = [ratio for ratio, *_ in pool.map(predicted, jobs, chunksize=50)]
    errors = np.abs(np.log(ratios)).reshape(len(SHARES), -1)
    authors = np.array(list(map(author, rows)), object)
    return {name: SHARES[errors[:, authors != name].sum(1).argmin()] for name in [*authors, None]}


def describe(name, ratios):
    ratios = np.array(ratios)
    low, high = np.percentile(ratios, [5, 95])
    print(
        f"{name}: n {len(ratios)}, mean {ratios.mean():.3f}, "
        f"COV {ratios.std(ddof=1) / ratios.mean():.3f}, {np.mean(ratios < 1):.0%} overpredicted, "
        f"90% within {low:.2f} to {high:.2f}"
    )


def quarters(rows, ratios):
    for name, value in (
        ("E t", lambda row: row.parameters["frp_stiffness_kN_per_mm"]),
        ("steel ratio", lambda row: (b := row.beam.bars[0]).As / b.depth / row.beam.section.width),
        ("a / h", lambda row: row.beam.loading.points[0] / row.beam.section.height),
        ("span / h", lambda row: row.beam.span.length / row.beam.section.height),
    ):
        parts = np.array_split(np.argsort(list(map(value, rows)), kind="stable"), 4)
        print(f"  by {name}:", *(f"{np.array(ratios)[part].mean():.3f}" for part in parts))


def modes(rows, found):
    shares = []
    for mode in MODES:
        own = [result for row, result in zip(rows, found, strict=True) if tested(row) == mode]
        if own:
            named = Counter(name for _, name, _ in own)
            shares.append((named[mode] / len(own), np.mean([near for *_, near in own])))
            print("  {}: {:.0%}, or close behind {:.0%}".format(mode, *shares[-1]), dict(named))
    print("  mean: {:.0%}, or close behind {:.0%}".format(*np.mean(shares, axis=0)))


def main(loads_table, modes_table, method, each_mode=1000):
    first, second = usable(loads_table), with_plate_ends(modes_table)
    random.Random(1).shuffle(second)
    sample = [r for m in MODES for r in [r for r in second if tested(r) == m][: int(each_mode)]]
    with ProcessPoolExecutor() as pool:
        shares = fitted_shares(first + second, pool)
        print(f"Cover: {shares[None]} fits all; without one author", Counter(shares.values()))
        jobs = [(row, method, shares.get(author(row), shares[None])) for row in first + sample]
        found = list(pool.map(predicted, jobs))
    of_first, of_sample = found[: len(first)], found[len(first) :]
    describe("First table", ratios := [ratio for ratio, *_ in of_first])
    quarters(first, ratios)
    modes(first, of_first)
    print("Second table")
    modes(sample, of_sample)
    pairs, repeated = list(zip(sample, of_sample, strict=True)), set(map(author, first))
    others = [r[0] for row, r in pairs if not anchored(row) and author(row) not in repeated]
    describe("Other authors, without anchors", others)
    describe("Those and the first table", ratios + others)
    describe("With anchors", [result[0] for row, result in pairs if anchored(row)])


if __name__ == "__main__":
    main(*sys.argv[1:])
