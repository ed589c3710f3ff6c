"""A validation in a few words and tables, for the terminal and the report alike."""

from collections import defaultdict

from frpbeam.messages import tr, translate
from frpbeam.report.tables import MISSING, Grid, figures
from frpbeam.report.validation import words
from frpbeam.studies.validation.result import (
    PEAK,
    UNITS,
    Measure,
    Row,
    Statistics,
    Validation,
    grouped,
    measures_in,
    statistics_of,
    trends,
)


def title(result: Validation) -> str:
    """Return the name of the user's table, or say which tests come with frpbeam."""
    return translate(words.PAPERS) if result.name == words.PAPERS else result.name


def tally(result: Validation) -> str:
    """Return the method, and what became of the rows."""
    parts = (tr(words.COUNTS[status], n) for status, n in result.counts.items() if n)
    method = translate(words.METHODS.get(result.method, "")) or (
        tr("the shear model {}", result.method)
    )
    return tr(
        "Predicted by {method}. Rows: {total:,}, of which {parts}.",
        method=method,
        total=len(result.rows),
        parts=tr(", ").join(parts),
    )


def statistics_grids(result: Validation) -> list[Grid]:
    """Return a table for each measure: all the rows, then by kind of beam or else by mode."""
    grids = []
    for measure in measures_in(result.rows):
        groups = {tr("All"): statistics_of(result.rows, measure)}
        kinds = grouped(result.rows, "by_kind", measure)
        modes = grouped(result.rows, "by_failure_mode", measure)
        if len(kinds) > 1:
            groups |= {translate(words.KINDS[kind]): group for kind, group in kinds.items()}
        elif len(modes) > 1:
            groups |= {tr("Test: {}", words.MODES[m]): g for m, g in modes.items()}
        grids.append(_statistics_grid(tr("{}: test/predicted", words.MEASURES[measure]), groups))
    return grids


def study_grid(result: Validation) -> Grid | None:
    """Return the statistics of each study, if there are several."""
    studies = grouped(result.rows, "by_study")
    return (
        _statistics_grid(tr("Peak load by study: test/predicted"), studies)
        if len(studies) > 1
        else None
    )


def _statistics_grid(title: str, groups: dict[str, Statistics]) -> Grid:
    rows = [["", *map(translate, words.STATISTICS)]]
    for name, s in groups.items():
        ratios = (_shown(value, ".3f") for value in (s.mean, s.median, s.cov))
        ends = (_shown(value, ".2f") for value in (s.least, s.greatest))
        modes = (
            tr("{:.0f}% of {:,}", 100 * (s.share_right_mode or 0), s.n_with_mode)
            if s.n_with_mode
            else MISSING
        )
        rows.append([name, f"{s.n:,}", *ratios, *ends, _shown(s.share_overpredicted, ".0%"), modes])
    with_modes = any(s.n_with_mode for s in groups.values())
    return Grid(title, rows if with_modes else [row[:-1] for row in rows])


def _shown(value: float | None, form: str) -> str:
    return MISSING if value is None else format(value, form)


def row_grids(result: Validation, most: int) -> list[Grid]:
    """Return each measure row by row, where at most `most` rows have it."""
    grids = []
    for measure in measures_in(result.rows):
        if len(rows := [row for row in result.rows if measure in row.pairs]) <= most:
            grids.append(_row_grid(translate(words.MEASURES[measure]), rows, measure))
    return grids


def worst_grid(result: Validation, count: int) -> Grid:
    """Return the rows with the lowest test/predicted."""
    rows = sorted((r for r in result.rows if PEAK in r.pairs), key=lambda r: r.pairs[PEAK].ratio)
    return _row_grid(translate(words.MEASURES[PEAK]), rows[:count], PEAK)


def _row_grid(title: str, rows: list[Row], measure: Measure) -> Grid:
    with_modes = measure == PEAK and any(row.failure_mode for row in rows)
    headings = [tr(heading, UNITS[measure]) for heading in words.ROW_HEADINGS]
    lines = [headings + list(map(translate, words.MODE_HEADINGS)) * with_modes]
    for row in rows:
        pair = row.pairs[measure]
        modes = [of.debonding_origin or of.failure_mode for of in (row.specimen, row)] * with_modes
        lines.append(
            [label(row), *map(figures, pair), f"{pair.ratio:.2f}"]
            + [translate(words.MODES[mode]) if mode else MISSING for mode in modes]
        )
    return Grid(title, lines)


def label(row: Row) -> str:
    """Return a specimen's name, after its study's unless it already begins with that."""
    name, study = row.specimen.name, row.specimen.study
    return name if not study or name.startswith(study.split()[0]) else f"{study}: {name}"


def trends_grid(result: Validation) -> Grid | None:
    """Return how test/predicted goes with each parameter, if there are enough rows to say."""
    rows = [
        [
            translate(words.PARAMETERS[name]),
            figures(min(values)),
            figures(max(values)),
            f"{rank:+z.2f}",
        ]
        for name, (values, _, rank) in trends(result.rows).items()
    ]
    return (
        Grid(tr("Trends of test/predicted"), [list(map(translate, words.TREND_HEADINGS)), *rows])
        if rows
        else None
    )


def left_out(result: Validation, most_names: int) -> list[tuple[str, str]]:
    """Return each reason for leaving rows out, after the names of those rows."""
    reasons = defaultdict(list)
    for status, form in words.LEFT_OUT.items():
        for row in result.rows:
            if row.status == status:
                reasons[tr(form, row.reason or "")].append(label(row))
    return [(_some(names, most_names), reason) for reason, names in reasons.items()]


def _some(names: list[str], most: int) -> str:
    shown = "; ".join(names[:most])
    return tr("{} and {:,} more", shown, len(names) - most) if len(names) > most else shown
