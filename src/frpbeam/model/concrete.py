"""The [concrete] table, and the properties that follow from its strength."""

from math import log, sqrt
from typing import Annotated, Any

from frpbeam.messages import msg
from frpbeam.model.errors import Faults, InputError
from frpbeam.model.notation import Grade
from frpbeam.model.table import Measure, Table, length, stress

UNIT_WEIGHT = 25e-6  # N/mm³, with the reinforcement
CYLINDER_OVER_CUBE = 0.8
GRADES = tuple(f"C{cube}" for cube in range(15, 85, 5))


def tensile_strength(fc: float) -> float:
    """Return ft in MPa. CEB-FIP Model Code 1990, as Liu et al. (2024) eq. 3a.

    From 57 MPa it grows more slowly: fib Model Code 2010, eq. 5.1-3b.
    """
    return float(min(1.4 * ((fc - 8) / 10) ** (2 / 3), 2.12 * log(1 + fc / 10)))


def effective_aggregate(fc: float, da: float) -> float:
    """Return the size that a crack goes round, in mm. CSA A23.3-04, clause 11.3.6.4.

    From 60 to 70 MPa, cracks come to run through the stones.
    """
    return da * min(max((70 - fc) / 10, 0.0), 1.0)


def brittleness(fc: float) -> float:
    """Return the share of fc that a strut can count on: fib Model Code 2010, eq. 7.3-28."""
    return min(float((30 / fc) ** (1 / 3)), 1.0)


def fracture_energy(fc: float, da: float) -> float:
    """Return Gf in N/mm. CEB-FIP Model Code 1990, as Liu et al. (2024) eq. 3b, which is in N/m.

    Stones that break no longer bridge a crack, so it loses their part, and gains nothing above
    70 MPa. That is our reading, checked on shear tests: see docs/validation.md.
    """
    size = effective_aggregate(fc, da)
    return float((0.0469 * size**2 - 0.5 * size + 26) * (min(fc, 70) / 10) ** 0.7 / 1000)


def elastic_modulus(fc: float) -> float:
    """Return Ec in MPa. ACI 318M-19 eq. 19.2.2.1.b."""
    return 4700 * sqrt(fc)


class _Grade(Grade):
    def read(self, value: Any) -> str:
        if isinstance(value, str) and "/" in value:
            raise InputError(
                msg("takes GB 50010 grades only; for a class like C30/37, give strength")
            )
        return super().read(value)


_GRADE = _Grade(
    msg("GB 50010 grade, such as C30"), GRADES, {g: int(g[1:]) for g in GRADES}, "strength"
)


class Concrete(Table):
    """The concrete: one measure of its strength, and whatever else was measured."""

    strength: Annotated[float | None, stress(msg("Cylinder or prism strength"), 10, 150)] = None
    cube_strength: Annotated[float | None, stress(msg("Cube strength"), 12.5, 187.5)] = None
    grade: Annotated[str | None, _GRADE] = None
    tensile_strength: Annotated[float | None, stress(msg("Direct tensile strength"), 0.3, 15)] = (
        None
    )
    modulus: Annotated[float | None, stress(msg("Elastic modulus"), 8000, 80_000)] = None
    aggregate_size: Annotated[
        float | None, length(msg("Largest aggregate; by default 20"), 2, 80)
    ] = None
    fracture_energy: Annotated[
        float | None,
        Measure(
            msg("Tensile fracture energy"),
            "N/mm",
            0.01,
            2,
            msg('a bare number is in N/mm: 110 N/m is 0.11 or "110 N/m"'),
        ),
    ] = None

    @property
    def fc(self) -> float:
        """Cylinder strength in MPa."""
        return self.strength or CYLINDER_OVER_CUBE * self.fcu

    @property
    def fcu(self) -> float:
        """Cube strength in MPa."""
        if self.grade:
            return float(self.grade[1:])
        return self.cube_strength or self.fc / CYLINDER_OVER_CUBE

    @property
    def ft(self) -> float:
        """Tensile strength in MPa."""
        return self.tensile_strength or tensile_strength(self.fc)

    @property
    def Gf(self) -> float:
        """Fracture energy in N/mm."""
        return self.fracture_energy or fracture_energy(self.fc, self.da)

    @property
    def Ec(self) -> float:
        """Elastic modulus in MPa."""
        return self.modulus or elastic_modulus(self.fc)

    @property
    def da(self) -> float:
        """Largest aggregate size in mm."""
        return self.aggregate_size or 20.0

    def _faults(self) -> Faults:
        if faults := list(self._one_of("strength", "cube_strength", "grade")):
            yield from faults
        elif self.ft > self.fc / 4:
            yield InputError(
                msg("must be at most a quarter of the compressive strength, {:g} MPa", self.fc),
                "tensile_strength",
            )
