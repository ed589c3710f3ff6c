"""The warnings and assumptions that go with bonded shear strengthening."""

from collections.abc import Iterator
from itertools import combinations
from math import radians, tan

from frpbeam.mechanics.placing import lie_of
from frpbeam.messages import msg
from frpbeam.model.beam import Beam
from frpbeam.model.strengthening import BondedShear
from frpbeam.shear.cracks import bonded_zones
from frpbeam.shear.web import Web

# What the tests of docs/validation.md cover.
_DEEPEST, _STRONGEST, _FLATTEST = 1024.0, 72.0, 30.0


def warnings(beam: Beam, web: Web) -> Iterator[str]:
    """Yield what holds for both models of bonded FRP."""
    zones = bonded_zones(beam)
    yield from dict.fromkeys(text for item in zones for text in _zone(beam, web, item))
    pairs = combinations(sorted(map(beam.zone, zones)), 2)
    if any(second[0] < first[1] for first, second in pairs):
        yield msg(
            "Where bonded_shear zones overlap, only the strongest counts, since they share one "
            "bond to the concrete. Give layers of one sheet as plies."
        )


def assumptions(beam: Beam, web: Web) -> Iterator[str]:
    """Yield how the bonded FRP is taken to lie."""
    zones = bonded_zones(beam)
    if zones:
        yield msg(
            "Bonded shear FRP lies on both faces, reaches the tension face and leans across the "
            "diagonal cracks. A strip's width is across its fibres, and its spacing along the "
            "beam. ACI 440.2R's factor of 0.85 or 0.95 on the FRP's share is left out too."
        )
    if any(web.top and lie_of(item, web.section).scheme == "full_wrap" for item in zones):
        yield msg("A full wrap is closed through slots in the flange.")


def _zone(beam: Beam, web: Web, item: BondedShear) -> Iterator[str]:
    top, _, anchored = lie_of(item, web.section)
    if item.top_offset is not None and item.top_offset < top:
        yield msg(
            "The bonded FRP stops under the flange, {:g} mm deep, not at its top_offset.", top
        )
    if anchored:
        yield msg(
            "The {} anchorage earns nothing here: neither model has a rule for it, so its gain "
            "must be shown by test. At best the FRP would act as a full_wrap.",
            item.anchorage,
        )
    if item.scheme == "side":
        yield msg(
            "Side bonding is the least dependable scheme: both models overpredict it most often, "
            "and it debonds suddenly. Use U-wraps or full wraps where they fit."
        )
    for outside, what in (
        (web.d > _DEEPEST, msg("an effective depth over {:g} mm", _DEEPEST)),
        (web.concrete.fc > _STRONGEST, msg("concrete stronger than {:g} MPa", _STRONGEST)),
        (item.angle < _FLATTEST, msg("fibres flatter than {:g} degrees", _FLATTEST)),
        (item.fibre == "basalt", msg("basalt fibres")),
    ):
        if outside:
            yield msg("The models of bonded FRP were measured on no beam with {}.", what)
    start, end = beam.zone(item)
    crossed = (web.d - top) * (1 + 1 / tan(radians(item.angle)))
    if item.angle < 90 and end - start < crossed:
        yield msg(
            "The models count inclined fibres over {:.0f} mm of the beam, but their zone is {:g} "
            "mm long, so the FRP's share may be overstated.",
            crossed,
            end - start,
        )
