"""The warnings and assumptions of a shear calculation."""

from collections.abc import Iterator, Sequence
from math import radians, tan

from frpbeam.model import cautions
from frpbeam.model.beam import Beam
from frpbeam.model.strengthening import BondedShear, NsmShear
from frpbeam.model.table import in_words
from frpbeam.results.steps import Step
from frpbeam.shear import bonded_statements
from frpbeam.shear.cracks import CRACK_LENGTH, Crack, bonded_zones, nsm_zones
from frpbeam.shear.web import Web, tension_bars

Sentences = Iterator[str]

# Defaults of the beam that no shear formula uses. The tensile strength has another one here.
_UNUSED = ("tensile strength is", "fracture energy")


def uncounted_in_flexure(beam: Beam) -> list[str]:
    """Return the kinds of flexural strengthening that the beam has."""
    kinds = (s.type for s in beam.strengthening if not isinstance(s, NsmShear | BondedShear))
    return list(dict.fromkeys(kinds))


def left_out(beam: Beam) -> Sentences:
    """Yield why the best estimate may be low for this beam."""
    if uncounted_in_flexure(beam):
        yield "That best estimate leaves out flexural FRP and prestress, so it is on the low side."


def recalled(steps: Sequence[Step]) -> Sentences:
    """Yield a warning for each source that these steps quote from memory."""
    unchecked = [step for step in steps if step.status == "recalled"]
    for clause in dict.fromkeys(step.clause for step in unchecked):
        yield f"{clause} is recalled, not confirmed: check the steps so marked against the source."


def warnings(
    beam: Beam, crack: Crack, shear_load: float, likely_load: float, flexure_load: float
) -> Sentences:
    """Yield what holds for every model. `crack` and the loads in N are the recommended one's."""
    if kinds := uncounted_in_flexure(beam):
        yield (
            f"The {in_words(kinds, 'and')} FRP is NOT counted, in flexure or in shear. The "
            "strengthened beam can reach a higher shear than its flexural capacity here suggests."
        )
    if likely_load < shear_load:
        yield (
            f"The best estimate fails at a load of {likely_load / 1000:.1f} kN, sooner than the "
            "recommended model. That model is not on the safe side for this beam."
        )
    yield from _loads(beam, shear_load, flexure_load)
    yield from _layout(beam, crack)
    yield from dict.fromkeys(x for item in nsm_zones(beam) for x in _nsm(beam, crack.web, item))
    yield from bonded_statements.warnings(beam, crack.web)
    yield from cautions.of_analysis(beam)


def _loads(beam: Beam, shear_load: float, flexure_load: float) -> Sentences:
    least = min(shear_load, flexure_load)
    if least == 0:
        yield "The beam cannot carry its own weight."
    hardening = max(layer.fu / layer.fy for layer in tension_bars(beam))
    if flexure_load < shear_load < hardening * flexure_load:
        yield (
            f"Shear is only {shear_load / flexure_load - 1:.0%} stronger than flexure. The bars "
            f"can harden by up to {hardening - 1:.0%}, so the beam may yet fail in shear."
        )
    if beam.loading.preload and (nsm_zones(beam) or bonded_zones(beam)):
        yield "The preload is not considered: FRP set across open diagonal cracks may carry less."


def _layout(beam: Beam, crack: Crack) -> Sentences:
    if crack.span.far < CRACK_LENGTH * crack.web.d:
        yield (
            f"The governing shear span is only {crack.span.far:.0f} mm, so only the stirrups and "
            "FRP within it are counted."
        )
    else:
        yield from _uncovered(beam, crack)
    if crack.span.far < 2 * crack.web.d:
        yield (
            "The shear span is short enough for a direct strut to carry load. The codes' section "
            "formulas then tend to be low, and bearing and bar anchorage need their own check."
        )


def _uncovered(beam: Beam, crack: Crack) -> Sentences:
    start, end = crack.extent
    for kind, zones, cover in (
        ("NSM", nsm_zones(beam), crack.nsm_cover),
        ("bonded", bonded_zones(beam), crack.bonded_cover),
    ):
        if zones and cover < 1:
            how = f"covers only {cover:.0%} of" if cover else "does not reach"
            yield (
                f"The {kind} FRP {how} the governing crack, from {start:.0f} to {end:.0f} mm; "
                "extend it there to gain more."
            )


def _nsm(beam: Beam, web: Web, item: NsmShear) -> Sentences:
    if item.faces == 1:
        yield "FRP on one face is given its area's share; the twist it causes is not considered."
    if item.angle < 45:
        yield f"The NSM's angle, {item.angle:g} degrees, is flatter than any model's tests."
    start, end = beam.zone(item)
    crossed = web.net_height * (1 + 1 / tan(radians(item.angle)))
    if item.angle < 90 and end - start < crossed:
        yield (
            f"The models count inclined bars over {crossed:.0f} mm of the beam, but their zone is "
            f"{end - start:g} mm long, so the FRP's share may be overstated."
        )


def assumptions(beam: Beam, web: Web) -> Sentences:
    """Yield the method's assumptions, then the defaults that the beam file left."""
    yield (
        "Every capacity is nominal: strengths are used as given, and every partial, "
        "strength-reduction and environmental factor is 1. None is a design resistance."
    )
    yield (
        f"The tension steel is every layer below mid-height, {web.As:.0f} mm² at an effective "
        f"depth of {web.d:.1f} mm, fully anchored. The concrete is normal-weight."
    )
    yield from _concrete(beam)
    if web.top:
        yield "The flange counts in flexure only. NSM bars stop at its underside."
    yield (
        f"A crack {CRACK_LENGTH * web.d:.0f} mm long ({CRACK_LENGTH} d) is tried along every shear "
        "span. Stirrups and FRP count only for the part of it that their zone covers."
    )
    if beam.loading.uniform:
        yield "Shear is taken at the crack's end nearer the support, with no relief for load on it."
    if nsm_zones(beam):
        yield (
            "NSM bars span the web, lean across the diagonal cracks, and are set in epoxy. The "
            f"bond models ignore {web.cover:.1f} mm at each end, the tension bars' clear cover."
        )
    yield from bonded_statements.assumptions(beam, web)
    if beam.loading.self_weight:
        yield "Failure loads are in addition to the span's own weight, at 25 kN per cubic metre."
    else:
        yield "The beam's own weight is left out."
    yield (
        "The best estimate is a mean of tests, and half of all beams fail below it. In a short "
        "span it rests on bars that are fully anchored behind the supports."
    )
    yield "Flexure is by ACI 318's stress block, with no strain hardening and no FRP."
    yield from (text for text in beam.assumptions() if not any(key in text for key in _UNUSED))


def _concrete(beam: Beam) -> Sentences:
    concrete = beam.concrete
    cube = f"a cube strength of {concrete.fcu:.4g} MPa"
    if concrete.strength:
        cube += " (strength / 0.8)"
    tensile = "the given tensile strength" if concrete.tensile_strength else "ft = 0.395 fcu^0.55"
    yield (
        f"Most models use the cylinder strength, {concrete.fc:.4g} MPa. GB 50010 and "
        f"the truss-arch model use {cube}, with fc = 0.76 fcu and {tensile}."
    )
