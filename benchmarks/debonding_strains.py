"""Compare published debonding strains, in the fibre method, on a table of tested beams.

    python benchmarks/debonding_strains.py TABLE

Each beam is run once with a bond that never fails. A candidate's load is then read off that curve
where the FRP reaches the candidate's strain; rupture and crushing still end it.
"""

import argparse
from math import sqrt
from typing import NamedTuple
from unittest.mock import patch

import numpy as np

import frpbeam
from frpbeam.io.specimens.reading import read_specimens
from frpbeam.materials import debonding
from frpbeam.mechanics.member import member_of

FACTORS = np.arange(0.6, 2.0, 0.01)


class Plated(NamedTuple):
    """`ratio` is the FRP's width over the beam's; `length` runs from the load to its end."""

    fc: float
    stiffness: float
    ratio: float
    length: float

    @property
    def ft(self):
        return 0.395 * (self.fc / 0.8) ** 0.55

    def width_factor(self, constant):
        return sqrt((constant - self.ratio) / (constant - 1 + self.ratio))


def aci(p):
    return 0.41 * sqrt(p.fc / p.stiffness)


def teng(p):
    return 0.48 * p.width_factor(2) * sqrt(sqrt(p.fc) / p.stiffness)


def lu(p):
    alpha = 3.41 * 0.228 * sqrt(p.stiffness) / p.length
    return 0.114 * (4.41 - alpha) * 1.5 * p.width_factor(2.25) * p.ft / sqrt(p.stiffness)


def gb50608(p):
    return (1.1 / sqrt(p.stiffness) - 0.2 / p.length) * p.width_factor(2.25) * p.ft


def model_code(p):
    return 2.0 * 0.25 * max(p.width_factor(2), 1) * sqrt(2 * p.fc ** (2 / 3) / p.stiffness)


def said_wu(p):
    return 0.23 * p.fc**0.2 / p.stiffness**0.35


CANDIDATES = {
    "ACI 440.2R-17": aci,
    "Teng et al. (2003)": teng,
    "Lu et al. (2007)": lu,
    "GB 50608-2010": gb50608,
    "fib Model Code 2010": model_code,
    "Said and Wu (2008)": said_wu,
}


def plated(beam):
    (sheet,) = beam.strengthening
    start, end = beam.zone(sheet)
    if beam.span.support == "simple":
        end = max(beam.loading.points, key=lambda x: round(member_of(beam).moment(x), 6))
    stiffness = sheet.modulus * sheet.thickness * sheet.plies
    return Plated(beam.concrete.fc, stiffness, sheet.width / beam.section.width, end - start)


def ratios(specimen, curve, strains):
    """Return test / predicted for each debonding strain."""
    reached = np.maximum.accumulate(curve.frp_stress_MPa) / specimen.beam.strengthening[0].modulus
    return specimen.load_kN / np.interp(strains, reached, np.maximum.accumulate(curve.load_kN))


def best_factor(table):
    """Return the column whose logarithmic errors have the least sum of squares."""
    return (np.log(table) ** 2).sum(axis=0).argmin()


def cross_validated(table, studies):
    """Predict each study with the factor that fits all the others."""
    columns = {study: best_factor(table[studies != study]) for study in set(studies)}
    return np.array([row[columns[study]] for row, study in zip(table, studies, strict=True)])


def figures(values):
    return f"{values.mean():.3f} | {values.std(ddof=1) / values.mean():.3f}"


def compare(specimens):
    with patch.object(debonding, "crack_debonding_strain", return_value=1.0):
        anchored = [with_anchors(specimen.beam) for specimen in specimens]
        curves = [frpbeam.analyze(beam, "fibre").curve for beam in anchored]
    studies = np.array([study_of(specimen) for specimen in specimens])
    print(f"{len(specimens)} beams from {len(set(studies))} studies\n")
    print("| Strain | Mean | COV | Best factor | Mean, cross-validated | COV, cross-validated |")
    print("|---|---|---|---|---|---|")
    for name, strain in CANDIDATES.items():
        table = np.array(
            [
                ratios(specimen, curve, np.append(1.0, FACTORS) * strain(plated(specimen.beam)))
                for specimen, curve in zip(specimens, curves, strict=True)
            ]
        )
        factor, held_out = (
            FACTORS[best_factor(table[:, 1:])],
            cross_validated(table[:, 1:], studies),
        )
        print(f"| {name} | {figures(table[:, 0])} | {factor:.2f} | {figures(held_out)} |")


def study_of(specimen):
    return " ".join(specimen.study.split())


def with_anchors(beam):
    tables = beam.to_dict()
    tables["strengthening"][0]["anchored"] = True
    return beam.from_dict(tables)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("table")
    unflagged = [s for s in read_specimens(parser.parse_args().table) if not s.flags]
    for specimen in unflagged:
        if specimen.problem:
            print(f"Left out, {specimen.study} {specimen.name}: {specimen.problem}")
    usable = [specimen for specimen in unflagged if specimen.beam]
    compare(usable)


if __name__ == "__main__":
    main()
