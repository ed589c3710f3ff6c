"""How the plate's stations are tied to the mesh.

A station follows the plane that best fits a short slice of the beam. Its force therefore enters as
a statically equivalent spread over that slice, and the anchorage itself cannot fail.
"""

import numpy as np

from frpbeam.arrays import Floats
from frpbeam.fe.mesher.mesh import Mesh, spread
from frpbeam.materials.deviated_plate import DeviatedPlate, PlatePath

_ANCHOR_SLICE, _OTHER_SLICE = 0.5, 0.2  # lengths, as shares of the beam's height


class Attachment:
    """Maps the mesh's displacements to the stations' movements, and forces back."""

    def __init__(self, mesh: Mesh, plate: DeviatedPlate) -> None:
        self._mesh = mesh
        xs, height = mesh.whole_xs, mesh.ys[-1]
        reach = np.full(len(plate.stations), _OTHER_SLICE * height / 2)
        reach[[0, -1]] = _ANCHOR_SLICE * height / 2
        room = np.minimum(plate.stations - xs[0], xs[-1] - plate.stations)
        reach = np.clip(room, 1e-6, reach)  # keep each slice centred on its station
        slices = np.array(
            [spread(xs, x - r, x + r) for x, r in zip(plate.stations, reach, strict=True)]
        )
        self._along, self._across = slices, slices
        if mesh.half:  # the other half moves as the mirror image
            own, image = slices[:, : len(mesh.xs)], slices[:, : -len(mesh.xs) - 1 : -1].copy()
            image[:, -1] = 0
            self._along, self._across = own - image, own + image

        self._mean, self._slope = mesh.section_fit
        self._core = mesh.core
        self._levels = np.full(len(plate.stations), -mesh.centroid)
        self._levels[plate.deviators] -= plate.nominal_heights

    def movements(self, u: Floats) -> tuple[Floats, Floats]:
        """Return the stations' movements along and across the beam."""
        nodal = self._mesh.nodal(u)
        stretch, turn = nodal[..., 0] @ self._mean, nodal[..., 0] @ self._slope
        along = self._along @ stretch + self._levels * (self._along @ turn)
        return along, self._across @ (nodal[..., 1] @ self._core)

    def gradient(self, path: PlatePath, size: int) -> Floats:
        """Return the derivative of the whole plate's length by each of `size` unknowns."""
        gradient = np.zeros(size)
        nodal = self._mesh.nodal(gradient)
        nodal[..., 0] = np.outer(path.by_u @ self._along, self._mean)
        nodal[..., 0] += np.outer((path.by_u * self._levels) @ self._along, self._slope)
        nodal[..., 1] = np.outer(path.by_v @ self._across, self._core)
        return gradient
