"""Checks that the parts of a beam fit it. Fields are named from the table being checked."""

from collections.abc import Sequence

from frpbeam.messages import msg
from frpbeam.model.errors import Faults, InputError
from frpbeam.model.geometry import Section, Span, overhang_of
from frpbeam.model.loading import Loading
from frpbeam.model.settings import AnalysisSettings
from frpbeam.model.steel import Bars, Stirrups
from frpbeam.model.strengthening import (
    BondedFlexure,
    BondedShear,
    NsmFlexure,
    PrestressedPlate,
    Strengthening,
)
from frpbeam.model.table import Zoned

MOST_STEEL = 0.15  # of the gross section
MOST_STIRRUPS = 2000
_IN_MM = msg("a bare position is in mm")


def zone_of(item: Zoned, span: Span) -> tuple[float, float]:
    """Return where `item` starts and ends in mm; by default it covers the span."""
    return item.start or 0.0, span.length if item.end is None else item.end


def span_faults(span: Span, section: Section) -> Faults:
    least = section.height / (2 if span.support == "cantilever" else 1)
    if span.length < least:
        yield InputError(msg("must be at least {:g} mm for a beam of this height", least), "length")
    if span.overhang is not None and span.overhang > span.length:
        yield InputError(msg("must be at most the length, {:g} mm", span.length), "overhang")
    if span.support_width is not None and span.support == "cantilever":
        yield InputError(msg("is for a simple span; a cantilever is built in"), "support_width")
    elif span.support_width is not None and span.support_width > span.length / 2:
        yield InputError(
            msg("must be at most half the span, {:g} mm", span.length / 2), "support_width"
        )


def bar_faults(bars: Sequence[Bars], section: Section) -> Faults:
    if not any(layer.depth > section.height / 2 for layer in bars):
        yield InputError(
            msg(
                "needs a layer of tension bars deeper than {:g} mm; depth runs from the "
                "compression face",
                section.height / 2,
            )
        )
    for index, layer in enumerate(bars):
        yield from _depth_faults(layer.depth, layer.db, section, index)
        beside = (other for other in bars if abs(other.depth - layer.depth) < layer.db / 2)
        taken = sum((other.count or 0) * other.db for other in beside)
        if layer.count and taken > (width := section.width_at(layer.depth)):
            yield InputError(
                msg(
                    "the bars at this depth need {:g} mm side by side, but the section is {:g} mm "
                    "wide; split them into layers",
                    taken,
                    width,
                ),
                f"{index}.count",
            )
    if (share := sum(layer.As for layer in bars) / section.area) > MOST_STEEL:
        yield InputError(
            msg(
                "the steel is {:.0%} of the section, and the most allowed is {:.0%}; check the "
                "areas",
                share,
                MOST_STEEL,
            )
        )


def stirrup_faults(stirrups: Sequence[Stirrups], section: Section, span: Span) -> Faults:
    total = 0.0
    for index, zone in enumerate(stirrups):
        yield from _zone_faults(zone, section, span, index)
        if zone.legs * zone.diameter >= section.width:
            yield InputError(
                msg("do not fit in a width of {:g} mm", section.width), f"{index}.legs"
            )
        start, end = zone_of(zone, span)
        total += (end - start) / zone.spacing
    if total > MOST_STIRRUPS:
        yield InputError(msg("make {:.0f} stirrups; the most allowed is {}", total, MOST_STIRRUPS))


def strengthening_faults(schemes: Sequence[Strengthening], section: Section, span: Span) -> Faults:
    if sum(isinstance(item, PrestressedPlate) for item in schemes) > 1:
        yield InputError(
            msg("may have one prestressed_plate; for plates side by side, add the widths")
        )
    for index, item in enumerate(schemes):
        yield from _cross_section_faults(item, section, index)
        if not isinstance(item, PrestressedPlate):
            yield from _zone_faults(item, section, span, index)
        elif item.anchors[0] < 0 or item.anchors[1] > span.length:
            yield InputError(
                msg("must lie on the span, 0 to {:g} mm", span.length), f"{index}.anchors"
            )
        elif item.anchors[1] - item.anchors[0] < section.height / 2:
            yield InputError(
                msg("must be at least {:g} mm apart; {}", section.height / 2, _IN_MM),
                f"{index}.anchors",
            )


def loading_faults(loading: Loading, section: Section, span: Span) -> Faults:
    margin = section.height / 20  # closer than this, a load goes straight into the support
    last = span.length if span.support == "cantilever" else span.length - margin
    for index, x in enumerate(loading.points):
        if not margin <= x <= last:
            where = msg("on a support") if 0 <= x <= span.length else msg("off the span")
            yield InputError(
                msg(
                    "{:g} mm is {}; it must be from {:g} to {:g} mm, and {}",
                    x,
                    where,
                    margin,
                    last,
                    _IN_MM,
                ),
                f"points.{index}",
            )
    if loading.plate_width is not None and loading.plate_width > span.length / 2:
        yield InputError(
            msg("must be at most half the span, {:g} mm", span.length / 2), "plate_width"
        )


def analysis_faults(analysis: AnalysisSettings, section: Section, span: Span) -> Faults:
    if analysis.mesh_size is not None and analysis.mesh_size > section.height / 4:
        yield InputError(
            msg(
                "is too coarse to bend; it must be at most height / 4, {:g} mm", section.height / 4
            ),
            "mesh_size",
        )
    if analysis.max_deflection is not None and analysis.max_deflection > span.length / 5:
        yield InputError(
            msg("must be at most length / 5, {:g} mm", span.length / 5), "max_deflection"
        )


def _cross_section_faults(item: Strengthening, section: Section, index: int) -> Faults:
    if isinstance(item, PrestressedPlate | BondedFlexure) and item.width > section.width:
        yield InputError(
            msg("is wider than the beam's tension face, {:g} mm", section.width), f"{index}.width"
        )
    if isinstance(item, NsmFlexure):
        yield from _depth_faults(item.depth, item.groove_width, section, index)
        if item.count * item.groove_width > section.width_at(item.depth):
            yield InputError(msg("do not fit side by side in the section"), f"{index}.count")
    if isinstance(item, BondedShear) and (item.top_offset or 0.0) >= section.height:
        yield InputError(
            msg("must be below the height, {:g} mm", section.height), f"{index}.top_offset"
        )


def _depth_faults(depth: float, size: float, section: Section, index: int) -> Faults:
    low, high = size / 2, section.height - size / 2
    if not low <= depth <= high:
        yield InputError(
            msg(
                "{:g} mm puts the bars outside the section; it must be from {:g} to {:g} mm",
                depth,
                low,
                high,
            ),
            f"{index}.depth",
        )


def _zone_faults(item: Zoned, section: Section, span: Span, index: int) -> Faults:
    overhang = overhang_of(section, span)
    first, last = 0.0 if span.support == "cantilever" else 0 - overhang, span.length + overhang
    start, end = zone_of(item, span)
    for key, x in (("start", start), ("end", end)):
        if not first <= x <= last:
            yield InputError(
                msg("{:g} mm is off the beam, which runs from {:g} to {:g} mm", x, first, last),
                f"{index}.{key}",
            )
            return
    if end <= start:
        yield InputError(
            msg("must be beyond start, {:g} mm, not {:g} mm", start, end), f"{index}.end"
        )
    elif end - start < section.height / 10:
        yield InputError(
            msg("leaves a zone only {:g} mm long; {}", end - start, _IN_MM), f"{index}.end"
        )
