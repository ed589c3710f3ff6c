"""The phrases of the shear summary and charts. The terminal shows some, so all are ASCII."""

LIKELY = "Best estimate"
MEAN = "{} kN (a mean, not for design)"
RANGE = "90% of such tests"
BETWEEN = "{} to {} kN"
NO_RANGE = "Too few have been compared"
LIKELY_MODE = "Likely to govern"
LIKELY_LOAD = "Total load at that estimate"
SHEAR_LOAD = "Total load at that capacity"
RECOMMENDED = "Recommended model"
CAPACITY = "Safe-side capacity"
NOMINAL = "{} kN (nominal, no safety factors)"
SPAN = "Governing shear span"
FROM_TO = "{:g} to {:g} mm"
SHEAR_AT_FLEXURE = "Shear at flexural capacity"
FLEXURE_LOAD = "Total load at flexural failure"
GOVERNS = "Governs, on the safe side"
OUTCOMES = {
    "shear": "Shear",
    "flexure": "Flexure",
    "undetermined": "Undetermined: some FRP is not counted",
}

COLUMNS = ["Model (kN)", "Concrete", "Stirrups", "FRP", "Arch", "Total", "Load", "Notes"]
BEST = "(*)"
RECALLED = "(R)"
NOT_FOR_DESIGN = "(!)"
TABLE_NOTE = (
    "Total is the shear capacity, and Load the sum of the applied loads that reaches it. "
    "Marks: (*) recommended, (R) rests on a recalled, unconfirmed formula, (!) not for design."
)
FOLDED = "Add --all-models for {} more models. The truss-arch, not for design, gives {} kN."
LEFT_OUT = "Left out: {}"
OTHER_SPAN = "By this model another shear span governs, from {:g} to {:g} mm."
OTHER_PLACE = "By this model the beam fails from {:.0f} to {:.0f} mm, where the shear differs."

SHARES = {"concrete_kN": "Concrete", "arch_kN": "Arch", "stirrups_kN": "Stirrups", "frp_kN": "FRP"}
SHEAR_AXIS = "Nominal shear capacity (kN)"
VARIED_AXIS = {"spacing": "Spacing of the NSM (mm)", "angle": "Angle of the NSM (degrees)"}
MARK_RECOMMENDED = "{} (recommended)"
MARK_UNSAFE = "{} (not for design)"
FLEXURE_LINE = "Shear at flexural capacity"
THIS_BEAM = "This beam"
