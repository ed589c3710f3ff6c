"""The four tables of shear tests, each split by study into a half to fit on and a half to check.

Studies are taken in the order of their names, and go to the two halves in turn. plain-shear.csv
names none, so there a study is a series: all the beams of one effective depth, to within 5%.
"""

import math
import random
import re
from pathlib import Path

import numpy as np

from frpbeam.io.specimens.reading import read_specimens
from frpbeam.mechanics.member import member_of

TABLES = ("plain-shear", "stirrup-shear", "deep-beams", "bonded-shear")


def depth(row):
    return row.beam.bars[0].depth


def study(row):
    """The tables spell a study in different ways, so all of one first author go together."""
    if not row.study:
        return f"{math.floor(math.log(depth(row)) / math.log(1.05)):03}"
    numbered = re.search(r"set \d", row.study)
    return re.search(r"[^\W\d]{2,}", row.study)[0].lower() + (numbered[0] if numbered else "")


def halves(folder, table):
    """Return the unflagged rows that may be fitted on, and those that are held out, shuffled."""
    rows = [r for r in read_specimens(Path(folder) / f"{table}.csv") if r.beam and not r.flags]
    random.Random(1).shuffle(rows)
    fitted = sorted(set(map(study, rows)))[::2]
    return [r for r in rows if study(r) in fitted], [r for r in rows if study(r) not in fitted]


def groups(table, row):
    """Return the kinds of beam that a row is also counted under."""
    beam, bars = row.beam, row.beam.bars[0]
    kinds = {"d over 600 mm": depth(row) > 600, "fc over 60 MPa": beam.concrete.fc > 60}
    if table == "plain-shear":
        kinds["steel under 1%"] = bars.As < 0.01 * beam.section.width * bars.depth
        kinds["the rest"] = not any(kinds.values())
    else:
        kinds |= {"with stirrups": bool(beam.stirrups), "without stirrups": not beam.stirrups}
    if table == "deep-beams":
        clear = member_of(beam).reach_at(1.0).clear / depth(row)
        kinds["fc over 50 MPa, clear span under 2 d"] = beam.concrete.fc > 50 and clear < 2
        kinds["without stirrups, clear span 0.8 to 1.3 d"] = (
            not beam.stirrups and 0.8 <= clear < 1.3
        )
    if table == "bonded-shear":
        kinds[beam.strengthening[0].scheme] = True
    return [name for name, holds in kinds.items() if holds]


def describe(name, ratios):
    if len(ratios := np.array(ratios)) > 1:
        low, high = np.percentile(ratios, [5, 95])
        print(
            f"{name}: n {len(ratios)}, mean {ratios.mean():.3f}, "
            f"COV {ratios.std(ddof=1) / ratios.mean():.3f}, {np.mean(ratios < 1):.0%} "
            f"overpredicted, 90% within {low:.2f} to {high:.2f}, least {ratios.min():.2f}",
            flush=True,
        )


def report(title, table, rows, ratios):
    """Print test/predicted for all the rows, then for each kind."""
    describe(title, ratios)
    for name in sorted({name for row in rows for name in groups(table, row)}):
        own = [x for row, x in zip(rows, ratios, strict=True) if name in groups(table, row)]
        if len(own) < len(rows):
            describe(f"  {name}", own)
