"""The two concrete models, as the mesh needs them: laws for its elements, and their crushing."""

import math
from dataclasses import dataclass
from typing import ClassVar

import numpy as np
from numpy.typing import NDArray

from frpbeam.arrays import Floats, Ints
from frpbeam.fe.elements.quads import Quads
from frpbeam.fe.mesher.mesh import Mesh
from frpbeam.fe.mesher.struts import strength_factors
from frpbeam.materials import concrete_curves as curves
from frpbeam.materials import concrete_law, crack_law, damaged_plasticity, fixed_crack
from frpbeam.materials.concrete_law import ConcreteParameters
from frpbeam.mechanics.member import Member

Records = NDArray[np.void]

STRENGTH_SCATTER = 0.05  # of ft, either way
_CELLS_IN_HEIGHT = 20
_GOLDEN = (math.sqrt(5) - 1) / 2


@dataclass(frozen=True)
class FixedCrack:
    """The default model."""

    parameters: ConcreteParameters
    member: Member
    states: ClassVar = staticmethod(fixed_crack.states)
    convex: ClassVar = True  # its tangent is symmetric, and never negative
    elastic_law: ClassVar = staticmethod(crack_law.elastic_law)

    def laws(self, mesh: Mesh) -> tuple[Records, Ints]:
        """Return the laws, and which one each element has.

        Where the moment is even, rounding would decide where the beam cracks. A fixed scatter of
        ft along the beam decides it instead, so that similar beams crack alike.
        """
        height = float(mesh.ys[-1])
        cells = np.floor(
            np.abs(mesh.centres - self.member.crest) / height * _CELLS_IN_HEIGHT + 1e-6
        )
        scatter = STRENGTH_SCATTER * (2 * ((cells * _GOLDEN + 0.5) % 1) - 1)
        fields = np.broadcast_arrays(
            np.diff(mesh.xs)[:, None],
            np.diff(mesh.ys).round(6),
            self.parameters.ft * (1 + scatter[:, None]),
            *strength_factors(self.member, mesh),
        )
        kinds, which = np.unique(np.reshape(fields, (len(fields), -1)), axis=1, return_inverse=True)
        dx, dy, ft, brittleness, confinement = kinds
        laws = crack_law.crack_laws(self.parameters, dx, dy, ft, height)
        crack_law.scale_strength(laws, brittleness, confinement)
        return laws, which.ravel()

    def usable_ft(self, mesh: Mesh) -> float:
        """Return the highest ft from which the largest element can soften."""
        band = math.hypot(np.diff(mesh.xs).max(), np.diff(mesh.ys).max())
        return math.sqrt(self.parameters.Ec * self.parameters.Gf / band)

    def crushing(self, quads: Quads, points: Records, chosen: Ints | slice) -> Floats:
        """Return the share of its compressive strength that each point has lost."""
        lost: Floats = np.maximum(points["across"]["lost"][chosen], points["along"]["lost"][chosen])
        return lost

    def cracked(self, points: Records) -> NDArray[np.bool_]:
        return np.array(points["cracked"], bool)


@dataclass(frozen=True)
class Plasticity:
    """Damaged plasticity. `band_factor` is the crack band's width over the element's size."""

    parameters: ConcreteParameters
    band_factor: float
    states: ClassVar = staticmethod(damaged_plasticity.states)
    convex: ClassVar = False
    elastic_law: ClassVar = staticmethod(concrete_law.elastic_law)

    def laws(self, mesh: Mesh) -> tuple[Records, Ints]:
        """Return a law for each size of element, to a fraction of a percent, and who has which."""
        areas = np.outer(np.diff(mesh.xs), np.diff(mesh.ys)).ravel()
        sizes, which = np.unique(np.log(areas).round(3), return_inverse=True)
        bands = self.band_factor * np.exp(sizes / 2)
        return np.concatenate([concrete_law.concrete_law(self.parameters, b) for b in bands]), which

    def usable_ft(self, mesh: Mesh) -> float:
        """Return the highest ft from which the largest element can soften."""
        band = self.band_factor * math.sqrt(np.diff(mesh.xs).max() * np.diff(mesh.ys).max())
        return curves.strength_without_snap_back(self.parameters.Ec, self.parameters.Gf, band)

    def crushing(self, quads: Quads, points: Records, chosen: Ints | slice) -> Floats:
        """Return the share of its compressive strength that each point has lost."""
        laws, which, points = quads.laws, quads.elements["law"][chosen], points[chosen]
        lost = np.zeros(points.shape)
        for index in np.unique(which):
            law, mine = laws[index], which == index
            table, peak = law["compression"], law["compression_peak"]
            grid = law["compression_end"] * np.linspace(0, 1, len(table)) ** 2
            left = np.interp(np.maximum(points["crushing"][mine], peak), grid, table)
            lost[mine] = 1 - left / np.interp(peak, grid, table)
        return np.maximum(lost, 0)

    def cracked(self, points: Records) -> NDArray[np.bool_]:
        return np.array(points["cracking"] > 0, bool)


Concrete = FixedCrack | Plasticity
