"""The material properties that turn strains into stresses, yield and utilisation."""

from collections.abc import Iterable
from math import radians, sin
from typing import NamedTuple

from frpbeam.lab.record import Notes
from frpbeam.lab.specimen import Specimen
from frpbeam.messages import msg
from frpbeam.model.beam import Beam
from frpbeam.model.strengthening import NsmShear


class Properties(NamedTuple):
    """The specimen's keys of the same names, in MPa and as fractions."""

    stirrup_modulus: float | None = None
    stirrup_yield_strength: float | None = None
    frp_modulus: float | None = None
    frp_rupture_strain: float | None = None
    frp_ratio: float | None = None

    @property
    def yield_strain(self) -> float | None:
        """The strain at which the stirrups yield."""
        if self.stirrup_modulus and self.stirrup_yield_strength:
            return self.stirrup_yield_strength / self.stirrup_modulus
        return None


def properties_of(specimen: Specimen, beam: Beam | None, notes: Notes) -> Properties:
    """Return the specimen's own values, and the beam file's where it has none."""
    own = Properties(*(getattr(specimen, key) for key in Properties._fields))
    if beam is None:
        return own
    steel = min(beam.stirrups, key=lambda zone: zone.Av * zone.fy / zone.spacing, default=None)
    if steel and len(beam.stirrups) > 1 and not own.stirrup_yield_strength:
        notes.assumptions.append(
            msg(
                "Stirrup gauges are taken to be in the beam's weakest zone: {:g} mm at {:g} mm, "
                "yielding at {:g} MPa.",
                steel.diameter,
                steel.spacing,
                steel.fy,
            )
        )
    bars = [item for item in beam.strengthening if isinstance(item, NsmShear)]
    frp = bars or beam.strengthening
    from_beam = Properties(
        steel.Es if steel else None,
        steel.fy if steel else None,
        _shared(item.modulus for item in frp),
        _shared(item.eps_fu for item in frp),
        _shared(_frp_ratio(item, beam.section.width) for item in bars),
    )
    return Properties(*(mine or its for mine, its in zip(own, from_beam, strict=True)))


def _frp_ratio(bars: NsmShear, width: float) -> float:
    """Zhang, Sun and Li, eq. 20."""
    return bars.faces * bars.area / (width * bars.spacing * sin(radians(bars.angle)))


def _shared(values: Iterable[float]) -> float | None:
    """Return the value that all the schemes have. If they differ, a gauge could be on any."""
    distinct = set(values)
    return distinct.pop() if len(distinct) == 1 else None
