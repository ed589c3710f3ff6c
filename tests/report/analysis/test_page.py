import re
from dataclasses import replace
from html import unescape

import matplotlib
from reports import fragment_of, page_of

NAME = "<script>$x^2$ 梁"


def text_of(page):
    return unescape(re.sub(r"<style>.*?</style>|<[^>]*>", "", page, flags=re.DOTALL))


def pictures(page):
    return re.findall(r'<svg role="img" aria-label="([^"]*)"', page)


def test_the_page_holds_everything_and_needs_nothing_else(result):
    page = page_of(result)
    assert pictures(page) == [
        "Elevation",
        "Section",
        "Load-deflection curve",
        "Crack pattern at failure",
        "Plate stress against deflection",
        "Residual of each step",
    ]
    for phrase in (*result.warnings, *result.assumptions, result.reason, "165.8 kN", "51.4 MPa"):
        assert phrase in text_of(page)
    targets = set(re.findall(r'(?:href="|src="|url\()([^")]*)', page)) - {"data:,"}
    assert all(f'id="{target.removeprefix("#")}"' in page for target in targets)


def test_a_name_stays_text(result, make_beam):
    named = replace(result, beam=make_beam(name=NAME))
    for page in (page_of(named), fragment_of(named)):
        assert "<script" not in page
        assert NAME in text_of(page)


def test_a_plain_beam_has_nothing_about_frp(result, make_beam):
    plain = replace(
        result,
        beam=make_beam(strengthening=[]),
        failure_mode="concrete_crushing",
        peak_frp_stress_MPa=None,
        prestressing=None,
        fields=None,
    )
    assert not re.search("FRP|Plate", text_of(page_of(plain)))


def test_a_stopped_page_never_speaks_of_a_peak(stopped, unstarted):
    for outcome in (stopped, unstarted):
        text = text_of(page_of(outcome))
        assert "gives no capacity" in text
        assert not re.search("Peak|at failure", text, re.IGNORECASE)


def test_the_fragment_styles_only_itself(result, unstarted):
    assert "<style" not in fragment_of(result)
    assert pictures(fragment_of(result)) == ["Load-deflection curve"]
    assert "STOPPED" in fragment_of(unstarted)


def test_the_users_matplotlib_settings_neither_matter_nor_change(result):
    usual = fragment_of(result)
    with matplotlib.rc_context({"text.usetex": True, "axes.facecolor": "black"}):
        assert fragment_of(result) == usual
        assert matplotlib.rcParams["axes.facecolor"] == "black"
