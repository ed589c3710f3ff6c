"""The constants of the fixed-crack concrete model, for each element."""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from frpbeam.arrays import Floats
from frpbeam.materials import concrete_curves as curves
from frpbeam.materials.concrete_law import ConcreteParameters
from frpbeam.materials.crushing import final_overlap
from frpbeam.model.concrete import effective_aggregate


class Interlock(NamedTuple):
    """What a crack carries in shear. docs/theory.md says how these were calibrated."""

    spacing: float = 2 / 3  # of the height: turns a smeared strain into a crack's width
    grip: float = 0.1  # the share of the greatest interlock that needs no clamping
    wedge: float = 1.3  # the stiffness of faces that ride up on each other


INTERLOCK = Interlock()

_FIELDS = (
    "K G E nu ft fc Gf overlap peak biaxial splitting dx dy spacing roughness interlock grip wedge"
)
LAW = np.dtype([(name, "f8") for name in _FIELDS.split()], align=True)


def roughness(fc: float, aggregate_size: float) -> float:
    """Return the width in mm against which a crack's is measured (Vecchio and Collins 1986)."""
    return (effective_aggregate(fc, aggregate_size) + 16) / 24


def splitting(fc: float) -> float:
    """Return the share of ft that is lost when the stress along the crack is fc.

    Model Code 1990, eq. 2.1-8, has 0.8. Weaker concrete loses less (Kupfer, Hilsdorf and Rüsch
    1969), and with 0.8 its struts split too soon: docs/theory.md has the calibration.
    """
    return float(np.interp(fc, (20, 60), (0.0, 0.8)))


def crack_laws(
    concrete: ConcreteParameters, dx: Floats, dy: Floats, ft: Floats, height: float
) -> NDArray[np.void]:
    """Return a law for each element of these sides and tensile strengths, in a beam so high."""
    laws = np.repeat(elastic_law(concrete.Ec, concrete.poisson_ratio), len(dx))
    laws["dx"], laws["dy"], laws["ft"] = dx, dy, ft
    laws["fc"], laws["Gf"] = concrete.fc, concrete.Gf
    laws["overlap"] = final_overlap(concrete.fc, concrete.Gc or curves.crushing_energy(concrete.fc))
    laws["peak"] = curves.peak_strain(concrete.fc, concrete.Ec)
    laws["biaxial"] = (concrete.biaxial_ratio - 1) / 0.16
    laws["splitting"] = splitting(concrete.fc)
    laws["roughness"] = roughness(concrete.fc, concrete.aggregate_size)
    # It is √fc at 30 MPa, and grows as the cube root: Li, Maekawa and Okamura (1989).
    laws["interlock"] = math.sqrt(30) * (concrete.fc / 30) ** (1 / 3)
    laws["spacing"], laws["grip"], laws["wedge"] = INTERLOCK
    laws["spacing"] *= height
    return laws


def scale_strength(laws: NDArray[np.void], brittleness: Floats, confinement: Floats) -> None:
    """Multiply each law's fc by both. Confinement stretches the curve's strains as much."""
    laws["fc"] *= brittleness * confinement
    laws["peak"] *= confinement
    laws["overlap"] *= confinement


def elastic_law(modulus: float, poisson_ratio: float) -> NDArray[np.void]:
    """Return a law (an array of one) that neither cracks nor crushes."""
    law = np.zeros(1, LAW)
    law["E"], law["nu"] = modulus, poisson_ratio
    law["K"] = modulus / (2 * (1 - poisson_ratio))
    law["G"] = modulus / (2 * (1 + poisson_ratio))
    law["ft"] = law["fc"] = law["Gf"] = law["overlap"] = law["peak"] = 1e30
    return law
