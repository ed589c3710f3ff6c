"""Debonding loads on three meshes: python benchmarks/debonding_mesh.py TABLE.csv [COUNT]

It takes COUNT (10) evenly spaced unflagged beams of a table that `frpbeam validate` reads.
"""

import sys
from concurrent.futures import ProcessPoolExecutor

import frpbeam
from frpbeam.io.specimens.reading import read_specimens


def peaks(beam):
    meshes = ({"analysis": {"mesh_size": beam.section.height / rows}} for rows in (10, 20, 40))
    beams = (frpbeam.Beam.from_dict(beam.to_dict() | mesh) for mesh in meshes)
    return [frpbeam.analyze(each).peak_load_kN for each in beams]


def main(table, count=10):
    rows = [row for row in read_specimens(table) if row.beam and not row.flags]
    rows = rows[:: len(rows) // int(count)][: int(count)]
    with ProcessPoolExecutor() as pool:
        for row, loads in zip(rows, pool.map(peaks, [row.beam for row in rows]), strict=True):
            cells = " | ".join(f"{load:.1f}" for load in loads)
            print(f"| {row.study}, {row.name} | {cells} | {max(loads) / min(loads) - 1:.1%} |")


if __name__ == "__main__":
    main(*sys.argv[1:])
