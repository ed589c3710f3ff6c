"""A small made-up code check with one of everything, so that report tests need no code."""

from dataclasses import replace

from example_beams import example

from frpbeam.results.checks import Check, CodeCheck, Level, Part, UltimateState
from frpbeam.results.steps import Source, Working

TERMS = " + ".join(["{A_s} × {f_y} × ({d} − {β_1} × {c} / 2)"] * 4)


def made_up_check(name="Floor beam", **changes):
    work = Working({"A_s": 1935, "f_y": 414, "d": 546, "β_1": 0.8, "f'_c": 34.5, "E_f": 37000})
    work.step("Neutral axis", "c = by iteration", 131.0, "mm", Source("equilibrium", "rederived"))
    work.step(
        "Debonding strain",
        "ε_fd = min(0.41 × √({f'_c} / (2 × {E_f} × 1.02)), 0.9 × 0.0142)",
        0.008765,
        "",
        Source("eq. 10.1.1"),
    )
    work.step("Moment", f"φM_n = 0.28 × ({TERMS})", 442.9e6, "N·mm", Source("10.2", "recalled"))
    result = CodeCheck(
        beam=example("aci-bonded-flexure").model_copy(update={"name": name}),
        code="aci440",
        edition="ACI 440.2R-17",
        checks=(
            Check("flexure", "Flexure", "flexure", "10.2", "recalled", 399.0, 442.9, "kN·m"),
            Check("shear", "Shear", "shear", "11.3", "confirmed", None, 99.0, "kN", "No demand."),
            Check("steel", "Steel stress", "service", "10.2.8", "confirmed", 331.1, 331.0, "MPa"),
        ),
        parts=(Part("Flexure", tuple(work.steps), ("The FRP debonds first.",)),),
        ultimate=UltimateState(
            131.0,
            0.0021,
            103.0,
            31.8,
            1003.0,
            (Level("steel", 546.0, 0.0066, 801.0), Level("frp", 610.0, 0.007, 202.0)),
        ),
        design_moment_capacity_kNm=442.9,
        design_shear_capacity_kN=99.0,
        outside=("NSM bars for shear.",),
        not_checked=("Fire.",),
        warnings=("The span is <short>.",),
        assumptions=("The bars are 25 mm.",),
    )
    return replace(result, **changes)
