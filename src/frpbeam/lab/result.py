"""What the analysis of a measured test returns."""

from dataclasses import asdict, dataclass
from typing import Any, Literal

from frpbeam.arrays import Floats
from frpbeam.lab.envelope import Ending
from frpbeam.lab.readings import Columns, GaugeKind
from frpbeam.results import RESULT_FORMAT

PointName = Literal[
    "cracking", "yield", "peak", "ultimate", "diagonal_cracking", "stirrup_yield", "through_crack"
]


@dataclass(frozen=True, eq=False)
class Trace:
    """A load-deflection curve, thinned to a few thousand points at most."""

    deflection_mm: Floats
    load_kN: Floats


@dataclass(frozen=True)
class Point:
    """A named point of the envelope."""

    name: PointName
    deflection_mm: float
    load_kN: float


@dataclass(frozen=True, eq=False)
class GaugeTrace:
    """A strain gauge on first loading, up to the peak or until it fails."""

    name: str
    kind: GaugeKind
    unit: str
    load_kN: Floats
    strain: Floats
    stress_MPa: Floats | None


@dataclass(frozen=True)
class StrainProfile:
    """The strain along one FRP bar at one load, and its mean over its maximum."""

    load_kN: float
    positions_mm: tuple[float, ...]
    strain: tuple[float, ...]
    distribution_factor: float


@dataclass(frozen=True, eq=False)
class Measurement:
    """The outcome of one test. What its readings do not show is None.

    `curve` is the envelope, and `record` has the unloading loops too.
    """

    name: str
    file: str
    columns: Columns
    ending: Ending
    peak_load_kN: float
    deflection_at_peak_mm: float | None
    ultimate_deflection_mm: float | None
    cracking_load_kN: float | None
    yield_load_kN: float | None
    initial_stiffness_kN_per_mm: float | None
    cracked_stiffness_kN_per_mm: float | None
    unloading_stiffness_kN_per_mm: float | None
    total_energy_J: float | None
    elastic_energy_J: float | None
    ductility: float | None
    diagonal_cracking_load_kN: float | None
    stirrup_yield_load_kN: float | None
    through_crack_load_kN: float | None
    stirrup_yield_energy_J: float | None
    through_crack_energy_J: float | None
    shear_ductility: float | None
    frp_ratio: float | None
    frp_utilisation: float | None
    frp_distribution_factor: float | None
    key_points: tuple[Point, ...]
    strain_profiles: tuple[StrainProfile, ...]
    warnings: tuple[str, ...]
    assumptions: tuple[str, ...]
    gauges: tuple[GaugeTrace, ...]
    curve: Trace
    record: Trace

    def to_dict(self) -> dict[str, Any]:
        """Return the result as `--json` prints it."""
        keys = asdict(self)
        del keys["record"]
        return {"format": RESULT_FORMAT} | {key: plain(value) for key, value in keys.items()}


def plain(value: Any) -> Any:
    """Return `value` with lists for its tuples and arrays."""
    if isinstance(value, dict):
        return {key: plain(item) for key, item in value.items()}
    if isinstance(value, tuple):
        return [plain(item) for item in value]
    return value.tolist() if hasattr(value, "tolist") else value
