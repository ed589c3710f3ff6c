"""What the models of bonded sheets and strips do alike: the truss, and the sum over zones."""

from collections.abc import Callable
from math import cos, radians, sin, tan

from frpbeam.mechanics.placing import lie_of
from frpbeam.messages import msg
from frpbeam.model.strengthening import BondedShear
from frpbeam.results.steps import Source, Working
from frpbeam.shear.cracks import Crack
from frpbeam.shear.shares import GEOMETRY, FrpTerm, frp_share

# The shear in N that one zone would carry if it covered the whole crack. Its last step is Vf.
BondedTerm = Callable[[Working, Crack, BondedShear], float]

# The ends of a fibre on one face that only bond holds.
FREE_ENDS = {"side": 2, "u_wrap": 1, "full_wrap": 0}


def share(work: Working, crack: Crack, nsm: FrpTerm | None, bonded: BondedTerm | None) -> float:
    """Return Vf in N: the NSM's share plus the bonded FRP's, each if it has a term."""
    bars = frp_share(work, crack, nsm)
    if bonded is None or not crack.bonded:
        return bars
    sheets = _bonded_share(work, crack, bonded)
    if nsm is None or not crack.nsm:
        return sheets
    work.warn(
        msg("NSM and bonded FRP cross one crack. Their shares are added, which no test confirms.")
    )
    work.let({"Vnsm": bars, "Vbonded": sheets})
    equation = "Vf = {Vnsm} + {Vbonded}"
    return work.step(msg("FRP share, NSM and bonded"), equation, bars + sheets, "N", GEOMETRY)


def covered_ratio(work: Working, item: BondedShear) -> float:
    """Return the part of the web that the fibres cover. Width is across them, spacing is not."""
    if not item.width or not item.spacing:
        return work.step(msg("Part covered, as a continuous sheet"), "rf = 1", 1.0, "", GEOMETRY)
    ratio = item.width / (item.spacing * sin(radians(item.angle)))
    if ratio > 1.001:
        work.warn(msg("The inclined strips overlap, and are counted as one continuous sheet."))
    work.let({"wf": item.width, "sf": item.spacing})
    equation = "rf = min({wf} / ({sf} × sin({β})), 1)"
    return work.step(msg("Part covered"), equation, min(ratio, 1.0), "", GEOMETRY)


def truss(
    work: Working,
    crack: Crack,
    item: BondedShear,
    *,
    ratio: float,
    height: float,
    stress: float,
    source: Source,
) -> float:
    """Return Vf in N, from both faces at the stress ffe over the height hfe of a 45° crack."""
    beta = radians(item.angle)
    if item.width and item.spacing:
        gap = item.spacing - item.width / sin(beta)
        crossed = min(height, crack.span.far) + height / tan(beta)
        if gap > crossed * (1 + 1e-9):
            return nothing(
                work, msg("a 45-degree crack fits in the {:.0f} mm between two strips", gap)
            )
        most = min(crack.web.d / 2 * (1 + 1 / tan(beta)), 600)
        if ratio < 0.999 and item.spacing > most * (1 + 1e-9):
            work.warn(
                msg(
                    "The strips at {:g} mm are further apart than the {:.0f} mm that ACI 440.2R "
                    "allows, so their share may be overstated.",
                    item.spacing,
                    most,
                )
            )
    area = 2 * item.plies * item.thickness * ratio * sin(beta)
    equation = "af = 2 × {tf} × {rf} × sin({β})"
    work.step(msg("Area of both faces per length of beam"), equation, area, "mm²/mm", GEOMETRY)
    value = area * stress * height * (sin(beta) + cos(beta))
    equation = "Vf = {af} × {ffe} × {hfe} × (sin({β}) + cos({β}))"
    return work.step(msg("FRP share"), equation, value, "N", source)


def nothing(work: Working, reason: str) -> float:
    """Record that a zone has no share, and warn with the `reason`."""
    work.warn(msg("The bonded FRP adds nothing: {}.", reason))
    return work.step(msg("FRP share"), "Vf = 0", 0.0, "N", GEOMETRY)


def _bonded_share(work: Working, crack: Crack, term: BondedTerm) -> float:
    """Return the share of every zone met. Of zones that overlap, only the strongest counts.

    The stress varies along the crack, at worst as a triangle. A gap at its peak, of a fraction g,
    leaves (1 - g)² of the force, so a partly covered crack is reduced twice, as for NSM.
    """
    met = dict.fromkeys(item for layers, _ in crack.bonded for item in layers)
    full = {item: _zone_share(work, crack, item, term) for item in met}
    total, terms, cover = 0.0, [], crack.bonded_cover
    for number, (layers, fraction) in enumerate(crack.bonded, 1):
        strongest = max(full[item] for item in layers)
        work.let({f"Vf{number}": strongest, f"bonded{number}": fraction, "bonded": cover})
        terms.append(f"{{bonded{number}}} × {{Vf{number}}}")
        total += cover * fraction * strongest
    if len(full) > 1 or cover < 1:
        equation = f"Vf = {{bonded}} × ({' + '.join(terms)})"
        work.step(
            msg("FRP share, by the part of the crack covered"), equation, total, "N", GEOMETRY
        )
    return total


def _zone_share(work: Working, crack: Crack, item: BondedShear, term: BondedTerm) -> float:
    work.let({"tf": item.plies * item.thickness, "Ef": item.modulus, "β": item.angle})
    work.let(
        {"dt": lie_of(item, crack.web.section).top, "ffu": item.rupture_stress, "εfu": item.eps_fu}
    )
    return term(work, crack, item)
