"""The constants and hardening tables of damaged plasticity, for one size of element."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from frpbeam.arrays import Floats
from frpbeam.compiled import Record, kernel
from frpbeam.materials import concrete_curves as curves

# Entry i of a table stands at the plastic strain end * (i / INTERVALS)**2: dense where it bends.
INTERVALS = 400
_TABLE = (np.float64, (INTERVALS + 1,))
LAW = np.dtype(
    [
        ("K", "f8"),
        ("G", "f8"),
        ("alpha", "f8"),
        ("tan_dilation", "f8"),
        ("apex", "f8"),
        ("tension_end", "f8"),
        ("compression_end", "f8"),
        ("compression_peak", "f8"),
        ("tension", *_TABLE),
        ("damage", *_TABLE),
        ("compression", *_TABLE),
    ],
    align=True,
)


@dataclass(frozen=True)
class ConcreteParameters:
    """Everything that the law needs but the element's size."""

    fc: float
    ft: float
    Ec: float
    Gf: float
    Gc: float | None  # None leaves the falling branch of Saenz's curve unregularised
    aggregate_size: float = 20.0
    poisson_ratio: float = 0.2
    dilation_angle: float = 35.0
    eccentricity: float = 0.1
    biaxial_ratio: float = 1.16
    plastic_share: float = 0.5  # of the cracking strain, until the damage reaches its cap
    damage_cap: float = 0.9


def concrete_law(concrete: ConcreteParameters, band: float) -> NDArray[np.void]:
    """Return the law (an array of one) for an element that smears a crack over `band` mm."""
    law = elastic_law(concrete.Ec, concrete.poisson_ratio)
    ft = min(concrete.ft, curves.strength_without_snap_back(concrete.Ec, concrete.Gf, band))
    law["alpha"] = (concrete.biaxial_ratio - 1) / (2 * concrete.biaxial_ratio - 1)
    law["tan_dilation"] = math.tan(math.radians(concrete.dilation_angle))
    law["apex"] = concrete.eccentricity * ft * law["tan_dilation"]
    grid = np.linspace(0, 1, INTERVALS + 1) ** 2

    plastic, stress, damage = _tension_curve(concrete, ft, band)
    law["tension_end"] = plastic[-1]
    law["tension"] = np.interp(grid * plastic[-1], plastic, stress / (1 - damage))
    law["damage"] = np.interp(grid * plastic[-1], plastic, damage)

    plastic, stress = curves.compression_curve(concrete.fc, concrete.Ec, concrete.Gc, band)
    law["compression_end"] = plastic[-1]
    law["compression_peak"] = plastic[stress.argmax()]
    law["compression"] = np.interp(grid * plastic[-1], plastic, stress)
    return law


def elastic_law(modulus: float, poisson_ratio: float) -> NDArray[np.void]:
    """Return a law (an array of one) that never yields."""
    law = np.zeros(1, LAW)
    law["K"] = modulus / (2 * (1 - poisson_ratio))
    law["G"] = modulus / (2 * (1 + poisson_ratio))
    law["tension"] = law["compression"] = 1e30
    law["tension_end"] = law["compression_end"] = law["compression_peak"] = 1.0
    return law


def _tension_curve(
    concrete: ConcreteParameters, ft: float, band: float
) -> tuple[Floats, Floats, Floats]:
    """Return plastic strain, stress and damage along Hordijk's curve."""
    opening = curves.critical_opening(ft, concrete.Gf) * np.linspace(0, 1, 4001) ** 2
    stress = np.maximum(curves.hordijk(opening, ft, concrete.Gf), curves.RESIDUAL_TENSION * ft)
    recovered = (1 - concrete.plastic_share) * opening
    damage = np.minimum(
        curves.tension_damage(recovered, stress, concrete.Ec, band), concrete.damage_cap
    )
    return opening / band - damage / (1 - damage) * stress / concrete.Ec, stress, damage


@kernel
def _locate(share: float) -> tuple[int, float]:
    """Return the interval of a table that holds this share of its end, and the place within."""
    if not share < 1.0:
        return INTERVALS - 1, 1.0
    position = share * INTERVALS**2
    index = min(int(math.sqrt(position)), INTERVALS - 1)
    return index, (position - index * index) / (2 * index + 1)


@kernel
def strengths(law: Record, cracking: float, crushing: float) -> tuple[float, float, float]:
    """Return the effective tensile and compressive cohesions, and the tensile damage."""
    i, along = _locate(cracking / law.tension_end)
    tension = law.tension[i] + along * (law.tension[i + 1] - law.tension[i])
    damage = law.damage[i] + along * (law.damage[i + 1] - law.damage[i])
    i, along = _locate(crushing / law.compression_end)
    compression = law.compression[i] + along * (law.compression[i + 1] - law.compression[i])
    return tension, compression, damage
