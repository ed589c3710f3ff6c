"""Names for a validation's values. Those that reach the terminal are ASCII."""

from frpbeam.messages import msg
from frpbeam.report import words

PAPERS = msg("The beams of Liu et al. and of Zhang, Sun and Li")
METHODS = {
    "fe": msg("finite elements"),
    "fibre": msg("the fibre method"),
    "bond": msg("the bond law"),
    "shear": msg("the recommended shear model"),
    "aci440": msg("the nominal strength of ACI 440.2R-17"),
    "gb50367": msg("the nominal strength of GB 50367-2013"),
}
COUNTS = {
    "compared": msg("{:,} compared"),
    "stopped": msg("{:,} stopped before failure"),
    "error": msg("{:,} could not be run"),
    "flagged": msg("{:,} flagged"),
    "not_sampled": msg("{:,} not in the sample"),
}
LEFT_OUT = {
    "stopped": msg("Stopped: {}"),
    "error": msg("Not run: {}"),
    "flagged": msg("Flagged: {}"),
}

MEASURES = {
    "peak_load": msg("Peak load"),
    "peak_load_other_reading": msg("Peak load, by the other reading of the source"),
    "frp_shear": msg("FRP's share of the shear"),
    "deflection_at_60_percent": msg("Deflection at 60% of the measured peak"),
    "ultimate_deflection": msg("Ultimate deflection"),
}
STATISTICS = [
    "n",
    msg("Mean"),
    msg("Median"),
    msg("COV"),
    msg("Least"),
    msg("Greatest"),
    msg("Overpredicted"),
    msg("Right mode"),
]
KINDS = {
    "bonded_flexure": msg("Bonded FRP, flexure"),
    "anchored_flexure": msg("Anchored FRP, flexure"),
    "nsm_flexure": msg("NSM FRP, flexure"),
    "unstrengthened_flexure": msg("Unstrengthened, flexure"),
    "shear_without_stirrups": msg("No stirrups, shear"),
    "shear_with_stirrups": msg("Stirrups, shear"),
    "short_span_shear": msg("Short span, shear"),
    "nsm_shear": msg("NSM FRP, shear"),
    "prestressed_plate": msg("Prestressed plate"),
    "bonded_shear": msg("Bonded FRP, shear"),
}
MODES = words.FAILURE_MODES | {
    "concrete_crushing": msg("Crushing"),
    "deflection_limit": msg("No failure"),
    "plate_end": msg("End debonding"),
    "intermediate_crack": msg("IC debonding"),
}
ROW_HEADINGS = ["", msg("Test, {}"), msg("Predicted, {}"), msg("Ratio")]
MODE_HEADINGS = [msg("Test's mode"), msg("Predicted mode")]

TREND_HEADINGS = [msg("Against"), msg("From"), msg("To"), msg("Rank correlation")]
PARAMETERS = {
    "concrete_strength_MPa": msg("Concrete strength (MPa)"),
    "height_mm": msg("Height (mm)"),
    "shear_span_ratio": msg("Shear span / depth"),
    "steel_ratio_percent": msg("Tension steel (%)"),
    "stirrup_ratio_percent": msg("Stirrups (%)"),
    "frp_stiffness_kN_per_mm": msg("FRP modulus x thickness (kN/mm)"),
    "frp_rigidity_MPa": msg("FRP ratio x modulus (MPa)"),
    "frp_width_ratio": msg("FRP width / concrete width"),
    "bond_length_mm": msg("Bonded length (mm)"),
}
