"""Shear and the ends of plates, against hand calculations."""

from math import pi, sqrt

import pytest
from aci440_beams import PLATE, STIRRUPS, WRAP, beam, named, said, values
from pytest import approx

from frpbeam import InputError
from frpbeam.codes.aci440_2r_17 import check, nominal_shear

VC = 0.17 * sqrt(30) * 250 * 450
VS = 2 * pi * 16 * 400 * 450 / 200
HOOP = WRAP | {"scheme": "full_wrap"}
VF = 2 * 0.167 * 0.004 * 230_000 * 450


def strength(*schemes, **tables):
    """Vn in N, with ψf."""
    return 1000 * check(beam(*schemes, **tables)).design_shear_capacity_kN / 0.75


def test_full_wrap():
    assert strength(HOOP, stirrups=[STIRRUPS]) == approx(VC + VS + 0.95 * VF)
    assert nominal_shear(beam(HOOP, stirrups=[STIRRUPS])) == approx(VC + VS + VF)


def test_a_brittle_full_wrap_is_held_to_three_quarters_of_its_rupture_strain():
    stress = 0.75 * 0.95 * 1000
    assert strength(HOOP | {"strength": 1000}) == approx(VC + 0.95 * 2 * 0.167 * stress * 450)


@pytest.mark.parametrize(("scheme", "ends"), [("u_wrap", 1), ("side", 2)])
def test_bond_limits_open_wraps(scheme, ends):
    length = 23_300 / (2 * 0.167 * 230_000) ** 0.58
    strain = (30 / 27) ** (2 / 3) * (450 - ends * length) / 450 * length / 11_900
    strips = WRAP | {"scheme": scheme, "plies": 2, "width": 100, "spacing": 200, "angle": 45}
    share = 4 * 0.167 * 100 * 230_000 * strain * sqrt(2) * 450 / 200
    assert strength(strips) == approx(VC + 0.85 * share)


def test_stirrups_and_frp_share_one_limit():
    heavy, most = HOOP | {"plies": 10}, 0.66 * sqrt(30) * 250 * 450
    assert strength(heavy, stirrups=[STIRRUPS]) == approx(VC + VS + 0.95 * (most - VS))
    assert named(check(beam(heavy, design={"design_shear": 400})), "web_size").passed is False


def test_caps_on_the_strengths_of_stirrups_and_concrete():
    found = strength(stirrups=[STIRRUPS | {"yield_strength": 600}], concrete={"strength": 100})
    assert found == approx(0.17 * 8.3 * 250 * 450 + VS * 420 / 400)


def test_only_what_crosses_the_weakest_stretch_counts():
    left, right = HOOP | {"end": 2000}, HOOP | {"start": 4000}
    assert strength(left, right) == approx(VC + 0.95 * VF)
    assert strength(left) == approx(VC)
    assert strength(left | {"start": 150}, right) == approx(VC + 0.95 * VF * 2 / 3)
    gap = [STIRRUPS | {"end": 900}, STIRRUPS | {"start": 1125}]
    assert strength(stirrups=gap) == approx(VC + VS / 2)
    assert strength(HOOP, HOOP | {"plies": 2}) == approx(VC + 0.95 * 2 * VF)


def test_under_a_uniform_load_the_end_of_the_wraps_can_govern():
    zones = HOOP | {"end": 1000}, HOOP | {"start": 5000}
    assert strength(*zones, loading={"uniform": True}) == approx(VC * (3000 - 450) / 2000)


def test_reinforcement_that_a_crack_can_miss_gets_no_credit():
    assert strength(stirrups=[STIRRUPS | {"spacing": 460}]) == approx(VC)
    assert strength(HOOP | {"width": 50, "spacing": 510}) == approx(VC)


@pytest.mark.parametrize(
    ("strips", "most", "warned"),
    [
        ({"width": 150}, 262.5, False),
        ({"width": 50}, 162.5, False),
        ({"width": 150, "plies": 3}, 262.5, True),
    ],
)
def test_strip_spacing(strips, most, warned):
    result = check(beam(HOOP | {"spacing": 200} | strips))
    assert any("than the 112 mm" in line for line in result.warnings) == warned
    found = named(result, "strip_spacing")
    assert (found.demand, found.capacity) == approx((200, most))


def test_the_strengthening_limit_ignores_the_frp():
    result = check(beam(HOOP, stirrups=[STIRRUPS], design={"dead_shear": 120, "live_shear": 40}))
    limit = named(result, "shear_limit")
    assert (limit.demand, limit.capacity) == approx((162, 0.75 * (VC + VS) / 1000))
    assert named(result, "shear").demand == approx(208)
    assert result.failed == (limit,)


def test_nsm_in_shear_is_outside_the_guide():
    bars = {"type": "nsm_shear", "spacing": 150, "diameter": 8, "modulus": 150e3, "strength": 2e3}
    assert said(check(beam(bars)).outside, "NSM in shear")
    assert strength(bars) == approx(VC)
    with pytest.raises(InputError, match="does not cover"):
        nominal_shear(beam(bars))


def plate_end(shear, *schemes):
    loads = {"design_shear": shear, "exposure": "interior", "installation_moment": 0}
    return check(beam(*schemes, design=loads))


def test_a_plate_end_needs_a_wrap_above_two_thirds_of_vc():
    limit, plate = 0.67 * VC / 1000, PLATE | {"start": 100, "end": 5900}
    assert named(plate_end(0.99 * limit, plate), "plate_end").passed is True
    one_end, sides = WRAP | {"end": 2000}, WRAP | {"scheme": "side"}
    for schemes in ([plate], [plate, one_end], [plate, sides]):
        assert named(plate_end(1.01 * limit, *schemes), "plate_end").passed is False
    assert named(plate_end(1.01 * limit, plate | {"anchored": True}), "plate_end").passed is None
    result = plate_end(1.01 * limit, plate, WRAP)
    pull = 120 * values(result, "Flexural strength with FRP")["f_fe"]
    found, stress = named(result, "plate_end"), values(result, "FRP on the web")["f_fe,v"]
    assert (found.demand, found.capacity) == approx((pull / stress, 2 * 0.167 * 450))


def test_an_unchecked_shear_that_the_moment_implies_is_warned_of():
    assert said(check(beam(design={"design_moment": 170})).warnings, "about 85 kN")
    assert not said(check(beam(design={"design_moment": 100})).warnings, "implies")
