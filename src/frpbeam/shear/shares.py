"""What all models do alike: smear the stirrups, add up the FRP zones, and cap the sum."""

from collections.abc import Callable
from math import inf
from typing import NamedTuple

from frpbeam.messages import msg
from frpbeam.model.strengthening import NsmShear
from frpbeam.results.steps import Source, Working
from frpbeam.shear.cracks import Crack

GEOMETRY = Source(msg("Crack geometry"), "rederived")
FITTED = Source(msg("Fitted to tests by this program"))

# The shear in N that one NSM zone would carry if it covered the whole crack. Its last step is Vf.
FrpTerm = Callable[[Working, Crack, NsmShear], float]
# The shear in N that all the FRP across a crack carries. It leaves Vf known.
FrpShare = Callable[[Working, Crack], float]


class NotApplicable(Exception):
    """A model has nothing to say about this beam. The message says why, in a sentence."""


class Shares(NamedTuple):
    """The parts of a shear capacity, in N. Only some models have an arch."""

    concrete: float
    stirrups: float
    frp: float
    arch: float | None = None

    @property
    def total(self) -> float:
        return self.concrete + self.stirrups + self.frp + (self.arch or 0.0)


def stirrup_force(
    work: Working,
    crack: Crack,
    projection: float,
    cap: tuple[float, Source] | None = None,
    *,
    fading: float = 1.0,
) -> float:
    """Return q, the stirrups' yield force in N per mm of beam, with their strength up to `cap`.

    Stirrups count for nothing if a crack of this `projection` fits between two of them. With
    `fading`, they count less and less from there, and for nothing at that many projections.
    """
    projection, longest = (min(x * projection, crack.span.far) for x in (1.0, fading))
    most, source = cap or (inf, GEOMETRY)
    total, terms = 0.0, []
    for number, (zone, fraction) in enumerate(crack.stirrups, 1):
        if zone.spacing > longest:
            work.warn(
                msg(
                    "The stirrups at {:g} mm are not counted: a diagonal crack {:.0f} mm long can "
                    "pass between them.",
                    zone.spacing,
                    longest,
                )
            )
            continue
        tag = str(number) if len(crack.stirrups) > 1 else ""
        area, fy, s, part = (f"{{{symbol}{tag}}}" for symbol in ("Av", "fyv", "sv", "part"))
        work.let({f"Av{tag}": zone.Av, f"fyv{tag}": zone.fy, f"sv{tag}": zone.spacing})
        work.let({f"part{tag}": fraction})
        if zone.fy > most:
            work.step(
                msg("Stirrup strength"), f"fyv{tag} = min({fy}, {most:g})", most, "MPa", source
            )
        term, met = (f"{part} × " if fraction < 1 else "") + f"{area} × {fy} / {s}", 1.0
        if zone.spacing > projection:
            work.let({"s0": longest, "s1": projection})
            met = (longest - zone.spacing) / (longest - projection)
            equation = f"kv{tag} = ({{s0}} − {s}) / ({{s0}} − {{s1}})"
            work.step(msg("Share of wide stirrups that a crack meets"), equation, met, "", FITTED)
            term = f"{{kv{tag}}} × {term}"
        terms.append(term)
        total += met * fraction * zone.Av * min(zone.fy, most) / zone.spacing
    formula = " + ".join(terms) or "0"
    return work.step(msg("Stirrup force per length"), f"q = {formula}", total, "N/mm", GEOMETRY)


def warn_of_spacing(work: Working, crack: Crack, most: float, code: str) -> None:
    """Warn of stirrups that are counted, but further apart than `code` allows."""
    for zone, _ in crack.stirrups:
        if most < zone.spacing <= min(crack.web.d, crack.span.far):
            work.warn(
                msg(
                    "The stirrups at {:g} mm are further apart than the {:.0f} mm that {} allows, "
                    "so their share may be overstated.",
                    zone.spacing,
                    most,
                    code,
                )
            )


def warn_of_size(work: Working, crack: Crack, q: float, code: str) -> None:
    """Warn where `code` is measured to be unsafe; see docs/validation.md."""
    if not q and crack.web.d > 600:
        work.warn(
            msg(
                "Without stirrups and at an effective depth over 600 mm, most tested beams failed "
                "below the nominal capacity by {}.",
                code,
            )
        )


def frp_share(work: Working, crack: Crack, term: FrpTerm | None) -> float:
    """Return Vf in N, from every NSM zone that the crack meets.

    Bars are best anchored at mid-crack. A gap there, of a fraction g, leaves (1 - g)² of the bond,
    so a partly covered crack is reduced twice.
    """
    work.let({"Vf": 0.0})
    if term is None or not crack.nsm:
        return 0.0
    total, terms = 0.0, []
    for number, (item, fraction) in enumerate(crack.nsm, 1):
        work.let({"n": item.faces, "A": item.area, "s": item.spacing, "β": item.angle})
        work.let({"Ef": item.modulus, "εfu": item.eps_fu, "p": item.perimeter})
        full = term(work, crack, item)
        work.let({f"Vf{number}": full, f"nsm{number}": fraction, "nsm": crack.nsm_cover})
        terms.append(f"{{nsm{number}}} × {{Vf{number}}}")
        total += crack.nsm_cover * fraction * full
    if len(terms) > 1 or crack.nsm_cover < 1:
        equation = f"Vf = {{nsm}} × ({' + '.join(terms)})"
        work.step(
            msg("FRP share, by the part of the crack covered"), equation, total, "N", GEOMETRY
        )
    return total


def capped(work: Working, shares: Shares, limit: float, source: Source) -> Shares:
    """Return `shares` within the web's crushing limit Vmax. The FRP gives way first."""
    equation = "V = min({Vc} + {Vs} + {Vf}, {Vmax})"
    work.step(msg("Capacity"), equation, min(shares.total, limit), "N", source)
    if shares.total <= limit * (1 + 1e-9):
        return shares
    work.warn(
        msg(
            "The web crushes at {:.1f} kN, so more stirrups or FRP would add nothing. The shares "
            "are cut to that limit, the FRP's first.",
            limit / 1000,
        )
    )
    concrete = min(shares.concrete, limit)
    stirrups = min(shares.stirrups, limit - concrete)
    return Shares(concrete, stirrups, limit - concrete - stirrups)
