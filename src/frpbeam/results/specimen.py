"""A test: what was tested, and what was measured."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from frpbeam.mechanics.member import member_of
from frpbeam.model.beam import Beam
from frpbeam.results.analysis import DebondingOrigin, FailureMode


class Joint(NamedTuple):
    """A sheet or plate bonded to a concrete block and pulled along it, in mm and MPa."""

    fc: float
    modulus: float
    thickness: float
    width: float
    concrete_width: float
    length: float


class MeasuredCurve(NamedTuple):
    """The total load against the midspan deflection."""

    deflection_mm: tuple[float, ...]
    load_kN: tuple[float, ...]


@dataclass(frozen=True)
class Specimen:
    """One row of a table of tests: a `beam`, a `joint`, or the `problem` that leaves it neither.

    `load_kN` is the measured peak of the total load. `flags` say why the row is suspect.
    `parameters` are what trends are drawn against, each named with its unit.
    """

    name: str
    study: str = ""
    beam: Beam | None = None
    problem: str | None = None
    load_kN: float | None = None
    failure_mode: FailureMode | None = None
    flags: tuple[str, ...] = ()
    parameters: Mapping[str, float] = field(default_factory=dict)
    assumptions: tuple[str, ...] = ()
    joint: Joint | None = None
    curve: MeasuredCurve | None = None
    frp_shear_kN: float | None = None  # the measured gain in shear force from the FRP
    other_load_kN: float | None = None  # where the source can be read in two ways
    flexural: bool = False  # known not to have failed in shear, though the mode may be unknown
    bars_known: bool = True  # a nonlinear analysis of assumed bars would prove nothing
    debonding_origin: DebondingOrigin | None = None
    ultimate_deflection_mm: float | None = None


def parameters_of(beam: Beam) -> dict[str, float]:
    """Return the main parameters of any beam."""
    section = beam.section
    tension = [layer for layer in beam.bars if layer.depth > section.height / 2]
    area = sum(layer.As for layer in tension)
    depth = sum(layer.As * layer.depth for layer in tension) / area
    return {
        "concrete_strength_MPa": beam.concrete.fc,
        "height_mm": section.height,
        "shear_span_ratio": _shear_span(beam) / depth,
        "steel_ratio_percent": 100 * area / (section.width * depth),
    }


def _shear_span(beam: Beam) -> float:
    """Return the highest moment over the highest shear."""
    member = member_of(beam)
    return round(member.greatest_moment() / member.greatest_shear(), 6)
