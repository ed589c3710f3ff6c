"""Rectangular plane-stress elements with four nodes and 2 x 2 Gauss points.

An element that bends gets a false shear strain at those points. `bends_freely` leaves that out, by
taking the shear at the centre; in a crack it would bring false interlock.
"""

import numpy as np
from numpy.typing import NDArray

from frpbeam.arrays import Floats, Ints
from frpbeam.compiled import Record, kernel
from frpbeam.fe.matrix.skyline import Slots
from frpbeam.materials.concrete_point import concrete_stress, is_elastic
from frpbeam.materials.mohr import circle

QUAD = np.dtype(
    [("dofs", "u4", (8,)), ("law", "u8"), ("dx", "f8"), ("dy", "f8"), ("thickness", "f8")],
    align=True,
)

# Nodes and Gauss points both run anticlockwise from the bottom left.
_XI, _ETA = np.array([-1.0, 1, 1, -1]), np.array([-1.0, -1, 1, 1])
_GAUSS = 3**-0.5


class Quads:
    """A set of elements, with the committed and the trial state of their points."""

    def __init__(
        self,
        elements: NDArray[np.void],
        laws: NDArray[np.void],
        point: np.dtype[np.void],
        *,
        bends_freely: bool,
    ) -> None:
        self.elements, self.laws, self.bends_freely = elements, laws, bends_freely
        self.committed = np.zeros((len(elements), 4), point)
        self.trial = np.zeros((len(elements), 4), point)
        self.softened = np.zeros(len(elements), bool)  # in the trial state
        self.touched = np.zeros(len(elements), bool)  # in any trial so far
        self.committed_stress, self._stress = np.zeros((2, len(elements), 3))  # element means
        self._twist = 0.0 if bends_freely else _GAUSS
        self._scratch = np.zeros((3, 8)), np.zeros((3, 8)), np.zeros((8, 8))

    def add_forces(self, u: Floats, theta: float, forces: Floats) -> None:
        """Update the trial state, and add the nodal forces."""
        states = self.committed, self.trial, self.softened, self.touched
        _sweep(self.elements, self.laws, *states, self._twist, u, theta, forces, self._stress)

    def add_elastic_stiffness(self, slots: Slots, matrix: Floats) -> None:
        points = np.zeros(self.trial.shape, self.trial.dtype)
        points["inelastic"] = True  # so that no point is skipped
        for i, modulus in enumerate("KGG"):
            points["softening"][..., i, i] = self.laws[modulus][self.elements["law"], None]
        every = np.ones(len(points), bool)
        _assemble(self.elements, every, 1.0, points, self._twist, slots, matrix, *self._scratch)

    def add_softening(self, share: float, slots: Slots, matrix: Floats) -> None:
        """Add this share of the difference between the trial tangent and the elastic one."""
        chosen = self.elements, self.softened, share, self.trial
        _assemble(*chosen, self._twist, slots, matrix, *self._scratch)

    def commit(self) -> None:
        self.committed, self.trial = self.trial, self.committed
        self.committed_stress, self._stress = self._stress, self.committed_stress

    def strains(self, u: Floats, which: Ints | slice) -> Floats:
        """Return these elements' mean strains, in the coordinates of `materials.mohr`."""
        elements = self.elements[which]
        nodal = u[elements["dofs"]].reshape(-1, 4, 2)
        by_x = _XI / 2 @ nodal / elements["dx"][:, None]
        by_y = _ETA / 2 @ nodal / elements["dy"][:, None]
        return np.column_stack(
            [by_x[:, 0] + by_y[:, 1], by_x[:, 0] - by_y[:, 1], by_y[:, 0] + by_x[:, 1]]
        )


@kernel
def _modes(u: Floats, dofs: Record, axis: int) -> tuple[float, float, float]:
    """Return the change of a displacement along and across an element, and its hourglass part."""
    a, b, c, d = u[dofs[axis]], u[dofs[2 + axis]], u[dofs[4 + axis]], u[dofs[6 + axis]]
    return 0.5 * (b + c - a - d), 0.5 * (c + d - a - b), 0.5 * (a + c - b - d)


@kernel
def _sweep(
    quads: Record,
    laws: Record,
    old: Record,
    new: Record,
    softened: NDArray[np.bool_],
    touched: NDArray[np.bool_],
    twist: float,
    u: Floats,
    theta: float,
    forces: Floats,
    mean_stress: Floats,
) -> None:
    for e in range(len(quads)):
        quad = quads[e]
        law, per_x, per_y = laws[quad.law], 1 / quad.dx, 1 / quad.dy
        ux, uy, uh = _modes(u, quad.dofs, 0)
        vx, vy, vh = _modes(u, quad.dofs, 1)
        sxx = syy = sxy = u_hourglass = v_hourglass = 0.0
        inelastic = False
        for point in range(4):
            xi, eta = _XI[point], _ETA[point]
            exx, eyy = (ux + _GAUSS * eta * uh) * per_x, (vy + _GAUSS * xi * vh) * per_y
            gxy = (uy + twist * xi * uh) * per_y + (vx + twist * eta * vh) * per_x
            strain = (exx + eyy, exx - eyy, gxy)
            stress = (law.K * strain[0], law.G * strain[1], law.G * strain[2])
            if touched[e] or not is_elastic(law, stress[0], circle(stress)[0]):
                stress = concrete_stress(law, old[e, point], new[e, point], strain, theta)
                touched[e] = True  # until then its states need not be fetched from memory
                inelastic |= new[e, point].inelastic
            along, across, shear = stress[0] + stress[1], stress[0] - stress[1], stress[2]
            sxx, syy, sxy = sxx + along, syy + across, sxy + shear
            u_hourglass += _GAUSS * eta * along * per_x + twist * xi * shear * per_y
            v_hourglass += _GAUSS * xi * across * per_y + twist * eta * shear * per_x
        softened[e] = inelastic
        mean_stress[e, 0], mean_stress[e, 1] = (sxx + syy) / 8, (sxx - syy) / 8
        mean_stress[e, 2] = sxy / 4
        weight = quad.dx * quad.dy * quad.thickness / 8
        for node in range(4):
            nx, ny, both = _XI[node] * per_x, _ETA[node] * per_y, _XI[node] * _ETA[node]
            forces[quad.dofs[2 * node]] += weight * (nx * sxx + ny * sxy + both * u_hourglass)
            forces[quad.dofs[2 * node + 1]] += weight * (ny * syy + nx * sxy + both * v_hourglass)


@kernel
def _assemble(
    quads: Record,
    chosen: NDArray[np.bool_],
    share: float,
    points: Record,
    twist: float,
    slots: Slots,
    matrix: Floats,
    shape: Floats,
    response: Floats,
    stiffness: Floats,
) -> None:
    """`shape` is scratch for the strain of each unknown, and `response` for its stress."""
    for e in range(len(quads)):
        if not chosen[e]:
            continue
        quad = quads[e]
        volume = 0.25 * share * quad.dx * quad.dy * quad.thickness
        per_x, per_y = 0.5 / quad.dx, 0.5 / quad.dy
        for i in range(8):
            for j in range(8):
                stiffness[i, j] = 0.0
        for point in range(4):
            if not points[e, point].inelastic:
                continue
            tangent = points[e, point].softening
            for node in range(4):
                by_x, by_y = _XI[node] * per_x, _ETA[node] * per_y
                xi, eta = _XI[node] * _XI[point], _ETA[node] * _ETA[point]
                nx, ny = by_x * (1 + _GAUSS * eta), by_y * (1 + _GAUSS * xi)
                gx, gy = by_x * (1 + twist * eta), by_y * (1 + twist * xi)
                x, y = 2 * node, 2 * node + 1
                shape[0, x], shape[1, x], shape[2, x] = nx, nx, gy
                shape[0, y], shape[1, y], shape[2, y] = ny, -ny, gx
                for i in range(3):
                    along, across, shear = tangent[i, 0], tangent[i, 1], tangent[i, 2]
                    response[i, x] = volume * ((along + across) * nx + shear * gy)
                    response[i, y] = volume * ((along - across) * ny + shear * gx)
            for i in range(8):
                a, b, c = shape[0, i], shape[1, i], shape[2, i]
                for j in range(8):
                    stiffness[i, j] += a * response[0, j] + b * response[1, j] + c * response[2, j]
        for i in range(8):
            for j in range(8):
                matrix[slots[e, i, j]] += stiffness[i, j]
