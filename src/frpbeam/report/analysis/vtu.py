"""The fields of an analysis as a VTU file for ParaView."""

import tempfile
from pathlib import Path
from typing import get_args

import meshio
import numpy as np

from frpbeam.arrays import Floats, Ints
from frpbeam.results.analysis import Fields, LineField, LineKind

PARTS = {"concrete": 0} | {kind: i + 1 for i, kind in enumerate(get_args(LineKind))}


def vtu_bytes(fields: Fields) -> bytes:
    """Return the concrete's quads, and the bars, stirrups and FRP as lines.

    A value that a part lacks is zero there; the cell array `part` tells the parts apart.
    """
    lines = fields.lines
    cells, values = [("quad", fields.quads)], [_concrete_values(fields)]
    if lines:
        cells.append(("line", _segments(lines, first=len(fields.nodes_mm))))
        values.append(_line_values(lines))
    mesh = meshio.Mesh(
        _in_space(fields.nodes_mm, *(line.points_mm for line in lines)),
        cells,
        point_data={
            "displacement_mm": _in_space(
                fields.displacement_mm, *(line.displacement_mm for line in lines)
            ),
            "slip_mm": np.concatenate(
                [np.zeros(len(fields.nodes_mm)), *(line.slip_mm for line in lines)]
            ),
        },
        cell_data={
            name: [block.get(name, np.zeros(len(block["part"]))) for block in values]
            for name in dict.fromkeys(name for block in values for name in block)
        },
    )
    with tempfile.TemporaryDirectory() as folder:  # meshio writes VTU only to a named file
        path = Path(folder, "fields.vtu")
        mesh.write(path)
        return path.read_bytes()


def _concrete_values(fields: Fields) -> dict[str, Floats]:
    xx, yy, xy = fields.stress_MPa.T
    return {
        "part": np.full(len(fields.quads), float(PARTS["concrete"])),
        "stress_xx_MPa": xx,
        "stress_yy_MPa": yy,
        "stress_xy_MPa": xy,
        "crack_width_mm": fields.crack_width_mm,
        "crack_angle_deg": fields.crack_angle_deg,
        "tension_damage": fields.tension_damage,
        "crushing": fields.crushing,
    }


def _line_values(lines: tuple[LineField, ...]) -> dict[str, Floats]:
    parts = [np.full(len(line.strain), float(PARTS[line.kind])) for line in lines]
    return {
        "part": np.concatenate(parts),
        "axial_stress_MPa": np.concatenate([line.stress_MPa for line in lines]),
        "axial_strain": np.concatenate([line.strain for line in lines]),
    }


def _segments(lines: tuple[LineField, ...], first: int) -> Ints:
    starts = []
    for line in lines:
        starts.append(first + np.arange(len(line.points_mm) - 1))
        first += len(line.points_mm)
    return np.add.outer(np.concatenate(starts), (0, 1))


def _in_space(*planar: Floats) -> Floats:
    return np.pad(np.vstack(planar), ((0, 0), (0, 1)))
