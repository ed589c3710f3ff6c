"""Why the FE's own bond holds FRP too long: python benchmarks/debonding_causes.py TABLE.csv

With the limits of `materials.peeling` switched off, eight stiff plates and eight thin sheets are
run with one suspect changed at a time. Each line gives the mean test/predicted of the two sets, and
then that of the beams which were overpredicted by more than a tenth.
"""

import sys
from concurrent.futures import ProcessPoolExecutor

import numpy as np
from debonding import usable

import frpbeam
from frpbeam.fe import limits
from frpbeam.fe.mesher import concretes, pieces

CHANGES = ("none", "cracks half a height apart", "half the glue line's energy", "a weak cover")
usual_laws, usual_bond = concretes.FixedCrack.laws, pieces.bond_of


def predicted(job):
    row, change = job

    def laws(concrete, mesh):
        table, which = usual_laws(concrete, mesh)
        table, height = table[which], mesh.ys[-1]
        x = np.repeat(mesh.centres, mesh.shape[1])
        y = np.tile((mesh.ys[1:] + mesh.ys[:-1]) / 2, mesh.shape[0])
        if change == CHANGES[1]:
            off = np.abs((concrete.origin - x + height / 4) % (height / 2) - height / 4 - 1e-3)
            between = (off > table["dx"] / 2) & (y < height / 2)
            table["ft"][between] *= 4
            table["Gf"][between] *= 16
        elif change == CHANGES[3]:
            table["Gf"][y < mesh.cover] /= 2
            table["grip"][y < mesh.cover] /= 5
        return table, np.arange(len(table))

    def bond(beam, item):
        law = usual_bond(beam, item)
        return law._replace(s1=law.s1 / 2, s2=law.s2 / 2) if change == CHANGES[2] else law

    limits.PeelingGauge.nearest = lambda *_: {}
    concretes.FixedCrack.laws, pieces.bond_of = laws, bond
    return row.load_kN / frpbeam.analyze(row.beam).peak_load_kN


def stiffness(row):
    return row.parameters["frp_stiffness_kN_per_mm"]


def main(table):
    rows = [r for r in usable(table) if r.failure_mode == "frp_debonding"]
    rows = sorted((r for r in rows if r.beam.span.support == "simple"), key=stiffness)
    stiff = [row for row in rows if stiffness(row) > 190]
    rows, worst = stiff[:: len(stiff) // 8][:8] + rows[:64:8], None
    with ProcessPoolExecutor() as pool:
        for change in CHANGES:
            ratios = np.array(list(pool.map(predicted, [(row, change) for row in rows])))
            worst = ratios < 0.9 if worst is None else worst
            means = (f"{part.mean():.2f}" for part in (ratios[:8], ratios[8:], ratios[worst]))
            print(f"{change}:", *means, f"({worst.sum()} beams)", flush=True)


if __name__ == "__main__":
    main(*sys.argv[1:])
