"""Shear resistance by the compression field theory: fib Model Code 2010, 7.3.3, with no factors.

Level III with stirrups, and level II without. The strain at mid-depth grows with the shear, so
the resistance is the shear at which the section just resists it.
"""

from math import cos, radians, sin, sqrt, tan

from frpbeam.mechanics.roots import root
from frpbeam.messages import msg
from frpbeam.model import concrete as material
from frpbeam.results.steps import Scratch, Source, Status, Working
from frpbeam.shear.cracks import Crack
from frpbeam.shear.shares import FITTED, GEOMETRY, FrpShare, Shares, capped, stirrup_force
from frpbeam.shear.web import Web

_MOST_STRAIN = 0.003
# benchmarks/shear_constants.py tests these two.
_LOOSE_GAIN = 0.0
_IDLE_ENDS = 1.5  # lever arms of the shear span, beside the load and the support


def clause(number: str, status: Status = "confirmed") -> Source:
    """Return a clause of the code as a source."""
    return Source(msg("fib Model Code 2010 {}", number), status)


def capacity(work: Working, crack: Crack, frp_share: FrpShare) -> Shares:
    """Return Vc + Vs + Vf as the code has them: fewer than its least stirrups earn nothing."""
    q = stirrup_force(work, crack, crack.web.d)
    return section(work, crack, q, frp_share(work, crack), gradual=False)


def brittleness(work: Working, web: Web) -> float:
    """Return the share of its strength that strong concrete keeps in a strut."""
    share, equation = material.brittleness(web.concrete.fc), "ηfc = min((30 / {f'c})^(1/3), 1)"
    return work.step(msg("Brittleness"), equation, share, "", clause("eq. 7.3-28"))


def section(work: Working, crack: Crack, q: float, frp: float, *, gradual: bool) -> Shares:
    """Return the resistance with the stirrups' force `q`, and FRP that gives `frp` at 45°.

    If `gradual`, level II passes into level III on the way to twice the least stirrups.
    """
    web, least = crack.web, 0.08 * sqrt(crack.web.concrete.fc) * crack.web.b
    equation = "qmin = 0.08 × √({f'c}) × {b}"
    work.step(msg("Minimum stirrups"), equation, least, "N/mm", Source("EN 1992-1-1 9.2.2"))
    name = msg("Weight of level III, beside level II")
    if gradual:
        weight = work.step(
            name, "k3 = min({q} / (2 × {qmin}), 1)", min(q / 2 / least, 1), "", FITTED
        )
    else:
        work.let({"k3": (weight := float(q >= least))})
        work.step(name, "k3 = {k3}", weight, "", clause("7.3.3.3"))
    work.let({"Vf45": frp})

    def excess(shear: float) -> float:
        return shear - _resistance(Scratch(), crack, q, weight, frp, shear).total

    shear = root(excess, 0.0, web.b * web.d * web.concrete.fc)
    work.let({"Vi": shear})
    work.step(
        msg("Shear that the section just resists, by iteration"), "Vi = {Vi}", shear, "N", GEOMETRY
    )
    return _resistance(work, crack, q, weight, frp, shear)


def _resistance(
    work: Working, crack: Crack, q: float, weight: float, frp: float, shear: float
) -> Shares:
    web = crack.web
    z = work.step(msg("Lever arm"), "z = 0.9 × {d}", 0.9 * web.d, "mm", clause("7.3.3.1"))
    strain = _strain(work, crack, z, shear)
    work.let({"a": crack.span.far})
    cot = max(min(1 / tan(radians(20 + 10_000 * strain)), crack.span.far / z), 1.0)
    equation = "cotθ = max(min(1 / tan(20 + 10000 × {εx}), {a} / {z}), 1)"
    work.step(msg("Flattest strut that fits"), equation, cot, "", clause("eq. 7.3-39"))
    strength = brittleness(work, web) * web.concrete.fc * web.b * z

    def crushing(cot: float) -> float:
        softened = 1 / (1.2 + 55 * (strain + (strain + 0.002) * cot**2))
        return min(softened, 0.65) * strength / (cot + 1 / cot)

    formula = (
        "min(1 / (1.2 + 55 × ({εx} + ({εx} + 0.002) × COT^2)), 0.65) × {ηfc} × {f'c} × {b} × {z}"
        " / (COT + 1 / COT)"
    )
    equation, source = (
        f"Vθ = {formula.replace('COT', '{cotθ}')}",
        clause(msg("eqs. 7.3-26, 7.3-40")),
    )
    flat = work.step(msg("Crushing of that strut"), equation, crushing(cot), "N", source)
    concrete, stirrups = _web(work, web, strain, q * z * cot, 1 - shear / flat, weight)

    gain, run = (_frp_gain(work, crack), _frp_run(work, crack, z, cot)) if frp else (0.0, 1.0)

    def sheets(cot: float) -> float:
        return frp * (1 + gain * (min(cot, run) - 1))

    if frp:
        equation = "Vf = {Vf45} × (1 + {kf} × ({cotθf} − 1))"
        work.step(msg("FRP share, across the flatter crack"), equation, sheets(cot), "N", GEOMETRY)
    # Where the flattest strut crushes, a steeper one does better: the code's level II.
    shares, steep = Shares(concrete, stirrups, sheets(cot)), cot
    if shares.total > flat:
        steep = root(lambda c: q * z * c + sheets(c) - crushing(c), 1.0, cot)
    work.let({"cotθs": steep})
    equation = f"Vmax = max({{Vθ}}, {formula.replace('COT', '{cotθs}')})"
    name = msg("Crushing limit, at the angle θs where the web's reinforcement alone reaches it")
    limit = work.step(name, equation, max(flat, crushing(steep)), "N", source)
    return capped(work, shares, limit, clause("7.3.3.3"))


def _strain(work: Working, crack: Crack, z: float, shear: float) -> float:
    web, moment = crack.web, crack.moment_at(shear)
    work.let({"M": moment, "Es": web.Es})
    work.step(msg("Moment that goes with it"), "M = {M}", moment, "N·mm", GEOMETRY)
    work.let({"Pe": web.prestress})
    pull = "max({M} / {z} + {Vi} − {Pe}, 0)" if web.prestress else "({M} / {z} + {Vi})"
    strain = min(max(moment / z + shear - web.prestress, 0) / (2 * web.Es * web.As), _MOST_STRAIN)
    equation = f"εx = min({pull} / (2 × {{Es}} × {{As}}), {_MOST_STRAIN})"
    return work.step(msg("Strain at mid-depth"), equation, strain, "", clause("eq. 7.3-16"))


def _frp_gain(work: Working, crack: Crack) -> float:
    """Return the share more of FRP that a crack meets for each unit of cotθ.

    FRP with two free ends peels before the crack has flattened, and gets none of that.
    """
    held, angle = _LOOSE_GAIN if crack.meets_loose_frp else 1.0, crack.flattest_fibres
    work.let({"β": angle})
    equation = f"kf = {held:g} × sin({{β}}) / (sin({{β}}) + cos({{β}}))"
    equation = equation if held else "kf = 0"
    gain = held * sin(radians(angle)) / (sin(radians(angle)) + cos(radians(angle)))
    return work.step(msg("Gain of the FRP from a flatter crack"), equation, gain, "", FITTED)


def _frp_run(work: Working, crack: Crack, z: float, cot: float) -> float:
    """Return the crack's run over its rise, as far as FRP works on it.

    The crack hardly opens beside the load and the support, and FRP does not yield to make up.
    """
    run = max(min(cot, crack.span.far / z - _IDLE_ENDS), 1.0)
    equation = f"cotθf = max(min({{cotθ}}, {{a}} / {{z}} − {_IDLE_ENDS:g}), 1)"
    return work.step(msg("Run of the crack that strains the FRP"), equation, run, "", FITTED)


def _web(
    work: Working, web: Web, strain: float, truss: float, unused: float, weight: float
) -> tuple[float, float]:
    """Return the shares of the concrete and the stirrups. `unused` is of the strut's strength."""
    fc, z = web.concrete.fc, 0.9 * web.d
    base = 0.4 / (1 + 1500 * strain) * min(sqrt(fc), 8) * web.b * z
    equation = "V0 = 0.4 / (1 + 1500 × {εx}) × min(√({f'c}), 8) × {b} × {z}"
    work.step(
        msg("Interlock at this strain"), equation, base, "N", clause(msg("eqs. 7.3-17, 7.3-21"))
    )
    work.let({"dg": (stones := material.effective_aggregate(fc, web.concrete.da))})
    plain = base * 1300 / (1000 + max(32 / (16 + stones), 0.75) * z)
    equation = "VII = {V0} × 1300 / (1000 + max(32 / (16 + {dg}), 0.75) × {z})"
    work.step(msg("Level II, with its size effect"), equation, plain, "N", clause("eq. 7.3-21"))
    linked, source = base * max(unused, 0.0), clause(msg("eqs. 7.3-29, 7.3-43"))
    if not weight or linked + truss <= plain:
        work.step(msg("Concrete share"), "Vc = {VII}", plain, "N", clause("7.3.3.2"))
        return plain, work.step(msg("Stirrup share"), "Vs = 0", 0.0, "N", clause("7.3.3.2"))
    equation = "Vc = {k3} × {V0} × max(1 − {Vi} / {Vθ}, 0) + (1 − {k3}) × {VII}"
    concrete = weight * linked + (1 - weight) * plain
    return (
        work.step(msg("Concrete share"), equation, concrete, "N", source),
        work.step(
            msg("Stirrup share"), "Vs = {k3} × {q} × {z} × {cotθ}", weight * truss, "N", source
        ),
    )
