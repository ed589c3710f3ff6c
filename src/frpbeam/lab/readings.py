"""A test's channels, in the order in which they were recorded. NaN is no reading."""

from dataclasses import dataclass
from typing import Literal

from frpbeam.arrays import Floats

GaugeKind = Literal["frp", "stirrup", "other"]


@dataclass(frozen=True)
class Columns:
    """The columns that were taken, and the units in which they were read.

    `passed_over` are the other columns that could hold a load or a deflection.
    """

    load: str
    load_unit: str
    deflection: str
    deflection_unit: str
    sheet: str | None = None
    passed_over: tuple[str, ...] = ()


@dataclass(frozen=True, eq=False)
class Gauge:
    """A strain gauge. `strain` is plain strain, whatever `unit` the file had."""

    name: str
    kind: GaugeKind
    unit: str
    strain: Floats


@dataclass(frozen=True, eq=False)
class Readings:
    """The channels with the file's signs and zeros. The deflection is the mean of those given."""

    load_kN: Floats
    deflections_mm: tuple[Floats, ...]
    columns: Columns
    gauges: tuple[Gauge, ...] = ()
    warnings: tuple[str, ...] = ()
    assumptions: tuple[str, ...] = ()
