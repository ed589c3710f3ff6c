"""From a beam to its finite elements, supports and loads."""

from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from math import inf

import numpy as np

from frpbeam.arrays import Floats, Ints
from frpbeam.fe.elements.quads import Quads
from frpbeam.fe.mesher.concretes import Concrete
from frpbeam.fe.mesher.embedding import Embedded, embed
from frpbeam.fe.mesher.mesh import Mesh, line_weights, mesh_beam, spread
from frpbeam.fe.mesher.pieces import pieces_of
from frpbeam.fe.mesher.presets import preset_of
from frpbeam.fe.mesher.solids import Solids
from frpbeam.fe.mesher.unknowns import Unknowns
from frpbeam.mechanics.member import Member, member_of
from frpbeam.mechanics.placing import is_symmetric
from frpbeam.model.beam import Beam
from frpbeam.model.concrete import UNIT_WEIGHT
from frpbeam.model.strengthening import BondedFlexure, NsmFlexure


@dataclass(frozen=True, eq=False)
class Discretised:
    """The vectors have one entry for each unknown."""

    beam: Beam
    mesh: Mesh
    quads: Quads
    concrete: Concrete
    lines: tuple[Embedded, ...]
    free: Ints  # the free unknowns, in equation order
    supports: Ints  # the fixed unknowns that take vertical reactions
    unit_load: Floats  # forces for a total load of 1 N on the whole beam
    weight: Floats
    gauge: Floats  # its product with the displacements is the reported deflection

    @cached_property
    def member(self) -> Member:
        return member_of(self.beam)

    @property
    def share(self) -> float:
        """How much of the beam is modelled."""
        return 0.5 if self.mesh.half else 1.0

    def concrete_strains(self, u: Floats) -> Floats:
        """Return the concrete's mean strains by [column, row], as `materials.mohr` has them."""
        columns, rows = self.mesh.shape
        return self.quads.strains(u, slice(columns * rows)).reshape(columns, rows, 3)

    @cached_property
    def column_shears(self) -> Floats:
        """The shear force on each column of elements, by statics, for a total load of 1 N."""
        return np.array([self.member.shear(x) for x in self.mesh.centres])

    @cached_property
    def line_slices(self) -> list[slice]:
        """Where each line's elements stand among all the bar elements."""
        ends = np.cumsum([0, *(len(line.elements) for line in self.lines)])
        return [slice(start, end) for start, end in pairwise(ends)]


def discretise(beam: Beam, *, whole: bool = False) -> Discretised:
    """Model half of a symmetric beam, unless the `whole` is asked for."""
    mesh = mesh_beam(beam, half=not whole and is_symmetric(beam))
    unknowns = Unknowns(mesh)
    concrete = preset_of(beam).concrete(beam)
    solids = Solids(mesh, unknowns, concrete)
    length, member = beam.span.length, member_of(beam)
    supports = _support(member, mesh, unknowns, solids)
    clamped = length / 2 if mesh.half else min(member.walls, default=None)
    lines = tuple(embed(piece, mesh, unknowns, clamped) for piece in pieces_of(beam, mesh))
    _anchor_bars(beam, mesh, solids)
    _clamp_anchors(beam, solids)

    down, loaded_face = (1.0, 0) if member.hogs else (-1.0, -1)
    points = [x for x in beam.loading.points if x <= mesh.xs[-1] + 1e-6]
    pads = [solids.add_pad(x, beam.plate_width, loaded_face)[1] for x in points]
    unit_load, weight, gauge = np.zeros((3, len(unknowns)))
    for x, dof in zip(points, pads, strict=True):
        on_mirror = mesh.half and x > mesh.xs[-1] - 1e-6
        unit_load[dof] = down * (0.5 if on_mirror else 1.0) / len(beam.loading.points)
    if beam.loading.uniform:
        share = 0.5 if mesh.half else 1.0
        mesh.nodal(unit_load)[:, loaded_face, 1] = down * share * spread(mesh.xs, 0.0, length)
    if beam.loading.self_weight:
        lengths = (mesh.xs[-1] - mesh.xs[0]) * spread(mesh.xs, mesh.xs[0], mesh.xs[-1])
        mesh.nodal(weight)[..., 1] = down * UNIT_WEIGHT * np.outer(lengths, mesh.nodal_areas)
    for i, share in line_weights(mesh.xs, member.gauge):
        mesh.nodal(gauge)[i, :, 1] = down * share * mesh.core
    quads, free = solids.quads(), unknowns.free()
    return Discretised(beam, mesh, quads, concrete, lines, free, supports, unit_load, weight, gauge)


def _support(member: Member, mesh: Mesh, unknowns: Unknowns, solids: Solids) -> Ints:
    """Fix the beam, and return the unknowns that take its vertical reactions."""
    beam = member.beam
    if member.walls:
        unknowns.fix(*mesh.dofs[0].ravel().tolist())
        return mesh.dofs[0, :, 1]
    slide, left = solids.add_pad(0.0, beam.support_width, 0)
    if mesh.half:
        unknowns.fix(left, *mesh.dofs[-1, :, 0].tolist())
        return np.array([left])
    _, right = solids.add_pad(beam.span.length, beam.support_width, 0)
    unknowns.fix(slide, left, right)
    return np.array([left, right])


def _anchor_bars(beam: Beam, mesh: Mesh, solids: Solids) -> None:
    """Stand in for the hooks or plates with which the tension bars end beyond the span.

    A bar pulls on one row of elements, which would otherwise split and slide off the support.
    """
    height = beam.section.height
    levels = [y for layer in beam.bars if (y := height - layer.depth) < height / 4]
    depth = max(height / 5, mesh.cover + max(levels, default=mesh.cover))
    solids.clamp(-inf, 0.0, depth)
    solids.clamp(beam.span.length, inf, depth)


def _clamp_anchors(beam: Beam, solids: Solids) -> None:
    height = beam.section.height
    cover = height - max(layer.depth for layer in beam.bars)
    for item in beam.strengthening:
        if isinstance(item, BondedFlexure | NsmFlexure) and item.anchored:
            for x in beam.zone(item):
                if not member_of(beam).in_wall(x):
                    solids.clamp(x - height / 4, x + height / 4, cover + height / 10)
