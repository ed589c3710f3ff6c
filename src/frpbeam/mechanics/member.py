"""The member: its supports, and the shear and moment that its loads put on it.

Unless a method says otherwise, it gives the effect of a total load of one. A moment is positive
where it stretches the tension face, whichever way up the member is.
"""

from abc import ABC, abstractmethod
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise
from math import inf
from typing import ClassVar, Literal, NamedTuple

from frpbeam.model.beam import Beam
from frpbeam.model.concrete import UNIT_WEIGHT

Stretch = tuple[float, float]

SHORT_SPAN, LONG_SPAN = 2.0, 2.25  # clear shear spans over d; calibrated: see docs/theory.md
_NO_SHEAR = 1e-9
_EVEN = 0.98  # of the greatest moment
_STATIONS = 200  # along the span; even, so that midspan is one
_INSIDE = 1e-6  # mm from a support or a load, where the shear jumps


class Reach(NamedTuple):
    """A shear span as a strut would cross it: its length `arm`, and the pads at its two ends."""

    arm: float
    support_pad: float
    load_pad: float

    @property
    def clear(self) -> float:
        """The length between the pads."""
        return max(self.arm - (self.support_pad + self.load_pad) / 2, 0.0)

    def strut_share(self, depth: float) -> float:
        """Return 1 if a direct strut outlasts diagonal cracking, 0 if not, or a share between.

        This is the far side of Kani's (1966) valley.
        """
        return min(max((LONG_SPAN - self.clear / depth) / (LONG_SPAN - SHORT_SPAN), 0.0), 1.0)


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

    @property
    def middle(self) -> float:
        return self.x((self.near + self.far) / 2)

    def x(self, distance: float) -> float:
        """Return the position on the beam that lies `distance` from the support."""
        return self.support + self.direction * distance

    def between(self, first: float, second: float) -> Stretch:
        """Return the positions at two distances from the support, the left one first."""
        return min(self.x(first), self.x(second)), max(self.x(first), self.x(second))


class Member(ABC):
    """What holds for any supports. A subclass gives the statics of one way to hold the beam."""

    hogs: ClassVar[bool]  # whether the tension face is on top
    gauged_at: ClassVar[Literal["midspan", "tip"]]

    pins: tuple[float, ...] = ()  # where it rests on pads
    walls: tuple[float, ...] = ()  # where it is built in
    extent: Stretch  # where the concrete starts and ends
    gauge: float  # where the deflection is measured
    crest: float  # where a uniform load bends it most
    watershed: float  # a uniform load to the left of this goes to the left support
    simple_length: float  # of the simple span that bends like it

    def __init__(self, beam: Beam) -> None:
        self.beam, self.length, self.points = beam, beam.span.length, beam.loading.points

    @property
    def supports(self) -> tuple[float, ...]:
        return self.pins + self.walls

    @property
    def weight(self) -> float:
        """The weight of the span in N, whether or not it is applied."""
        return UNIT_WEIGHT * self.beam.section.area * self.length

    def in_wall(self, x: float) -> bool:
        """Say whether FRP that ends at `x` runs into a built-in support."""
        return any(x <= wall for wall in self.walls)

    def outer_ends(self, zone: Stretch) -> tuple[float, ...]:
        """Return the ends of a zone that point towards a place with no moment."""
        return zone[len(self.walls) :]

    def shear(self, x: float) -> float:
        """Return the shear, positive where it goes to the left support."""
        if not 0 <= x <= self.length:
            return 0.0
        if not self.points:
            return self.spread_shear(x)
        beyond = sum(point > x for point in self.points) / len(self.points)
        return beyond - self._right_reaction(sum(self.points) / len(self.points))

    def moment(self, x: float) -> float:
        """Return the moment, in mm."""
        if not self.points:
            return self.spread_moment(x)
        return sum(self._influence(x, point) for point in self.points) / len(self.points)

    def spread_shear(self, x: float) -> float:
        """Return the shear if the load were uniform."""
        return 1 - x / self.length - self._right_reaction(self.length / 2)

    def spread_moment(self, x: float) -> float:
        """Return the moment if the load were uniform."""
        return self.spread_share(x) * self.simple_length**2 / (8 * self.length)

    @abstractmethod
    def spread_share(self, x: float) -> float:
        """Return that moment over its greatest."""

    def weight_shear(self, x: float) -> float:
        """Return the shear in N from the beam's own weight, if that is applied."""
        return self.weight * self.spread_shear(x) if self.beam.loading.self_weight else 0.0

    def weight_moment(self, x: float) -> float:
        """Return the moment in N·mm from the beam's own weight, if that is applied."""
        return self.weight * self.spread_moment(x) if self.beam.loading.self_weight else 0.0

    def peak(self, share: float = 1 - 1e-6) -> Stretch:
        """Return the first and last load or wall with this `share` of the greatest moment."""
        moments = {x: self.moment(x) for x in self.walls or self.points or (self.crest,)}
        peaks = [x for x, moment in moments.items() if moment >= max(moments.values()) * share]
        return min(peaks), max(peaks)

    def greatest_moment(self) -> float:
        return max(map(self.moment, (self.crest, *self.points)))

    def greatest_shear(self) -> float:
        return max(abs(self.shear(x)) for x in (0.0, self.length))

    def hardest_bent(self) -> Stretch:
        """Return the ends of the stretch that is under the greatest moment, or nearly so."""
        least = _EVEN * self.greatest_moment()
        even = [x for x in self._stations(40) if self.moment(x) >= least]
        return even[0], even[-1]

    def load_at_moment(self, capacity: float) -> tuple[float, float]:
        """Return the total load in N that first brings the moment to `capacity`, and where."""
        load, _, x = min(
            ((capacity - self.weight_moment(x)) / arm, arm, x)
            for x in self._stations(_STATIONS)
            if (arm := self.moment(x)) > 0
        )
        return load, x

    def load_at_shear(self, capacity: float) -> float:
        """Return the total load in N that first brings the shear to `capacity`."""
        ends = (
            span.x(distance)
            for span in self.shear_spans()
            for distance in (span.near + _INSIDE, span.far - _INSIDE)
        )
        return min((capacity - abs(self.weight_shear(x))) / abs(self.shear(x)) for x in ends)

    def shear_spans(self) -> Iterator[ShearSpan]:
        """Yield each stretch that carries shear, from left to right."""
        length = self.length
        for start, end in pairwise(sorted({0.0, *(self.points or [self.crest]), length})):
            force = self.shear((start + end) / 2)
            if abs(force) < _NO_SHEAR:
                continue
            near, far = (start, end) if force > 0 else (length - end, length - start)
            # With several loads, the longer of the two usual measures gives the less arch action.
            arm = max(far, self.moment(start) / abs(force), self.moment(end) / abs(force))
            support, direction = (0.0, 1) if force > 0 else (length, -1)
            yield ShearSpan(support, direction, near, far, arm if self.points else inf)

    def reach_at(self, x: float) -> Reach:
        """Return the strut that would take the shear at `x` to its support.

        It comes from the resultant of that support's loads, or from the next load if that is
        further.
        """
        pads = self._strut_pads(self.beam.plate_width if self.points else 0.0)
        if not self.points:
            return Reach(self.simple_length / 4, *pads)
        direction = 1 if self.shear(x) > 0 else -1
        spans = [span for span in self.shear_spans() if span.direction == direction]
        own = [(span.far - span.near, abs(self.shear(span.middle))) for span in spans]
        resultant = sum(run * shear for run, shear in own) / max(shear for _, shear in own)
        far = min(abs(p - spans[0].support) for p in self.points if direction * (p - x) >= 0)
        return Reach(max(resultant, far), *pads)

    def climb(self, x: float) -> int:
        """Return 1 if a diagonal crack at `x` runs right towards the compression face, or -1."""
        shear = self.shear(x)
        leftward = shear > 0 if abs(shear) > _NO_SHEAR else x <= self.length / 2
        return 1 if leftward and not self.hogs else -1

    def _stations(self, count: int) -> list[float]:
        return sorted({*(self.length * i / count for i in range(count + 1)), *self.points})

    @abstractmethod
    def _right_reaction(self, point: float) -> float:
        """Return the share of a load at `point` that goes to the right."""

    @abstractmethod
    def _influence(self, x: float, point: float) -> float:
        """Return the moment at `x` from a load at `point`."""

    @abstractmethod
    def _strut_pads(self, load_pad: float) -> tuple[float, float]:
        """Return the lengths on which a strut bears: at the tension face, then at the other."""


class _Simple(Member):
    hogs, gauged_at = False, "midspan"

    def __init__(self, beam: Beam) -> None:
        super().__init__(beam)
        self.pins, self.simple_length = (0.0, self.length), self.length
        self.extent = -beam.overhang, self.length + beam.overhang
        self.gauge = self.crest = self.watershed = self.length / 2

    def spread_share(self, x: float) -> float:
        along = x / self.length
        return 4 * along * (1 - along)

    def _right_reaction(self, point: float) -> float:
        return point / self.length

    def _influence(self, x: float, point: float) -> float:
        return min(x, point) * (1 - max(x, point) / self.length)

    def _strut_pads(self, load_pad: float) -> tuple[float, float]:
        return self.beam.support_width, load_pad


class _Cantilever(Member):
    """Half of a simple span, upside down: its load stands for that span's support."""

    hogs, gauged_at = True, "tip"

    def __init__(self, beam: Beam) -> None:
        super().__init__(beam)
        self.walls, self.simple_length = (0.0,), 2 * self.length
        self.extent = 0.0, self.length + beam.overhang
        self.gauge, self.crest, self.watershed = self.length, 0.0, inf

    def spread_share(self, x: float) -> float:
        return (1 - x / self.length) ** 2

    def _right_reaction(self, point: float) -> float:
        return 0.0

    def _influence(self, x: float, point: float) -> float:
        return max(point - x, 0.0)

    def _strut_pads(self, load_pad: float) -> tuple[float, float]:
        return load_pad, 0.0


_BY_SUPPORT: dict[str, type[Member]] = {"simple": _Simple, "cantilever": _Cantilever}


def member_of(beam: Beam) -> Member:
    """Return the beam as its supports hold it."""
    return _BY_SUPPORT[beam.span.support](beam)
