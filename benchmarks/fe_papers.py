"""The finite-element model beside the two papers: python benchmarks/fe_papers.py [TABLE ...]

TABLE is liu, tests, mesh or zhang; without one it prints them all, in a few minutes.
"""

import sys
from pathlib import Path

import numpy as np

import frpbeam

EXAMPLES = Path(__file__).resolve().parent.parent / "examples"
# Liu et al. (2024), tables 2 to 4: their model's load in kN and deflection in mm.
LIU_FE = {"b0": (115.6, 106.2), "b1": (183.3, 44.9), "b2": (203.2, 45.9), "b1-1200": (165.8, 106.5)}
# Table 2: the tests' load, deflection and greatest plate strain.
LIU_TESTS = {"b0": (114.6, 100.8, 0), "b1": (167.9, 63.6, 6.603e-3), "b2": (162.9, 18.0, 7.967e-3)}
# Zhang, Sun and Li, table 3: the ultimate load in kN.
ZHANG_TESTS = {"bs1": 233, "bs2": 325, "bf1": 260, "bf2": 351, "bf3": 470}
ZHANG_TESTS |= {"bf4": 374, "bf5": 412, "bf6": 400, "bf7": 398}


def run(name, overrides=None):
    return frpbeam.analyze(frpbeam.read_beam(EXAMPLES / f"{name}.toml", overrides))


def row(*cells):
    print("| " + " | ".join(cells) + " |", flush=True)


def against(value, reference):
    return "stopped" if value is None else f"{value:.1f} ({value / reference - 1:+.1%})"


def liu():
    row("Beam", "Preset", "Peak, kN", "Ultimate, mm", "Load at 2, 4, 20 mm", "Mode", "Ductility")
    for name, (load, deflection) in LIU_FE.items():
        for preset in ("default", "plasticity", "liu2024"):
            result = run(name, {"analysis.preset": preset})
            early = np.interp([2, 4, 20], result.curve.deflection_mm, result.curve.load_kN)
            row(
                name,
                preset,
                against(result.peak_load_kN, load),
                against(result.ultimate_deflection_mm, deflection),
                ", ".join(f"{value:.0f}" for value in early),
                str(result.failure_mode),
                f"{result.ductility or np.nan:.1f}",
            )


def tests():
    """Stop each beam where its test stopped: at the plate's measured strain, or its deflection."""
    row("Beam", "Load, kN", "Deflection, mm")
    for name, (load, deflection, strain) in LIU_TESTS.items():
        limit = {"strengthening.0.stress_limit": 160_000 * strain}
        result = run(name, limit if strain else {"analysis.max_deflection": deflection})
        row(
            name,
            against(result.peak_load_kN, load),
            against(result.ultimate_deflection_mm, deflection),
        )


def mesh():
    row("Beam", "Height / 10", "Height / 20", "Height / 40", "Range", "Modes")
    for name in ("b0", "bs2", "oa1", "bonded-plate"):
        height = frpbeam.read_beam(EXAMPLES / f"{name}.toml").section.height
        results = [run(name, {"analysis.mesh_size": height / rows}) for rows in (10, 20, 40)]
        peaks = [result.peak_load_kN for result in results]
        modes = ", ".join(str(result.failure_mode) for result in results)
        row(name, *(f"{peak:.1f}" for peak in peaks), f"{max(peaks) / min(peaks) - 1:.1%}", modes)


def zhang():
    row("Beam", "Shear, kN", "Mode", "Test as shear / FE", "Test as sum / FE", "Best estimate")
    for name, test in ZHANG_TESTS.items():
        result = run(name)
        shear = result.peak_load_kN / 2
        closed = frpbeam.shear_capacity(result.beam)
        best = f"{closed.best_estimate_kN:.0f}, {closed.likely_to_govern}"
        ratios = f"{test / shear:.2f}", f"{test / 2 / shear:.2f}"
        row(name, f"{shear:.0f}", str(result.failure_mode), *ratios, best)


if __name__ == "__main__":
    tables = {table.__name__: table for table in (liu, tests, mesh, zhang)}
    for wanted in sys.argv[1:] or tables:
        print(f"\n{wanted}")
        tables[wanted]()
