import numpy as np
import pytest
from example_beams import example

from frpbeam.mechanics.member import member_of
from frpbeam.mechanics.placing import is_symmetric, nsm_bars, positions, stirrup_depths

CANTILEVER = {"span.support": "cantilever", "loading.points": [4000]}
UNIFORM = {"loading": {"uniform": True}}


def nsm(start, end, **keys):
    bar = {"type": "nsm_shear", "diameter": 8, "modulus": 140_000, "strength": 1800}
    return bar | {"spacing": 200, "angle": 45, "start": start, "end": end} | keys


def bars_of(scheme, overrides=None):
    beam = example("b0", {"strengthening": [scheme]} | (overrides or {}))
    return np.array(nsm_bars(beam, beam.strengthening[0]))


@pytest.mark.parametrize(
    ("end", "expected"), [(300, [50, 150, 250]), (340, [70, 170, 270]), (45, [22.5])]
)
def test_pieces_are_centred_in_their_zone(end, expected):
    beam = example("b0", {"stirrups.0.end": end})
    assert positions(beam, beam.stirrups[0]) == pytest.approx(expected)


def test_stirrups_reach_the_outer_bars_or_the_same_cover():
    assert stirrup_depths(example("b0", {"bars.1.depth": 30})) == (30, 360)
    assert stirrup_depths(example("b0", {"bars.1": None})) == (40, 360)
    assert stirrup_depths(example("b0", {"bars.1.depth": 310})) == (40, 360)


@pytest.mark.parametrize(
    ("overrides", "expected"),
    [
        ({}, [0, 0.5, 0, -0.5, 0]),
        ({"loading.points": [1000]}, [0, 0.75, -0.25, -0.25, 0]),
        (UNIFORM, [0, 0.375, 0, -0.25, 0]),
        (CANTILEVER | {"loading.points": [1000, 4000]}, [0, 1, 0.5, 0.5, 0]),
        (CANTILEVER | UNIFORM, [0, 0.875, 0.5, 0.25, 0]),
    ],
)
def test_unit_shear_follows_statics(overrides, expected):
    beam = example("b0", overrides)
    assert [member_of(beam).shear(x) for x in (-50, 500, 2000, 3000, 4050)] == pytest.approx(
        expected
    )


@pytest.mark.parametrize(
    ("start", "overrides", "lean"),
    [
        (900, {}, 200),
        (2900, {}, -200),
        (1400, {"loading.points": [1000]}, -200),
        (900, CANTILEVER, -200),
    ],
)
def test_an_nsm_bar_leans_across_the_cracks_of_its_shear_span(start, overrides, lean):
    x = start + 100
    expected = [[(x + lean, 400), (x - lean, 0)]]
    assert bars_of(nsm(start, start + 200), overrides) == pytest.approx(np.array(expected))


def test_an_nsm_bar_stops_at_a_flange_and_at_the_end_of_the_beam():
    flange = {"section.flange_width": 600, "section.flange_thickness": 100}
    assert bars_of(nsm(900, 1100, angle=90), flange).tolist() == [[[1000, 400], [1000, 100]]]
    assert bars_of(nsm(-100, 100)).tolist() == [[[200, 400], [-100, 100]]]


@pytest.mark.parametrize(
    ("overrides", "expected"),
    [
        ({}, True),
        (UNIFORM, True),
        ({"loading.points": [2400, 2000, 1600]}, True),
        ({"loading.points": [1600, 2401]}, False),
        (CANTILEVER | UNIFORM, False),
        ({"stirrups.0.end": 3900}, False),
        ({"strengthening.0.anchors": [200, 3700]}, False),
        ({"strengthening.0.deviators": [1900]}, False),
        ({"strengthening": [nsm(0, 1000), nsm(3000, 4000)]}, True),
        ({"strengthening": [nsm(0, 1000)]}, False),
        ({"strengthening": [nsm(0, 1000), nsm(3000, 4000, diameter=10)]}, False),
        ({"strengthening": [nsm(0, 1000), nsm(3000, 4000, faces=1)]}, False),
        ({"strengthening": [nsm(0, 4000, angle=90)]}, True),
        ({"strengthening": [nsm(0, 4000)]}, False),  # bars cross midspan
    ],
)
def test_symmetry_needs_everything_to_mirror(overrides, expected):
    assert is_symmetric(example("b1", overrides)) is expected
