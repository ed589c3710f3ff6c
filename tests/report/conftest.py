"""A small made-up result, so that these tests need no solver."""

import tomllib
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest

from frpbeam.model.beam import Beam
from frpbeam.results.analysis import (
    Analysis,
    Curve,
    DeviatorResult,
    Fields,
    KeyPoint,
    LineField,
    Prestressing,
)

EXAMPLE = Path(__file__).parents[2] / "examples" / "b1-1200.toml"
STEPS = {
    "start": (0.0, 0.0, 0.0),
    "jacked": (-1.5, 0.0, 800.0),
    "cracking": (1.0, 50.0, 830.0),
    "yield": (14.0, 140.0, 1100.0),
    "deviator_yield": (14.5, 141.0, 1110.0),
    "peak": (100.0, 165.84, 2000.0),
}


@pytest.fixture
def make_beam():
    return lambda **tables: Beam.from_dict(tomllib.loads(EXAMPLE.read_text("utf-8")) | tables)


@pytest.fixture
def make_fields():
    def make(columns=42, rows=4):
        """A beam sagging by 100 mm, with one 2 mm crack in its first element."""
        grid = np.meshgrid(
            np.linspace(-100, 4100, columns + 1), np.linspace(0, 400, rows + 1), indexing="ij"
        )
        nodes = np.stack(grid, axis=-1).reshape(-1, 2)
        corner = np.arange(len(nodes)).reshape(columns + 1, -1)[:-1, :-1].ravel()
        count = len(corner)

        def sag(points):
            return np.outer(np.sin(np.pi * points[:, 0] / 4000), (0, -100))

        def line(kind, points, stress):
            points, two = np.array(points, dtype=float), np.ones(2)
            slip = np.array([0.1, 0.2, 0.3])
            return LineField(kind, points, sag(points), slip, 0.01 * two, stress * two)

        return Fields(
            nodes_mm=nodes,
            displacement_mm=sag(nodes),
            quads=np.add.outer(corner, (0, rows + 1, rows + 2, 1)),
            stress_MPa=np.tile([-10.0, 1.0, 2.0], (count, 1)),
            crack_width_mm=2.0 * (np.arange(count) == 0),
            crack_angle_deg=np.full(count, 90.0),
            tension_damage=np.zeros(count),
            crushing=np.zeros(count),
            lines=(
                line("bar", [(-100, 40), (2000, 40), (4100, 40)], 500),
                line("plate", [(200, 0), (2000, -120), (3800, 0)], 2000),
            ),
        )

    return make


@pytest.fixture
def result(make_beam, make_fields):
    points = [KeyPoint(name, *step) for name, step in STEPS.items()][1:]
    return Analysis(
        beam=make_beam(),
        method="fe",
        status="completed",
        reason="The plate reached its limit.",
        failure_mode="frp_rupture",
        peak_load_kN=165.84,
        ultimate_deflection_mm=100.0,
        cracking_load_kN=50.0,
        yield_load_kN=140.0,
        peak_frp_stress_MPa=2000.0,
        ductility=7.5,
        max_residual=1e-3,
        curve=Curve(*np.array(list(STEPS.values())).T, np.linspace(0, 1e-3, len(STEPS))),
        key_points=(*points, replace(points[-1], name="ultimate")),
        prestressing=Prestressing(-1.5, 800, (DeviatorResult(2000, 175.2, 11.1, 16.7, 120, 16.7),)),
        fields=make_fields(),
        warnings=("The span is <short>.",),
        assumptions=("The pads are 80 mm long.", "The beam's own weight is left out."),
    )


@pytest.fixture
def stopped(result):
    return replace(
        result,
        status="stopped",
        reason="Interrupted while loading.",
        failure_mode=None,
        ultimate_deflection_mm=None,
        ductility=None,
        key_points=result.key_points[:-1],
    )


@pytest.fixture
def unstarted(stopped):
    return replace(
        stopped,
        peak_load_kN=0.0,
        cracking_load_kN=None,
        yield_load_kN=None,
        peak_frp_stress_MPa=None,
        curve=Curve(*np.zeros((4, 1))),
        key_points=(),
        prestressing=None,
        fields=None,
    )
