"""An analysis as a web page, or as a piece of a notebook."""

from functools import cache
from importlib.metadata import version
from typing import Any

import jinja2
from markupsafe import Markup
from matplotlib.figure import Figure

from frpbeam.lab.result import Measurement
from frpbeam.mechanics.member import member_of
from frpbeam.report import cracks, inputs, plots, style, web
from frpbeam.report.elevation import draw_elevation
from frpbeam.report.lab_overlay import overlay_grid
from frpbeam.report.lab_summary import column_rows
from frpbeam.report.language import current_language, fill, translate
from frpbeam.report.section import draw_section
from frpbeam.report.summary import analysis_rows, fixed, named_points
from frpbeam.report.svg import inline_svg
from frpbeam.results.analysis import CRUSHED, Analysis


def analysis_page(result: Analysis, measured: Measurement | None = None) -> str:
    """Return the whole report as one page that needs no other file."""
    beam = result.beam
    with style.house_style():
        return render(
            "analysis.html",
            result=result,
            rows=analysis_rows(result),
            points=named_points(result),
            groups=[*inputs.beam_groups(beam), inputs.analysis_group(beam, result.method)],
            figures=_drawings(result) | _charts(result, measured),
            measured=measured,
            beside=measured and overlay_grid(result, measured),
            measured_columns=measured and column_rows(measured),
            shares=web.share_rows(result),
            hairline=cracks.HAIRLINE,
            crushed_from=CRUSHED,
        )


def analysis_fragment(result: Analysis) -> str:
    """Return the summary and the curve, styled so as to leave the page around them alone."""
    with style.house_style():
        curve = plots.plot_curve(result, style.chart_axes(260)).figure
        return render("fragment.html", result=result, rows=analysis_rows(result), curve=curve)


def render(template: str, **values: Any) -> str:
    """Fill a template. Text is escaped, and the filter `svg` puts a figure in place.

    `_("...")` and the filter `prose` translate a template's own words, and `translate` a result's.
    """
    return _environment().get_template(template).render(values)


@cache
def _environment() -> jinja2.Environment:
    environment = jinja2.Environment(
        loader=jinja2.PackageLoader("frpbeam.report"),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters.update(svg=inline_svg, fixed=fixed, translate=translate, prose=_prose)
    environment.globals.update(version=version("frpbeam"), language=current_language)
    environment.globals.update(_=_prose, fill=fill, member_of=member_of)
    return environment


def _prose(html: str) -> Markup:
    """Translate a template's own HTML, however its lines are broken. It holds no user's text."""
    if current_language() == "en":
        return Markup(html)
    words = str(html).replace("&nbsp;", " ").replace("&#39;", "'").split()
    return Markup(translate(" ".join(words)))


def _drawings(result: Analysis) -> dict[str, Figure]:
    beam, jacked = result.beam, result.prestressing
    heights = [deviator.height_mm for deviator in jacked.deviators] if jacked else None
    figures = {"elevation": draw_elevation(beam, heights), "section": draw_section(beam)}
    if result.fields:
        figures["cracks"] = cracks.draw_cracks(beam, result.fields)
    return figures


def _charts(result: Analysis, measured: Measurement | None) -> dict[str, Any]:
    steps, plate = len(result.curve.load_kN) - 1, result.beam.plate
    axes = {}
    if result.curve.load_kN.any():
        axes["curve"] = plots.plot_curve(result, style.chart_axes(260), measured)
    if steps > 0 and plate:
        axes["stress"] = style.chart_axes(190)
        plots.plot_plate_stress(result, plate.limit, axes["stress"])
    if steps > 0 and result.moment_curvature:
        axes["curvature"] = style.chart_axes(190)
        plots.plot_moment_curvature(result.moment_curvature, axes["curvature"])
    if steps > 1 and result.max_residual > 0:
        axes["residual"] = style.chart_axes(115)
        plots.plot_residual(result, axes["residual"])
    return {name: ax.figure for name, ax in axes.items()} | web.web_figures(result)
