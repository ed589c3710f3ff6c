"""Reasoning that every code shares. Each code brings its own numbers and clauses."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

from frpbeam.messages import msg
from frpbeam.model.beam import Beam
from frpbeam.results.checks import Check
from frpbeam.results.steps import Source

Zone = tuple[float, float]
Supply = tuple[Zone, float]  # where stirrups or wraps are, and their force in N for each mm

STAND_IN = msg("Wraps stand in for the least stirrups. That is frpbeam's own rule, not the code's.")

ANOTHER_METHOD = msg("{}; use another method")  # for a beam that a code does not cover


def lacking(
    beam: Beam, stirrups: Sequence[Supply], wraps: Sequence[Supply], needed: float, gap: float
) -> Iterator[Zone]:
    """Yield each stretch longer than `gap` where the web has less than the `needed` N/mm.

    Stirrups add up. Of wraps that overlap, only the strongest counts.
    """
    length = beam.span.length
    edges = {min(max(x, 0.0), length) for zone, _ in (*stirrups, *wraps) for x in zone}
    found: list[Zone] = []
    for left, right in pairwise(sorted({0.0, *edges, length})):
        steel, frp = (
            [force for (start, end), force in supplies if start <= left and right <= end]
            for supplies in (stirrups, wraps)
        )
        if sum(steel) + max(frp, default=0.0) < needed * (1 - 1e-9):
            joined = found and found[-1][1] == left
            found.append((found.pop()[0] if joined else left, right))
    return (zone for zone in found if zone[1] - zone[0] > gap)


def short_of_peak(number: int, zone: Zone, peak: Zone, source: Source) -> Check:
    """Fail flexural FRP that does not pass the greatest moment, by at least a millimetre."""
    title = msg("Length missing at the greatest moment, scheme {}", number)
    missing = max(zone[0] - peak[0], peak[1] - zone[1], 1.0)
    return Check("frp_extent", title, "detailing", *source, missing, 0.0, "mm")


def substrate_checks(beam: Beam, least: float, source: Source) -> list[Check]:
    """Check a measured tensile strength, which a pull-off test cannot exceed."""
    if (measured := beam.concrete.tensile_strength) is None:
        return []
    title = msg("Tensile strength of the concrete under the FRP")
    return [Check("substrate", title, "scope", *source, least, measured, "MPa")]
