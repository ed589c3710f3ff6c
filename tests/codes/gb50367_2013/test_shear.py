"""GB 50367 in shear, against separate arithmetic."""

import pytest
from gb_beams import ORDINARY, STIRRUPS, WRAP, beam, checked, named
from pytest import approx

from frpbeam.codes.gb50367_2013 import nominal_shear
from frpbeam.model.errors import InputError

PLAIN = 1.43 * 250 * 465 / 1000
STEEL = 270 * 100.531 / 200 * 465 / 1000
HOOP = 0.56 * 2300 * 2 * 100 * 0.167 * 500 / 200 / 1000
U = WRAP | {"scheme": "u_wrap"}


def capacity(*schemes, **tables):
    return checked(*schemes, **tables).design_shear_capacity_kN


@pytest.mark.parametrize(
    ("wrap", "arm", "concrete", "factor"),
    [
        (WRAP, None, 0.7, 1.0),
        (WRAP, 600, 0.7, 0.68),
        (WRAP, 2.25 * 465, 1.75 / 3.25, 0.84),
        (U | {"anchorage": "self_locking"}, 2000, 0.4375, 1.0),
        (U | {"anchorage": "steel_plate"}, None, 0.7, 0.88),
        (U | {"anchorage": "fabric_strip"}, 600, 0.7, 0.5),
        (U | {"anchorage": "fabric_strip", "top_offset": 100}, None, 0.7, 0.75 * 0.8),
    ],
)
def test_wraps(wrap, arm, concrete, factor):
    loading = {"points": [arm, 6000 - arm]} if arm else {"uniform": True}
    expected = concrete * PLAIN + STEEL + factor * HOOP
    assert capacity(wrap, loading=loading) == approx(expected, rel=1e-5)


def test_a_cantilever_halves_the_wrap():
    span = {"length": 2000, "support": "cantilever"}
    assert capacity(WRAP, span=span) == approx(0.7 * PLAIN + STEEL + HOOP / 2, rel=1e-5)


@pytest.mark.parametrize("wrap", [U, WRAP | {"scheme": "side"}, WRAP | {"angle": 45}])
def test_barred_wraps_get_no_credit(wrap):
    result = checked(wrap)
    assert result.design_shear_capacity_kN == approx(capacity())
    assert "10.3.1" in result.outside[0]
    with pytest.raises(InputError, match=r"10\.3\.1"):
        nominal_shear(beam(wrap))


def test_the_unwrapped_length_governs():
    assert capacity(WRAP | {"end": 3000}) == approx(capacity())
    short = WRAP | {"end": 600}, WRAP | {"start": 5400}
    assert capacity(*short) == approx(
        capacity() / 0.8
    )  # the shear at 600 mm is 0.8 of the greatest
    points = {"loading": {"points": [2000, 4000]}}
    assert capacity(*short, **points) == approx(capacity(**points))


def test_zones_that_meet_or_overlap_count_once():
    assert capacity(WRAP | {"end": 300}, WRAP | {"start": 300}) == approx(capacity(WRAP))
    assert capacity(WRAP, WRAP | {"plies": 2}) == approx(capacity(WRAP | {"plies": 2}))


def test_stirrups_count_where_they_are():
    gap = [STIRRUPS | {"start": 93}]
    assert capacity(stirrups=gap) == approx(0.7 * PLAIN + 0.8 * STEEL, rel=1e-5)
    assert "No stirrups" in checked(stirrups=[]).warnings[0]
    grades = [capacity(stirrups=[STIRRUPS | {"grade": g}]) for g in ("HRB400", "HRB500")]
    assert grades[0] == grades[1]


def test_the_section_limits_the_wraps():
    result = checked(WRAP | {"plies": 4}, design=ORDINARY | {"design_shear": 420})
    assert result.design_shear_capacity_kN == approx(0.25 * 14.3 * 250 * 0.465)
    assert [made.name for made in result.failed] == ["shear", "shear_section"]


def test_the_gap_between_strips():
    assert named(checked(WRAP | {"spacing": 225}), "strip_spacing").passed
    assert not named(checked(WRAP | {"spacing": 230}), "strip_spacing").passed


def test_the_nominal_shear_uses_mean_strengths():
    concrete = 0.7 * 0.395 * 30**0.55 * 250 * 465
    expected = concrete + 1000 * (STEEL * 300 / 270 + HOOP * 3400 / 2300)
    assert nominal_shear(beam(WRAP)) == approx(expected, rel=1e-5)


@pytest.mark.parametrize(
    ("spacing", "share", "words"), [(400, 0.5, "counted in full"), (470, 0, "no credit")]
)
def test_stirrups_that_are_far_apart(spacing, share, words):
    result = checked(stirrups=[STIRRUPS | {"spacing": spacing}])
    assert result.design_shear_capacity_kN == approx(0.7 * PLAIN + share * STEEL, rel=1e-5)
    assert words in result.warnings[0]
