"""The truss-arch model of Zhang, Sun and Li. Their h0 is d here, and their Acf is n × A."""

from frpbeam.messages import msg
from frpbeam.results.steps import Working
from frpbeam.shear.cracks import Crack
from frpbeam.shear.shares import Shares, frp_share, stirrup_force
from frpbeam.shear.web import Web, chinese_strengths
from frpbeam.shear.zhang import Geometry, Truss, equation, fitted_truss, geometry

UNSAFE = msg(
    "Do not design with the truss-arch model. It overpredicts other people's beams by about half: "
    "for 161 beams without stirrups and with a shear span ratio up to 3, the published formula's "
    "test/predicted averages 0.65, and 96% failed below it."
)


def fitted(work: Working, crack: Crack, ratio_in_percent: bool = True) -> Shares:
    """Return the capacity as the paper gives it: eq. 13 for the truss and eq. 17 for the arch."""
    web, source = crack.web, equation("eq. 13")
    fc, ft = chinese_strengths(work, web.concrete, web.concrete.fcu)
    shape = geometry(work, crack)
    concrete = (2.04 - 0.49 * shape.ratio) * ft * web.b * web.d
    formula = "Vc = (2.04 − 0.49 × {λ}) × {ft} × {b} × {d}"
    work.step(msg("Concrete share"), formula, concrete, "N", source)
    return _shares(work, crack, fitted_truss(work, shape, ratio_in_percent), concrete, fc, ft)


def direct(work: Working, crack: Crack) -> Shares:
    """Return the capacity with the truss solved from eqs. 6 to 12, with no fit and the real fc.

    Eq. 8 gives the bars' force from Vt, eq. 6 then σ, and eq. 9 τ. Eq. 7 is then linear in Vt.
    """
    web, source = crack.web, equation(msg("eqs. 6 to 9, solved"), "rederived")
    fc, ft = chinese_strengths(work, web.concrete, web.concrete.fcu)
    shape = geometry(work, crack)
    xi = 0.5 - 0.1 * shape.ratio
    work.step(msg("Compression zone"), "ξ = 0.5 − 0.1 × {λ}", xi, "", equation("eq. 12"))
    z = work.step(
        msg("Lever arm"), "z = (1 − 0.5 × {ξ}) × {d}", (1 - 0.5 * xi) * web.d, "mm", source
    )
    divisor = 1 + 0.2 * shape.ratio * web.d / z
    work.step(msg("Divisor"), "D = 1 + 0.2 × {λ} × {d} / {z}", divisor, "", source)
    concrete = 0.5 * xi * fc * web.b * web.d / divisor
    work.step(
        msg("Concrete share"), "Vc = 0.5 × {ξ} × {fc} × {b} × {d} / {D}", concrete, "N", source
    )
    truss = _solved_truss(work, web, shape, z, divisor)
    return _shares(work, crack, truss, concrete, fc, ft)


def _solved_truss(work: Working, web: Web, shape: Geometry, z: float, divisor: float) -> Truss:
    source, c = equation(msg("eqs. 6 to 9, solved"), "rederived"), shape.projection
    vertical, horizontal = (1 + 0.1 * c / z) * c / (web.d * divisor), 0.2 * c / (web.d * divisor)
    formula = "Kv = (1 + 0.1 × {c} / {z}) × {c} / ({d} × {D})"
    work.step(msg("Factor on vertical forces"), formula, vertical, "", source)
    formula = "Kh = 0.2 × {c} / ({d} × {D})"
    work.step(msg("Factor on horizontal forces"), formula, horizontal, "", source)
    return Truss(shape, vertical, horizontal, source)


def _shares(
    work: Working, crack: Crack, truss: Truss, concrete: float, fc: float, ft: float
) -> Shares:
    web, (ratio, projection) = crack.web, truss.geometry
    work.warnings.insert(0, UNSAFE)
    stirrups = truss.vertical * stirrup_force(work, crack, projection) * web.d
    work.step(msg("Stirrup share"), "Vs = {Kv} × {q} × {d}", stirrups, "N", truss.source)
    frp = frp_share(work, crack, truss.frp)
    nu = max(0.7 - fc / 165, 0.0)
    work.step(msg("Softening"), "ν = max(0.7 − {fc} / 165, 0)", nu, "", equation("eq. 14"))
    arch = (30 - 10 * ratio) / (8.1 * ratio) * nu * ft * web.b * web.d
    formula = "Va = (30 − 10 × {λ}) / (8.1 × {λ}) × {ν} × {ft} × {b} × {d}"
    work.step(msg("Arch share"), formula, arch, "N", equation("eq. 17"))
    shares = Shares(concrete, stirrups, frp, arch)
    work.step(
        msg("Capacity"), "V = {Vc} + {Vs} + {Vf} + {Va}", shares.total, "N", equation("eq. 5")
    )
    return shares
