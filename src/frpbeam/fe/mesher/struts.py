"""What plane stress cannot see in a short span: its strut is brittle, and its top node confined.

A slender span has neither, since flexural tests set its crushing. docs/theory.md has the method.
"""

import numpy as np

from frpbeam.arrays import Floats
from frpbeam.fe.mesher.mesh import Mesh
from frpbeam.mechanics.member import Member
from frpbeam.model.concrete import brittleness

_CONFINEMENT = 0.5  # of fc, at a pad's face


def strength_factors(member: Member, mesh: Mesh) -> tuple[Floats, Floats]:
    """Return what brittleness and confinement multiply fc by, each by [column, row]."""
    xs, depth = mesh.centres, mesh.ys[-1] - mesh.cover
    short, in_strut = np.zeros((2, len(xs)))
    for column in np.flatnonzero((xs > 0) & (xs < member.length)):
        x = float(xs[column])
        reach, bay = member.reach_at(x), member.bay_at(x)
        short[column] = reach.strut_share(depth)
        in_strut[column] = (x - bay.start if member.shear(x) > 0 else bay.end - x) < reach.arm
    loss = short * in_strut * (1 - brittleness(member.beam.concrete.fc))
    return (
        np.broadcast_to(1 - loss[:, None], mesh.shape),
        1 + _CONFINEMENT * short[:, None] * _nearness_to_pads(member, mesh),
    )


def _nearness_to_pads(member: Member, mesh: Mesh) -> Floats:
    """Return 1 on a load pad's face, falling to 0 as far from it as its shorter side is long.

    Its friction and the concrete round it keep the node from swelling sideways. A cantilever's
    pads are on its tension face, and confine nothing.
    """
    if member.hogs or not member.points:
        return np.zeros(mesh.shape)
    length = member.beam.plate_width
    along = np.abs(mesh.centres[:, None] - member.points).min(axis=1) - length / 2
    down = mesh.ys[-1] - (mesh.ys[1:] + mesh.ys[:-1]) / 2
    distance = np.hypot(np.maximum(along, 0)[:, None], down)
    nearness: Floats = np.maximum(1 - distance / min(length, member.beam.section.width), 0)
    return nearness
