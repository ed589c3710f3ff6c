"""A sweep as a web page, or as a piece of a notebook."""

from typing import Any

from frpbeam.report import style
from frpbeam.report import sweep_plots as plots
from frpbeam.report import sweep_summary as summary
from frpbeam.report import sweep_words as words
from frpbeam.report.html import render
from frpbeam.report.language import translate
from frpbeam.studies.sweep import Sweep

_MOST_ROWS = 100
_MOST_NOTEBOOK_ROWS = 20


def sweep_page(sweep: Sweep) -> str:
    """Return the whole report as one page that needs no other file."""
    with style.house_style():
        return render(
            "sweep.html",
            sweep=sweep,
            title=sweep.name or translate(words.TITLE),
            tables=[
                summary.results_grid(sweep, _MOST_ROWS),
                summary.failures_grid(sweep, _MOST_ROWS),
            ],
            notes=summary.results_notes(sweep, _MOST_ROWS),
            changes=summary.changes(sweep, _MOST_ROWS),
            families=[_family_figures(family) for family in plots.families(sweep)],
        )


def sweep_fragment(sweep: Sweep) -> str:
    """Return the table and the curves, for a notebook."""
    with style.house_style():
        return render(
            "sweep_fragment.html",
            title=sweep.name or translate(words.TITLE),
            warnings=map(translate, sweep.warnings),
            grids=[
                summary.results_grid(sweep, _MOST_NOTEBOOK_ROWS),
                summary.failures_grid(sweep, _MOST_NOTEBOOK_ROWS),
            ],
            notes=summary.results_notes(sweep, _MOST_NOTEBOOK_ROWS),
            curve=plots.plot_sweep(sweep, style.chart_axes(280)).figure,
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


def _trade_off(family: plots.Family, against: str) -> Any:
    if not (runs := plots.compared_runs(family, against)):
        return None
    ax = style.chart_axes(200)
    plots.plot_trade_off(runs, against, ax)
    return ax.figure
