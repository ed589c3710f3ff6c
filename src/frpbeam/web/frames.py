"""The steps of an FE run, reduced to what the page draws."""

from collections import Counter
from typing import Any

import numpy as np

from frpbeam.arrays import Floats
from frpbeam.results.analysis import CRUSHED, Fields, Progress

MOST_FRAMES = 60
_HAIRLINE = 0.005  # mm; narrower cracks are not sent


class Recorder:
    """Keeps evenly spaced steps, and the last, however many there turn out to be."""

    def __init__(self) -> None:
        self._kept: list[tuple[float, float, Fields]] = []
        self._steps, self._stride = 0, 1

    def see(self, progress: Progress) -> None:
        if progress.fields and self._steps % self._stride == 0:
            self._kept.append((progress.deflection_mm, progress.load_kN, progress.fields()))
            if len(self._kept) == MOST_FRAMES:
                self._kept, self._stride = self._kept[::2], 2 * self._stride
        self._steps += progress.fields is not None

    def finish(self, deflection: float, load: float, last: Fields | None) -> dict[str, Any] | None:
        kept = self._kept
        if last:
            kept = [*(step for step in kept if step[0] != deflection), (deflection, load, last)]
        if not kept:
            return None
        mesh = kept[0][2]
        outline = _outline(mesh)
        sides = np.ptp(mesh.nodes_mm[mesh.quads], axis=1)
        return {
            "nodes": _rounded(mesh.nodes_mm),
            "outline": outline,
            "frames": [_frame(*step, outline) for step in kept],
            "element_mm": float(np.median(np.sqrt(sides.prod(axis=1)))),
        }


def _outline(fields: Fields) -> list[int]:
    edges = [(q[i - 1], q[i]) for q in fields.quads.tolist() for i in range(4)]
    uses = Counter(map(frozenset, edges))
    following = {a: b for a, b in edges if uses[frozenset((a, b))] == 1}
    ring = [min(following)]
    while (node := following.pop(ring[-1])) in following:
        ring.append(node)
    return ring


def _frame(deflection: float, load: float, fields: Fields, outline: list[int]) -> dict[str, Any]:
    centres = np.hstack([fields.nodes_mm, fields.displacement_mm])[fields.quads].mean(axis=1)
    cracks = np.column_stack([centres, fields.crack_angle_deg, fields.crack_width_mm])
    return {
        "deflection_mm": float(deflection),
        "load_kN": float(load),
        "moved": _rounded(fields.displacement_mm[outline]),
        "cracks": _rounded(cracks[fields.crack_width_mm >= _HAIRLINE]),
        "crushed": _rounded(centres[fields.crushing >= CRUSHED]),
        "lines": [
            {
                "kind": line.kind,
                "points": _rounded(np.hstack([line.points_mm, line.displacement_mm])),
                "stress_MPa": _rounded(line.stress_MPa),
            }
            for line in fields.lines
        ],
    }


def _rounded(values: Floats) -> Any:
    return np.nan_to_num(values).round(3).tolist()
