"""Shear resistance by EN 1992-1-1:2004 with its recommended values, and partial factors of one."""

from math import sqrt

from frpbeam.mechanics.roots import root
from frpbeam.messages import msg
from frpbeam.results.steps import Source, Status, Working
from frpbeam.shear.cracks import Crack
from frpbeam.shear.shares import (
    FrpShare,
    Shares,
    capped,
    stirrup_force,
    warn_of_size,
    warn_of_spacing,
)
from frpbeam.shear.web import Web

_STRONGEST = 90.0  # MPa


def _clause(number: str, status: Status = "confirmed") -> Source:
    return Source("EN 1992-1-1 " + number, status)


def capacity(work: Working, crack: Crack, frp_share: FrpShare) -> Shares:
    """Return the better of concrete alone and stirrups alone, plus the FRP.

    The code never adds concrete to stirrups, so one of those two shares is zero. The FRP keeps the
    crack angle of its own model, and loads the same struts as the stirrups.
    """
    web = crack.web
    fc = min(web.concrete.fc, _STRONGEST)
    work.let({"fck": fc})
    if web.concrete.fc > fc:
        equation = "fck = min({f'c}, 90)"
        work.step(msg("Strongest concrete"), equation, fc, "MPa", _clause("3.1.2", "recalled"))
    concrete = _concrete(work, web, fc)
    q = stirrup_force(work, crack, web.d, (600, _clause("3.2.2", "recalled")))
    warn_of_spacing(work, crack, 0.75 * web.d, msg("Eurocode 2"))
    warn_of_size(work, crack, q, msg("Eurocode 2"))
    frp = frp_share(work, crack)
    z = work.step(msg("Lever arm"), "z = 0.9 × {d}", 0.9 * web.d, "mm", _clause("6.2.3"))
    equation = "ν = 0.6 × (1 − {fck} / 250)"
    nu = work.step(msg("Cracked strength"), equation, 0.6 * (1 - fc / 250), "", _clause("eq. 6.6N"))
    strut = web.b * z * nu * fc
    flattest = min(max(crack.span.far / z, 1.0), 2.5)  # the strut must fit in the shear span
    cot = root(lambda cot: q * z * cot + frp - strut / (cot + 1 / cot), 1.0, flattest)
    cot = cot if q * z * cot > concrete else 1.0
    work.let({"cotθ": cot})
    work.step(
        msg("Best strut angle that fits, 1 to 2.5"), "cotθ = {cotθ}", cot, "", _clause("eq. 6.7N")
    )
    equation = "VRs = {q} × {z} × {cotθ}"
    stirrups = work.step(msg("Stirrups alone"), equation, q * z * cot, "N", _clause("eq. 6.8"))
    shares = Shares(0.0, stirrups, frp) if stirrups > concrete else Shares(concrete, 0.0, frp)
    for name, symbol, alone, value in (
        (msg("Concrete"), "Vc", "{VRc}", shares.concrete),
        (msg("Stirrup"), "Vs", "{VRs}", shares.stirrups),
    ):
        equation = f"{symbol} = {alone if value else 0}"
        work.step(
            msg("{} share: only the larger counts", name), equation, value, "N", _clause("6.2.1")
        )
    equation = "Vmax = {b} × {z} × {ν} × {fck} / ({cotθ} + 1 / {cotθ})"
    limit = work.step(
        msg("Crushing limit"), equation, strut / (cot + 1 / cot), "N", _clause("eq. 6.9")
    )
    return capped(work, shares, limit, _clause("6.2.3"))


def _concrete(work: Working, web: Web, fc: float) -> float:
    source = _clause(msg("eqs. 6.2, 6.3N"))
    k = min(1 + sqrt(200 / web.d), 2.0)
    work.step(msg("Size effect"), "k = min(1 + √(200 / {d}), 2)", k, "", source)
    ratio = min(web.As / (web.b * web.d), 0.02)
    work.step(msg("Steel ratio"), "ρl = min({As} / ({b} × {d}), 0.02)", ratio, "", source)
    stress = max(0.18 * k * (100 * ratio * fc) ** (1 / 3), 0.035 * k**1.5 * sqrt(fc))
    equation = "v = max(0.18 × {k} × (100 × {ρl} × {fck})^(1/3), 0.035 × {k}^1.5 × √({fck}))"
    work.step(msg("Shear strength"), equation, stress, "MPa", source)
    return work.step(
        msg("Concrete alone"), "VRc = {v} × {b} × {d}", stress * web.b * web.d, "N", source
    )
