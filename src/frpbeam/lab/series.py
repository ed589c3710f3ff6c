"""Several tests beside a control, as in Tables 3 and 4 of Zhang, Sun and Li."""

from collections.abc import Sequence
from dataclasses import asdict, dataclass
from statistics import fmean
from typing import Any

import numpy as np

from frpbeam.lab.result import Measurement
from frpbeam.messages import msg
from frpbeam.results import RESULT_FORMAT

# The name of each ratio, and the result that it compares.
COMPARED = {
    "cracking_load": "cracking_load_kN",
    "yield_load": "yield_load_kN",
    "diagonal_cracking_load": "diagonal_cracking_load_kN",
    "stirrup_yield_load": "stirrup_yield_load_kN",
    "through_crack_load": "through_crack_load_kN",
    "peak_load": "peak_load_kN",
    "deflection_at_peak": "deflection_at_peak_mm",
    "initial_stiffness": "initial_stiffness_kN_per_mm",
    "ductility": "ductility",
    "shear_ductility": "shear_ductility",
}
_NAMES = {
    "cracking_load": msg("cracking load"),
    "yield_load": msg("yield load"),
    "diagonal_cracking_load": msg("diagonal cracking load"),
    "stirrup_yield_load": msg("stirrup yield load"),
    "through_crack_load": msg("through crack load"),
    "peak_load": msg("peak load"),
    "deflection_at_peak": msg("deflection at peak"),
    "initial_stiffness": msg("initial stiffness"),
    "ductility": msg("ductility"),
    "shear_ductility": msg("shear ductility"),
}

Ratios = dict[str, float | None]


@dataclass(frozen=True)
class UtilisationFit:
    """The least-squares line Du = intercept + slope × ρ, with ρ in percent.

    Zhang, Sun and Li, eq. 21, has 0.7 and −1.
    """

    intercept: float
    slope_per_percent: float
    r_squared: float | None
    specimens: tuple[str, ...]


@dataclass(frozen=True, eq=False)
class Comparison:
    """Tests and their `ratios` to the control, by name. `averaged` are those in the means."""

    name: str
    control: str
    specimens: tuple[Measurement, ...]
    ratios: dict[str, Ratios]
    averaged: tuple[str, ...]
    mean_ratios: Ratios
    utilisation_fit: UtilisationFit | None
    warnings: tuple[str, ...]
    assumptions: tuple[str, ...]

    def to_dict(self) -> dict[str, Any]:
        """Return the result as `--json` prints it."""
        fit = self.utilisation_fit
        return {
            "format": RESULT_FORMAT,
            "name": self.name,
            "control": self.control,
            "averaged": list(self.averaged),
            "mean_ratios": self.mean_ratios,
            "utilisation_fit": fit and asdict(fit) | {"specimens": list(fit.specimens)},
            "warnings": list(self.warnings),
            "assumptions": list(self.assumptions),
            "specimens": [{"ratios": self.ratios[s.name]} | s.to_dict() for s in self.specimens],
        }


def compare(
    name: str, specimens: Sequence[Measurement], control: Measurement, counted: Sequence[bool]
) -> Comparison:
    """Compare `specimens` with `control`, one of them. Only the `counted` enter means and fit."""
    ratios = {specimen.name: _ratios(specimen, control) for specimen in specimens}
    chosen = [specimen for specimen, counts in zip(specimens, counted, strict=True) if counts]
    averaged = [specimen.name for specimen in chosen if specimen is not control]
    found = {key: [r for n in averaged if (r := ratios[n][key]) is not None] for key in COMPARED}
    fit = _fit(chosen)
    warnings = [msg("{}: {}", s.name, warning) for s in specimens for warning in s.warnings]
    warnings += [
        msg(
            "The mean ratio of {} is of only {} of the {} specimens.",
            _NAMES[key],
            len(values),
            len(averaged),
        )
        for key, values in found.items()
        if 0 < len(values) < len(averaged)
    ]
    if {"fall", "sudden_drop"} <= {specimen.ending for specimen in specimens}:
        warnings.append(
            msg(
                "Some curves end at the top of a sudden drop and others after a gradual fall, "
                "which lowers the elastic energy. Part of the difference in ductility comes from "
                "that."
            )
        )
    if fit and len(fit.specimens) == 2:
        warnings.append(
            msg("The line of utilisation has only two specimens, so it fits them exactly.")
        )
    return Comparison(
        name=name,
        control=control.name,
        specimens=tuple(specimens),
        ratios=ratios,
        averaged=tuple(averaged),
        mean_ratios={key: fmean(values) if values else None for key, values in found.items()},
        utilisation_fit=fit,
        warnings=tuple(warnings),
        assumptions=_assumptions(specimens),
    )


def _ratios(specimen: Measurement, control: Measurement) -> Ratios:
    pairs = {key: (getattr(specimen, at), getattr(control, at)) for key, at in COMPARED.items()}
    return {key: own / base if own and base else None for key, (own, base) in pairs.items()}


def _fit(specimens: Sequence[Measurement]) -> UtilisationFit | None:
    gauged = [s for s in specimens if s.frp_ratio and s.frp_utilisation is not None]
    percent = 100 * np.array([s.frp_ratio for s in gauged], dtype=float)
    used = np.array([s.frp_utilisation for s in gauged], dtype=float)
    if not gauged or np.ptp(percent) < 1e-6:
        return None
    slope, intercept = np.polyfit(percent, used, 1)
    r_squared = float(np.corrcoef(percent, used)[0, 1] ** 2) if np.ptp(used) else None
    return UtilisationFit(float(intercept), float(slope), r_squared, tuple(s.name for s in gauged))


def _assumptions(specimens: Sequence[Measurement]) -> tuple[str, ...]:
    """Return each assumption once, with the names of its specimens unless it is common to all."""
    owners: dict[str, list[str]] = {}
    for specimen in specimens:
        for sentence in specimen.assumptions:
            owners.setdefault(sentence, []).append(specimen.name)
    return tuple(
        sentence if len(names) >= len(specimens) else msg("{}: {}", ", ".join(names), sentence)
        for sentence, names in owners.items()
    )
