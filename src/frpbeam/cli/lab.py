"""`frpbeam lab`."""

from functools import partial
from pathlib import Path
from typing import Annotated, Any

import typer

import frpbeam
from frpbeam.cli.exits import finish
from frpbeam.cli.options import Json, Lang, Out
from frpbeam.cli.terminal import (
    say,
    say_grid,
    say_pairs,
    say_warnings,
)
from frpbeam.messages import msg
from frpbeam.report.page.folder import check_out

Load = Annotated[
    list[str] | None,
    typer.Option(
        metavar="COL", help="The test's load column, by name or number. Repeat it to add."
    ),
]
Deflection = Annotated[
    list[str] | None,
    typer.Option(metavar="COL", help="The test's deflection column. Repeat it to take a mean."),
]
LoadUnit = Annotated[str | None, typer.Option(metavar="UNIT", help="Such as N, kN or kip.")]
DeflectionUnit = Annotated[str | None, typer.Option(metavar="UNIT", help="Such as mm, um or in.")]
Sheet = Annotated[str | None, typer.Option(metavar="NAME", help="The worksheet that has the test.")]
Specimen = Annotated[
    str | None,
    typer.Option(metavar="NAME", help="One of a file's several tests, by name or number."),
]
AsRecorded = Annotated[
    bool, typer.Option("--as-recorded", help="Take the rows as one test, in the file's order.")
]


def _observed(what: str) -> Any:
    return typer.Option(metavar="KN", help=f"The load at which {what}, as observed.")


def _gauge(flag: str, where: str) -> Any:
    return typer.Option(flag, metavar="COL", help=f"A strain gauge on {where}. May be repeated.")


def lab(
    files: Annotated[
        list[Path],
        typer.Argument(metavar="FILE...", help="CSV, text or Excel exports, or one series file."),
    ],
    load: Load = None,
    deflection: Deflection = None,
    load_unit: LoadUnit = None,
    deflection_unit: DeflectionUnit = None,
    sheet: Sheet = None,
    specimen: Specimen = None,
    as_recorded: AsRecorded = False,
    control: Annotated[
        str | None, typer.Option(metavar="NAME", help="The control beam; by default the first.")
    ] = None,
    stirrup_yield_load: Annotated[str | None, _observed("the stirrups yield")] = None,
    through_crack_load: Annotated[str | None, _observed("the main crack runs through")] = None,
    frp_gauges: Annotated[list[str] | None, _gauge("--frp-gauge", "the FRP")] = None,
    stirrup_gauges: Annotated[list[str] | None, _gauge("--stirrup-gauge", "a stirrup")] = None,
    strain_unit: Annotated[
        str | None, typer.Option(metavar="UNIT", help="microstrain, mm/m, % or strain.")
    ] = None,
    beam: Annotated[
        Path | None,
        typer.Option("--beam", metavar="BEAM", help="The beam file, for the gauged materials."),
    ] = None,
    as_json: Json = False,
    out: Out = None,
    lang: Lang = "en",
) -> None:
    """Find the peak, key points and ductility of measured tests.

    Several files, or several tests in one, give one table with ratios to a control beam. Exit
    status: 0 done, 2 bad input, or a column or unit is in doubt.
    """
    from frpbeam.api.lab import analyze_export
    from frpbeam.io.lab.series_file import is_series_file

    keys = given(
        load=load,
        deflection=deflection,
        load_unit=load_unit,
        deflection_unit=deflection_unit,
        sheet=sheet,
        specimen=specimen,
        as_recorded=as_recorded,
        stirrup_yield_load=stirrup_yield_load,
        through_crack_load=through_crack_load,
        frp_gauges=frp_gauges,
        stirrup_gauges=stirrup_gauges,
        strain_unit=strain_unit,
        beam=beam,
    )
    result: frpbeam.LabResult | frpbeam.SeriesResult
    check_out(out, "lab", *files)
    if len(files) > 1 or control or is_series_file(files[0]):
        result = frpbeam.compare_tests(files, control, **keys)
    else:
        result = analyze_export(files[0], **keys)
    advice = msg(
        "Add --out DIR for the plots, and the {} assumptions made.", len(result.assumptions)
    )
    finish(result, partial(_summarise, result), as_json, out, advice)


def given(**flags: object) -> dict[str, Any]:
    """Return the flags that were typed."""
    return {name: value for name, value in flags.items() if value not in (None, [], False)}


def _summarise(result: "frpbeam.LabResult | frpbeam.SeriesResult") -> None:
    from frpbeam.report.lab import summary

    if isinstance(result, frpbeam.LabResult):
        say(result.name)
        say_pairs([*summary.column_rows(result), *summary.result_rows(result)])
        say()
    else:
        for grid in (summary.columns_grid(result), *summary.series_grids(result)):
            say_grid(grid)
        if result.utilisation_fit:
            say(f"{summary.fit_sentence(result.utilisation_fit)}\n")
    say_warnings(result.warnings)
    if result.warnings:
        say()
