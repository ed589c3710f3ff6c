"""A sweep: its files, its page, and its piece of a notebook."""

from functools import partial
from typing import Any

from matplotlib.figure import Figure

from frpbeam.messages import tr
from frpbeam.report.drawing import style
from frpbeam.report.page.folder import Files
from frpbeam.report.page.render import notebook, render
from frpbeam.report.sweep import plots, summary, tables
from frpbeam.studies.sweep.result import Sweep

_MOST_CURVES = 1000  # more would outgrow a spreadsheet's million rows
_MOST_ROWS = 100
_MOST_NOTEBOOK_ROWS = 20


def files(sweep: Sweep) -> Files:
    lines = tables.json_lines(sweep, ascii_only=False)
    return {
        "result.json": (f"{line}\n".encode("utf-8", "replace") for line in lines),
        "table.csv": tables.table_csv(sweep),
        "table.xlsx": tables.table_xlsx(sweep),
        "curves.csv": tables.curves_csv(sweep) if len(sweep.runs) <= _MOST_CURVES else None,
        "report.html": html(sweep),
    }


def html(sweep: Sweep) -> str:
    return render(
        "sweep.html",
        sweep=sweep,
        title=sweep.name or tr("Parametric study"),
        tables=[
            summary.results_grid(sweep, _MOST_ROWS),
            summary.failures_grid(sweep, _MOST_ROWS),
        ],
        notes=summary.results_notes(sweep, _MOST_ROWS),
        changes=summary.changes(sweep, _MOST_ROWS),
        families=[_family_figures(family) for family in plots.families(sweep)],
    )


def fragment(sweep: Sweep) -> str:
    """Return the table and the curves, for a notebook."""
    return notebook(
        sweep.name or tr("Parametric study"),
        style.chart(280, partial(plots.plot_sweep, sweep)),
        tr("Load-deflection curves"),
        sweep.warnings,
        grids=[
            summary.results_grid(sweep, _MOST_NOTEBOOK_ROWS),
            summary.failures_grid(sweep, _MOST_NOTEBOOK_ROWS),
        ],
        notes=summary.results_notes(sweep, _MOST_NOTEBOOK_ROWS),
    )


def _family_figures(family: plots.Family) -> dict[str, Any]:
    load = plots.plot_curves(family, "load_kN", style.chart_axes(280))
    stress = plots.plot_curves(family, "frp_stress_MPa", style.chart_axes(190), legend=False)
    return {
        "baseline": family.baseline,
        "load": load.figure,
        "stress": stress.figure if stress.lines else None,
        "deflection": _trade_off(family, "ultimate_deflection"),
        "ductility": _trade_off(family, "ductility"),
    }


def _trade_off(family: plots.Family, against: str) -> Figure | None:
    runs = plots.compared_runs(family, against)
    return style.chart(200, partial(plots.plot_trade_off, runs, against)) if runs else None
