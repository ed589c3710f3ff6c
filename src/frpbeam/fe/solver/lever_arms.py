"""The moment that the load gains because its lever arms change as the beam deflects.

A cracked beam lengthens along its tension face, so its supports move away from the loads; sagging
draws them in again. Small-displacement elements see neither. The difference is put back as couples
on the cross-sections, so that moments balance on the deflected beam.
"""

import numpy as np

from frpbeam.arrays import Floats
from frpbeam.compiled import kernel
from frpbeam.fe.mesher.discretise import Discretised


class LeverArms:
    """Gives the nodal forces of those couples."""

    def __init__(self, model: Discretised) -> None:
        self._mesh = mesh = model.mesh
        self._runs = np.diff(mesh.xs)
        self._shear = model.column_shears
        # The vertical force at each column: downward ones act on the top, upward ones underneath.
        forces = np.diff(self._shear, prepend=0.0, append=0.0)
        upright = not model.member.hogs
        levels = np.where((forces < 0) == upright, mesh.ys[-1], 0.0) - mesh.centroid
        self._moments = forces * levels  # for a unit turn of the section
        self._up = 1.0 if upright else -1.0
        self._mean, self._slope = mesh.section_fit
        self._core = mesh.core

    def apply(self, u: Floats, load: float, forces: Floats) -> None:
        """Add the couples for this total load to `forces`."""
        sections = self._runs, self._shear, self._moments, self._mean, self._slope, self._core
        _add_couples(*sections, u, -self._up * load, forces)


@kernel
def _add_couples(
    runs: Floats,
    shears: Floats,
    moments: Floats,
    mean: Floats,
    slope: Floats,
    core: Floats,
    u: Floats,
    load: float,
    forces: Floats,
) -> None:
    rows = len(mean)
    last_along = last_across = 0.0
    for i in range(len(moments)):
        along = across = turn = half_gain = 0.0
        for j in range(rows):
            at = 2 * (i * rows + j)
            along += mean[j] * u[at]
            across += core[j] * u[at + 1]
            turn += slope[j] * u[at]
        if i:  # what the column before gains is shared between its two sides
            rise = across - last_across
            half_gain = shears[i - 1] * (along - last_along - rise**2 / (2 * runs[i - 1])) / 2
            for j in range(rows):
                forces[2 * ((i - 1) * rows + j)] -= load * half_gain * slope[j]
        for j in range(rows):
            forces[2 * (i * rows + j)] += load * (moments[i] * turn - half_gain) * slope[j]
        last_along, last_across = along, across
