"""Shear and moment along a beam, and its shear spans."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise
from math import inf

from frpbeam.model.beam import Beam
from frpbeam.model.concrete import UNIT_WEIGHT
from frpbeam.model.layout import Reach, reach_at, unit_shear

_NO_SHEAR = 1e-9  # of the total load
_EVEN = 0.98  # of the greatest moment


@dataclass(frozen=True)
class ShearSpan:
    """A stretch between a support and a load, or two loads, whose shear goes to `support`.

    `near` and `far` are the distances of its ends from that support. `arm` is the length a of the
    shear span ratio, and is infinite under a uniform load.
    """

    support: float
    direction: int
    near: float
    far: float
    arm: float

    def x(self, distance: float) -> float:
        """Return the position on the beam that lies `distance` from the support."""
        return self.support + self.direction * distance

    def reach(self, beam: Beam) -> Reach:
        """Return it as a strut's span."""
        return reach_at(beam, self.x((self.near + self.far) / 2))

    def between(self, first: float, second: float) -> tuple[float, float]:
        """Return the positions at two distances from the support, the left one first."""
        return min(self.x(first), self.x(second)), max(self.x(first), self.x(second))


def shear(beam: Beam, x: float) -> float:
    """Return the shear from a total load of one; positive where it goes to the left support."""
    return _spread_shear(beam, x) if beam.loading.uniform else unit_shear(beam, x)


def moment(beam: Beam, x: float) -> float:
    """Return the size of the moment from a total load of one, in mm."""
    if beam.loading.uniform:
        return _spread_moment(beam, x)
    points, length = beam.loading.points, beam.span.length
    if _cantilever(beam):
        return sum(max(point - x, 0.0) for point in points) / len(points)
    return sum(min(x, point) * (1 - max(x, point) / length) for point in points) / len(points)


def hardest_bent(beam: Beam) -> tuple[float, float]:
    """Return the ends of the stretch that is under the greatest moment, or nearly so."""
    xs = sorted({*(beam.span.length * i / 40 for i in range(41)), *beam.loading.points})
    least = _EVEN * max(moment(beam, x) for x in xs)
    even = [x for x in xs if moment(beam, x) >= least]
    return even[0], even[-1]


def weight_shear(beam: Beam, x: float) -> float:
    """Return the shear in N from the beam's own weight, if that is applied."""
    return _weight(beam) * _spread_shear(beam, x)


def weight_moment(beam: Beam, x: float) -> float:
    """Return the size of the moment in N·mm from the beam's own weight, if that is applied."""
    return _weight(beam) * _spread_moment(beam, x)


def shear_spans(beam: Beam) -> Iterator[ShearSpan]:
    """Yield each stretch that carries shear, from left to right."""
    length = beam.span.length
    inner = beam.loading.points or ([] if _cantilever(beam) else [length / 2])
    for start, end in pairwise(sorted({0.0, *inner, length})):
        force = shear(beam, (start + end) / 2)
        if abs(force) < _NO_SHEAR:
            continue
        near, far = (start, end) if force > 0 else (length - end, length - start)
        # With several loads, the longer of the two usual measures gives the less arch action.
        arm = max(far, moment(beam, start) / abs(force), moment(beam, end) / abs(force))
        support, direction = (0.0, 1) if force > 0 else (length, -1)
        yield ShearSpan(support, direction, near, far, inf if beam.loading.uniform else arm)


def _cantilever(beam: Beam) -> bool:
    return beam.span.support == "cantilever"


def _weight(beam: Beam) -> float:
    return UNIT_WEIGHT * beam.section.area * beam.span.length if beam.loading.self_weight else 0.0


def _spread_shear(beam: Beam, x: float) -> float:
    return (1.0 if _cantilever(beam) else 0.5) - x / beam.span.length


def _spread_moment(beam: Beam, x: float) -> float:
    beyond = beam.span.length - x
    return (beyond if _cantilever(beam) else x) * beyond / (2 * beam.span.length)
