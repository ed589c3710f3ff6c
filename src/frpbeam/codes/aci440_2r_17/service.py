"""Stresses under service loads, and creep rupture. 10.2.8 to 10.2.10.

The guide's equation for fs,s is written here as a curvature, whose denominator is Ec Icr. That is
the same for one layer of bars in a rectangle, and it holds for any section.
"""

from collections.abc import Sequence
from dataclasses import replace
from operator import add

from frpbeam.codes.aci440_2r_17.demands import NO_MOMENT_PARTS
from frpbeam.codes.aci440_2r_17.elastic import Installation, cracked_section
from frpbeam.codes.aci440_2r_17.layers import Layer
from frpbeam.codes.aci440_2r_17.materials import creep_factor
from frpbeam.codes.aci440_2r_17.sheet import Draft, Sheet, guide, tags, worst
from frpbeam.codes.loads import Load, Split
from frpbeam.mechanics.section import Cracked
from frpbeam.messages import msg
from frpbeam.model.beam import Beam
from frpbeam.results.checks import Check

_STRESS = guide("10.2.10")
_LIMITS = {
    "steel_stress": (msg("Service stress in the steel"), guide("10.2.8")),
    "concrete_stress": (msg("Service stress in the concrete"), guide("10.2.8", "recalled")),
    "creep_rupture": (msg("Creep rupture and fatigue of the FRP"), guide(msg("table 10.2.9"))),
}


def service_checks(
    sheet: Sheet,
    beam: Beam,
    least_lag: Sequence[Layer],
    most_lag: Sequence[Layer],
    load: Load,
    installed: Installation,
) -> list[Check]:
    """Check each stress that fails under the least service moment, or passes under the most.

    The layers come twice: with the least and the most initial strain that the file allows.
    """
    low, high = load.extremes(add)
    if not low.note:
        return _stresses(sheet, beam, most_lag, low, installed.known)
    decided: dict[str, Check] = {}
    for split, layers, outcome in ((low, least_lag, False), (high, most_lag, True)):
        tried = _stresses(Draft(), beam, layers, split, installed.known)
        if found := [check for check in tried if check.passed is outcome]:
            decided = {check.name: replace(check, note=split.note) for check in found} | decided
            _stresses(sheet, beam, layers, split, installed.known)
    return [decided.get(name) or _check(name, None, None) for name in _LIMITS]


def _stresses(
    sheet: Sheet, beam: Beam, layers: Sequence[Layer], split: Split, strain_known: bool
) -> list[Check]:
    """Check the stresses under one service moment, all of which counts as sustained or cyclic."""
    moment = split.dead + split.live
    sheet.let({"M_DL": split.dead, "M_LL": split.live})
    sheet.step(msg("Service moment"), "M_s = {M_DL} + {M_LL}", moment, "N·mm", _STRESS)
    section, Ec = cracked_section(sheet, beam, layers, _STRESS), beam.concrete.Ec
    lag = sum(f.eps_bi * f.area * f.item.modulus * (f.depth - section.centroid) for f in layers)
    terms = " + ".join(
        f"{{ε_bi{f.tag}}} × {{A_f{f.tag}}} × {{E_f{f.tag}}} × ({{d_f{f.tag}}} − {{z}})"
        for f in layers
    )
    sheet.let({f"ε_bi{layer.tag}": layer.eps_bi for layer in layers})
    name = msg("Service moment, with the FRP's lag")
    total = sheet.step(name, f"M_e = {{M_s}} + {terms}", moment + lag, "N·mm", _STRESS)
    steel = []
    for t, bar in zip(tags(len(beam.bars)), beam.bars, strict=True):
        if bar.depth > section.axis:
            stress = total * (bar.depth - section.axis) * bar.Es / (Ec * section.inertia)
            formula = f"{{M_e}} × ({{d_s{t}}} − {{kd}}) × {{E_s{t}}} / ({{E_c}} × {{I_cr}})"
            limit = (f"0.8 × {{f_y{t}}}", 0.8 * bar.fy)
            steel.append(_stress(sheet, "steel_stress", f"f_s{t}", (formula, stress), limit))
    found = ("{M_e} × {kd} / {I_cr}", total * section.axis / section.inertia)
    limit = ("0.6 × {f'_c}", 0.6 * beam.concrete.fc)
    concrete = _stress(sheet, "concrete_stress", "f_c", found, limit)
    creep = [
        _creep(sheet, Ec, f, section, total if strain_known else moment, strain_known)
        for f in layers
    ]
    sheet.assume(msg("For creep rupture and fatigue, the whole live load is sustained or cyclic."))
    sheet.close(msg("Service stresses and creep rupture"), *filter(None, [split.note]))
    return [*worst(steel), concrete, *worst(creep)]


def _creep(
    sheet: Sheet, Ec: float, layer: Layer, section: Cracked, moment: float, lags: bool
) -> Check:
    t, factor = layer.tag, creep_factor(layer.item.fibre)
    strain = moment * (layer.depth - section.axis) / (Ec * section.inertia)
    formula = f"{{{'M_e' if lags else 'M_s'}}} × ({{d_f{t}}} − {{kd}}) / ({{E_c}} × {{I_cr}})"
    if lags:
        strain, formula = strain - layer.eps_bi, f"{formula} − {{ε_bi{t}}}"
    found = (f"{{E_f{t}}} × max({formula}, 0)", layer.item.modulus * max(strain, 0.0))
    limit = (f"{factor} × {{f_fu{t}}}", factor * layer.ffu)
    return _stress(sheet, "creep_rupture", f"f_f{t}", found, limit)


def _stress(
    sheet: Sheet, name: str, symbol: str, found: tuple[str, float], limit: tuple[str, float]
) -> Check:
    """Write down a stress and its limit, each a formula and its value."""
    title, source = _LIMITS[name]
    title = msg("Service stress in the FRP") if name == "creep_rupture" else title
    sheet.step(title, f"{symbol},s = {found[0]}", found[1], "MPa", _STRESS)
    sheet.step(msg("Limit on that stress"), f"{symbol},lim = {limit[0]}", limit[1], "MPa", source)
    return _check(name, found[1], limit[1])


def _check(name: str, stress: float | None, limit: float | None) -> Check:
    title, source = _LIMITS[name]
    note = NO_MOMENT_PARTS if stress is None else ""
    return Check(name, title, "service", *source, stress, limit, "MPa", note)
