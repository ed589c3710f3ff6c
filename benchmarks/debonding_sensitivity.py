"""How far a debonding load moves when fc rises by 0.5%, by both methods.

    python benchmarks/debonding_sensitivity.py TABLE.csv [COUNT]

It takes COUNT (12) evenly spaced unflagged beams of a table that `frpbeam validate` reads.
"""

import statistics
import sys

from loky import get_reusable_executor

import frpbeam
from frpbeam.io.specimens.reading import read_specimens


def change(beam, method):
    """Return the relative change of the peak load, or None unless both runs debond."""
    stronger = beam.to_dict()
    stronger["concrete"]["strength"] *= 1.005
    first, second = (frpbeam.analyze(b, method) for b in (beam, frpbeam.Beam.from_dict(stronger)))
    if first.failure_mode == second.failure_mode == "frp_debonding":
        return abs(second.peak_load_kN / first.peak_load_kN - 1)
    return None


def main(table, count=12):
    beams = [row.beam for row in read_specimens(table) if row.beam and not row.flags]
    beams = beams[:: len(beams) // int(count)][: int(count)]
    for method in ("fibre", "fe"):
        found = get_reusable_executor().map(change, beams, [method] * len(beams))
        changes = sorted(value for value in found if value is not None)
        print(f"{method}: {len(changes)} debond; median {statistics.median(changes):.2%}")
        print("  " + ", ".join(f"{value:.1%}" for value in changes), flush=True)


if __name__ == "__main__":
    main(*sys.argv[1:])
