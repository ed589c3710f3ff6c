"""The phrases of a deviator's design. Those of the summary are plain ASCII, for the terminal."""

TARGET = "Target"
TARGETS = {
    "deflection": "Ultimate deflection of {:g} mm",
    "ductility": "Ductility of {:g}",
    "strength_loss": "At most {:g}% of the strength lost",
}
STATUSES = {
    "met": "Met",
    "not_needed": "Met with rigid deviators",
    "out_of_reach": "OUT OF REACH: this is the nearest design",
    "stopped": "STOPPED: no design was found",
}
CHECKED_BY = "Analysed by"
METHODS = {"fe": "Finite elements", "fibre": "The fibre method only"}
YIELD_FORCE = "Yield force"
FORCE_AT = "{force:g} kN each, at a shortening of {displacement:g} mm"
STROKE_NEEDED = "Stroke needed"
STRENGTH_LOST = "Strength lost"
AGAINST_RIGID = "{} (rigid: {})"

DESIGNED = "Designed"
RIGID = "Rigid"
SEARCH = "Yielding deviators, fibre method"
BY_METHOD = "{}, {}"
FORCE_LABEL = "{:.3g} kN"
FORCE_AXIS = "Yield force of each deviator (kN)"
PEAK_AXIS = "Peak load (kN)"
DEFORMATION_AXES = {"ultimate_deflection_mm": "Ultimate deflection (mm)", "ductility": "Ductility"}
