"""Names for the values of measured tests. Those for the terminal are ASCII."""

from frpbeam.messages import msg

GAUGES = {
    "frp": msg("FRP gauges"),
    "stirrup": msg("Stirrup gauges"),
    "other": msg("Other strain gauges"),
}
# For each result: its label, its unit and its decimals, where None is four figures or so.
RESULTS: dict[str, tuple[str, str, int | None]] = {
    "peak_load_kN": (msg("Peak load"), "kN", None),
    "deflection_at_peak_mm": (msg("Deflection at peak"), "mm", None),
    "ultimate_deflection_mm": (msg("Ultimate deflection"), "mm", None),
    "cracking_load_kN": (msg("Cracking load"), "kN", None),
    "yield_load_kN": (msg("Yield load"), "kN", None),
    "initial_stiffness_kN_per_mm": (msg("Initial stiffness"), "kN/mm", None),
    "cracked_stiffness_kN_per_mm": (msg("Cracked stiffness"), "kN/mm", None),
    "total_energy_J": (msg("Total energy"), "J", None),
    "elastic_energy_J": (msg("Elastic energy"), "J", None),
    "ductility": (msg("Ductility"), "", 2),
    "diagonal_cracking_load_kN": (msg("Diagonal cracking load"), "kN", None),
    "stirrup_yield_load_kN": (msg("Stirrup yield load"), "kN", None),
    "through_crack_load_kN": (msg("Through-crack load"), "kN", None),
    "stirrup_yield_energy_J": (msg("Energy to stirrup yield"), "J", None),
    "through_crack_energy_J": (msg("Energy to through crack"), "J", None),
    "shear_ductility": (msg("Shear ductility"), "", 2),
    "frp_utilisation": (msg("FRP utilisation Du"), "", 3),
    "frp_distribution_factor": (msg("Distribution factor Df"), "", 3),
}

HEADINGS = {
    "cracking_load_kN": msg("Cracking"),
    "yield_load_kN": msg("Yield"),
    "diagonal_cracking_load_kN": msg("Diagonal crack"),
    "stirrup_yield_load_kN": msg("Stirrup yield"),
    "through_crack_load_kN": msg("Through crack"),
    "peak_load_kN": msg("Peak"),
    "deflection_at_peak_mm": msg("At peak (mm)"),
    "initial_stiffness_kN_per_mm": msg("Initial (kN/mm)"),
    "elastic_energy_J": msg("Eel (J)"),
    "total_energy_J": msg("Etot (J)"),
    "ductility": msg("Ductility"),
    "stirrup_yield_energy_J": msg("Eel (J)"),
    "through_crack_energy_J": msg("Etot (J)"),
    "shear_ductility": msg("Shear ductility"),
    "frp_utilisation": "Du",
    "frp_distribution_factor": "Df",
}


# Plots
KEY_POINTS = {
    "cracking": msg("Cracking"),
    "yield": msg("Yield"),
    "peak": msg("Peak"),
    "ultimate": msg("Ultimate"),
    "diagonal_cracking": msg("Diagonal crack"),
    "stirrup_yield": msg("Stirrups yield"),
    "through_crack": msg("Through crack"),
}
