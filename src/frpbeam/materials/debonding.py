"""Published limits on what bonded FRP can carry, as mean values in N, mm and MPa."""

from math import pi, sqrt
from typing import NamedTuple

import numpy as np

from frpbeam.arrays import Floats

NSM_SHARE = 0.7  # of the rupture stress: ACI 440.2R-17, section 10.1.1
NSM_BOND_STRESS = 6.9  # ACI 440.2R-17, section 14.3
HELD_GAIN = 0.3  # in the strain at debonding, under wraps or anchors: ACI 440.2R-08, section 10.1.1
COVER_SHARE = 0.35  # of the tensile strength; calibrated: see docs/validation.md


class Sheet(NamedTuple):
    """All the plies at one section. `stiffness` is modulus times thickness."""

    stiffness: float
    width: float
    thickness: float


def crack_debonding_strain(fc: float, stiffness: float) -> float:
    """Return the strain at which a sheet or plate debonds from an intermediate crack.

    Said and Wu (2008).
    """
    return float(0.23 * fc**0.2 / stiffness**0.35)


def developed_share(fc: float, stiffness: float, length: Floats) -> Floats:
    """Return the share of a long joint's strength that these bonded lengths have.

    Chen and Teng (2001), the factor beta_L.
    """
    effective = sqrt(stiffness / sqrt(fc))
    share: Floats = np.sin(pi / 2 * np.minimum(length / effective, 1.0))
    return share


def end_moment_share(sheet: Sheet, stiffening: float, Ec: float, b: float, d: float) -> float:
    """Return the moment that peels off a plate's end, over the strength without the plate.

    `stiffening` is the share that the plate adds to the cracked section's rigidity.
    Teng and Yao (2007), flexural debonding.
    """
    product = stiffening * sheet.stiffness / (Ec * d) * min(b / sheet.width, 3.0)
    return float(min(0.488 / product ** (1 / 9), 1.0))


def cover_strength(fc: float) -> float:
    """Return the mean shear stress at which the cover tears off between a sheet's end and a crack.

    Between cracks the cover stands as teeth, which snap at a share of their tensile strength
    (Zhang, Raoof and Wood 1995). That strength is EN 1992-1-1:2004's, table 3.1.
    """
    return float(COVER_SHARE * 0.3 * fc ** (2 / 3))


def wrap_strain(fc: float, stiffness: float) -> float:
    """Return the strain that a wrap's legs hold: Chen and Teng (2001), and ACI 440.2R-17's cap."""
    return min(0.427 * sqrt(sqrt(fc) / stiffness), 0.004)
