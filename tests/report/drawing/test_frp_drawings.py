from dataclasses import replace

import numpy as np
import pytest
from example_beams import example
from reports import page_of
from shear_beams import RODS, beam

import frpbeam
from frpbeam.report.analysis.cracks import draw_cracks
from frpbeam.report.drawing import style
from frpbeam.report.drawing.elevation import draw_elevation
from frpbeam.report.drawing.inputs import beam_groups
from frpbeam.report.drawing.section import draw_section
from frpbeam.report.drawing.wraps import wrap_outlines

WRAP = {"type": "bonded_shear", "scheme": "u_wrap", "thickness": 0.2}
WRAP |= {"modulus": 230_000, "strength": 3400}


def texts(figure):
    return {text.get_text() for text in figure.axes[0].texts}


def frp(figure):
    """Return the strokes of each line drawn in the FRP's colour."""
    lines = (x.get_xydata() for x in figure.axes[0].lines if x.get_color() == style.FRP)
    return [points[~np.isnan(points[:, 0])] for points in lines]


def test_a_bonded_plate_lies_under_its_part_of_the_soffit():
    figure = draw_elevation(example("bonded-plate"))
    left, right = frp(figure)[0]
    assert left[0] / right[0] == pytest.approx(200 / 4800) and left[1] < 0
    assert {"4600", "Bonded FRP"} <= texts(figure) and "Anchor" not in texts(figure)
    assert "Bonded 150 × 1.2" in texts(draw_section(example("bonded-plate")))


def test_nsm_strips_lie_in_the_cover_and_show_their_anchors():
    figure = draw_elevation(example("nsm-strips"))
    left, right = frp(figure)[0]
    assert left[1] / (right[0] - left[0]) == pytest.approx(10 / 3700)
    assert "Anchor" in texts(figure)
    assert len(frp(draw_section(example("nsm-strips")))[0]) == 2 * 3


@pytest.mark.parametrize(("scheme", "sides"), [("side", 2), ("u_wrap", 3), ("full_wrap", 4)])
def test_a_scheme_covers_its_sides_of_the_section(scheme, sides):
    figure = draw_section(beam(strengthening=[WRAP | {"scheme": scheme}]))
    assert len(frp(figure)[0]) == 2 * sides


def test_inclined_strips_cross_the_cracks_and_stay_on_the_beam():
    wrapped = beam(strengthening=[WRAP | {"width": 50, "spacing": 200, "angle": 45}])
    outlines = np.array(wrap_outlines(wrapped, wrapped.strengthening[0]))
    assert len(outlines) == 20
    assert (outlines[..., 0].min(), outlines[..., 0].max()) == (-125, 4125)
    assert outlines[3, 2] - outlines[3, 0] == pytest.approx([500, 500])
    assert outlines[-4, 2] - outlines[-4, 0] == pytest.approx([-500, 500])


@pytest.mark.parametrize(
    ("name", "rows"),
    [
        ("bonded-plate", {"Area": "180 mm²", "Ends": "Not anchored"}),
        ("nsm-strips", {"Area": "63 mm²", "Prestress": "600 MPa, before release"}),
        ("u-wraps", {"Size": "100 × 0.167 (2 plies) @ 215, 90°", "Begins at depth": "100 mm"}),
    ],
)
def test_input_rows(name, rows):
    *_, (_, last) = beam_groups(example(name))
    assert rows.items() <= dict(last).items()


@pytest.mark.parametrize(
    ("kind", "drawn"), [("bonded_flexure", True), ("nsm_flexure", True), ("bonded_shear", False)]
)
def test_the_crack_picture_shows_flexural_frp_only(make_fields, kind, drawn):
    fields = make_fields()
    fields = replace(fields, lines=(replace(fields.lines[0], kind=kind),))
    assert bool(frp(draw_cracks(beam(), fields))) == drawn


@pytest.mark.parametrize("others", [[], [RODS]])
def test_the_shear_report_says_how_far_to_trust_bonded_frp(others):
    page = page_of(frpbeam.shear_capacity(beam(strengthening=[WRAP, *others])))
    assert '<th scope="row">Chen-Teng</th>' in page and "debonding governs" in page
    assert ("Spacing and angle" in page) == bool(others)
