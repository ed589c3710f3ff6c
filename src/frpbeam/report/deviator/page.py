"""A deviator's design: its files, its page, and its piece of a notebook."""

from functools import partial

from frpbeam.messages import tr
from frpbeam.report.deviator import plots as design_plots
from frpbeam.report.deviator.summary import design_rows
from frpbeam.report.drawing import inputs, style
from frpbeam.report.drawing.elevation import draw_elevation
from frpbeam.report.page.data import curve_csv, strict_json
from frpbeam.report.page.folder import Files
from frpbeam.report.page.render import notebook, render
from frpbeam.report.tables import Grid
from frpbeam.studies.deviator.design import DeviatorDesign


def files(result: DeviatorDesign, beam_text: str) -> Files:
    """Only a design that meets its target has a beam file."""
    return {
        "result.json": strict_json(result.to_dict()),
        "designed.toml": beam_text if result.status in ("met", "not_needed") else None,
        "trade_off.csv": curve_csv(result.trade_off),
        "report.html": html(result),
    }


def html(result: DeviatorDesign) -> str:
    jacked = result.analysis.prestressing
    heights = [deviator.height_mm for deviator in jacked.deviators] if jacked else None
    return render(
        "design.html",
        result=result,
        rows=design_rows(result),
        elevation=draw_elevation(result.beam, heights),
        trade_off=design_plots.plot_trade_off(result, style.chart_axes(260)).figure,
        curves=style.chart(220, partial(design_plots.plot_curves, result)),
        search=list(zip(*vars(result.trade_off).values(), strict=True)),
        groups=inputs.beam_groups(result.beam),
    )


def fragment(result: DeviatorDesign) -> str:
    """Return the summary and the trade-off, for a notebook."""
    return notebook(
        result.beam.name,
        style.chart(260, partial(design_plots.plot_trade_off, result)),
        tr("Strength against deformation"),
        result.warnings,
        reason=result.reason,
        alarm=result.status == "stopped",
        grids=[Grid("", design_rows(result))],
    )
