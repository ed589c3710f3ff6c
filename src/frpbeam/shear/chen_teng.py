"""Chen and Teng's two models of bonded FRP in shear (2003): rupture, and debonding at its mean.

The papers were not at hand. What is marked confirmed agrees with D. Y. Yang's implementation, in
cedavidyang/FRP_reliability on GitHub.
"""

from math import cos, pi, radians, sin, sqrt

from frpbeam.mechanics.placing import lie_of
from frpbeam.messages import msg
from frpbeam.model.strengthening import BondedShear
from frpbeam.results.steps import Source, Working
from frpbeam.shear import bonded
from frpbeam.shear.cracks import Crack
from frpbeam.shear.web import Web

_BOTH = Source(msg("Chen and Teng 2003"))
_RUPTURE = Source(msg("Chen and Teng 2003, rupture"))
_DEBONDING = Source(msg("Chen and Teng 2003, debonding"))
_STRAIN_CAP = Source(msg("Chen and Teng's strain limit of 1.5%"), "recalled")
_WEAKER = Source(msg("The weaker mode"), "rederived")
_MOST_STRAIN = 0.015


def frp_term(work: Working, crack: Crack, item: BondedShear) -> float:
    """Return Vf in N. A full wrap ruptures; other schemes take the weaker of the two modes."""
    web = crack.web
    top, bottom = lie_of(item, web.section).top, 0.9 * web.d
    height = max(bottom - top, 0.0)
    work.step(msg("Effective height"), "hfe = max(0.9 × {d} − {dt}, 0)", height, "mm", _BOTH)
    if not height:
        return bonded.nothing(work, msg("it does not reach far enough past the tension bars"))
    ratio = bonded.covered_ratio(work, item)
    peak = _rupture_stress(work, item)
    spread = (1 + top / bottom) / 2
    equation = "Dr = (1 + {dt} / (0.9 × {d})) / 2"
    work.step(msg("Stress distribution at rupture"), equation, spread, "", _RUPTURE)
    stress, name, equation, source = spread * peak, msg("rupture"), "ffe = {Dr} × {σr}", _RUPTURE
    if lie_of(item, web.section).scheme != "full_wrap":
        debonding = _debonding(work, item, web, height, ratio, peak)
        name = msg("debonding") if debonding < stress else msg("rupture")
        equation, source = "ffe = min({Dd} × {σd}, {Dr} × {σr})", _WEAKER
        stress = min(debonding, stress)
    work.step(msg("Effective stress: {} governs", name), equation, stress, "MPa", source)
    return bonded.truss(work, crack, item, ratio=ratio, height=height, stress=stress, source=_BOTH)


def _rupture_stress(work: Working, item: BondedShear) -> float:
    strength = min(item.rupture_stress, _MOST_STRAIN * item.modulus)
    if strength < item.rupture_stress * (1 - 1e-9):
        equation = f"ffu = min({{ffu}}, {_MOST_STRAIN} × {{Ef}})"
        work.step(msg("Usable strength"), equation, strength, "MPa", _STRAIN_CAP)
    return work.step(
        msg("Peak stress at rupture"), "σr = 0.8 × {ffu}", 0.8 * strength, "MPa", _RUPTURE
    )


def _debonding(
    work: Working, item: BondedShear, web: Web, height: float, ratio: float, most: float
) -> float:
    """Return the mean stress in MPa across the crack when the FRP debonds."""
    thickness, ends = (
        item.plies * item.thickness,
        bonded.FREE_ENDS[lie_of(item, web.section).scheme],
    )
    fc = web.concrete.fc
    effective = sqrt(item.modulus * thickness / sqrt(fc))
    equation = "Le = √({Ef} × {tf} / √({f'c}))"
    work.step(msg("Effective bond length"), equation, effective, "mm", _DEBONDING)
    relative = height / (ends * sin(radians(item.angle)) * effective)
    equation = f"λb = {{hfe}} / ({ends} × sin({{β}}) × {{Le}})"
    work.step(
        msg("Longest bond over Le, by the free ends on a face"), equation, relative, "", _DEBONDING
    )
    length = sin(pi / 2 * min(relative, 1.0))
    work.step(msg("Length factor"), "βL = sin(90 × min({λb}, 1))", length, "", _DEBONDING)
    width = sqrt((2 - ratio) / (1 + ratio))
    work.step(msg("Width factor"), "βw = √((2 − {rf}) / (1 + {rf}))", width, "", _DEBONDING)
    peak = min(0.427 * width * length * sqrt(item.modulus * sqrt(fc) / thickness), most)
    equation = "σd = min(0.427 × {βw} × {βL} × √({Ef} × √({f'c}) / {tf}), {σr})"
    work.step(msg("Peak stress at debonding"), equation, peak, "MPa", _DEBONDING)
    if relative < 1:
        spread = 2 * (1 - cos(pi / 2 * relative)) / (pi * relative * length)
        equation = "Dd = 2 × (1 − cos(90 × {λb})) / (π × {λb} × {βL})"
    else:
        spread, equation = 1 - (pi - 2) / (pi * relative), "Dd = 1 − (π − 2) / (π × {λb})"
    return peak * work.step(
        msg("Stress distribution at debonding"), equation, spread, "", _DEBONDING
    )
