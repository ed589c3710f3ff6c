"""A matplotlib figure as SVG that can stand inside a page."""

import io
import re

import matplotlib
from markupsafe import Markup, escape
from matplotlib.figure import Figure

from frpbeam.report.drawing.fonts import CHINESE_FONTS, has_chinese
from frpbeam.report.drawing.style import PAGE_WIDTH

# Text stays text, so the browser finds a font for any script. The salt makes the output repeatable.
_SETTINGS = {"svg.fonttype": "none", "svg.hashsalt": "frpbeam"}
_FONTS = "'Segoe UI', 'Helvetica Neue', Arial"
_UNWANTED = re.compile(
    r"<metadata>.*?</metadata>"
    r"|<style.*?</style>"  # it would restyle the whole page
    r'|(?<=<g) id="[^"]*"'  # the same in every figure
    r"|font-family: [^;\"]*;? ?",
    re.DOTALL,
)
_PATH_DATA = re.compile(r'(?<= d=")[^"]*')
_EXTRA_DIGITS = re.compile(r"(?<=\.\d\d)\d+")


def inline_svg(figure: Figure, description: str) -> Markup:
    """Return `figure` as an <svg> element that takes its share of the page's width."""
    buffer = io.StringIO()
    with matplotlib.rc_context(_SETTINGS):  # type: ignore[arg-type]
        figure.savefig(buffer, format="svg")
    body = buffer.getvalue().split("<svg", 1)[1].split(">", 1)[1]
    body = _PATH_DATA.sub(_shorten, _UNWANTED.sub("", body))
    fonts = ", ".join(
        [_FONTS, *map(repr, CHINESE_FONTS if has_chinese(body) else ()), "sans-serif"]
    )
    width, height = figure.get_size_inches() * 72
    return Markup(
        f'<svg role="img" aria-label="{escape(description)}" viewBox="0 0 {width:.2f} {height:.2f}"'
        f' style="width: {min(width / PAGE_WIDTH, 1):.1%}; font-family: {fonts}"'
        f' stroke-linejoin="round">{body}'
    )


def _shorten(path: re.Match[str]) -> str:
    return " ".join(_EXTRA_DIGITS.sub("", path[0]).split())
