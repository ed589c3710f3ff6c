"""Crushing, for both methods: a zone of the beam shortens, and spends the crushing energy once.

Beyond its peak, concrete loses strength with the overlap of the whole zone, not with the strain at
one point (Hillerborg 1990). So neither the mesh nor the length under even moment sets ductility.
"""

from typing import TypeVar

import numpy as np

from frpbeam.materials.concrete_curves import RESIDUAL_COMPRESSION
from frpbeam.model.beam import Beam
from frpbeam.model.result import Floats

Share = TypeVar("Share", float, Floats)

CRUSHING_STRAIN = 0.0035  # at which a face is seen to crush: EN 1992-1-1:2004, table 3.1
_LEAST_ZONE = 600.0  # mm; calibrated: see docs/validation.md
SPALLED = 0.5  # of the cover's strength: with that much lost it falls off, and the bars buckle
SPALLING = (
    "The beam has crushed once the cover of its compression face has lost half its strength. "
    "Stirrups do not confine the concrete or hold the bars beyond that."
)


def zone_length(height: float) -> float:
    """Return the distance along the beam over which crushing is shared."""
    return max(height, _LEAST_ZONE)


def cover_depth(beam: Beam) -> float:
    """Return the depth to the compression bars or, without any, the cover of the tension bars."""
    depths = [layer.depth for layer in beam.bars]
    height = beam.section.height
    return min(depths) if min(depths) < height / 3 else height - max(depths)


def final_overlap(fc: float, Gc: float) -> float:
    """Return the overlap, in mm, at which `strength_lost` would have spent all of Gc."""
    return 1.5 * Gc / fc


def strength_lost(share: Share) -> Share:
    """Return the part of fc that is lost at this share of the final overlap (Feenstra 1993)."""
    lost: Share = np.minimum(share * share, 1 - RESIDUAL_COMPRESSION)
    return lost
