"""Nominal flexural strength of the unstrengthened section, by ACI 318M-19 22.2."""

from typing import NamedTuple

from frpbeam.mechanics.member import member_of
from frpbeam.mechanics.section import Block, balance, steel
from frpbeam.messages import msg
from frpbeam.model.beam import Beam
from frpbeam.results.steps import Source, Step, Working
from frpbeam.shear.aci318 import clause

_CRUSHING_STRAIN = 0.003
_EQUILIBRIUM = Source(msg("Equilibrium"), "rederived")


class Flexure(NamedTuple):
    """The strength in N·mm, the total load in N that reaches it, and the working."""

    moment: float
    load: float
    steps: tuple[Step, ...]


def flexure(beam: Beam) -> Flexure:
    """Return the strength with elastic, perfectly plastic bars, and no FRP."""
    work = Working({"f'c": beam.concrete.fc})
    strength = _strength(work, beam)
    member = member_of(beam)
    load, x = member.load_at_moment(strength)
    work.let({"m": member.moment(x), "Mg": member.weight_moment(x)})
    name = msg("Total load, where m is the moment per unit load and Mg that of any self-weight")
    load = work.step(name, "P = max({Mn} − {Mg}, 0) / {m}", max(load, 0.0), "N", _EQUILIBRIUM)
    return Flexure(strength, load, tuple(work.steps))


def _strength(work: Working, beam: Beam) -> float:
    fc = beam.concrete.fc
    beta = max(min(0.85 - 0.05 * (fc - 28) / 7, 0.85), 0.65)
    formula = "β1 = max(min(0.85 − 0.05 × ({f'c} − 28) / 7, 0.85), 0.65)"
    work.step(msg("Depth factor of the block"), formula, beta, "", clause(msg("table 22.2.2.4.3")))
    bars = [steel(bar.depth, bar.As, bar.Es, bar.fy) for bar in beam.bars]
    block = Block(0.85 * fc, beta)
    state = balance(beam.section, bars, lambda c: _CRUSHING_STRAIN / c, lambda strain: block)
    c, (area, centroid, _) = state.axis, state.concrete
    work.let({"c": c, "Ac": area, "yc": centroid})
    work.step(msg("Neutral axis, where the forces balance"), "c = {c}", c, "mm", _EQUILIBRIUM)
    name = msg("Concrete force, on the area Ac within β1 × c, whose centroid is at yc")
    work.step(name, "C = 0.85 × {f'c} × {Ac}", 0.85 * fc * area, "N", clause("22.2.2.4.1"))
    terms = []
    for i, layer in enumerate(beam.bars, 1):
        work.let({"As": layer.As, "Es": layer.Es, "fy": layer.fy, f"d{i}": layer.depth})
        stress = f"{{Es}} × {_CRUSHING_STRAIN} × ({{d{i}}} / {{c}} − 1)"
        formula = f"T{i} = {{As}} × max(min({stress}, {{fy}}), −{{fy}})"
        name = msg("Bars at depth {:g} mm", layer.depth)
        work.step(name, formula, state.forces[i - 1], "N", clause("22.2.1, 22.2.2.1"))
        terms.append(f"{{T{i}}} × ({{d{i}}} − {{yc}})")
    moment = sum(state.moments)
    return work.step(
        msg("Flexural strength"), f"Mn = {' + '.join(terms)}", moment, "N·mm", _EQUILIBRIUM
    )
