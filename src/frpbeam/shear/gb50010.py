"""Shear capacity by GB 50010-2010, with mean strengths in place of its design values."""

from math import isinf

from frpbeam.messages import msg
from frpbeam.results.steps import Source, Status, Working
from frpbeam.shear.cracks import Crack
from frpbeam.shear.shares import FrpShare, Shares, capped, stirrup_force, warn_of_size
from frpbeam.shear.web import Web, chinese_strengths

_STRONGEST = 80.0  # MPa, cube


def _clause(number: str, status: Status = "confirmed") -> Source:
    return Source("GB 50010 " + number, status)


def capacity(work: Working, crack: Crack, frp_share: FrpShare) -> Shares:
    """Return Vc + Vs + Vf. The FRP shares the section's limit, as in GB 50367-2013 10.3.2."""
    web = crack.web
    fcu = min(web.concrete.fcu, _STRONGEST)
    if web.concrete.fcu > fcu:
        work.step(
            msg("Strongest concrete"),
            "fcu = min({fcu}, 80)",
            fcu,
            "MPa",
            _clause(msg("table 4.1.3")),
        )
    fc, ft = chinese_strengths(work, web.concrete, fcu)
    q = stirrup_force(work, crack, web.d, (360, _clause("4.2.3", "recalled")))
    warn_of_size(work, crack, q, "GB 50010")
    concrete = _concrete(work, crack, ft, q)
    stirrups = work.step(msg("Stirrup share"), "Vs = {q} × {d}", q * web.d, "N", _clause("6.3.4"))
    shares = Shares(concrete, stirrups, frp_share(work, crack))
    return capped(work, shares, _limit(work, web, fc, fcu), _clause("6.3.4"))


def _concrete(work: Working, crack: Crack, ft: float, q: float) -> float:
    web, arm, source = crack.web, crack.span.arm, _clause("6.3.4")
    if isinf(arm):
        factor = work.step(msg("Factor for a uniform load"), "αcv = 0.7", 0.7, "", source)
    else:
        work.let({"a": arm})
        ratio = min(max(arm / web.d, 1.5), 3.0)
        work.step(msg("Shear span ratio"), "λ = min(max({a} / {d}, 1.5), 3)", ratio, "", source)
        equation = "αcv = 1.75 / ({λ} + 1)"
        factor = work.step(msg("Factor for point loads"), equation, 1.75 / (ratio + 1), "", source)
    equation = "Vc = {αcv} × {ft} × {b} × {d}"
    if not q and web.d > 800:  # the code has this for slabs, and allows no such beam
        size = (800 / min(web.d, 2000)) ** 0.25
        work.step(
            msg("Size effect"), "βh = (800 / min({d}, 2000))^0.25", size, "", _clause("6.3.3")
        )
        factor, equation = factor * size, equation + " × {βh}"
    return work.step(msg("Concrete share"), equation, factor * ft * web.b * web.d, "N", source)


def _limit(work: Working, web: Web, fc: float, fcu: float) -> float:
    source = _clause("6.3.1")
    strength = 1 - 0.2 * max(fcu - 50, 0) / 30
    work.step(
        msg("Strength factor"), "βc = 1 − 0.2 × max({fcu} − 50, 0) / 30", strength, "", source
    )
    shape = min(max(0.35 - 0.025 * (web.d - web.top) / web.b, 0.2), 0.25)
    equation = "kw = min(max(0.35 − 0.025 × ({d} − {hf}) / {b}, 0.2), 0.25)"
    work.step(msg("Thin-web factor"), equation, shape, "", source)
    equation = "Vmax = {kw} × {βc} × {fc} × {b} × {d}"
    return work.step(
        msg("Crushing limit"), equation, shape * strength * fc * web.b * web.d, "N", source
    )
