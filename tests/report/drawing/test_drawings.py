from dataclasses import replace

import numpy as np
import pytest

from frpbeam.report.analysis.cracks import draw_cracks
from frpbeam.report.drawing import style
from frpbeam.report.drawing.elevation import draw_elevation
from frpbeam.report.drawing.section import draw_section
from frpbeam.report.drawing.svg import inline_svg


def texts(figure):
    return [text.get_text() for text in figure.axes[0].texts]


def drawn(figure, color):
    """Return the vertices of the first line of this colour."""
    points = next(x for x in figure.axes[0].lines if x.get_color() == color).get_xydata()
    return points[~np.isnan(points[:, 0])]


def test_the_elevation_is_dimensioned_and_to_scale(make_beam):
    figure = draw_elevation(make_beam(), [175.2])
    assert {"4000", "1600", "800", "1800", "200", "100", "400", "175", "P/2"} <= set(texts(figure))
    left, tip, right = drawn(figure, style.FRP)
    assert -tip[1] / (right[0] - left[0]) == pytest.approx(175.2 / 3600)
    assert len(drawn(figure, style.STIRRUP)) == 2 * 40


@pytest.mark.parametrize(("support", "upward"), [("simple", False), ("cantilever", True)])
@pytest.mark.parametrize("draw", [draw_elevation, draw_section])
def test_the_plate_is_on_the_tension_face(make_beam, draw, support, upward):
    figure = draw(make_beam(span={"length": 4000, "support": support}))
    plate, bars = drawn(figure, style.FRP), figure.axes[0].patches[0].get_path().vertices
    assert (plate[:, 1].min() > bars[:, 1].max()) == upward
    assert (plate[:, 1].max() < bars[:, 1].min()) != upward


def test_enlarged_heights_are_declared(make_beam):
    assert "Heights drawn × 2" in texts(draw_elevation(make_beam(span={"length": 12_000})))
    assert not any("Heights" in text for text in texts(draw_elevation(make_beam())))


def test_a_tee_shows_its_flange_and_bars(make_beam):
    tee = {"width": 250, "height": 400, "flange_width": 900, "flange_thickness": 110}
    shown = set(texts(draw_section(make_beam(section=tee))))
    assert {"900", "110", "250", "400", "2 Ø18 at depth 360", "Plate 50 × 1.4"} <= shown


def test_a_stroke_follows_its_crack_and_hairlines_are_hidden(make_beam, make_fields):
    fields = make_fields()
    fields = replace(
        fields,
        crack_width_mm=np.maximum(fields.crack_width_mm, 0.01),
        crack_angle_deg=fields.crack_angle_deg / 3,
    )
    figure = draw_cracks(make_beam(), fields)
    start, end = drawn(figure, "#8c1515")
    assert np.degrees(np.arctan2(*(end - start)[::-1])) == pytest.approx(30)
    assert len(drawn(figure, "#e9bd7c")) == 2  # the key's sample alone
    assert "Crushed" not in texts(figure)
    assert "Crushed" in texts(draw_cracks(make_beam(), replace(fields, crushing=np.ones(168))))


def test_a_fine_mesh_cracked_all_over_makes_a_small_picture(make_beam, make_fields):
    fields = replace(make_fields(800, 75), crack_width_mm=np.ones(60_000), crushing=np.ones(60_000))
    assert len(inline_svg(draw_cracks(make_beam(), fields), "")) < 1_000_000


def test_a_slender_beam_gets_a_detail(make_beam, make_fields):
    fields = make_fields()
    thin = replace(fields, nodes_mm=fields.nodes_mm * (1, 0.5))
    assert "Detail at the widest crack" in texts(draw_cracks(make_beam(), thin))
    assert "Detail at the widest crack" not in texts(draw_cracks(make_beam(), fields))
