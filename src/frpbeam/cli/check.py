"""`frpbeam check`."""

from enum import StrEnum
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

import frpbeam
from frpbeam.cli.exits import NOT_MET, refusing_bad_input, save_or_advise
from frpbeam.cli.options import BeamFile, Json, Lang, Language, Out, Settings
from frpbeam.cli.terminal import aligned, say, say_json, say_pairs, say_warnings, say_wrapped
from frpbeam.report.language import speaking

if TYPE_CHECKING:
    from frpbeam.results.checks import CodeCheck


class CodeName(StrEnum):
    ACI440 = "aci440"
    GB50367 = "gb50367"


class UnitSystem(StrEnum):
    SI = "si"
    US = "us"


Units = Annotated[
    UnitSystem, typer.Option(case_sensitive=False, help="The units of the summary and reports.")
]

_NUMBERS = (2, 3, 5)  # the columns that are set to the right


def check(
    file: BeamFile,
    code: Annotated[
        CodeName, typer.Option(case_sensitive=False, help="ACI 440.2R-17, or GB 50367-2013.")
    ],
    as_json: Json = False,
    out: Out = None,
    settings: Settings = None,
    lang: Lang = Language.EN,
    units: Units = UnitSystem.SI,
) -> None:
    """Check the beam against a design code, under the demands of its [design] table.

    Exit status: 0 nothing fails, 1 a check fails, 2 bad input.
    """
    from frpbeam.io.overrides import parse_settings
    from frpbeam.report.calculation import FILES

    with refusing_bad_input():
        beam = frpbeam.read_beam(file, parse_settings(settings or ()))
        check_out(out, FILES, [file])
    with refusing_bad_input(file):
        result = frpbeam.check(beam, code)
    with speaking(lang):
        if as_json:
            say_json(result.to_dict())
        else:
            say_check(result, beam.name or file.name, units)
        save_or_advise(
            partial(result.save, lang=lang, units=units),
            out,
            as_json,
            "Add --out DIR for the calculation, in HTML and Word.",
        )
    if result.failed:
        raise typer.Exit(NOT_MET)


def check_out(out: Path | None, names: tuple[str, ...], inputs: list[Path]) -> None:
    """Raise InputError now if these files could not be written, or would replace an input."""
    if out is not None:
        from frpbeam.report.folder import check_folder
        from frpbeam.report.output import spare_inputs

        check_folder(out, names)
        spare_inputs(out, names, inputs)


def say_check(result: "CodeCheck", title: str, units: str) -> None:
    """Print the table of checks and all that qualifies it. The verdict comes last."""
    from frpbeam.report import check_summary as summary

    say(title)
    say_pairs(summary.capacity_rows(result, units))
    say()
    for cells in aligned(summary.check_table(result, units), _NUMBERS):
        say("  ".join(["", *cells]).rstrip())
    say()
    for paragraph in summary.notes(result):
        say_wrapped(paragraph)
    say_warnings(result.warnings)
    say()
    say_wrapped(summary.verdict(result))
    say()
