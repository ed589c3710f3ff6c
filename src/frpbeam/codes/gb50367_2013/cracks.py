"""The diagonal cracks to try, and how much of each the stirrups and wraps cover."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise

from frpbeam.codes.gb50367_2013.demands import shear_share
from frpbeam.mechanics.member import member_of
from frpbeam.model.beam import Beam
from frpbeam.results.steps import Scratch

Zone = tuple[float, float]

_INSIDE = 1e-6  # mm, to keep off the step in shear at a load


@dataclass(frozen=True)
class Crack:
    """A crack from `start` to `end` along the beam.

    `arm` is its shear span, or None under a uniform load. `share` is the greatest shear on it,
    which is at `worst`, over the greatest in the beam.
    """

    start: float
    end: float
    arm: float | None
    share: float
    worst: float

    def covered(self, zone: Zone) -> float:
        """Return the part of it that lies in `zone`."""
        return max(min(zone[1], self.end) - max(zone[0], self.start), 0.0) / (self.end - self.start)

    def covered_once(self, zones: Sequence[Zone]) -> list[float]:
        """Return the part that lies in each zone and in none before it."""
        edges = {x for zone in zones for x in zone if self.start < x < self.end}
        parts = [0.0] * len(zones)
        for a, b in pairwise(sorted({self.start, self.end, *edges})):
            holding = (i for i, zone in enumerate(zones) if zone[0] <= a and b <= zone[1])
            if (first := next(holding, None)) is not None:
                parts[first] += self.covered((a, b))
        return parts


def cracks(beam: Beam, h0: float, zones: Sequence[Zone]) -> Iterator[Crack]:
    """Yield each crack that may govern: h0 long, with an end at a load or the edge of a zone."""
    length, scratch = beam.span.length, Scratch()
    arms = {round(s.between(s.near, s.far)[0], 3): s.arm for s in member_of(beam).shear_spans()}
    for left, right in pairwise(sorted({0.0, *beam.loading.points, length})):
        run = min(h0, right - left)
        arm = None if beam.loading.uniform else arms.get(round(left, 3))
        edges = {left, right, *(x for zone in zones for x in zone)}
        starts = {min(max(x - back, left), right - run) for x in edges for back in (0.0, run)}
        for start in sorted(starts):
            ends = (start + _INSIDE, start + run - _INSIDE)
            share, worst = max((shear_share(scratch, beam, x), x) for x in ends)
            if share > _INSIDE:
                yield Crack(start, start + run, arm, round(share, 7), worst)
