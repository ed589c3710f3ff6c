"""Bonded sheets and NSM bars as layers of the section."""

from typing import NamedTuple

from frpbeam.messages import msg
from frpbeam.model.beam import Beam
from frpbeam.model.strengthening import BondedFlexure, NsmFlexure


class Layer(NamedTuple):
    """One scheme. `depth` runs from the compression face, and `rigidity` is axial."""

    item: BondedFlexure | NsmFlexure
    start: float
    end: float
    depth: float
    rigidity: float

    @property
    def area(self) -> float:
        return self.rigidity / self.item.modulus

    @property
    def prestrain(self) -> float:
        return (self.item.prestress or 0.0) / self.item.modulus

    @property
    def name(self) -> str:
        return msg("NSM FRP") if isinstance(self.item, NsmFlexure) else msg("bonded FRP")


def layers_of(beam: Beam) -> list[Layer]:
    """Return the FRP that is bonded along the beam."""
    layers = []
    for item in beam.strengthening:
        if isinstance(item, BondedFlexure):
            depth, area = beam.section.height + item.plies * item.thickness / 2, item.area
        elif isinstance(item, NsmFlexure):
            depth, area = item.depth, item.count * item.area
        else:
            continue
        layers.append(Layer(item, *beam.zone(item), depth, item.modulus * area))
    return layers
