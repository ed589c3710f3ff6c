"""The shear at which a test would most likely fail: the section's, or a direct strut's if more."""

from frpbeam.mechanics.member import LONG_SPAN, SHORT_SPAN
from frpbeam.messages import msg
from frpbeam.results.steps import Working
from frpbeam.shear import mc2010, strut_and_tie
from frpbeam.shear.cracks import Crack
from frpbeam.shear.shares import FITTED, GEOMETRY, FrpShare, Shares, stirrup_force

# Calibrated: see docs/validation.md. benchmarks/shear_constants.py tests all but the first.
_MEAN_OVER_CODE = 1.18  # at a depth of 300 mm
_SIZE_EFFECT = 0.1
_WIDEST_STIRRUPS = 1.5  # effective depths
_LOOSE_SHARE = 0.85
PLAINLY = 1.2  # times the best estimate: a load beyond this is in doubt


def capacity(work: Working, crack: Crack, frp_share: FrpShare) -> Shares:
    """Return the section's shares, and as the arch what a direct strut adds to them."""
    q = stirrup_force(work, crack, crack.web.d, fading=_WIDEST_STIRRUPS)
    frp = frp_share(work, crack)
    if frp and crack.meets_loose_frp:
        name = msg("FRP with free ends, which has no reserve")
        frp = work.step(name, f"Vf45 = {_LOOSE_SHARE:g} × {{Vf}}", _LOOSE_SHARE * frp, "N", FITTED)
    coded = mc2010.section(work, crack, q, frp, gradual=True)
    relief = _relief(work, crack, coded.total) if crack.relief > 1 else 1.0
    scale = _mean_over_code(work, crack.web.d) * relief
    equation = f"Vsec = {{km}}{' × {kr}' * (crack.relief > 1)} × {{V}}"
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


def _mean_over_code(work: Working, depth: float) -> float:
    """Return the margin that the code keeps on tests. It is less in a deeper beam."""
    margin = min(max(_MEAN_OVER_CODE * (300 / depth) ** _SIZE_EFFECT, 1.0), 1.3)
    equation = f"km = min(max({_MEAN_OVER_CODE:g} × (300 / {{d}})^{_SIZE_EFFECT:g}, 1), 1.3)"
    return work.step(msg("Mean of tests over the code"), equation, margin, "", FITTED)


def _relief(work: Working, crack: Crack, shear: float) -> float:
    """Return the gain from load that goes straight to the support. It still crushes the web."""
    web = crack.web
    most = 0.325 * mc2010.brittleness(work, web) * web.concrete.fc * web.b * 0.9 * web.d
    work.let({"rV": crack.relief})
    equation = "kr = min({rV}, max(0.325 × {ηfc} × {f'c} × {b} × {z} / {V}, 1))"
    relief = min(crack.relief, max(most / shear, 1.0))
    return work.step(msg("Relief near the support, up to crushing"), equation, relief, "", GEOMETRY)
