"""Bonded and NSM FRP in the finite-element model."""

from functools import cache

import numpy as np
import pytest
from fe.rigs import pull_out, short, until

from frpbeam import fe
from frpbeam.fe.mesher.mesh import mesh_beam
from frpbeam.fe.mesher.pieces import pieces_of
from frpbeam.materials.sheet_bond import joint_strength, sheet_bond
from frpbeam.mechanics.placing import is_symmetric, web_strips

MESH = {"analysis.mesh_size": 40}
CARBON = {"modulus": 165_000, "strength": 2800}
PLATE = {"type": "bonded_flexure", "width": 50, "thickness": 1.2, "start": 60, "end": 1940} | CARBON
STRIPS = {"type": "nsm_flexure", "count": 2, "width": 15, "thickness": 2, "depth": 390} | CARBON
WRAP = {"type": "bonded_shear", "scheme": "u_wrap", "thickness": 0.3} | CARBON
WEAK_WEB = {"bars.0.diameter": 28, "bars.0.count": 4, "stirrups": None}


def beam_with(*schemes, **overrides):
    return short(MESH | {"strengthening": list(schemes)} | overrides)


@cache
def analysed(beam):
    return fe.analyze(beam)


def last_piece(beam):
    return list(pieces_of(beam, mesh_beam(beam, half=False)))[-1]


def point(result, name):
    return next(point for point in result.key_points if point.name == name)


def test_lus_law_by_hand():
    law = sheet_bond(0.8 * (3 / 0.395) ** (1 / 0.55), 50 / 150)  # ft = 3 MPa
    assert (*law, law.energy) == pytest.approx((4.951, 0.0644, 0.261, 0.646), rel=2e-3)


@pytest.mark.parametrize("length", [100, 600])
def test_a_pull_test_gives_the_analytical_strength(length):
    piece = last_piece(beam_with(PLATE))
    pulls = pull_out(piece, length, np.arange(0.01, 0.45 if length > 300 else 0.24, 0.005))
    exact = joint_strength(51.4, 165_000, 1.2, 50, 250, length)
    assert max(pulls) == pytest.approx(exact, rel=0.01)
    long_joint = 50 * np.sqrt(2 * 165_000 * 1.2 * sheet_bond(51.4, 0.2).energy)
    assert (exact == pytest.approx(long_joint, rel=1e-3)) == (length > 300)


def test_a_long_plate_debonds_from_a_crack_above_the_strength_of_a_plain_joint():
    usual = beam_with(PLATE, **{"analysis.mesh_size": 20})
    result, bare = analysed(usual), analysed(short(MESH | until(15)))
    assert result.failure_mode == "frp_debonding"
    assert "intermediate-crack" in result.reason
    assert result.peak_load_kN > 1.03 * bare.peak_load_kN
    joint = joint_strength(51.4, 165_000, 1.2, 50, 250, 800) / 60
    assert 0.95 * joint < result.peak_frp_stress_MPa < 2.5 * joint


def test_a_coarse_mesh_keeps_short_elements_under_frp_and_so_its_debonding_load():
    coarse, usual = (analysed(beam_with(PLATE, **{"analysis.mesh_size": m})) for m in (40, 20))
    assert coarse.peak_load_kN == pytest.approx(usual.peak_load_kN, rel=0.1)
    assert "only 20 mm long" in " ".join(coarse.assumptions)


def test_a_short_stiff_plate_debonds_from_its_end():
    stubby = PLATE | {"width": 100, "thickness": 4, "start": 650, "end": 1350}
    result = analysed(beam_with(stubby))
    assert (result.failure_mode, result.debonding_origin) == ("frp_debonding", "plate_end")
    assert "end at x = 650 mm (plate-end" in result.reason


def test_anchors_take_a_weak_plate_past_the_slip_of_its_bond_to_rupture():
    result = analysed(beam_with(PLATE | {"anchored": True, "strength": 1450}))
    assert result.failure_mode == "frp_rupture"
    assert result.peak_frp_stress_MPa == pytest.approx(1450, rel=0.006)
    assert point(result, "debonding").deflection_mm < result.ultimate_deflection_mm


def test_nsm_strips_rupture_at_about_the_moment_by_hand():
    result = analysed(beam_with(STRIPS | {"strength": 1500, "anchored": True, "prestress": 200}))
    steel, frp = 509 * 466, 60 * 1500
    lever = 0.5 * (steel + frp) / (0.85 * 51.4 * 250)
    by_hand = (steel * (360 - lever) + frp * (390 - lever)) / 400 / 1000
    assert result.failure_mode == "frp_rupture"
    assert result.peak_load_kN == pytest.approx(by_hand, rel=0.08)


def test_unanchored_nsm_strips_come_off_at_acis_share_of_their_strength():
    result = analysed(beam_with(STRIPS | {"strength": 1500}))
    assert result.failure_mode == "frp_debonding"
    assert result.peak_frp_stress_MPa == pytest.approx(0.7 * 1500, rel=0.006)


def test_frp_installed_under_a_preload_starts_free_of_stress():
    early = analysed(beam_with(PLATE, **until(4)))
    late = analysed(beam_with(PLATE, **until(4), **{"loading.preload": 150}))
    installed = int(np.argmax(late.curve.load_kN > 149.8))
    assert not late.curve.frp_stress_MPa[: installed + 1].any()
    assert 0 < late.curve.frp_stress_MPa[installed + 1] < 0.3 * late.peak_frp_stress_MPa
    assert late.peak_frp_stress_MPa < 0.8 * early.peak_frp_stress_MPa
    assert late.curve.load_kN[installed + 1] == pytest.approx(150, rel=0.1)


def test_prestress_gives_the_camber_and_cracking_load_of_beam_theory():
    prestressed = PLATE | {"anchored": True, "prestress": 1000, "start": 200, "end": 1800}
    result, bare = analysed(beam_with(prestressed, **until(1))), analysed(short(MESH | until(15)))
    force, inertia, area = 60e3, 250 * 400**3 / 12 * 1.07, 250 * 400 * 1.04
    camber = -force * 198 * (1000**2 - 200**2) / (2 * 38300 * inertia)
    assert result.prestressing.camber_mm == pytest.approx(camber, rel=0.08)
    assert 970 < result.prestressing.plate_stress_MPa < 1000  # less its elastic loss
    gain = force * (198 + inertia / (area * 198)) / 400 / 1000
    assert result.cracking_load_kN - bare.cracking_load_kN == pytest.approx(gain, rel=0.15)


def test_free_ends_cannot_hold_a_high_prestress():
    result = analysed(beam_with(PLATE | {"prestress": 1400}))
    assert (result.status, result.failure_mode) == ("stopped", None)
    assert "anchor them" in result.reason


def test_a_cantilevers_frp_is_anchored_in_the_wall():
    changes = {"span.support": "cantilever", "span.length": 1000, "loading.points": [1000]}
    assert last_piece(beam_with(PLATE | {"start": 0, "end": 900}, **changes)).anchored == (
        True,
        False,
    )


@pytest.mark.parametrize(
    ("keys", "covered"),
    [({}, 800), ({"angle": 45}, 800 / 2**0.5), ({"width": 120, "spacing": 200}, 480)],
)
def test_ribbons_add_up_to_the_sheet(keys, covered):
    beam = beam_with(WRAP | {"start": 0, "end": 800} | keys)
    width, ribbons = web_strips(beam, beam.strengthening[0])
    assert width * len(ribbons) == pytest.approx(covered)


@pytest.mark.parametrize(
    ("scheme", "held"),
    [("side", (False, False)), ("u_wrap", (True, False)), ("full_wrap", (True, True))],
)
def test_each_wrap_is_held_where_it_turns_a_corner(scheme, held):
    piece = last_piece(beam_with(WRAP | {"scheme": scheme}))
    assert (piece.anchored, piece.start[1], piece.end[1]) == (held, 0, 400)


def test_wraps_carry_shear_that_a_bare_web_cannot():
    bare, wrapped = (analysed(beam_with(*w, **WEAK_WEB, **until(12))) for w in ([], [WRAP]))
    assert bare.failure_mode == "shear"
    assert wrapped.peak_load_kN > 1.1 * bare.peak_load_kN
    assert wrapped.shear_transfer.frp_kN.max() > 0.15 * wrapped.shear_transfer.shear_kN.max()


def test_only_mirrored_frp_gives_a_half_model():
    assert is_symmetric(beam_with(PLATE, WRAP))
    assert is_symmetric(beam_with(PLATE | {"end": 900}, PLATE | {"start": 1100}))
    assert not is_symmetric(beam_with(PLATE | {"end": 1800}))
    assert not is_symmetric(beam_with(WRAP | {"end": 800}))
