"""Every model under its name, the one that is recommended, and the best estimate."""

from collections.abc import Callable, Iterator
from functools import partial
from typing import NamedTuple

from frpbeam.mechanics.member import member_of
from frpbeam.messages import msg
from frpbeam.model.beam import Beam
from frpbeam.results.steps import Working
from frpbeam.shear import (
    aci318,
    aci440,
    best_estimate,
    bonded,
    chen_teng,
    eurocode2,
    gb50010,
    mc2010,
    nsm_bond,
    strut_and_tie,
    truss_arch,
    zhang,
)
from frpbeam.shear.bonded import BondedTerm
from frpbeam.shear.cracks import Crack, bonded_zones, nsm_zones
from frpbeam.shear.dias_barros import dias_barros
from frpbeam.shear.shares import FrpTerm, Shares
from frpbeam.shear.web import web_of


class Model(NamedTuple):
    """A way to find the capacity of a crack."""

    title: str
    capacity: Callable[[Working, Crack], Shares]


class _Terms(NamedTuple):
    """FRP terms, and what they add to a code's name and title."""

    name: str
    title: str
    nsm: FrpTerm | None = None
    bonded: BondedTerm | None = None

    def added_to(self, capacity: Callable[..., Shares]) -> Callable[[Working, Crack], Shares]:
        return partial(capacity, frp_share=partial(bonded.share, nsm=self.nsm, bonded=self.bonded))


_CODES = {
    "aci318": ("ACI 318", aci318.capacity),
    "eurocode2": (msg("Eurocode 2"), eurocode2.capacity),
    "gb50010": ("GB 50010", gb50010.capacity),
}
_FRP_TERMS: dict[str, tuple[str, FrpTerm]] = {
    "parretti_nanni": (msg("Parretti-Nanni"), nsm_bond.parretti_nanni),
    "de_lorenzis_nanni": (msg("De Lorenzis-Nanni"), nsm_bond.de_lorenzis_nanni),
    "dias_barros": (msg("Dias-Barros"), dias_barros),
    "zhang": (msg("Zhang's FRP term"), zhang.frp_term),
}
_BONDED_TERMS: dict[str, tuple[str, BondedTerm]] = {
    "aci440": ("ACI 440.2R", aci440.frp_term),
    "chen_teng": (msg("Chen-Teng"), chen_teng.frp_term),
}
_BEST_NSM, _BEST_BONDED = "parretti_nanni", "chen_teng"
BEST_ESTIMATE = "best_estimate"
_NO_BONDED = msg(", no bonded FRP")
_TRUSS_ARCH = {
    "truss_arch": Model(msg("Truss-arch"), truss_arch.fitted),
    "truss_arch_direct": Model(msg("Truss-arch, solved directly"), truss_arch.direct),
    "truss_arch_rho_fraction": Model(
        msg("Truss-arch, fractional ratio"), partial(truss_arch.fitted, ratio_in_percent=False)
    ),
}


def models_for(beam: Beam) -> dict[str, Model]:
    """Return each code alone and with each FRP term that the beam calls for; then the others.

    A model counts the FRP of the terms in its name, and its title says what it leaves out. The
    best estimate counts the recommended terms, and its two parts come with no others.
    """
    every, depth = list(_combinations(beam)), web_of(beam).d
    chosen = next(terms for terms in every if terms.name == _recommended_terms(beam))
    parts = {"mc2010": (msg("Model Code 2010"), mc2010.capacity)}
    member = member_of(beam)
    if all(member.reach_at(span.middle).strut_share(depth) for span in member.shear_spans()):
        parts["strut_and_tie"] = (msg("Strut-and-tie"), strut_and_tie.capacity)
    models = {}
    for bases, offered in ((_CODES, every), (parts, (every[0], chosen))):
        for code, (title, capacity) in bases.items():
            for terms in offered:
                models[code + terms.name] = Model(title + terms.title, terms.added_to(capacity))
    models[BEST_ESTIMATE] = Model(msg("Best estimate"), chosen.added_to(best_estimate.capacity))
    left_out = _NO_BONDED if bonded_zones(beam) else ""
    return models | {name: Model(title + left_out, f) for name, (title, f) in _TRUSS_ARCH.items()}


def recommended_for(beam: Beam) -> str:
    """Return the model that overpredicts the fewest tests, and applies to every shear scheme."""
    return "aci318" + _recommended_terms(beam)


def _recommended_terms(beam: Beam) -> str:
    nsm = f"+{_BEST_NSM}" if nsm_zones(beam) else ""
    return nsm + (f"+{_BEST_BONDED}" if bonded_zones(beam) else "")


def _combinations(beam: Beam) -> Iterator[_Terms]:
    """Yield no term, each term alone, then each bonded term with the recommended NSM term."""
    bars = _FRP_TERMS if nsm_zones(beam) else {}
    sheets = _BONDED_TERMS if bonded_zones(beam) else {}
    yield _Terms("", msg(", without the FRP") if bars or sheets else "")
    for name, (author, term) in bars.items():
        yield _Terms(f"+{name}", " + " + author + (_NO_BONDED if sheets else ""), nsm=term)
    for name, (author, sheet) in sheets.items():
        yield _Terms(f"+{name}", " + " + author + (msg(", no NSM") if bars else ""), bonded=sheet)
    if bars:
        first, term = bars[_BEST_NSM]
        for name, (author, sheet) in sheets.items():
            yield _Terms(f"+{_BEST_NSM}+{name}", " + " + first + " + " + author, term, sheet)
