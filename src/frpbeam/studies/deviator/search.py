"""The search for a deviator's yield force, by the fibre method."""

from dataclasses import dataclass
from typing import Literal

import numpy as np

from frpbeam.model.beam import Beam
from frpbeam.results.analysis import Analysis
from frpbeam.studies.runs.methods import run_method

Quantity = Literal["deflection", "ductility", "strength_loss"]

_SAMPLES = 16
_BISECTIONS = 7
_JACKING_MARGIN = 1.05  # the least yield force, over the force that jacking takes


@dataclass(frozen=True)
class Target:
    """An ultimate deflection in mm or a ductility to reach, or a loss in percent to keep within."""

    quantity: Quantity
    value: float

    def score(self, result: Analysis, rigid: Analysis) -> float:
        """Return what `result` achieves over what is wanted: 1 or more meets the target."""
        if result.status == "stopped":
            return 0.0
        if self.quantity == "strength_loss":
            return result.peak_load_kN / rigid.peak_load_kN / (1 - self.value / 100)
        achieved = (
            result.ductility if self.quantity == "ductility" else result.ultimate_deflection_mm
        )
        return (achieved or 0.0) / self.value

    def merit(self, force: float, result: Analysis) -> float:
        """Rank designs that meet the target: the most ductile, or else the strongest deviator."""
        return (result.ductility or 0.0) if self.quantity == "strength_loss" else force


def with_deviator_yield(beam: Beam, deviator_yield: dict[str, float] | None) -> Beam:
    """Return `beam` with this table of `deviator_yield`; None makes its deviators rigid."""
    tables = beam.to_dict()
    plate = next(item for item in tables["strengthening"] if item["type"] == "prestressed_plate")
    plate.pop("deviator_yield", None)
    if deviator_yield:
        plate["deviator_yield"] = deviator_yield
    return Beam.from_dict(tables)


class Search:
    """Keeps each fibre run. `rest` holds the keys of `deviator_yield` other than the force."""

    def __init__(self, beam: Beam, rest: dict[str, float], rigid: Analysis) -> None:
        self._beam, self._rest, self.rigid = beam, rest, rigid
        self.runs: dict[float, Analysis] = {}
        assert rigid.prestressing is not None
        deviators = rigid.prestressing.deviators
        least = _JACKING_MARGIN * max(deviator.force_kN for deviator in deviators)
        most = max(1.2 * least, *(deviator.final_force_kN for deviator in deviators))
        self.forces = sorted({rounded(force) for force in np.geomspace(least, most, _SAMPLES)})

    def beam(self, force: float) -> Beam:
        """Return the beam whose deviators yield at `force` kN."""
        return with_deviator_yield(self._beam, {"force": force, **self._rest})

    def run(self, force: float) -> Analysis:
        if force not in self.runs:
            self.runs[force] = run_method(self.beam(force), "fibre")
        return self.runs[force]

    def best(self, target: Target, score: float) -> float:
        """Return the best force that has this score, or else the one that comes nearest to it."""

        def score_of(force: float) -> float:
            return target.score(self.run(force), self.rigid)

        enough = [force for force in self.forces if score_of(force) >= score]
        if not enough:
            return max(reversed(self.forces), key=score_of)
        good = max(reversed(enough), key=lambda force: target.merit(force, self.run(force)))
        beyond = self.forces.index(good) + (-1 if target.quantity == "strength_loss" else 1)
        if not 0 <= beyond < len(self.forces) or self.forces[beyond] in enough:
            return good
        bad = self.forces[beyond]
        for _ in range(_BISECTIONS):
            middle = rounded((good + bad) / 2)
            good, bad = (middle, bad) if score_of(middle) >= score else (good, middle)
        return good


def rounded(force: float) -> float:
    """The force that is reported is exactly the one that was analysed."""
    return float(f"{force:.4g}")
