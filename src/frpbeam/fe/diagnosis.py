"""Tell from the fields why a beam has lost load."""

import numpy as np

from frpbeam.arrays import Floats
from frpbeam.fe.mesher.discretise import Discretised
from frpbeam.messages import msg
from frpbeam.results.analysis import CRUSHED
from frpbeam.results.history import Ending

_SHEAR_SHARE = 0.3  # of the travel since the peak
_HINGE = 0.1  # of all the travel
_SHEAR_COMPRESSION = 0.25  # of all the travel


def crushing(model: Discretised) -> Floats:
    """Return each concrete element's share of compressive strength lost since its peak."""
    quads, concrete = model.quads, slice(np.prod(model.mesh.shape))
    mean: Floats = model.concrete.crushing(quads, quads.committed, concrete).mean(axis=1)
    return mean


def yielding_travel(model: Discretised, change: Floats) -> tuple[Floats, Floats]:
    """Return the load-point travel that each column gives by shear, and by bending.

    This is virtual work with the forces of a unit load. A column that unloads counts as nothing.
    """
    mesh, runs = model.mesh, np.diff(model.mesh.xs)
    sliding = model.concrete_strains(change)[..., 2] @ np.diff(mesh.ys) / mesh.ys[-1] * runs
    turning = -np.diff(mesh.nodal(change)[..., 0] @ mesh.section_fit[1])
    shear, moment = model.column_shears, model.column_moments
    shear = -shear if model.member.hogs else shear  # it is upside down
    return np.maximum(-shear * sliding, 0), np.maximum(moment * turning, 0)


def diagnose(model: Discretised, since_peak: Floats) -> Ending | None:
    """Name the failure behind a fall of load, or return None if it is only flexural cracking."""
    mesh, fall = model.mesh, msg("and the load fell to 80% of its peak.")
    faces = mesh.ys[1:] > 0.75 * mesh.ys[-1]
    if len(model.member.senses) > 1:
        faces |= mesh.ys[:-1] < 0.25 * mesh.ys[-1]
    top = crushing(model).reshape(mesh.shape)[:, faces].max(axis=1)
    if (x := _shearing(model, since_peak, _SHEAR_SHARE)) is not None:
        return Ending(
            "shear", msg("The web gave way in shear round x = {:.0f} mm, {}", x, fall), x=x
        )
    if top.max() > CRUSHED:
        x = float(mesh.centres[top.argmax()])
        return Ending(
            "concrete_crushing", msg("The concrete crushed near x = {:.0f} mm, {}", x, fall), x=x
        )
    return None


def shear_compression(model: Discretised, u: Floats, crushed: Ending) -> Ending:
    """Rename a crushing that lies over the head of open diagonal cracks, as a test would."""
    if (x := _shearing(model, u, _SHEAR_COMPRESSION)) is None:
        return crushed
    return Ending(
        "shear", msg("Diagonal cracks opened round x = {:.0f} mm. {}", x, crushed.reason), x=x
    )


def is_hinging(model: Discretised, u: Floats) -> bool:
    """Say whether nearly all the travel is by bending, as at a plastic hinge."""
    return _shearing(model, u, _HINGE) is None


def _shearing(model: Discretised, change: Floats, share: float) -> float | None:
    """Return where the web shears, if that gives more than this share of the travel."""
    sliding, bending = yielding_travel(model, change)
    if sliding.sum() <= share * (sliding.sum() + bending.sum()):
        return None
    if len(model.member.senses) > 1:  # several webs shear, so take the worst
        centres = model.mesh.centres
        sliding = sliding * (np.abs(centres - centres[sliding.argmax()]) < 1.5 * model.mesh.ys[-1])
    return float(model.mesh.centres @ sliding / sliding.sum())
