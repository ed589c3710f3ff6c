"""Checks that the parts of a beam fit it. Fields are named from the table being checked."""

from collections.abc import Sequence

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
_IN_MM = "a bare position is in mm"


def zone_of(item: Zoned, span: Span) -> tuple[float, float]:
    """Return where `item` starts and ends in mm; by default it covers the span."""
    return item.start or 0.0, span.length if item.end is None else item.end


def span_faults(span: Span, section: Section) -> Faults:
    least = section.height / (2 if span.support == "cantilever" else 1)
    if span.length < least:
        yield InputError(f"must be at least {least:g} mm for a beam of this height", "length")
    if span.overhang is not None and span.overhang > span.length:
        yield InputError(f"must be at most the length, {span.length:g} mm", "overhang")
    if span.support_width is not None and span.support == "cantilever":
        yield InputError("is for a simple span; a cantilever is built in", "support_width")
    elif span.support_width is not None and span.support_width > span.length / 2:
        yield InputError(f"must be at most half the span, {span.length / 2:g} mm", "support_width")


def bar_faults(bars: Sequence[Bars], section: Section) -> Faults:
    if not any(layer.depth > section.height / 2 for layer in bars):
        yield InputError(
            f"needs a layer of tension bars deeper than {section.height / 2:g} mm; "
            "depth runs from the compression face"
        )
    for index, layer in enumerate(bars):
        yield from _depth_faults(layer.depth, layer.db, section, index)
        beside = (other for other in bars if abs(other.depth - layer.depth) < layer.db / 2)
        taken = sum((other.count or 0) * other.db for other in beside)
        if layer.count and taken > (width := section.width_at(layer.depth)):
            yield InputError(
                f"the bars at this depth need {taken:g} mm side by side, but the section is "
                f"{width:g} mm wide; split them into layers",
                f"{index}.count",
            )
    if (share := sum(layer.As for layer in bars) / section.area) > MOST_STEEL:
        yield InputError(
            f"the steel is {share:.0%} of the section, and the most allowed is {MOST_STEEL:.0%}; "
            "check the areas"
        )


def stirrup_faults(stirrups: Sequence[Stirrups], section: Section, span: Span) -> Faults:
    total = 0.0
    for index, zone in enumerate(stirrups):
        yield from _zone_faults(zone, section, span, index)
        if zone.legs * zone.diameter >= section.width:
            yield InputError(f"do not fit in a width of {section.width:g} mm", f"{index}.legs")
        start, end = zone_of(zone, span)
        total += (end - start) / zone.spacing
    if total > MOST_STIRRUPS:
        yield InputError(f"make {total:.0f} stirrups; the most allowed is {MOST_STIRRUPS}")


def strengthening_faults(schemes: Sequence[Strengthening], section: Section, span: Span) -> Faults:
    if sum(isinstance(item, PrestressedPlate) for item in schemes) > 1:
        yield InputError("may have one prestressed_plate; for plates side by side, add the widths")
    for index, item in enumerate(schemes):
        yield from _cross_section_faults(item, section, index)
        if not isinstance(item, PrestressedPlate):
            yield from _zone_faults(item, section, span, index)
        elif item.anchors[0] < 0 or item.anchors[1] > span.length:
            yield InputError(f"must lie on the span, 0 to {span.length:g} mm", f"{index}.anchors")
        elif item.anchors[1] - item.anchors[0] < section.height / 2:
            yield InputError(
                f"must be at least {section.height / 2:g} mm apart; {_IN_MM}", f"{index}.anchors"
            )


def loading_faults(loading: Loading, section: Section, span: Span) -> Faults:
    margin = section.height / 20  # closer than this, a load goes straight into the support
    last = span.length if span.support == "cantilever" else span.length - margin
    for index, x in enumerate(loading.points):
        if not margin <= x <= last:
            where = "on a support" if 0 <= x <= span.length else "off the span"
            yield InputError(
                f"{x:g} mm is {where}; it must be from {margin:g} to {last:g} mm, and {_IN_MM}",
                f"points.{index}",
            )
    if loading.plate_width is not None and loading.plate_width > span.length / 2:
        yield InputError(f"must be at most half the span, {span.length / 2:g} mm", "plate_width")


def analysis_faults(analysis: AnalysisSettings, section: Section, span: Span) -> Faults:
    if analysis.mesh_size is not None and analysis.mesh_size > section.height / 4:
        yield InputError(
            f"is too coarse to bend; it must be at most height / 4, {section.height / 4:g} mm",
            "mesh_size",
        )
    if analysis.max_deflection is not None and analysis.max_deflection > span.length / 5:
        yield InputError(f"must be at most length / 5, {span.length / 5:g} mm", "max_deflection")


def _cross_section_faults(item: Strengthening, section: Section, index: int) -> Faults:
    if isinstance(item, PrestressedPlate | BondedFlexure) and item.width > section.width:
        yield InputError(
            f"is wider than the beam's tension face, {section.width:g} mm", f"{index}.width"
        )
    if isinstance(item, NsmFlexure):
        yield from _depth_faults(item.depth, item.groove_width, section, index)
        if item.count * item.groove_width > section.width_at(item.depth):
            yield InputError("do not fit side by side in the section", f"{index}.count")
    if isinstance(item, BondedShear) and (item.top_offset or 0.0) >= section.height:
        yield InputError(f"must be below the height, {section.height:g} mm", f"{index}.top_offset")


def _depth_faults(depth: float, size: float, section: Section, index: int) -> Faults:
    low, high = size / 2, section.height - size / 2
    if not low <= depth <= high:
        yield InputError(
            f"{depth:g} mm puts the bars outside the section; it must be from {low:g} to "
            f"{high:g} mm",
            f"{index}.depth",
        )


def _zone_faults(item: Zoned, section: Section, span: Span, index: int) -> Faults:
    overhang = overhang_of(section, span)
    first, last = 0.0 if span.support == "cantilever" else 0 - overhang, span.length + overhang
    start, end = zone_of(item, span)
    for key, x in (("start", start), ("end", end)):
        if not first <= x <= last:
            yield InputError(
                f"{x:g} mm is off the beam, which runs from {first:g} to {last:g} mm",
                f"{index}.{key}",
            )
            return
    if end <= start:
        yield InputError(f"must be beyond start, {start:g} mm, not {end:g} mm", f"{index}.end")
    elif end - start < section.height / 10:
        yield InputError(f"leaves a zone only {end - start:g} mm long; {_IN_MM}", f"{index}.end")
