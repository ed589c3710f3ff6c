"""`frpbeam sweep`."""

from pathlib import Path
from typing import Annotated

import typer

import frpbeam
from frpbeam.cli.analyze import Method
from frpbeam.cli.exits import STOPPED, save_or_advise
from frpbeam.cli.options import BeamFile, Jobs, Json, Lang, Out, SavedOnly, Settings
from frpbeam.cli.terminal import say, say_grid, say_warnings, say_wrapped
from frpbeam.messages import msg, tr
from frpbeam.report.page.folder import check_out

_MOST_ROWS = 40


def sweep(
    file: BeamFile,
    vary: Annotated[
        list[str] | None,
        typer.Option(
            metavar="KEY=V1,V2,...",
            help="Values of one key, as in section.height=400,450. Repeat it for a grid.",
        ),
    ] = None,
    cases: Annotated[
        Path | None,
        typer.Option(metavar="TABLE", help="CSV or Excel: a column for each key, a row for a run."),
    ] = None,
    method: Annotated[
        Method, typer.Option(case_sensitive=False, help="As for analyze; fibre is far the faster.")
    ] = Method.FE,
    baseline: Annotated[
        str | None,
        typer.Option(metavar="RUN", help="The name or number of the run to compare all with."),
    ] = None,
    saved_only: SavedOnly = False,
    jobs: Jobs = None,
    scheduler: Annotated[
        str | None, typer.Option(metavar="ADDRESS", help="Send the runs to this Dask scheduler.")
    ] = None,
    as_json: Json = False,
    out: Out = None,
    settings: Settings = None,
    lang: Lang = "en",
) -> None:
    """Analyse many variations of a beam, and compare them.

    With --out each run is saved as it ends, and the same command later does only what is missing.
    Exit status: 0 every run completed, 2 bad input, 3 some did not, or Ctrl-C.
    """
    from frpbeam.cli.progress import runs_bar
    from frpbeam.io.beams.overrides import parse_settings
    from frpbeam.io.beams.variations import parse_vary

    grid, overrides = parse_vary(vary or ()), parse_settings(settings or ())
    check_out(out, "sweep", cases)
    with runs_bar(out) as progress:
        result = frpbeam.sweep(
            file,
            grid,
            cases=cases,
            method=method,
            overrides=overrides,
            baseline=baseline,
            store=out,
            saved_only=saved_only,
            jobs=jobs,
            scheduler=scheduler,
            progress=progress,
        )
    _show(result, as_json, out)
    if any(run.status != "completed" for run in result.runs):
        raise typer.Exit(STOPPED)


def _show(result: "frpbeam.SweepResult", as_json: bool, out: Path | None) -> None:
    from frpbeam.report.sweep.summary import failures_grid, results_grid, results_notes
    from frpbeam.report.sweep.tables import json_lines

    if result.reused:
        saved = tr("{:,} of {:,} runs were already saved.", result.reused, len(result.runs))
        say(saved, to_stderr=True)
    if as_json:
        for line in json_lines(result, ascii_only=True):
            print(line)
    else:
        say(result.name)
        say_grid(results_grid(result, _MOST_ROWS))
        say_grid(failures_grid(result, _MOST_ROWS))
        say_wrapped(" ".join(results_notes(result, _MOST_ROWS)))
        say_warnings(result.warnings)
        say()
    advice = msg(
        "Nothing was saved. Add --out DIR for the report and tables, and to be able to resume."
    )
    save_or_advise(result, as_json, out, advice)
