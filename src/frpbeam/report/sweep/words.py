"""Every phrase that a sweep's report code shows. Those that reach the terminal are ASCII."""

from frpbeam.report import words

TITLE = "Parametric study"
METHODS = {"fe": "finite elements", "fibre": "the fibre method"}
TALLY = "{count} by {method}: {parts}"
RUNS = {True: "1 run", False: "{:,} runs"}
STATUSES = {"completed": "{:,} completed", "stopped": "{:,} stopped", "error": "{:,} not analysed"}
SOME_ROWS = "Only {:,} of the {:,} runs are shown, evenly spread; the table files have all."
SOME_CURVES = "{:,} of {:,} runs, evenly spread"

RUN, NAME, BASE, ENDING = "Run", "Name", "Base", "Ending"
HEADINGS = {
    "peak_load": ("Peak", "kN", 1),
    "ultimate_deflection": ("Ultimate", "mm", 1),
    "ductility": ("Ductility", "", 2),
}
CHANGE = "+/-%"
FRP_STRESS = ("FRP", "MPa")
RESIDUAL, BRITTLE = "No FRP", "Brittle"
FAILURES = "How they fail"
RANGE, NEXT = "Range", "Next mode"
ENDINGS = words.FAILURE_MODES | {
    "concrete_crushing": "Crushing",
    "deflection_limit": "No failure",
    "plate_end": "End debonding",
    "intermediate_crack": "IC debonding",
    "stopped": "STOPPED",
    "error": "ERROR",
}
BOUNDS = {None: "", "lower": ">", "upper": "<", "unknown": "~"}
CHANGE_NOTE = "Each change is from the run numbered under Base."
COLUMNS_NOTE = (
    "Du/Dy is the ultimate deflection over that at yield. No FRP is the load that is left once the "
    "FRP is lost. Range holds the peaks of 90% of such tests. Next mode is the nearest other "
    "failure, with the share of its limit that was used."
)
BOUND_NOTE = (
    "> and < mark bounds, where a run or its baseline reached the deflection limit without "
    "failing; ~ marks loads compared where neither failed."
)
WARNED = "{}*"
WARNED_NOTE = "* marks a run with a warning."

BASELINE_NAME = "{} (baseline)"
LIMIT_NAME = "{} (no failure)"
STRESS_AXIS = "FRP stress (MPa)"
CHANGE_AXES = {
    "peak_load": "Change in peak load (%)",
    "ultimate_deflection": "Change in ultimate deflection (%)",
    "ductility": "Change in ductility (%)",
}
