"""Where the single pieces of a zone stand, and whether the whole beam is symmetric."""

from collections.abc import Iterable
from itertools import pairwise
from math import ceil, floor, radians, sin, tan
from typing import NamedTuple

from frpbeam.model.beam import Beam
from frpbeam.model.steel import Stirrups
from frpbeam.model.strengthening import BondedFlexure, BondedShear, NsmFlexure, NsmShear

Place = tuple[float, float]

_RIBBON = 0.125  # of the height: the most of the beam's length that one ribbon stands for
SHORT_SPAN, LONG_SPAN = 2.0, 2.25  # clear shear spans over d; calibrated: see docs/theory.md


def positions(beam: Beam, item: Stirrups | NsmShear) -> list[float]:
    """Return the x of each piece: as many as the zone has spacings, centred in it.

    Each piece then serves one spacing, so neighbouring zones never put two at their boundary.
    """
    return centred(*beam.zone(item), item.spacing)


def centred(start: float, end: float, spacing: float) -> list[float]:
    """Return one place for each spacing of a zone, centred in it."""
    count = max(1, floor((end - start) / spacing + 0.5))
    return [(start + end) / 2 + (i - (count - 1) / 2) * spacing for i in range(count)]


def stirrup_depths(beam: Beam) -> tuple[float, float]:
    """Return the depths of a stirrup's two ends: at the outer bars, or at the same cover."""
    depths = [layer.depth for layer in beam.bars]
    return min(*depths, beam.section.height - max(depths)), max(depths)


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


def reach_at(beam: Beam, x: float) -> Reach:
    """Return the strut that would take the shear at `x` to its support.

    It comes from the resultant of that support's loads, or from the next load if that is further.
    A cantilever is a simple span's half upside down, so its load stands for the support.
    """
    length, points, simple = beam.span.length, beam.loading.points, beam.span.support == "simple"
    pad = beam.plate_width if points else 0.0
    pads = (beam.support_width, pad) if simple else (pad, 0.0)
    if not points:
        return Reach(length / (4 if simple else 2), *pads)
    left = unit_shear(beam, x) > 0
    stretches = [(a, b, unit_shear(beam, (a + b) / 2)) for a, b in shear_stretches(beam)]
    own = [(b - a, abs(shear)) for a, b, shear in stretches if (shear > 0) == left]
    resultant = sum(run * shear for run, shear in own) / max(shear for _, shear in own)
    far = min(p for p in points if p >= x) if left else length - max(p for p in points if p <= x)
    return Reach(max(resultant, far), *pads)


def shear_stretches(beam: Beam) -> list[tuple[float, float]]:
    """Return the stretches between supports and point loads that carry shear."""
    edges = pairwise(sorted({0.0, *beam.loading.points, beam.span.length}))
    return [(a, b) for a, b in edges if abs(unit_shear(beam, (a + b) / 2)) > 1e-9]


def unit_shear(beam: Beam, x: float) -> float:
    """Return the shear force at `x` for a total load of 1: positive next to the left support."""
    length, points = beam.span.length, beam.loading.points
    if not 0 < x < length:
        return 0.0
    beyond = sum(point > x for point in points) / len(points) if points else 1 - x / length
    if beam.span.support == "cantilever":
        return beyond
    return beyond - (sum(points) / len(points) / length if points else 0.5)


def nsm_bars(beam: Beam, item: NsmShear) -> list[tuple[Place, Place]]:
    """Return each bar's end at the tension face, then its other end, as (x, depth).

    A bar runs the height of the web, leans so as to cross the diagonal cracks of its shear span,
    and is cut off where it would leave the beam.
    """
    return _leaning(beam, positions(beam, item), item.angle, beam.section.flange)


def top_of(item: BondedShear, flange: float) -> float:
    """Return the depth in mm where the FRP begins. Only a full wrap can pass through a flange."""
    return 0.0 if item.acts_as(flange) == "full_wrap" else max(item.top_offset or 0.0, flange)


def web_strips(beam: Beam, item: BondedShear) -> tuple[float, list[tuple[Place, Place]]]:
    """Cut bonded FRP into ribbons; return their width, and their ends as `nsm_bars` does."""
    (start, end), sine = beam.zone(item), sin(radians(item.angle))
    middles, extent = [(start + end) / 2], end - start  # along the beam
    if item.width and item.spacing:
        middles, extent = centred(start, end, item.spacing), item.width / sine
    count = ceil(extent / (_RIBBON * beam.section.height) - 1e-9)
    xs = [x + extent * ((i + 0.5) / count - 0.5) for x in middles for i in range(count)]
    top = top_of(item, beam.section.flange)
    inside = [x for x in xs if start <= x <= end]
    return extent / count * sine, _leaning(beam, inside, item.angle, top)


def lean(beam: Beam, angle: float, x: float) -> float:
    """Return the run per mm of depth that takes fibres across the diagonal cracks at `x`."""
    run, shear = round(1 / tan(radians(angle)), 12), unit_shear(beam, x)
    leftward = shear > 0 if abs(shear) > 1e-9 else x <= beam.span.length / 2
    return run if beam.span.support == "simple" and leftward else -run


def _leaning(beam: Beam, xs: list[float], angle: float, top: float) -> list[tuple[Place, Place]]:
    bottom = beam.section.height
    simple, length = beam.span.support == "simple", beam.span.length
    left, right = -beam.overhang if simple else 0.0, length + beam.overhang
    middle, bars = (top + bottom) / 2, []
    for x in xs:
        run = lean(beam, angle, x)
        ends = []
        for depth in (bottom, top):
            at = x + run * (depth - middle)
            inside = min(max(at, left), right)
            ends.append((inside, depth if inside == at else middle + (inside - x) / run))
        bars.append((ends[0], ends[1]))
    return bars


def is_symmetric(beam: Beam) -> bool:
    """Say whether supports, loads and all reinforcement mirror about midspan."""
    length = beam.span.length

    def mirrors(items: Iterable[tuple[float, object]]) -> bool:
        listed = [(x, repr(kind)) for x, kind in items]
        own = sorted((round(x - length / 2, 3), kind) for x, kind in listed)
        return own == sorted((round(length / 2 - x, 3), kind) for x, kind in listed)

    items: list[tuple[float, object]] = [(x, "load") for x in beam.loading.points]
    for zone in beam.stirrups:
        make = (zone.diameter, zone.legs, zone.fy, zone.fu, zone.eps_u, zone.Es)
        items += [(x, make) for x in positions(beam, zone)]
    for item in beam.strengthening:
        make_of_frp = item.model_dump(exclude={"start", "end"})
        if isinstance(item, BondedFlexure | NsmFlexure):
            start, end = beam.zone(item)
            if start < length / 2 < end and abs(start + end - length) > 1e-3:
                return False
            items += [(start, make_of_frp), (end, make_of_frp)]
        elif isinstance(item, NsmShear | BondedShear):
            pieces = (
                nsm_bars(beam, item) if isinstance(item, NsmShear) else web_strips(beam, item)[1]
            )
            for (x1, depth1), (x2, depth2) in pieces:
                if min(x1, x2) < length / 2 < max(x1, x2):
                    return False
                items += [(x1, (round(depth1, 3), make_of_frp)), (x2, (round(depth2, 3), "end"))]
    if beam.plate:
        items += [(x, "anchor") for x in beam.plate.anchors]
        items += [(x, "deviator") for x in beam.plate.deviators]
    return beam.span.support == "simple" and mirrors(items)
