"""Crushing against the mesh and the method: python benchmarks/crushing.py

24 beams, from light to over-reinforced, under one load and two. Each line gives the ultimate
deflection on three meshes and by the fibre method, then each method's peak over the section's
strength: by Eurocode 2's block, and by ACI 318's.
"""

from concurrent.futures import ProcessPoolExecutor
from itertools import product
from statistics import median

from scipy.optimize import brentq

import frpbeam
from frpbeam.shear.flexure import flexure

ROWS = (14, 20, 28)
SECTIONS = ((250, 500, 30), (150, 300, 45))  # width, height, fc
RATIOS = (0.008, 0.012, 0.018, 0.025, 0.035, 0.05)
LOADS = ((0.5,), (1 / 3, 2 / 3))


def beam_of(section, ratio, loads, rows=20):
    width, height, fc = section
    depth, span, area = 0.88 * height, 12 * height, ratio * width * 0.88 * height
    return frpbeam.Beam.from_dict(
        {
            "format": 1,
            "section": {"width": width, "height": height},
            "span": {"length": span},
            "concrete": {"strength": fc},
            "bars": [
                {"area": area, "depth": depth, "yield_strength": 450},
                {"area": 0.002 * width * depth, "depth": 0.1 * height, "yield_strength": 450},
            ],
            "stirrups": [{"diameter": width / 20, "spacing": height / 4, "yield_strength": 450}],
            "loading": {"points": [share * span for share in loads]},
            "analysis": {"mesh_size": height / rows, "max_deflection": span / 5},
        }
    )


def strength_by_hand(beam):
    """Return the load in kN by Eurocode 2's block, fc over 0.8 x at 0.0035, with mean values."""
    push = 0.8 * beam.concrete.fc * beam.section.width

    def pulls(x):
        stresses = ((b, 0.0035 * b.Es * (b.depth / x - 1)) for b in beam.bars)
        return [(b.As * max(min(stress, b.fy), -b.fy), b.depth) for b, stress in stresses]

    x = brentq(lambda x: sum(force for force, _ in pulls(x)) - push * x, 1, beam.section.height)
    moment = sum(force * (depth - 0.4 * x) for force, depth in pulls(x))
    return moment / (beam.loading.points[0] / 2) / 1000


def measured(case):
    results = [frpbeam.analyze(beam_of(*case, rows)) for rows in ROWS]
    results.append(frpbeam.analyze(beam := beam_of(*case), "fibre"))
    peaks = results[1].peak_load_kN, results[-1].peak_load_kN
    loads = strength_by_hand(beam), flexure(beam).load / 1000
    strength = " | ".join(f"{peak / load:.2f}" for load in loads for peak in peaks)
    return [(r.failure_mode, r.ultimate_deflection_mm or 0.0) for r in results], strength


def main():
    cases, meshes, methods = list(product(SECTIONS, RATIOS, LOADS)), [], []
    with ProcessPoolExecutor() as pool:
        for case, (found, strength) in zip(cases, pool.map(measured, cases), strict=True):
            modes, (*fe, fibre) = zip(*found, strict=True)
            others = set(modes) - {"concrete_crushing"}
            cells = " | ".join(f"{mm:.0f}" for mm in (*fe, fibre))
            print(
                f"| {case[0]} | {case[1]:.1%} | {len(case[2])} | {cells} | {strength} |",
                *others,
            )
            if not others:
                meshes.append(max(fe) / min(fe) - 1)
                methods.append(max(fe[1] / fibre, fibre / fe[1]) - 1)
    for name, gaps in (("meshes", meshes), ("methods", methods)):
        print(
            f"Between {name}, {len(gaps)} beams: median {median(gaps):.0%}, worst {max(gaps):.0%}"
        )


if __name__ == "__main__":
    main()
