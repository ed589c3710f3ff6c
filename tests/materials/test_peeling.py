"""The limits on flexural FRP that both methods share, and the margins that they give."""

from functools import cache

import pytest
from example_beams import example
from layered_section import resultants
from pytest import approx
from scipy.optimize import brentq

import frpbeam
from frpbeam.report.analysis.summary import analysis_rows

CARBON = {"modulus": 165_000, "strength": 2800}
PLATE = {
    "type": "bonded_flexure",
    "width": 100,
    "thickness": 1.2,
    "start": 50,
    "end": 3950,
} | CARBON
THICK = PLATE | {"width": 250, "thickness": 3, "start": 100, "end": 3900}
WRAP = {"type": "bonded_shear", "scheme": "u_wrap", "thickness": 0.3} | CARBON
SAID_WU = 165_000 * 0.23 * 51.4**0.2 / 198_000**0.35
LEAST = {"fibre": 0.999, "fe": 0.85}  # the FE's own bond may go first, as the cracks fall
BOTH = pytest.mark.parametrize("method", ["fe", "fibre"])

_analysed = cache(frpbeam.analyze)


def run(method, *schemes, **changes):
    changes = {key.replace("__", "."): value for key, value in changes.items()}
    settings = {"stirrups.0.diameter": 12}
    return _analysed(example("b0", {"strengthening": list(schemes)} | settings | changes), method)


@BOTH
def test_a_plate_debonds_from_a_crack_at_the_published_strain(method):
    result = run(method, PLATE)
    assert (result.debonding_origin, "frp_debonding" in result.margins) == (
        "intermediate_crack",
        False,
    )
    assert LEAST[method] < result.peak_frp_stress_MPa / SAID_WU < 1.006
    assert result.margins["frp_rupture"] == approx(result.peak_frp_stress_MPa / 2800)
    assert list(result.margins.values()) == sorted(result.margins.values(), reverse=True)


@BOTH
@pytest.mark.parametrize("held", [[PLATE | {"anchored": True}], [PLATE, WRAP]])
def test_anchors_and_wraps_delay_debonding(method, held):
    result = run(method, *held)
    assert LEAST[method] < result.peak_frp_stress_MPa / (1.3 * SAID_WU) < 1.006
    assert result.peak_load_kN > 1.05 * run(method, PLATE).peak_load_kN


def test_wraps_count_by_their_force_and_only_if_they_turn_the_corner_at_both_ends():
    strips = WRAP | {"thickness": 0.1, "width": 20, "spacing": 200}
    clamping = 2 * 0.1 * 165_000 * 0.004 * 20 * 8  # the strips from 100 to 1500 mm
    gain = 0.3 * clamping / (120 * SAID_WU)
    assert run("fibre", PLATE, strips).peak_frp_stress_MPa == approx((1 + gain) * SAID_WU, rel=2e-3)
    for useless in (WRAP | {"scheme": "side"}, WRAP | {"end": 1600}, WRAP | {"top_offset": 370}):
        assert run("fibre", PLATE, useless).peak_frp_stress_MPa == approx(SAID_WU, rel=2e-3)


@BOTH
def test_a_thick_plate_tears_off_the_cover_unless_it_is_wrapped(method):
    short = {"loading__points": [900, 3100]}
    result = run(method, THICK, **short)
    assert result.debonding_origin == "plate_end"
    # The cover anchors 90% of the greatest force over the length up to where that is reached.
    cover = 0.35 * 0.3 * 51.4 ** (2 / 3) * 250 * (0.9 * 900 - 100) / 0.9
    assert 750 * result.peak_frp_stress_MPa == approx(cover, rel=0.15 if method == "fe" else 0.03)
    assert run(method, THICK, WRAP, **short).peak_load_kN > 1.2 * result.peak_load_kN


@BOTH
def test_concrete_that_crushes_before_the_frp_lets_go_names_the_mode(method):
    result = run(method, PLATE, concrete__strength=17, concrete__modulus=None, bars__0__diameter=28)
    assert (result.failure_mode, result.debonding_origin) == ("concrete_crushing", None)
    assert result.margins["frp_debonding"] > 0.75
    assert "FRP debonding" in dict(analysis_rows(result))["Close behind"]


def test_strips_that_miss_the_plate_do_nothing_for_it():
    short, strips = PLATE | {"start": 1700, "end": 2300}, WRAP | {"width": 300, "spacing": 2000}
    result = run("fibre", short, strips)
    assert result.peak_load_kN == run("fibre", short).peak_load_kN
    assert any("below the strength of the beam without it" in text for text in result.warnings)


def test_two_plies_peel_from_their_end_as_one_plate_does():
    short = PLATE | {"start": 1100, "end": 2900}
    whole, halves = run("fibre", short), run("fibre", *2 * [short | {"thickness": 0.6}])
    assert whole.debonding_origin == "plate_end"
    assert halves.peak_load_kN == approx(whole.peak_load_kN, rel=2e-3)


def test_the_crushing_margin_is_the_face_strain_and_far_modes_are_not_called_close():
    result, strain = run("fibre", PLATE), SAID_WU / 165_000
    top = brentq(
        lambda e: resultants(result.beam, e, (e + strain) / 400.6)[0] - 120 * SAID_WU, 0, 0.002
    )
    assert result.margins["concrete_crushing"] == approx(top / 0.0035, rel=0.02)
    assert "Close behind" not in dict(analysis_rows(result))
    assert set(run("fibre").margins) == {"concrete_crushing", "steel_rupture", "shear"}


def test_the_range_is_given_only_where_tests_were_measured():
    result = run("fibre", PLATE)
    low, high = result.to_dict()["peak_load_range_kN"]
    assert 0.6 * result.peak_load_kN < low < result.peak_load_kN < high < 1.4 * result.peak_load_kN
    assert dict(analysis_rows(result))["90% of such tests"] == f"{low:.1f} to {high:.1f} kN"
    assert run("fibre", PLATE, WRAP).peak_load_range_kN is None
    assert run("fibre", PLATE, stirrups=None, section__width=150).peak_load_range_kN is None
    assert run("fibre", PLATE, analysis__max_deflection=5).peak_load_range_kN is None
