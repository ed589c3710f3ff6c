"""A short shear span: one strut from the load to the support, with the web's reinforcement."""

from math import atan, cos, degrees, sin, sqrt, tan

from frpbeam.mechanics.roots import root
from frpbeam.messages import msg
from frpbeam.results.steps import Source, Working
from frpbeam.shear import mc2010
from frpbeam.shear.cracks import Crack
from frpbeam.shear.shares import FITTED, GEOMETRY, FrpShare, Shares, capped, stirrup_force

_NODES = Source(msg("Geometry of the nodes"), "rederived")
# benchmarks/shear_constants.py tests these two.
_HANGERS = 0.5  # of the clear span. EN 1992-1-1 6.2.3(8) has 0.75, but with no strut beside them.
_BRITTLENESS = 0.4  # the Model Code's exponent is 1/3


def capacity(work: Working, crack: Crack, frp_share: FrpShare) -> Shares:
    """Return the strut's share as the arch, and those of the stirrups and FRP."""
    q = stirrup_force(work, crack, crack.web.d)
    return span(work, crack, q, frp_share(work, crack))


def span(work: Working, crack: Crack, q: float, frp: float) -> Shares:
    """Return the resistance with the stirrups' force `q`, and FRP that gives `frp` at 45°."""
    web, reach = crack.web, crack.reach
    work.let({"a": reach.arm, "lb": reach.load_pad, "ls": reach.support_pad, "Vf45": frp})
    strut = _strut(work, crack)
    equation = "av = max({a} − ({lb} + {ls}) / 2, 0)"
    clear = work.step(msg("Clear shear span"), equation, reach.clear, "mm", GEOMETRY)
    equation = f"Vs = {_HANGERS:g} × {{q}} × min({{av}}, 2 × {{d}})"
    stirrups = _HANGERS * q * min(clear, 2 * web.d)
    work.step(msg("Stirrups in its middle"), equation, stirrups, "N", FITTED)
    equation = "Vf = {Vf45} × min({av} / (0.9 × {d}), 1)"
    sheets = frp * min(clear / (0.9 * web.d), 1.0)
    work.step(msg("FRP within the clear span"), equation, sheets, "N", GEOMETRY)
    limit = max(strut, 0.325 * mc2010.brittleness(work, web) * web.concrete.fc * web.b * web.d)
    equation = "Vmax = max({Vc}, 0.325 × {ηfc} × {f'c} × {b} × {d})"
    work.step(msg("Crushing limit"), equation, limit, "N", mc2010.clause("eq. 7.3-26"))
    total = capped(work, Shares(strut, stirrups, sheets), limit, GEOMETRY)
    return Shares(0.0, total.stirrups, total.frp, total.concrete)


def _strut(work: Working, crack: Crack) -> float:
    """Return the shear that crushes the strut, which the tie's strain across it weakens."""
    web, reach = crack.web, crack.reach
    work.let({"Es": web.Es, "Ec": web.concrete.Ec})
    ratio = web.Es / web.concrete.Ec * web.As / (web.b * web.d)
    work.step(msg("Steel's stiffness"), "nρ = {Es} / {Ec} × {As} / ({b} × {d})", ratio, "", _NODES)
    depth = web.d * (sqrt(ratio**2 + 2 * ratio) - ratio)
    equation = "c = {d} × (√({nρ}^2 + 2 × {nρ}) − {nρ})"
    work.step(msg("Compression zone of the cracked section"), equation, depth, "mm", _NODES)
    angle = atan((web.d - depth / 2) / reach.arm)
    work.step(msg("Strut's angle"), "α = atan(({d} − {c} / 2) / {a})", degrees(angle), "°", _NODES)
    width = _width(work, crack, depth, angle)
    kept = min((30 / web.concrete.fc) ** _BRITTLENESS, 1.1)
    equation = f"ηs = min((30 / {{f'c}})^{_BRITTLENESS:g}, 1.1)"
    work.step(msg("Brittleness of a lone strut"), equation, kept, "", FITTED)
    whole = kept * web.concrete.fc * web.b * width * sin(angle)

    def strains(shear: float) -> tuple[float, float]:
        along = shear / tan(angle) / (2 * web.Es * web.As)
        return along, along + (along + 0.002) / tan(angle) ** 2

    shear = root(lambda shear: shear - whole / (1.2 + 55 * strains(shear)[1]), 0.0, whole)
    along, across = strains(shear)
    work.let({"Vi": shear})
    equation = "εx = {Vi} / tan({α}) / (2 × {Es} × {As})"
    work.step(
        msg("Half the tie's strain, at the shear found by iteration"), equation, along, "", _NODES
    )
    equation, source = "ε1 = {εx} + ({εx} + 0.002) / tan({α})^2", mc2010.clause("eq. 7.3-41")
    work.step(msg("Strain across the strut"), equation, across, "", source)
    equation = "Vc = {ηs} × {f'c} / (1.2 + 55 × {ε1}) × {b} × {ws} × sin({α})"
    return work.step(msg("Strut's share"), equation, shear, "N", mc2010.clause("eq. 7.3-40"))


def _width(work: Working, crack: Crack, depth: float, angle: float) -> float:
    """Return the strut's mean width. It cannot spread from a narrow end without limit."""
    web, reach = crack.web, crack.reach
    top = reach.load_pad * sin(angle) + depth * cos(angle)
    equation = "w1 = {lb} × sin({α}) + {c} × cos({α})"
    work.step(msg("Strut's width at the compression zone"), equation, top, "mm", _NODES)
    foot = reach.support_pad * sin(angle) + 2 * (web.h - web.d) * cos(angle)
    equation = "w2 = {ls} × sin({α}) + 2 × ({h} − {d}) × cos({α})"
    work.step(msg("Strut's width at the tie"), equation, foot, "mm", _NODES)
    width = min((top + foot) / 2, 1.5 * min(top, foot))
    equation = "ws = min(({w1} + {w2}) / 2, 1.5 × min({w1}, {w2}))"
    return work.step(msg("Strut's mean width"), equation, width, "mm", FITTED)
