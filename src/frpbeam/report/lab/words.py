"""Every phrase that the lab's report code shows. Those for the terminal are plain ASCII."""

from frpbeam.report import words

LOAD_COLUMN = "Load column"
DEFLECTION_COLUMN = "Deflection column"
SHEET = "Sheet"
READ_IN = "{}, read in {}"
MEAN_OF = "mean of {}"
SUM_OF = "sum of {}"
PASSED_OVER = "Passed over"
GAUGES = {"frp": "FRP gauges", "stirrup": "Stirrup gauges", "other": "Other strain gauges"}
NOT_SHOWN = "not shown by the curve"
TO_THE_END = "{} (to the end of the curve)"
# For each result: its label, its unit and its decimals, where None is four figures or so.
RESULTS: dict[str, tuple[str, str, int | None]] = {
    "peak_load_kN": (words.PEAK_LOAD, "kN", None),
    "deflection_at_peak_mm": ("Deflection at peak", "mm", None),
    "ultimate_deflection_mm": (words.ULTIMATE_DEFLECTION, "mm", None),
    "cracking_load_kN": (words.CRACKING_LOAD, "kN", None),
    "yield_load_kN": (words.YIELD_LOAD, "kN", None),
    "initial_stiffness_kN_per_mm": ("Initial stiffness", "kN/mm", None),
    "cracked_stiffness_kN_per_mm": ("Cracked stiffness", "kN/mm", None),
    "total_energy_J": ("Total energy", "J", None),
    "elastic_energy_J": ("Elastic energy", "J", None),
    "ductility": (words.DUCTILITY, "", 2),
    "diagonal_cracking_load_kN": ("Diagonal cracking load", "kN", None),
    "stirrup_yield_load_kN": ("Stirrup yield load", "kN", None),
    "through_crack_load_kN": ("Through-crack load", "kN", None),
    "stirrup_yield_energy_J": ("Energy to stirrup yield", "J", None),
    "through_crack_energy_J": ("Energy to through crack", "J", None),
    "shear_ductility": ("Shear ductility", "", 2),
    "frp_utilisation": ("FRP utilisation Du", "", 3),
    "frp_distribution_factor": ("Distribution factor Df", "", 3),
}

SERIES = "Test series"
SPECIMEN = "Specimen"
CONTROL = "{} (control)"
NOT_AVERAGED = "{} (not in means)"
MEAN = "Mean ratio"
LOADS_TABLE = "Loads (kN)"
DEFORMATION_TABLE = "Stiffness and ductility"
SHEAR_TABLE = "Shear ductility and FRP"
RATIOS_TABLE = "{}, with ratios to {} in brackets"
COLUMNS_TABLE = "Columns taken"
HEADINGS = {
    "cracking_load_kN": "Cracking",
    "yield_load_kN": "Yield",
    "diagonal_cracking_load_kN": "Diagonal crack",
    "stirrup_yield_load_kN": "Stirrup yield",
    "through_crack_load_kN": "Through crack",
    "peak_load_kN": "Peak",
    "deflection_at_peak_mm": "At peak (mm)",
    "initial_stiffness_kN_per_mm": "Initial (kN/mm)",
    "elastic_energy_J": "Eel (J)",
    "total_energy_J": "Etot (J)",
    "ductility": "Ductility",
    "stirrup_yield_energy_J": "Eel (J)",
    "through_crack_energy_J": "Etot (J)",
    "shear_ductility": "Shear ductility",
    "frp_utilisation": "Du",
    "frp_distribution_factor": "Df",
}
FIT = "Du = {intercept:.3f} {sign} {slope:.3f} x FRP ratio in percent, from {count} specimens"

MEASURED = "Measured"
PREDICTED = "Predicted"
OVER_PREDICTED = "Measured / predicted"
MEASURED_NAME = "Measured: {}"
BESIDE_TEST = "Beside the test {}"

# Plots
KEY_POINTS = {
    "cracking": "Cracking",
    "yield": "Yield",
    "peak": "Peak",
    "ultimate": "Ultimate",
    "diagonal_cracking": "Diagonal crack",
    "stirrup_yield": "Stirrups yield",
    "through_crack": "Through crack",
}
POINT_END = "End"
POINT_LOST = "Gauge lost"
DEFLECTION_AXIS = "Deflection (mm)"
LOAD_AXIS = "Load (kN)"
STRAIN_AXIS = "Strain (microstrain)"
STRESS_AXIS = "Stress (MPa)"
POSITION_AXIS = "Position along the bar (mm)"
RATIO_AXIS = "FRP ratio ρ (%)"
UTILISATION_AXIS = "Utilisation Du"
TOTAL_AREA = "Total energy, {} J"
ELASTIC_AREA = "Elastic energy, {} J"
PROFILE = "{} kN, Df = {:.2f}"
FITTED = "Least squares"
PAPER_FIT = "Zhang et al., eq. 21"
