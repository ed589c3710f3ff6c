"""Names for a sweep's values. Those that reach the terminal are ASCII."""

from frpbeam.messages import msg
from frpbeam.report import words

METHODS = {"fe": msg("finite elements"), "fibre": msg("the fibre method")}
RUNS = {True: msg("1 run"), False: msg("{:,} runs")}
STATUSES = {
    "completed": msg("{:,} completed"),
    "stopped": msg("{:,} stopped"),
    "error": msg("{:,} not analysed"),
}

HEADINGS = {
    "peak_load": (msg("Peak"), "kN", 1),
    "ultimate_deflection": (msg("Ultimate"), "mm", 1),
    "ductility": (msg("Ductility"), "", 2),
}
FRP_STRESS = ("FRP", "MPa")
ENDINGS = words.FAILURE_MODES | {
    "concrete_crushing": msg("Crushing"),
    "deflection_limit": msg("No failure"),
    "plate_end": msg("End debonding"),
    "intermediate_crack": msg("IC debonding"),
    "stopped": msg("STOPPED"),
    "error": msg("ERROR"),
}
BOUNDS = {None: "", "lower": ">", "upper": "<", "unknown": "~"}

CHANGE_AXES = {
    "peak_load": msg("Change in peak load (%)"),
    "ultimate_deflection": msg("Change in ultimate deflection (%)"),
    "ductility": msg("Change in ductility (%)"),
}
