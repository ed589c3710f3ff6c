"""A validation: its files, its page, and its piece of a notebook."""

import codecs

from frpbeam.messages import tr
from frpbeam.report.page.data import Cell, csv_lines, strict_json
from frpbeam.report.page.folder import Files
from frpbeam.report.page.render import notebook, render
from frpbeam.report.validation import plots, summary
from frpbeam.studies.validation.result import UNITS, Validation, measures_in

_LABELS = ("name", "study", "status", "kind", "test_failure_mode", "predicted_failure_mode")
_ORIGINS = ("test_debonding_origin", "predicted_debonding_origin")
_MOST_ROWS = 40
_WORST = 10
_MOST_REASONS = 200


def files(result: Validation) -> Files:
    return {
        "result.json": strict_json(result.to_dict()),
        "table.csv": codecs.BOM_UTF8 + csv_lines(_table(result)),
        "report.html": html(result),
    }


def html(result: Validation) -> str:
    return render(
        "validation.html",
        result=result,
        title=summary.title(result),
        tally=summary.tally(result),
        statistics=summary.statistics_grids(result),
        studies=summary.study_grid(result),
        rows=summary.row_grids(result, _MOST_ROWS),
        worst=summary.worst_grid(result, _WORST) if result.statistics.n > _MOST_ROWS else None,
        correlations=summary.trends_grid(result),
        left_out=summary.left_out(result, most_names=30),
        most_reasons=_MOST_REASONS,
        scatter=plots.scatter_figure(result) if result.statistics.n else None,
        trends=plots.trends_figure(result),
        curves=plots.curves_figure(result),
        most_curves=plots.MOST_CURVES,
    )


def fragment(result: Validation) -> str:
    """Return the statistics and the scatter, for a notebook."""
    return notebook(
        summary.title(result),
        plots.scatter_figure(result),
        tr("Test against prediction"),
        result.warnings,
        grids=summary.statistics_grids(result),
        notes=[summary.tally(result)],
    )


def _table(result: Validation) -> list[list[Cell]]:
    measures = measures_in(result.rows)
    parameters = dict.fromkeys(name for row in result.rows for name in row.specimen.parameters)
    headings = [
        heading
        for m in measures
        for heading in (f"test_{m}_{UNITS[m]}", f"predicted_{m}_{UNITS[m]}", f"{m}_ratio")
    ]
    lines: list[list[Cell]] = [[*_LABELS, *headings, *parameters, *_ORIGINS, "remarks"]]
    for row in result.rows:
        entry = row.to_dict()
        cells: list[Cell] = [entry[label] for label in _LABELS]
        for pair in map(row.pairs.get, measures):
            cells += [*pair, pair.ratio] if pair else [None] * 3
        remarks = " ".join(filter(None, (row.reason, *row.warnings)))
        cells += [*map(row.specimen.parameters.get, parameters), *map(entry.get, _ORIGINS)]
        lines.append([*cells, remarks])
    return lines
