"""What the closed-form shear calculation returns."""

from dataclasses import asdict, dataclass
from typing import Any, Literal

from frpbeam.model.beam import Beam
from frpbeam.results import RESULT_FORMAT
from frpbeam.results.accuracy import load_range
from frpbeam.results.steps import Step
from frpbeam.shear.catalogue import BEST_ESTIMATE
from frpbeam.shear.statements import uncounted_in_flexure

Governs = Literal["shear", "flexure", "undetermined"]


def governs(beam: Beam, shear_load: float, flexure_load: float) -> Governs:
    """Return the weaker mode. FRP that is not counted could lift the flexural load."""
    if shear_load <= flexure_load:
        return "shear"
    return "undetermined" if uncounted_in_flexure(beam) else "flexure"


@dataclass(frozen=True)
class ModelCapacity:
    """One model at its own governing crack, which is the one that fails at the least total load.

    The shares sum to `total_kN`. `failure_load_kN` is that total load.
    """

    title: str
    total_kN: float
    concrete_kN: float
    stirrups_kN: float
    frp_kN: float
    arch_kN: float | None
    failure_load_kN: float
    span_mm: tuple[float, float]
    crack_mm: tuple[float, float]
    warnings: tuple[str, ...]
    steps: tuple[Step, ...]

    @property
    def recalled(self) -> bool:
        """Whether the result rests on a formula or constant that is from memory."""
        return any(step.status == "recalled" for step in self.steps)

    def to_dict(self) -> dict[str, Any]:
        """Return the model's entry in the JSON. Only a model with an arch has `arch_kN`."""
        entry = {key: value for key, value in asdict(self).items() if value is not None}
        lists = {key: list(value) for key, value in entry.items() if isinstance(value, tuple)}
        return {"recalled": self.recalled} | entry | lists


@dataclass(frozen=True, eq=False)
class ShearCapacity:
    """Every model's nominal capacity. The governing mode and span are the recommended one's."""

    beam: Beam
    recommended: str
    governs: Governs
    shear_at_flexural_capacity_kN: float
    flexural_capacity_kNm: float
    flexural_failure_load_kN: float
    models: dict[str, ModelCapacity]
    not_applicable: dict[str, str]
    flexure_steps: tuple[Step, ...]
    warnings: tuple[str, ...]
    assumptions: tuple[str, ...]

    @property
    def capacity_kN(self) -> float:
        """The recommended model's shear capacity."""
        return self.models[self.recommended].total_kN

    @property
    def best_estimate_kN(self) -> float:
        """The shear at which a test would most likely fail. It is not for design."""
        return self.models[BEST_ESTIMATE].total_kN

    @property
    def best_estimate_range_kN(self) -> tuple[float, float] | None:
        """Where 90% of tests of this kind fell, if enough were compared."""
        if not (shares := load_range(self.beam, BEST_ESTIMATE, "shear")):
            return None
        return shares[0] * self.best_estimate_kN, shares[1] * self.best_estimate_kN

    @property
    def likely_to_govern(self) -> Governs:
        """The mode of failure by the best estimate."""
        shear_load = self.models[BEST_ESTIMATE].failure_load_kN
        return governs(self.beam, shear_load, self.flexural_failure_load_kN)

    @property
    def shear_failure_load_kN(self) -> float:
        """The total load at which the recommended model fails in shear."""
        return self.models[self.recommended].failure_load_kN

    @property
    def governing_span_mm(self) -> tuple[float, float]:
        """Where the shear span that fails first starts and ends."""
        return self.models[self.recommended].span_mm

    def to_dict(self) -> dict[str, Any]:
        """Return the result as `--json` prints it."""
        likely = self.best_estimate_range_kN
        return {
            "format": RESULT_FORMAT,
            "name": self.beam.name,
            "basis": "nominal",
            "recommended": self.recommended,
            "capacity_kN": self.capacity_kN,
            "best_estimate_kN": self.best_estimate_kN,
            "best_estimate_range_kN": list(likely) if likely else None,
            "governing_span_mm": list(self.governing_span_mm),
            "shear_failure_load_kN": self.shear_failure_load_kN,
            "shear_at_flexural_capacity_kN": self.shear_at_flexural_capacity_kN,
            "flexural_capacity_kNm": self.flexural_capacity_kNm,
            "flexural_failure_load_kN": self.flexural_failure_load_kN,
            "governs": self.governs,
            "likely_to_govern": self.likely_to_govern,
            "warnings": list(self.warnings),
            "assumptions": list(self.assumptions),
            "not_applicable": dict(self.not_applicable),
            "models": {name: model.to_dict() for name, model in self.models.items()},
            "flexure_steps": [asdict(step) for step in self.flexure_steps],
            "beam": self.beam.to_dict(),
        }
