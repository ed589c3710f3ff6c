"""Dias and Barros's effective strain of NSM CFRP strips, at its mean. The fit is recalled."""

from math import exp, radians, sin, tan

from frpbeam.messages import msg
from frpbeam.model.strengthening import NsmShear
from frpbeam.results.steps import Source, Working
from frpbeam.shear.cracks import Crack
from frpbeam.shear.shares import GEOMETRY, NotApplicable
from frpbeam.shear.zhang import frp_ratio

_SOURCE = Source(msg("Dias and Barros 2013"), "recalled")
# The fitted strain grows without bound below this range of X, and only falls above it.
_LEAST_STIFFNESS, _MOST_STIFFNESS = 0.02, 0.08


def dias_barros(work: Working, crack: Crack, item: NsmShear) -> float:
    """Return Vf in N, from a 45° truss at the effective strain."""
    if item.diameter or item.fibre != "carbon" or item.angle < 45:
        raise NotApplicable(
            msg("Dias-Barros was fitted to carbon strips at 45 to 90 degrees only.")
        )
    web, beta = crack.web, radians(item.angle)
    if not web.top:
        work.warn(msg("Dias-Barros was fitted to T-beams, and this one is rectangular."))
    strain = _strain(work, item, _stiffness(work, crack, item))
    height = min(web.h - web.top, web.d)
    work.step(msg("Web height"), "hw = min({h} − {hf}, {d})", height, "mm", _SOURCE)
    crossed = height * (1 + 1 / tan(beta))
    if item.spacing > crossed * (1 + 1e-9):
        raise NotApplicable(
            msg(
                "Dias-Barros needs a strip across every crack, so a spacing within {:.0f} mm.",
                crossed,
            )
        )
    value = crossed * item.faces * item.area / item.spacing * strain * item.modulus * sin(beta)
    formula = "Vf = {hw} × {n} × {A} / {s} × {εfe} × {Ef} × (1 + cot({β})) × sin({β})"
    return work.step(msg("FRP share"), formula, value, "N", GEOMETRY)


def _stiffness(work: Working, crack: Crack, item: NsmShear) -> float:
    web = crack.web
    ratio = frp_ratio(work, crack, item, _SOURCE)
    steel = sum(part * zone.Es * zone.Av / (web.b * zone.spacing) for zone, part in crack.stirrups)
    work.let({"Esρsw": steel})
    stiffness: float = (item.modulus * ratio + steel) / 1000 / web.concrete.fc ** (2 / 3)
    formula = "X = ({Ef} × {ρf} + {Esρsw}) / 1000 / {f'c}^(2/3)"
    work.step(msg("Stiffness of the web reinforcement"), formula, stiffness, "", _SOURCE)
    if stiffness < _LEAST_STIFFNESS:
        raise NotApplicable(
            msg(
                "Dias-Barros's fit runs away for so little web reinforcement: its stiffness X is "
                "{:.3f}, below {}.",
                stiffness,
                _LEAST_STIFFNESS,
            )
        )
    if stiffness > _MOST_STIFFNESS:
        work.warn(
            msg(
                "Dias-Barros's fit is extrapolated: the web reinforcement's stiffness X is "
                "{:.3f}, above {}.",
                stiffness,
                _MOST_STIFFNESS,
            )
        )
    return stiffness


def _strain(work: Working, item: NsmShear, stiffness: float) -> float:
    angle = item.angle
    c1 = 3.76888 * exp(-0.1160261 * angle + 0.0010437 * angle**2)
    formula = "C1 = 3.76888 × exp(−0.1160261 × {β} + 0.0010437 × {β}^2)"
    work.step(msg("Fitted factor"), formula, c1, "", _SOURCE)
    c2 = 0.460679 * exp(0.0351199 * angle - 0.0003431 * angle**2)
    formula = "C2 = 0.460679 × exp(0.0351199 × {β} − 0.0003431 × {β}^2)"
    work.step(msg("Fitted exponent"), formula, c2, "", _SOURCE)
    strain = min(c1 * stiffness**-c2 / 1000, item.eps_fu)
    formula = "εfe = min({C1} × {X}^(−{C2}) / 1000, {εfu})"
    return work.step(msg("Effective strain"), formula, strain, "", _SOURCE)
