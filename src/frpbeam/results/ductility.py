"""The energy measure of ductility. Any consistent units will do."""

from dataclasses import dataclass

import numpy as np

from frpbeam.arrays import Floats

ULTIMATE_SHARE = 0.8  # of the peak load: the fall to this ends the curve (Zhang et al., fig. 9)


def energy_ductility(total: float, elastic: float) -> float:
    """Return the ductility from the total and the elastic energy.

    Zhang, Sun and Li, eq. 1.
    """
    return (total / elastic + 1) / 2


@dataclass(frozen=True)
class Energies:
    """The area under a curve, and that under the line by which it would unload from its end."""

    total: float
    elastic: float
    unloading_stiffness: float

    @property
    def ductility(self) -> float:
        return energy_ductility(self.total, self.elastic)


def curve_energies(
    deflection: Floats, load: Floats, cracking: int | None, yielding: int | None
) -> Energies | None:
    """Return the energies of a curve that runs from the start of loading to the ultimate point.

    `cracking` and `yielding` index its key points; the peak stands in for a missing yield point.
    The unloading line has the slopes before and after cracking, weighted by the load that each
    covers (Naaman and Jeong 1995). Returns None if the curve never rises.
    """
    yielding = yielding or int(load.argmax())
    corners = [0, yielding]
    if cracking and cracking < yielding and load[0] < load[cracking] < load[yielding]:
        corners.insert(1, cracking)
    rise, run = np.diff(load[corners]), np.diff(deflection[corners])
    if rise.min() <= 0 or run.min() <= 0 or load[-1] <= 0:
        return None
    stiffness = float(np.sum(rise**2 / run) / rise.sum())
    total = float(np.sum(np.diff(deflection) * (load[1:] + load[:-1]) / 2))
    return Energies(total, float(load[-1] ** 2 / (2 * stiffness)), stiffness)
