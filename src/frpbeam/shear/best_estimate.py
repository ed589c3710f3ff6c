"""The shear at which a test would most likely fail: the section's, or a direct strut's if more."""

from frpbeam.mechanics.member import LONG_SPAN, SHORT_SPAN
from frpbeam.messages import msg
from frpbeam.results.steps import Working
from frpbeam.shear import mc2010, strut_and_tie
from frpbeam.shear.cracks import Crack
from frpbeam.shear.shares import FITTED, GEOMETRY, FrpShare, Shares, stirrup_force

_MEAN_OVER_CODE = 1.15  # calibrated: see docs/validation.md
PLAINLY = 1.2  # times the best estimate: a load beyond this is in doubt


def capacity(work: Working, crack: Crack, frp_share: FrpShare) -> Shares:
    """Return the section's shares, and as the arch what a direct strut adds to them."""
    q, frp = stirrup_force(work, crack, crack.web.d), frp_share(work, crack)
    coded = mc2010.section(work, crack, q, frp, gradual=True)
    relief = _relief(work, crack, coded.total) if crack.relief > 1 else 1.0
    scale = _MEAN_OVER_CODE * relief
    equation = f"Vsec = {_MEAN_OVER_CODE}{' × {kr}' * (crack.relief > 1)} × {{V}}"
    section = work.step(
        msg("Mean strength of the section"), equation, scale * coded.total, "N", FITTED
    )
    arch = None
    if standing := crack.reach.strut_share(crack.web.d):
        strut = strut_and_tie.span(work, crack, q, frp).total
        equation = f"ka = min(({LONG_SPAN} − {{av}} / {{d}}) / {LONG_SPAN - SHORT_SPAN:g}, 1)"
        work.step(msg("Share of the strut that outlasts cracking"), equation, standing, "", FITTED)
        equation, arch = "Va = {ka} × max({V} − {Vsec}, 0)", standing * max(strut - section, 0.0)
        work.step(msg("What the direct strut adds"), equation, arch, "N", FITTED)
        work.step(msg("Capacity"), "V = {Vsec} + {Va}", section + arch, "N", GEOMETRY)
    return Shares(scale * coded.concrete, scale * coded.stirrups, scale * coded.frp, arch)


def _relief(work: Working, crack: Crack, shear: float) -> float:
    """Return the gain from load that goes straight to the support. It still crushes the web."""
    web = crack.web
    most = 0.325 * mc2010.brittleness(work, web) * web.concrete.fc * web.b * 0.9 * web.d
    work.let({"rV": crack.relief})
    equation = "kr = min({rV}, max(0.325 × {ηfc} × {f'c} × {b} × {z} / {V}, 1))"
    relief = min(crack.relief, max(most / shear, 1.0))
    return work.step(msg("Relief near the support, up to crushing"), equation, relief, "", GEOMETRY)
