"""Measured tests: its files, its page, and its piece of a notebook."""

import codecs
from functools import partial
from typing import Any

from frpbeam.lab.result import Measurement
from frpbeam.lab.series import COMPARED, Comparison
from frpbeam.messages import tr, translate
from frpbeam.report.drawing import style
from frpbeam.report.lab import plots, summary, words
from frpbeam.report.page.data import csv_lines, curve_csv, strict_json
from frpbeam.report.page.folder import Files
from frpbeam.report.page.render import notebook, render
from frpbeam.report.tables import Grid


def files(result: Measurement | Comparison) -> Files:
    data: Files = {"result.json": strict_json(result.to_dict())}
    if isinstance(result, Measurement):
        return data | {"curve.csv": curve_csv(result.curve), "report.html": html(result)}
    return data | {"table.csv": _table_csv(result), "report.html": _series_html(result)}


def html(result: Measurement) -> str:
    return render("lab.html", test=_test_values(result))


def _series_html(series: Comparison) -> str:
    fit = series.utilisation_fit
    return render(
        "lab_series.html",
        series=series,
        title=series.name or tr("Test series"),
        grids=list(summary.series_grids(series)),
        curves=style.chart(260, partial(plots.plot_series, series)),
        fit=fit and summary.fit_sentence(fit),
        utilisation=fit and style.chart(200, partial(plots.plot_utilisation, series)),
        tests=map(_test_values, series.specimens),
    )


def fragment(result: Measurement | Comparison) -> str:
    """Return the tables and the curves, for a notebook."""
    if isinstance(result, Measurement):
        grids = [Grid("", [*summary.column_rows(result), *summary.result_rows(result)])]
        curve = style.chart(260, partial(plots.plot_energies, result))
    else:
        grids = [*summary.series_grids(result), summary.columns_grid(result)]
        curve = style.chart(260, partial(plots.plot_series, result))
    title = result.name or tr("Test series")
    return notebook(title, curve, tr("Load-deflection curve"), result.warnings, grids=grids)


def _table_csv(series: Comparison) -> bytes:
    keys = [*words.RESULTS, "frp_ratio"]
    header = ["name", "ending", *keys, *(f"{name}_ratio" for name in COMPARED)]
    rows = (
        [s.name, s.ending, *(getattr(s, key) for key in keys), *series.ratios[s.name].values()]
        for s in series.specimens
    )
    return codecs.BOM_UTF8 + csv_lines([header, *rows], "z.6g")


def _test_values(result: Measurement) -> dict[str, Any]:
    figures = {"curve": style.chart(260, partial(plots.plot_energies, result))}
    if result.shear_ductility:
        figures["shear"] = style.chart(220, partial(plots.plot_shear_energies, result))
    for kind in words.GAUGES:
        if gauges := [gauge for gauge in result.gauges if gauge.kind == kind]:
            figures[kind] = style.chart(200, partial(plots.plot_gauges, result, gauges, "strain"))
    if stressed := [gauge for gauge in result.gauges if gauge.stress_MPa is not None]:
        figures["stress"] = style.chart(220, partial(plots.plot_gauges, result, stressed, "stress"))
    if result.strain_profiles:
        figures["profiles"] = style.chart(200, partial(plots.plot_profiles, result))
    return {
        "result": result,
        "rows": list(summary.result_rows(result)),
        "columns": summary.column_rows(result),
        "points": [(translate(words.KEY_POINTS[point.name]), point) for point in result.key_points],
        "gauge_kinds": words.GAUGES,
        "figures": figures,
    }
