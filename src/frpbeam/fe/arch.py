"""The end of a slender shear span: a diagonal crack that opens until it runs through the arch.

The mesh's crack stops short of the compression face, and an arch over it carries on to as much as
twice the load. In a test the crack runs on, unless the span is short enough for the strut to pass
clear of it (Kani 1966; Muttoni and Fernández Ruiz 2008). docs/theory.md has the calibration.
"""

import numpy as np
from numpy.typing import NDArray

from frpbeam.arrays import Floats
from frpbeam.fe.mesher.discretise import Discretised
from frpbeam.materials.crack_law import roughness
from frpbeam.mechanics.placing import stirrup_depths

_PLAIN = 0.6  # of the faces' roughness: interlock is then down to a third
_CLAMPED = 0.002  # of the depth more, for each time that the web has the least stirrups
_LEAST_STIRRUPS = 0.08  # of √fc: EN 1992-1-1, 9.2.2
_FRP_STRAIN = 0.004  # ACI 440.2R-17, 11.4.1
_WEB_TOP = 0.8  # of the height: above it the cover may spall


class ArchGauge:
    """Reads how much deeper the web has become, as testers do to find a diagonal crack."""

    def __init__(self, model: Discretised) -> None:
        self._mesh = mesh = model.mesh
        height, (top, _) = mesh.ys[-1], stirrup_depths(model.beam)
        sagging = (
            int(mesh.ys.searchsorted(mesh.cover + 1e-6)) - 1,
            int(np.abs(mesh.ys - _WEB_TOP * height).argmin()),
        )
        hogging = (
            int(np.abs(mesh.ys - (1 - _WEB_TOP) * height).argmin()),
            int(mesh.ys.searchsorted(height - top - 1e-6)),
        )
        hogs = model.member.moment(np.clip(mesh.xs, 0.0, model.member.length)) < 0
        self._nodes = np.arange(len(mesh.xs))[:, None], np.where(hogs[:, None], hogging, sagging)
        self._per_mm = np.zeros(mesh.shape[0])
        concrete, signs = model.beam.concrete, np.sign(model.column_shears.round(9))
        plain, depth = _PLAIN * roughness(concrete.fc, concrete.da), height - mesh.cover
        runs = np.cumsum(np.diff(signs, prepend=0) != 0)
        for side in (runs == run for run in set(runs[signs != 0].tolist())):
            least = _clamping(model, side) / (_LEAST_STIRRUPS * concrete.fc**0.5)
            struts = [
                model.member.reach_at(x).strut_share(depth) for x in mesh.centres[side].tolist()
            ]
            self._per_mm[side] = (1 - np.array(struts)) / (plain + _CLAMPED * depth * least)

    def openings(self, u: Floats) -> Floats:
        """Return the vertical opening of the cracks in each column, in mm."""
        low, high = self._mesh.nodal(u)[..., 1][self._nodes].T
        return np.convolve(high - low, [0.5, 0.5], "valid")

    def ratios(self, u: Floats) -> Floats:
        """Return how near each column's crack is to running through, which it does at 1."""
        return self.openings(u) * self._per_mm


def _clamping(model: Discretised, side: NDArray[np.bool_]) -> Floats:
    """Return the stress that stirrups and FRP can put on the web, within a depth of each column."""
    mesh = model.mesh
    xs, runs, depth = mesh.centres[side], np.diff(mesh.xs)[side], mesh.ys[-1] - mesh.cover

    def nearness(x: float) -> Floats:
        shares: Floats = np.maximum(1 - np.abs(xs - x) / depth, 0)
        return shares

    force = np.zeros(len(xs))
    for piece in (line.piece for line in model.lines if line.piece.crosses_web):
        run, rise = np.subtract(piece.end, piece.start)
        if xs[0] - runs[0] / 2 <= (x := piece.start[0] + run / 2) <= xs[-1] + runs[-1] / 2:
            frp = piece.modulus * min(piece.rupture_strain, _FRP_STRAIN)
            stress = frp if piece.is_frp else piece.yield_strength
            force += nearness(x) * piece.area * stress * abs(rise) / np.hypot(run, rise)
    stress_on_web: Floats = force / [nearness(x) @ runs for x in xs] / model.beam.section.width
    return stress_on_web
