"""Nominal one-way shear strength by ACI 318M-19, for normal-weight concrete."""

from math import sqrt

from frpbeam.messages import msg
from frpbeam.results.steps import Source, Working
from frpbeam.shear.cracks import Crack
from frpbeam.shear.shares import FrpShare, Shares, capped, stirrup_force, warn_of_spacing
from frpbeam.shear.web import Web


def clause(number: str) -> Source:
    """Return a clause of the code as a source."""
    return Source("ACI 318-19 " + number)


def capacity(work: Working, crack: Crack, frp_share: FrpShare) -> Shares:
    """Return Vc + Vs + Vf. The FRP shares the stirrups' limit, as in ACI 440.2R-17 11.4.3."""
    web = crack.web
    root = min(sqrt(web.concrete.fc), 8.3)
    work.step(
        msg("Root of the strength"), "r = min(√({f'c}), 8.3)", root, "MPa", clause("22.5.3.1")
    )
    q = stirrup_force(work, crack, web.d, (420, clause("20.2.2.4")))
    warn_of_spacing(work, crack, min(web.d / 2, 600), "ACI 318")
    concrete = _concrete(work, web, root, q)
    stirrups = work.step(
        msg("Stirrup share"), "Vs = {q} × {d}", q * web.d, "N", clause("22.5.8.5.3")
    )
    shares = Shares(concrete, stirrups, frp_share(work, crack))
    limit = concrete + 0.66 * root * web.b * web.d
    equation = "Vmax = {Vc} + 0.66 × {r} × {b} × {d}"
    work.step(msg("Crushing limit"), equation, limit, "N", clause("22.5.1.2"))
    return capped(work, shares, limit, clause("22.5.1.1"))


def _concrete(work: Working, web: Web, root: float, q: float) -> float:
    """Return Vc. FRP does not count towards the minimum stirrups that remove the size effect."""
    table = clause(msg("table 22.5.5.1"))
    ratio = work.step(
        msg("Steel ratio"), "ρw = {As} / ({b} × {d})", web.As / (web.b * web.d), "", table
    )
    least = max(0.062 * sqrt(web.concrete.fc), 0.35) * web.b
    equation = "qmin = max(0.062 × √({f'c}), 0.35) × {b}"
    work.step(msg("Minimum stirrups"), equation, least, "N/mm", clause("9.6.3.4"))
    factor = 0.66 * ratio ** (1 / 3)
    if q >= least:
        factor, formula = max(factor, 0.17), "max(0.66 × {ρw}^(1/3), 0.17)"
    else:
        size = min(sqrt(2 / (1 + 0.004 * web.d)), 1.0)
        equation = "λs = min(√(2 / (1 + 0.004 × {d})), 1)"
        work.step(msg("Size effect, since q < qmin"), equation, size, "", clause("22.5.5.1.3"))
        factor, formula = size * factor, "0.66 × {λs} × {ρw}^(1/3)"
    equation = f"Vc = min({formula}, 0.42) × {{r}} × {{b}} × {{d}}"
    value = min(factor, 0.42) * root * web.b * web.d
    return work.step(msg("Concrete share"), equation, value, "N", table)
