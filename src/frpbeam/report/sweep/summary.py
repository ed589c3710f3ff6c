"""A sweep in a few words and tables, for the terminal and the report alike."""

from collections import Counter
from collections.abc import Iterator, Sequence

from frpbeam.messages import msg, tr, translate
from frpbeam.report.sweep import words
from frpbeam.report.tables import MISSING, Grid, fixed
from frpbeam.studies.sweep.cases import value_text
from frpbeam.studies.sweep.result import COMPARED, Run, Sweep


def tally(sweep: Sweep) -> str:
    """Return how many runs there are, and how they went."""
    counts, total = Counter(run.status for run in sweep.runs), len(sweep.runs)
    parts = (tr(words.STATUSES[status], count) for status, count in counts.most_common())
    return tr(
        "{count} by {method}: {parts}",
        count=tr(words.RUNS[total == 1], total),
        method=words.METHODS[sweep.method],
        parts=tr(", ").join(parts),
    )


def spread_runs(runs: Sequence[Run], most: int) -> list[Run]:
    """Return at most `most` runs, evenly spread from the first to the last."""
    if len(runs) <= most:
        return list(runs)
    return [runs[round(i * (len(runs) - 1) / (most - 1))] for i in range(most)]


def results_grid(sweep: Sweep, most: int) -> Grid:
    """Return each run's results, and their change from its baseline, as in Liu's tables 3 and 4."""
    titles = [
        tr("Name"),
        tr("Run"),
        tr("Base"),
        tr("Ending"),
    ]
    units = [""] * len(titles)
    for title, unit, _ in words.HEADINGS.values():
        titles += [translate(title), ""]
        units += [unit, "+/-%"]
    heads = [[*titles, words.FRP_STRESS[0]], [*units, words.FRP_STRESS[1]]]
    return Grid(tally(sweep), heads + [list(_row(run)) for run in spread_runs(sweep.runs, most)])


def failures_grid(sweep: Sweep, most: int) -> Grid:
    """Return how each run failed, and how sure that is."""
    titles = tr("No FRP"), tr("Range"), tr("Next mode")
    heads = [[tr("Name"), "Du/Dy", *titles], ["", "", "kN", "kN", ""]]
    rows = [list(_failure_row(run)) for run in spread_runs(sweep.runs, most)]
    return Grid(tr("How they fail"), heads + rows)


def results_notes(sweep: Sweep, most: int) -> list[str]:
    """Return what a reader of `results_grid` needs to be told."""
    shown, notes = (
        spread_runs(sweep.runs, most),
        [tr("Each change is from the run numbered under Base.")],
    )
    notes.append(
        tr(
            "Du/Dy is the ultimate deflection over that at yield. No FRP is the load that is left "
            "once the FRP is lost. Range holds the peaks of 90% of such tests. Next mode is the "
            "nearest other failure, with the share of its limit that was used."
        )
    )
    if any(run.ratios_bound or run.failure_mode == "deflection_limit" for run in shown):
        notes.append(
            tr(
                "> and < mark bounds, where a run or its baseline reached the deflection limit "
                "without failing; ~ marks loads compared where neither failed."
            )
        )
    if any(run.warnings for run in shown):
        notes.append(tr("* marks a run with a warning."))
    if len(shown) < len(sweep.runs):
        notes.append(
            tr(
                "Only {:,} of the {:,} runs are shown, evenly spread; the table files have all.",
                len(shown),
                len(sweep.runs),
            )
        )
    return notes


def changes(sweep: Sweep, most: int) -> list[tuple[str, str]]:
    """Return each run's name with its parameters, unless the names already spell them out."""
    shown = spread_runs(sweep.runs, most)
    if all(run.name.count("=") >= len(run.parameters) for run in shown):
        return []
    return [
        (run.name, "; ".join(f"{key} = {value_text(v)}" for key, v in run.parameters.items()))
        for run in shown
    ]


def _row(run: Run) -> Iterator[str]:
    yield from (run.name, str(run.number), str(run.baseline or MISSING))
    ending = translate(words.ENDINGS[run.debonding_origin or run.failure_mode or run.status])
    yield msg("{}*", ending) if run.warnings else ending
    limited = words.BOUNDS["lower" if run.failure_mode == "deflection_limit" else None]
    for name, (_, _, decimals) in words.HEADINGS.items():
        value, ratio = getattr(run, COMPARED[name]), run.ratios[name]
        yield MISSING if value is None else limited + fixed(value, decimals)
        if ratio is None or run.baseline == run.number:
            yield ""
        else:
            yield f"{words.BOUNDS[run.ratios_bound]}{100 * (ratio - 1):+z.1f}"
    yield MISSING if run.peak_frp_stress_MPa is None else fixed(run.peak_frp_stress_MPa, 0)


def _failure_row(run: Run) -> Iterator[str]:
    yield run.name
    limited = words.BOUNDS["lower" if run.failure_mode == "deflection_limit" else None]
    ductility = run.displacement_ductility
    unyielded = tr("Brittle") if run.brittle else MISSING
    yield unyielded if ductility is None else limited + fixed(ductility, 1)
    yield MISSING if run.residual_load_kN is None else fixed(run.residual_load_kN)
    loads, near = run.peak_load_range_kN, run.next_mode
    yield "-".join(fixed(load, 0) for load in loads) if loads else MISSING
    yield f"{translate(words.ENDINGS[near[0]])} {near[1]:.0%}" if near else MISSING
