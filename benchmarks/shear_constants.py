"""Shear's constants, with each study left out: python benchmarks/shear_constants.py FOLDER

These constants were revised with both halves of shear_sets.py in view. Here each study's beams are
predicted with the choice that best fits the other studies, on the tests that the choice affects.
Then the best estimate's are chosen together on the fitted half alone, and predict the other.
"""

import sys
from collections import Counter
from concurrent.futures import ProcessPoolExecutor
from itertools import product

import numpy as np
from shear_sets import depth, describe, halves, study

import frpbeam
from frpbeam.fe import arch
from frpbeam.mechanics import member
from frpbeam.shear import best_estimate, mc2010, strut_and_tie
from frpbeam.shear.capacity import likely_failure

SPANS = ((1.8, 2.05), (2.0, 2.25), (2.2, 2.45))
SETTERS = {
    "web strain": lambda value: setattr(arch, "_CLAMPED", value),
    "spans": lambda value: vars(member).update(SHORT_SPAN=value[0], LONG_SPAN=value[1]),
    "gain of side bonding": lambda value: setattr(mc2010, "_LOOSE_GAIN", value),
    "idle ends": lambda value: setattr(mc2010, "_IDLE_ENDS", value),
    "share of loose FRP": lambda value: setattr(best_estimate, "_LOOSE_SHARE", value),
    "widest stirrups": lambda value: setattr(best_estimate, "_WIDEST_STIRRUPS", value),
    "size effect": lambda value: setattr(best_estimate, "_SIZE_EFFECT", value),
    "brittleness": lambda value: setattr(strut_and_tie, "_BRITTLENESS", value),
    "hangers": lambda value: setattr(strut_and_tie, "_HANGERS", value),
}
# Of the best estimate: the table that each is tested on, and the values tried.
CHOICES = {
    "gain of side bonding": ("bonded-shear", (0.0, 0.5, 1.0)),
    "idle ends": ("bonded-shear", (0.0, 0.75, 1.5, 2.25)),
    "share of loose FRP": ("bonded-shear", (0.7, 0.85, 1.0)),
    "widest stirrups": ("bonded-shear", (1.0, 1.5, 2.0, 2.5)),
    "size effect": ("plain-shear", (0.0, 0.05, 0.1, 0.15)),
    "brittleness": ("deep-beams", (0.25, 0.33, 0.4, 0.5)),
    "hangers": ("deep-beams", (0.25, 0.5, 0.75)),
}


def ratio(job):
    row, method, settings = job
    for constant, value in settings.items():
        SETTERS[constant](value)
    likely_failure.cache_clear()
    load = (
        frpbeam.analyze(row.beam).peak_load_kN
        if method == "fe"
        else likely_failure(row.beam)[0] / 1e3
    )
    return row.load_kN / load


def ratios_of(rows, method, trials):
    """Return test/predicted by [trial, row]. Fresh processes keep the settings from lingering."""
    with ProcessPoolExecutor() as pool:
        jobs = [(row, method, settings) for settings in trials for row in rows]
        return np.reshape(list(pool.map(ratio, jobs)), (len(trials), -1))


def on_one_half(folder, table):
    choices = {name: values for name, (own, values) in CHOICES.items() if own == table}
    trials = [dict(zip(choices, values, strict=True)) for values in product(*choices.values())]
    fitted, held_out = halves(folder, table)
    best = trials[(np.log(ratios_of(fitted, "best_estimate", trials)) ** 2).sum(1).argmin()]
    describe(f"{table}, held out, with {best}", ratios_of(held_out, "best_estimate", [best])[0])


def left_out(rows, method, constant, values):
    ratios = ratios_of(rows, method, [{constant: value} for value in values])
    studies = np.array(list(map(study, rows)))
    best = [(np.log(ratios[:, studies != name]) ** 2).sum(1).argmin() for name in studies]
    describe(f"{method}, {constant}, each study left out", ratios[best, range(len(rows))])
    print("  chosen:", dict(Counter(values[i] for i in best)))
    for value, own in zip(values, ratios, strict=True):
        describe(f"  at {value}", own)


def main(folder):
    def rows(*tables):
        return [row for table in tables for half in halves(folder, table) for row in half]

    def clear_span(row):
        return member.member_of(row.beam).reach_at(1.0).clear / depth(row)

    between = [r for r in rows("plain-shear", "deep-beams") if 1.8 < clear_span(r) < 2.45]
    left_out(rows("stirrup-shear"), "fe", "web strain", (0.0015, 0.002, 0.0025, 0.004))
    left_out(between, "fe", "spans", SPANS)
    left_out(between, "best_estimate", "spans", SPANS)
    for constant, (table, values) in CHOICES.items():
        left_out(rows(table), "best_estimate", constant, values)
    for table in dict.fromkeys(table for table, _ in CHOICES.values()):
        on_one_half(folder, table)


if __name__ == "__main__":
    main(*sys.argv[1:])
