"""Every phrase that a validation's report code shows. Those that reach the terminal are ASCII."""

from frpbeam.report import words

PAPERS = "The beams of Liu et al. and of Zhang, Sun and Li"
METHODS = {
    "fe": "finite elements",
    "fibre": "the fibre method",
    "bond": "the bond law",
    "shear": "the recommended shear model",
    "aci440": "the nominal strength of ACI 440.2R-17",
    "gb50367": "the nominal strength of GB 50367-2013",
}
SHEAR_MODEL = "the shear model {}"
TALLY = "Predicted by {method}. Rows: {total:,}, of which {parts}."
COUNTS = {
    "compared": "{:,} compared",
    "stopped": "{:,} stopped before failure",
    "error": "{:,} could not be run",
    "flagged": "{:,} flagged",
    "not_sampled": "{:,} not in the sample",
}
LEFT_OUT = {"stopped": "Stopped: {}", "error": "Not run: {}", "flagged": "Flagged: {}"}
AND_MORE = "{} and {:,} more"

MEASURES = {
    "peak_load": "Peak load",
    "peak_load_other_reading": "Peak load, by the other reading of the source",
    "frp_shear": "FRP's share of the shear",
    "deflection_at_60_percent": "Deflection at 60% of the measured peak",
    "ultimate_deflection": "Ultimate deflection",
}
RATIO_OF = "{}: test/predicted"
SHARE_OF = "{:.0f}% of {:,}"
ALL = "All"
STATISTICS = ["n", "Mean", "Median", "COV", "Least", "Greatest", "Overpredicted", "Right mode"]
KINDS = {
    "bonded_flexure": "Bonded FRP, flexure",
    "anchored_flexure": "Anchored FRP, flexure",
    "nsm_flexure": "NSM FRP, flexure",
    "unstrengthened_flexure": "Unstrengthened, flexure",
    "shear_without_stirrups": "No stirrups, shear",
    "shear_with_stirrups": "Stirrups, shear",
    "short_span_shear": "Short span, shear",
    "nsm_shear": "NSM FRP, shear",
    "prestressed_plate": "Prestressed plate",
    "bonded_shear": "Bonded FRP, shear",
}
MODES = words.FAILURE_MODES | {
    "concrete_crushing": "Crushing",
    "deflection_limit": "No failure",
    "plate_end": "End debonding",
    "intermediate_crack": "IC debonding",
}
TESTED_MODE = "Test: {}"
UNKNOWN_MODE = "Test: mode not given"
BY_STUDY = "Peak load by study: test/predicted"
ROW_HEADINGS = ["", "Test, {}", "Predicted, {}", "Ratio"]
MODE_HEADINGS = ["Test's mode", "Predicted mode"]

TRENDS = "Trends of test/predicted"
TREND_HEADINGS = ["Against", "From", "To", "Rank correlation"]
PARAMETERS = {
    "concrete_strength_MPa": "Concrete strength (MPa)",
    "height_mm": "Height (mm)",
    "shear_span_ratio": "Shear span / depth",
    "steel_ratio_percent": "Tension steel (%)",
    "stirrup_ratio_percent": "Stirrups (%)",
    "frp_stiffness_kN_per_mm": "FRP modulus x thickness (kN/mm)",
    "frp_rigidity_MPa": "FRP ratio x modulus (MPa)",
    "frp_width_ratio": "FRP width / concrete width",
    "bond_length_mm": "Bonded length (mm)",
}

PREDICTED_AXIS = "Predicted peak load (kN)"
TEST_AXIS = "Measured peak load (kN)"
RATIO_AXIS = "Test/predicted"
UNSAFE = "Overpredicted"
TEST, PREDICTED = "Test", "Predicted"
DEFLECTION_AXIS = "Deflection (mm)"
LOAD_AXIS = "Total load (kN)"
