"""The phrases of the shear summary and charts. The terminal shows some, so all are ASCII."""

from frpbeam.messages import msg

OUTCOMES = {
    "shear": msg("Shear"),
    "flexure": msg("Flexure"),
    "undetermined": msg("Undetermined: some FRP is not counted"),
}

COLUMNS = [
    msg("Model (kN)"),
    msg("Concrete"),
    msg("Stirrups"),
    "FRP",
    msg("Arch"),
    msg("Total"),
    msg("Load"),
    msg("Notes"),
]
TABLE_NOTE = msg(
    "Total is the shear capacity, and Load the sum of the applied loads that reaches it. Marks: "
    "(*) recommended, (R) rests on a recalled, unconfirmed formula, (!) not for design."
)

SHARES = {
    "concrete_kN": msg("Concrete"),
    "arch_kN": msg("Arch"),
    "stirrups_kN": msg("Stirrups"),
    "frp_kN": "FRP",
}
VARIED_AXIS = {
    "spacing": msg("Spacing of the NSM (mm)"),
    "angle": msg("Angle of the NSM (degrees)"),
}
MARK_UNSAFE = msg("{} (not for design)")
