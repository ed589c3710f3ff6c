"""`frpbeam validate`."""

from functools import partial
from pathlib import Path
from typing import Annotated

import typer

import frpbeam
from frpbeam.cli.exits import STOPPED, finish
from frpbeam.cli.options import Jobs, Json, Lang, Out, SavedOnly, Settings
from frpbeam.cli.terminal import (
    say,
    say_grid,
    say_warnings,
    say_wrapped,
)
from frpbeam.messages import msg, tr
from frpbeam.report.page.folder import check_out

_MOST_ROWS = 24
_MOST_REASONS = 10


def validate(
    table: Annotated[
        Path | None,
        typer.Argument(
            metavar="[TABLE]", help="CSV or Excel. Without it, twelve published beams are used."
        ),
    ] = None,
    method: Annotated[
        str,
        typer.Option(
            metavar="NAME",
            help="fe, fibre, bond (for pull tests), a shear model's name, or shear for the "
            "recommended one.",
        ),
    ] = "fe",
    column: Annotated[
        list[str] | None,
        typer.Option(
            metavar="HEADING=KEY",
            help='Read one of the table\'s own headings as a key, as in "Pu (kN)=P_test_kN". '
            "May be repeated.",
        ),
    ] = None,
    mesh_rows: Annotated[
        int | None, typer.Option(metavar="N", help="Elements in each beam's height; by default 20.")
    ] = None,
    include_flagged: Annotated[
        bool, typer.Option("--include-flagged", help="Use the rows marked as suspect too.")
    ] = False,
    sample: Annotated[
        int | None, typer.Option(metavar="N", help="Use N rows, drawn the same way each time.")
    ] = None,
    saved_only: SavedOnly = False,
    jobs: Jobs = None,
    as_json: Json = False,
    out: Out = None,
    settings: Settings = None,
    lang: Lang = "en",
) -> None:
    """Compare a method's predictions with a table of tests.

    --set changes every beam. With --out each analysis is saved, and is not run again.
    Exit status: 0 done, 2 bad input, 3 some rows gave no prediction, or Ctrl-C.
    """
    from frpbeam.cli.progress import runs_bar
    from frpbeam.io.beams.overrides import parse_settings
    from frpbeam.io.tables.columns import parse_columns

    overrides = parse_settings(settings or ())
    check_out(out, "validation", table)
    with runs_bar(out) as progress:
        result = frpbeam.validate(
            table,
            method,
            columns=parse_columns(column or ()),
            overrides=overrides,
            mesh_rows=mesh_rows,
            include_flagged=include_flagged,
            sample=sample,
            store=out,
            saved_only=saved_only,
            jobs=jobs,
            progress=progress,
        )
    if result.reused:
        say(tr("Runs that were already saved: {:,}.", result.reused), to_stderr=True)
    advice = msg("Add --out DIR for the report, with its plots and a table of every row.")
    finish(result, partial(_summarise, result), as_json, out, advice)
    if result.counts["stopped"] or result.counts["error"]:
        raise typer.Exit(STOPPED)


def _summarise(result: "frpbeam.ValidationResult") -> None:
    from frpbeam.report.validation import summary

    say(summary.title(result))
    say_wrapped(summary.tally(result))
    say()
    for grid in (*summary.statistics_grids(result), *summary.row_grids(result, _MOST_ROWS)):
        say_grid(grid)
    if trends := summary.trends_grid(result):
        say_grid(trends)
    reasons = summary.left_out(result, most_names=4)
    for names, reason in reasons[:_MOST_REASONS]:
        say_wrapped(tr("Left out: {}. {}", names, reason))
    if len(reasons) > _MOST_REASONS:
        more = len(reasons) - _MOST_REASONS
        say(tr("... and {} more reasons; --json and --out give them all.", more))
    say_warnings(result.warnings)
    say()
