import pickle

import numpy as np
import pytest
from example_beams import example
from matplotlib.figure import Figure
from reports import page_of
from shear_beams import RODS, STRIPS, beam, solve

import frpbeam
from frpbeam.report.drawing import style
from frpbeam.report.drawing.elevation import draw_elevation
from frpbeam.report.drawing.section import draw_section
from frpbeam.report.shear.plots import variation_figure
from frpbeam.report.shear.summary import in_order, model_table, notes


@pytest.fixture(scope="module")
def result():
    return frpbeam.shear_capacity(example("bf7", {"name": "<b>$x$</b>"}))


def frp_strokes(figure):
    points = next(x for x in figure.axes[0].lines if x.get_color() == style.FRP).get_xydata()
    return points[~np.isnan(points[:, 0])].reshape(-1, 2, 2)


def test_the_page_has_the_working_the_charts_and_the_marks(result):
    page = page_of(result)
    assert page.count("<svg") == 4 and "<b>$x$" not in page
    for words in ("0.76 × 42.2", 'class="recalled">recalled', "Do not design", "Left out"):
        assert words in page
    assert "Fracture energy" not in page


def test_the_result_plots_displays_and_pickles(result):
    ax = result.plot(Figure().subplots())
    ends = [bar.get_x() + bar.get_width() for bar in ax.containers[-1]]
    assert ends == pytest.approx(
        [model.total_kN for model in map(result.models.get, in_order(result))]
    )
    assert "<svg" in result._repr_html_() and "Do not design" in result._repr_html_()
    assert pickle.loads(pickle.dumps(result)).to_dict() == result.to_dict()
    with pytest.raises(frpbeam.InputError, match="read_beam"):
        frpbeam.shear_capacity("bf7.toml")


def test_the_curves_pass_through_this_beam(result):
    for ax, own in zip(variation_figure(result).axes, (200, 45), strict=True):
        line = next(line for line in ax.lines if "recommended" in line.get_label())
        assert dict(line.get_xydata())[own] == pytest.approx(result.capacity_kN)


def first_note(result):
    names = [result.recommended, "aci318"]
    return notes(result, names)[int(model_table(result, names)[2][-1]) - 1]


def test_a_model_that_fails_in_another_span_says_so():
    result = solve(loading={"points": [1500]}, strengthening=[RODS | {"end": 1500}])
    note = first_note(result)
    assert note == "By this model another shear span governs, from 0 to 1500 mm."


def test_so_does_one_that_fails_elsewhere_under_a_uniform_load():
    zones = [RODS | {"end": 300}, RODS | {"start": 3700}]
    result = solve(loading={"uniform": True}, strengthening=zones)
    assert "fails from 0 to 405 mm" in first_note(result)


def test_nsm_bars_are_drawn_at_their_angle_and_on_their_faces():
    strokes = frp_strokes(draw_elevation(example("bf5")))
    run, rise = (strokes[:, 1] - strokes[:, 0]).T
    assert np.degrees(np.arctan2(rise, -run)) == pytest.approx([60, 60])
    section = draw_section(beam(strengthening=[STRIPS | {"faces": 1}]))
    assert len(frp_strokes(section)) == 1
    assert "NSM 10 × 1.4 @ 150, 90°" in [text.get_text() for text in section.axes[0].texts]
