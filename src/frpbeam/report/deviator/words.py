"""The phrases of a deviator's design. Those of the summary are plain ASCII, for the terminal."""

from frpbeam.messages import msg

TARGETS = {
    "deflection": msg("Ultimate deflection of {:g} mm"),
    "ductility": msg("Ductility of {:g}"),
    "strength_loss": msg("At most {:g}% of the strength lost"),
}
STATUSES = {
    "met": msg("Met"),
    "not_needed": msg("Met with rigid deviators"),
    "out_of_reach": msg("OUT OF REACH: this is the nearest design"),
    "stopped": msg("STOPPED: no design was found"),
}
METHODS = {"fe": msg("Finite elements"), "fibre": msg("The fibre method only")}

DEFORMATION_AXES = {
    "ultimate_deflection_mm": msg("Ultimate deflection (mm)"),
    "ductility": msg("Ductility"),
}
