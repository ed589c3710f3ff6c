"""Uniaxial curves of concrete. Stresses and strains are positive in both senses."""

import math

import numpy as np

from frpbeam.arrays import Floats

RESIDUAL_TENSION = 0.001  # of ft: keeps an open crack solvable
RESIDUAL_COMPRESSION = 0.1  # of fc
_C1, _C2 = 3.0, 6.93


def peak_strain(fc: float, Ec: float) -> float:
    """Return Liu et al.'s 0.002, raised where that would lie too near the elastic line."""
    return max(0.002, 1.25 * fc / Ec)


def saenz(strain: Floats, fc: float, Ec: float) -> Floats:
    """Return the compressive stress.

    Liu et al. (2024), eq. 1.
    """
    eps_p = peak_strain(fc, Ec)
    x = strain / eps_p
    return Ec * strain / (1 + (Ec * eps_p / fc - 2) * x + x**2)


def saenz_strain(stress: float, fc: float, Ec: float, *, falling: bool) -> float:
    """Return the strain at which `saenz` gives `stress`, before or after its peak."""
    eps_p = peak_strain(fc, Ec)
    half = 1 + 0.5 * Ec * eps_p * (1 / stress - 1 / fc)
    root = math.sqrt(max(half**2 - 1, 0.0))
    return eps_p * (half + root if falling else half - root)


def crushing_energy(fc: float) -> float:
    """Return the energy of compressive softening, in N/mm.

    Nakamura and Higai (2001).
    """
    return 8.8 * math.sqrt(fc)


def compression_curve(fc: float, Ec: float, Gc: float | None, band: float) -> tuple[Floats, Floats]:
    """Return plastic strain and stress along Saenz's curve, its fall stretched to spend Gc."""
    eps_p = peak_strain(fc, Ec)
    # Saenz's curve can start above the elastic line. Plasticity begins where they cross.
    start = max(2 * eps_p - Ec * eps_p**2 / fc, saenz_strain(0.4 * fc, fc, Ec, falling=False))
    end = saenz_strain(RESIDUAL_COMPRESSION * fc, fc, Ec, falling=True)
    peak = 500
    strain = np.r_[np.linspace(start, eps_p, peak, endpoint=False), np.geomspace(eps_p, end, 2000)]
    stress = saenz(strain, fc, Ec)
    plastic = strain - stress / Ec
    plastic[0] = 0.0
    if Gc is not None:
        energy = np.sum(np.diff(plastic[peak:]) * (stress[peak:-1] + stress[peak + 1 :]) / 2)
        stretch = max(Gc / (band * energy), 0.25)  # any steeper and it would snap back
        plastic[peak:] = plastic[peak] + stretch * (plastic[peak:] - plastic[peak])
    return plastic, stress


def critical_opening(ft: float, Gf: float) -> float:
    """Return the crack width at which no stress is left.

    Liu et al. (2024), below eq. 2.
    """
    return 5.14 * Gf / ft


def hordijk(opening: Floats, ft: float, Gf: float) -> Floats:
    """Return the stress across a crack.

    Liu et al. (2024), eq. 2.
    """
    x = np.minimum(opening / critical_opening(ft, Gf), 1.0)
    shape = (1 + (_C1 * x) ** 3) * np.exp(-_C2 * x) - x * (1 + _C1**3) * math.exp(-_C2)
    return ft * shape


def strength_without_snap_back(Ec: float, Gf: float, band: float) -> float:
    """Return the highest ft whose softening slope, spread over `band`, stays below 0.8 Ec."""
    return math.sqrt(0.8 * Ec * Gf * 5.14 / (_C2 * band))


def tension_damage(opening: Floats, stress: Floats, Ec: float, band: float) -> Floats:
    """Return the damage with which a crack of this `opening` closes fully on unloading.

    Liu et al. (2024), eq. 4.
    """
    return opening / (opening + band * stress / Ec)
