"""An analysis: its files, its page, and its piece of a notebook."""

from functools import partial

from matplotlib.figure import Figure

from frpbeam.lab.result import Measurement
from frpbeam.messages import tr
from frpbeam.report.analysis import cracks, plots, web
from frpbeam.report.analysis.overlay import overlay_dict, overlay_grid
from frpbeam.report.analysis.summary import analysis_rows, named_points
from frpbeam.report.analysis.vtu import vtu_bytes
from frpbeam.report.drawing import inputs, style
from frpbeam.report.drawing.elevation import draw_elevation
from frpbeam.report.drawing.section import draw_section
from frpbeam.report.lab.summary import column_rows
from frpbeam.report.page.data import curve_csv, strict_json
from frpbeam.report.page.folder import Files
from frpbeam.report.page.render import notebook, render
from frpbeam.report.tables import Grid
from frpbeam.results.analysis import CRUSHED, Analysis


def files(result: Analysis, measured: Measurement | None = None) -> Files:
    section = result.moment_curvature
    return {
        "result.json": strict_json(overlay_dict(result, measured)),
        "curve.csv": curve_csv(result.curve),
        "fields.vtu": vtu_bytes(result.fields) if result.fields else None,
        "moment_curvature.csv": curve_csv(section) if section else None,
        "report.html": html(result, measured),
    }


def html(result: Analysis, measured: Measurement | None = None) -> str:
    beam = result.beam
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


def fragment(result: Analysis) -> str:
    """Return the summary and the curve, for a notebook."""
    return notebook(
        result.beam.name,
        style.chart(260, partial(plots.plot_curve, result)),
        tr("Load-deflection curve"),
        result.warnings,
        reason=result.reason,
        alarm=result.status == "stopped",
        grids=[Grid("", analysis_rows(result))],
    )


def _drawings(result: Analysis) -> dict[str, Figure]:
    beam, jacked = result.beam, result.prestressing
    heights = [deviator.height_mm for deviator in jacked.deviators] if jacked else None
    figures = {"elevation": draw_elevation(beam, heights), "section": draw_section(beam)}
    if result.fields:
        figures["cracks"] = cracks.draw_cracks(beam, result.fields)
    return figures


def _charts(result: Analysis, measured: Measurement | None) -> dict[str, Figure]:
    steps, plate = len(result.curve.load_kN) - 1, result.beam.plate
    figures = {}
    if result.curve.load_kN.any():
        figures["curve"] = style.chart(260, partial(plots.plot_curve, result, measured=measured))
    if steps > 0 and plate:
        figures["stress"] = style.chart(190, partial(plots.plot_plate_stress, result, plate.limit))
    if steps > 0 and (section := result.moment_curvature):
        figures["curvature"] = style.chart(190, partial(plots.plot_moment_curvature, section))
    if steps > 1 and result.max_residual > 0:
        figures["residual"] = style.chart(115, partial(plots.plot_residual, result))
    return figures | web.web_figures(result)
