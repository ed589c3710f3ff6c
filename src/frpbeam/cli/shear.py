"""`frpbeam shear`."""

from functools import partial
from typing import Annotated

import typer

import frpbeam
from frpbeam.cli.exits import finish
from frpbeam.cli.options import BeamFile, Json, Lang, Out, Settings, beam_of
from frpbeam.cli.terminal import (
    aligned,
    say,
    say_pairs,
    say_warnings,
    say_wrapped,
)
from frpbeam.messages import msg, tr, translate
from frpbeam.report.page.folder import check_out


def shear(
    file: BeamFile,
    as_json: Json = False,
    out: Out = None,
    settings: Settings = None,
    lang: Lang = "en",
    all_models: Annotated[
        bool, typer.Option("--all-models", help="Show every model, not only the two answers.")
    ] = False,
) -> None:
    """Find the shear capacity by closed-form models: a best estimate, and a safe one.

    Capacities are nominal: no safety factor is applied. Exit status: 0 done, 2 bad input.
    """
    beam = beam_of(file, settings)
    check_out(out, "shear")
    result = frpbeam.shear_capacity(beam)
    summarise = partial(_summarise, result, beam.name or file.name, all_models)
    advice = msg("Add --out DIR for the report, with the working and the assumptions.")
    finish(result, summarise, as_json, out, advice)


def _summarise(result: "frpbeam.ShearResult", title: str, all_models: bool) -> None:
    from frpbeam.report.shear import summary as shear_summary
    from frpbeam.report.shear import words as shear_words

    names = (shear_summary.in_order if all_models else shear_summary.answers)(result)
    say(title)
    say_pairs(shear_summary.shear_rows(result))
    say()
    _say_table(shear_summary.model_table(result, names))
    say()
    say_wrapped(shear_words.TABLE_NOTE)
    if all_models:
        for reason in dict.fromkeys(result.not_applicable.values()):
            say_wrapped(tr("Left out: {}", reason))
    else:
        paper = f"{result.models['truss_arch'].total_kN:.1f}"
        say_wrapped(
            tr(
                "Add --all-models for {} more models. The truss-arch, not for design, gives {} kN.",
                len(result.models) - len(names),
                paper,
            )
        )
    say()
    notes = shear_summary.notes(result, names)
    say_warnings(warning for warning in result.warnings if translate(warning) not in notes)
    for number, note in enumerate(notes, 1):
        say_wrapped(f"[{number}] {note}")
    say()


def _say_table(rows: list[list[str]]) -> None:
    """Print columns of numbers between a first and a last column of text."""
    for cells in aligned(rows, range(1, len(rows[0]) - 1)):
        say(" ".join(cells).rstrip())
