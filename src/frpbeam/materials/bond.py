"""Bond between a bar and concrete: a power-law rise, a straight fall, then friction."""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from frpbeam.arrays import Floats
from frpbeam.compiled import Record, kernel

LINEAR_SLIP = 0.02  # mm: below it a chord replaces the power law's infinite first slope


class BondLaw(NamedTuple):
    """The peak stress, the slips at the peak and at the end of the fall, and what is left."""

    tau_max: float
    s1: float
    s2: float
    tau_f: float
    alpha: float


BOND_LAW = np.dtype([(name, "f8") for name in BondLaw._fields], align=True)
BOND_STATE = np.dtype([("max_slip", "f8"), ("damage", "f8")], align=True)


def steel_bond(fc: float) -> BondLaw:
    """Return the law of CEB-FIP Model Code 1990 for ribbed bars in unconfined concrete.

    Liu et al. (2024), eq. 5.
    """
    tau_max = 2.0 * math.sqrt(fc)
    return BondLaw(tau_max, s1=0.6, s2=1.0, tau_f=0.15 * tau_max, alpha=0.4)


def nsm_bond(fc: float, groove_depth: float, groove_width: float) -> BondLaw:
    """Return a bilinear law for the walls and floor of a groove, where the concrete gives way.

    Zhang, Teng and Yu (2013): their peak stress and fracture energy.
    """
    aspect = groove_depth / groove_width
    tau_max = 1.15 * aspect**0.138 * fc**0.613
    last_slip = 2 * 0.40 * aspect**0.422 * fc**0.619 / tau_max
    return BondLaw(tau_max, s1=last_slip / 4, s2=last_slip, tau_f=0.0, alpha=1.0)


def left_after_yield(to_rupture: Floats, strength_ratio: Floats) -> Floats:
    """Return the share of its bond that a bar keeps, this share of the way from yield to rupture.

    `strength_ratio` is fu / fy. fib Model Code 2010, eq. 6.1-11.
    """
    power = (2 - np.minimum(strength_ratio, 1.5)) ** 2
    left: Floats = 1 - 0.85 * (1 - np.exp(-5 * to_rupture**power))
    return left


def initial_stiffness(laws: NDArray[np.void]) -> Floats:
    """Return the slope of each law's first chord, in MPa/mm."""
    slopes: Floats = laws["tau_max"] * (LINEAR_SLIP / laws["s1"]) ** laws["alpha"] / LINEAR_SLIP
    return slopes


@kernel
def bond_stress(
    law: Record, old: Record, new: Record, slip: float, theta: float
) -> tuple[float, float]:
    """Return the bond stress and its tangent, and write the state into `new`.

    It unloads towards the origin. The fall is a damage, which viscosity delays through `theta`.
    """
    reach = max(abs(slip), old.max_slip, LINEAR_SLIP)
    intact = law.tau_max * min(reach / law.s1, 1.0) ** law.alpha
    fall = (1 - law.tau_f / law.tau_max) / (law.s2 - law.s1)
    damage = fall * (min(max(reach, law.s1), law.s2) - law.s1)
    new.max_slip = reach
    new.damage = old.damage + theta * (damage - old.damage)
    secant = (1 - new.damage) * intact / reach
    if abs(slip) < reach:
        return secant * slip, secant
    if reach < law.s1:
        return secant * slip, law.alpha * secant
    return secant * slip, -theta * fall * intact if reach < law.s2 else 0.0
