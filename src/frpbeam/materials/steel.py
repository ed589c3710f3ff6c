"""Bilinear steel with kinematic hardening: Liu et al. (2024), fig. 7a."""

from math import pi

from frpbeam.compiled import kernel


def dowel_stiffness(diameter: float, modulus: float, fc: float) -> float:
    """Return the force in N with which one bar resists 1 mm of slip along a crack.

    It is a beam on an elastic foundation, whose modulus is that of Soroushian et al. (1987).
    """
    foundation = 127 * fc**0.5 / diameter ** (2 / 3)
    rigidity = modulus * pi * diameter**4 / 64
    return float(rigidity * (foundation * diameter / (4 * rigidity)) ** 0.75)


def hardening_modulus(fy: float, fu: float, Es: float, eps_u: float) -> float:
    """Return the slope from the yield point to the ultimate one."""
    return (fu - fy) / (eps_u - fy / Es)


@kernel
def steel_stress(
    strain: float, plastic: float, Es: float, fy: float, Eh: float
) -> tuple[float, float, float]:
    """Return the stress, the tangent and the new plastic strain."""
    trial = Es * (strain - plastic)
    half_range = fy * (1 - Eh / Es)
    stress = min(max(trial, Eh * strain - half_range), Eh * strain + half_range)
    if stress == trial:
        return stress, Es, plastic
    return stress, Eh, strain - stress / Es
