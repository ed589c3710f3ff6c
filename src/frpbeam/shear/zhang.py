"""The FRP term of Zhang, Sun and Li, and the crack that it shares with their truss-arch model."""

from dataclasses import dataclass
from math import atan, cos, degrees, isinf, radians, sin, sqrt, tan
from typing import NamedTuple

from frpbeam.messages import msg
from frpbeam.model.strengthening import NsmShear
from frpbeam.results.steps import Source, Status, Working
from frpbeam.shear.cracks import Crack, own_ratio
from frpbeam.shear.shares import GEOMETRY

# What the paper's nine beams cover. They had one concrete, 42.2 MPa; allow a fifth each way.
_TESTED_SPAN_RATIO = (1.56, 1.87)
_TESTED_CUBE_STRENGTH = (34, 51)
_TESTED_FRP_PERCENT = (0.17, 0.50)
_TESTED_ANGLE = (45, 90)
_BEST_FRP_PERCENT = 0.35


class Geometry(NamedTuple):
    """The shear span ratio λ, and the crack's horizontal projection c in mm."""

    ratio: float
    projection: float


def equation(number: str, status: Status = "confirmed") -> Source:
    """Return an equation of the paper as a source."""
    return Source(msg("Zhang et al. {}", number), status)


def geometry(work: Working, crack: Crack) -> Geometry:
    """Return λ and c, and warn if the beam is unlike those tested."""
    web, arm = crack.web, crack.span.arm
    ratio = min(max(arm / web.d, 1.0), 3.0)
    if isinf(arm):
        work.warn(msg("Zhang et al. treat point loads only; the shear span ratio is taken as 3."))
        formula = "3"
    else:
        work.let({"a": arm})
        formula = "min(max({a} / {d}, 1), 3)"
        _warn_outside(work, msg("shear span ratio"), arm / web.d, _TESTED_SPAN_RATIO, "")
        if ratio != arm / web.d:
            work.warn(msg("The shear span ratio is taken as {:g}, the formula's limit.", ratio))
    _warn_outside(work, msg("cube strength"), web.concrete.fcu, _TESTED_CUBE_STRENGTH, " MPa")
    work.step(msg("Shear span ratio"), f"λ = {formula}", ratio, "", equation("eq. 10"))
    c = 0.9 * sqrt(ratio) * web.d
    work.step(msg("Crack projection"), "c = 0.9 × √({λ}) × {d}", c, "mm", equation("eq. 10"))
    angle = degrees(atan(web.h / c))
    work.step(msg("Crack angle"), "θ = atan({h} / {c})", angle, "°", equation("eq. 11"))
    return Geometry(ratio, c)


@dataclass(frozen=True)
class Truss:
    """What the truss makes of web reinforcement: Kv on its vertical force, Kh on its horizontal."""

    geometry: Geometry
    vertical: float
    horizontal: float
    source: Source
    ratio_in_percent: bool = True

    def frp(self, work: Working, crack: Crack, item: NsmShear) -> float:
        """Return the last term of eq. 13, in N."""
        web, beta, c = crack.web, radians(item.angle), self.geometry.projection
        _warn_outside(work, msg("FRP angle"), item.angle, _TESTED_ANGLE, msg(" degrees"))
        stress = self._stress(work, crack, item)
        crossed = min(c, crack.span.far) + web.h / tan(beta)
        if item.spacing > crossed * (1 + 1e-9):
            work.warn(
                msg(
                    "The FRP at {:g} mm is not counted: the crack can pass between the bars "
                    "unless they are within {:.0f} mm.",
                    item.spacing,
                    crossed,
                )
            )
            return work.step(msg("FRP share"), "Vf = 0", 0.0, "N", GEOMETRY)
        lean = self.vertical * sin(beta) - self.horizontal * cos(beta)
        work.step(
            msg("FRP factor"), "Kf = {Kv} × sin({β}) − {Kh} × cos({β})", lean, "", self.source
        )
        force = stress * item.faces * item.area / item.spacing
        value = max(lean, 0.0) * force * web.d * (1 + web.h / c / tan(beta))
        formula = "Vf = {Kf} × {σf} × {n} × {A} / {s} × {d} × (1 + tan({θ}) × cot({β}))"
        return work.step(msg("FRP share"), formula, value, "N", self.source)

    def _stress(self, work: Working, crack: Crack, item: NsmShear) -> float:
        ratio = frp_ratio(work, crack, item, equation("eq. 20"))
        _warn_outside(work, msg("FRP ratio"), 100 * ratio, _TESTED_FRP_PERCENT, "%")
        scale, rho = (100, "100 × {ρf}") if self.ratio_in_percent else (1, "{ρf}")
        used = max(0.7 - scale * ratio, 0.0)
        if scale * ratio > _BEST_FRP_PERCENT:
            work.warn(
                msg(
                    "The FRP ratio is {:.2f}%. Above 0.35% Zhang et al.'s fit gives less shear "
                    "for more FRP, and from 0.7% none.",
                    100 * ratio,
                )
            )
        work.step(msg("Utilisation"), f"Du = max(0.7 − {rho}, 0)", used, "", equation("eq. 21"))
        work.step(msg("Strain distribution"), "Df = 0.6", 0.6, "", equation(msg("section 4.1.3")))
        strain = used * 0.6 * item.eps_fu
        work.step(
            msg("Effective strain"), "εfe = {Du} × {Df} × {εfu}", strain, "", equation("eq. 19")
        )
        stress = strain * item.modulus
        return work.step(msg("FRP stress"), "σf = {εfe} × {Ef}", stress, "MPa", equation("eq. 18"))


def fitted_truss(work: Working, shape: Geometry, ratio_in_percent: bool = True) -> Truss:
    """Return the truss with the fitted factors of eq. 13."""
    source = equation("eq. 13")
    vertical, horizontal = 0.14 * shape.ratio + 0.69, 0.02 * shape.ratio + 0.13
    work.step(msg("Factor on vertical forces"), "Kv = 0.14 × {λ} + 0.69", vertical, "", source)
    work.step(msg("Factor on horizontal forces"), "Kh = 0.02 × {λ} + 0.13", horizontal, "", source)
    return Truss(shape, vertical, horizontal, source, ratio_in_percent)


def frp_term(work: Working, crack: Crack, item: NsmShear) -> float:
    """Return the FRP term of eq. 13 alone, in N, to add to a code's capacity."""
    return fitted_truss(work, geometry(work, crack)).frp(work, crack, item)


def frp_ratio(work: Working, crack: Crack, item: NsmShear, source: Source) -> float:
    """Return ρf as a fraction, with that of any zones that overlap `item`."""
    ratio = crack.frp_ratio(item)
    formula = "ρf = {n} × {A} / ({b} × {s} × sin({β}))"
    if others := ratio - own_ratio(item, crack.web):
        work.let({"ρothers": others})
        formula += " + {ρothers}"
    return work.step(msg("FRP ratio"), formula, ratio, "", source)


def _warn_outside(
    work: Working, name: str, value: float, tested: tuple[float, float], unit: str
) -> None:
    low, high = tested
    if not low <= round(value, 2) <= high:
        work.warn(
            msg(
                "The {}, {:.3g}{}, is outside {:g} to {:g}{}, the range that Zhang et al.'s tests "
                "support.",
                name,
                value,
                unit,
                low,
                high,
                unit,
            )
        )
