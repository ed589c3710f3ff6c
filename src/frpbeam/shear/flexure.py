"""Nominal flexural strength of the unstrengthened section, by ACI 318M-19 22.2."""

from typing import NamedTuple

from frpbeam.mechanics import statics
from frpbeam.model.beam import Beam
from frpbeam.model.steel import Bars
from frpbeam.model.steps import Source, Step, Working
from frpbeam.shear.aci318 import clause
from frpbeam.shear.roots import root

_CRUSHING_STRAIN = 0.003
_SECTIONS = 200  # along the span; even, so that midspan is one
_EQUILIBRIUM = Source("Equilibrium", "rederived")


class Flexure(NamedTuple):
    """The strength in N·mm, the total load in N that reaches it, and the working."""

    moment: float
    load: float
    steps: tuple[Step, ...]


def flexure(beam: Beam) -> Flexure:
    """Return the strength with elastic, perfectly plastic bars, and no FRP."""
    work = Working({"f'c": beam.concrete.fc})
    strength = _strength(work, beam)
    sections = [beam.span.length * i / _SECTIONS for i in range(_SECTIONS)]
    load, arm, weight = min(
        ((strength - statics.weight_moment(beam, x)) / arm, arm, statics.weight_moment(beam, x))
        for x in (*sections, *beam.loading.points)
        if (arm := statics.moment(beam, x)) > 0
    )
    work.let({"m": arm, "Mg": weight})
    name = "Total load, where m is the moment per unit load and Mg that of any self-weight"
    load = work.step(name, "P = max({Mn} − {Mg}, 0) / {m}", max(load, 0.0), "N", _EQUILIBRIUM)
    return Flexure(strength, load, tuple(work.steps))


def _strength(work: Working, beam: Beam) -> float:
    fc = beam.concrete.fc
    beta = max(min(0.85 - 0.05 * (fc - 28) / 7, 0.85), 0.65)
    formula = "β1 = max(min(0.85 − 0.05 × ({f'c} − 28) / 7, 0.85), 0.65)"
    work.step("Depth factor of the block", formula, beta, "", clause("table 22.2.2.4.3"))

    def net_compression(c: float) -> float:
        return 0.85 * fc * _block(beam, beta * c)[0] - sum(_force(bar, c) for bar in beam.bars)

    c = root(net_compression, 0.0, beam.section.height)
    area, centroid = _block(beam, beta * c)
    work.let({"c": c, "Ac": area, "yc": centroid})
    work.step("Neutral axis, where the forces balance", "c = {c}", c, "mm", _EQUILIBRIUM)
    name = "Concrete force, on the area Ac within β1 × c, whose centroid is at yc"
    work.step(name, "C = 0.85 × {f'c} × {Ac}", 0.85 * fc * area, "N", clause("22.2.2.4.1"))
    terms = []
    for i, layer in enumerate(beam.bars, 1):
        work.let({"As": layer.As, "Es": layer.Es, "fy": layer.fy, f"d{i}": layer.depth})
        stress = f"{{Es}} × {_CRUSHING_STRAIN} × ({{d{i}}} / {{c}} − 1)"
        formula = f"T{i} = {{As}} × max(min({stress}, {{fy}}), −{{fy}})"
        name = f"Bars at depth {layer.depth:g} mm"
        work.step(name, formula, _force(layer, c), "N", clause("22.2.1, 22.2.2.1"))
        terms.append(f"{{T{i}}} × ({{d{i}}} − {{yc}})")
    moment = sum(_force(layer, c) * (layer.depth - centroid) for layer in beam.bars)
    return work.step("Flexural strength", f"Mn = {' + '.join(terms)}", moment, "N·mm", _EQUILIBRIUM)


def _force(layer: Bars, c: float) -> float:
    stress = layer.Es * _CRUSHING_STRAIN * (layer.depth / c - 1)
    return layer.As * max(min(stress, layer.fy), -layer.fy)


def _block(beam: Beam, depth: float) -> tuple[float, float]:
    """Return the area of the section within `depth` of the compression face, and its centroid."""
    section = beam.section
    flange = min(depth, section.flange)
    web, outstands = section.width * depth, (section.width_at(0) - section.width) * flange
    return web + outstands, (web * depth + outstands * flange) / (2 * (web + outstands))
