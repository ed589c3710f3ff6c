"""The modelling choices that `analysis.preset` selects."""

import math
from dataclasses import dataclass

from frpbeam.fe.mesher.concretes import Concrete, FixedCrack, Plasticity
from frpbeam.materials import crushing
from frpbeam.materials.concrete_law import ConcreteParameters
from frpbeam.mechanics.member import member_of
from frpbeam.model.beam import Beam


@dataclass(frozen=True)
class Preset:
    """docs/theory.md gives the reason for each value."""

    plasticity: bool  # else fixed cracks, which use none of the next four
    plastic_share: float = 0.5
    damage_cap: float = 0.9
    band_factor: float = 1.0  # crack band width over element size
    regularised_crushing: bool = True
    viscosity_factor: float | None = 0.04  # None for the paper's viscosity
    yield_weakens_bond: bool = False

    def concrete(self, beam: Beam) -> Concrete:
        """Return the concrete model."""
        concrete, settings = beam.concrete, beam.analysis
        usual = crushing.energy(beam) if self.regularised_crushing else None
        parameters = ConcreteParameters(
            fc=concrete.fc,
            ft=concrete.ft,
            Ec=concrete.Ec,
            Gf=concrete.Gf,
            Gc=settings.crushing_energy or usual,
            aggregate_size=concrete.da,
            poisson_ratio=settings.poisson_ratio,
            dilation_angle=settings.dilation_angle,
            eccentricity=settings.eccentricity,
            biaxial_ratio=settings.biaxial_ratio,
            plastic_share=self.plastic_share,
            damage_cap=self.damage_cap,
        )
        if self.plasticity:
            return Plasticity(parameters, self.band_factor)
        return FixedCrack(parameters, member_of(beam))

    def viscosity(self, beam: Beam, cracking_travel: float) -> float:
        """Return the load-point travel, in mm, over which viscous overstress relaxes."""
        if beam.analysis.viscosity:
            return beam.analysis.viscosity
        if self.viscosity_factor is None:
            # Liu et al. give 0.0005 but no step time: take 1, for a stroke of span / 40.
            return 0.0005 * member_of(beam).gauged.length / 40
        return self.viscosity_factor * cracking_travel * beam.mesh_size / beam.section.height


PRESETS = {
    "default": Preset(plasticity=False, viscosity_factor=0.08, yield_weakens_bond=True),
    "plasticity": Preset(plasticity=True),
    "liu2024": Preset(
        plasticity=True,
        plastic_share=0.05,
        damage_cap=0.95,
        band_factor=math.sqrt(2),
        regularised_crushing=False,
        viscosity_factor=None,
    ),
}


def preset_of(beam: Beam) -> Preset:
    """Return the choices in force for this beam."""
    return PRESETS[beam.analysis.preset_in_force]
