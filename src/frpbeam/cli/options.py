"""The arguments and flags that commands share."""

from enum import StrEnum
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

import frpbeam
from frpbeam.cli.notices import show_notices
from frpbeam.cli.streams import allow_chinese
from frpbeam.messages import LANGUAGES, speaking

BeamFile = Annotated[
    Path, typer.Argument(metavar="BEAM", help="The beam file; `frpbeam new` writes one.")
]
Json = Annotated[bool, typer.Option("--json", help="Print the result as JSON, and nothing else.")]
Out = Annotated[
    Path | None, typer.Option("--out", metavar="DIR", help="Write the report and data files here.")
]
Settings = Annotated[
    list[str] | None,
    typer.Option(
        "--set",
        metavar="KEY=VALUE",
        help="Change a value of the file, as in strengthening.0.prestress=600. May be repeated.",
    ),
]
SavedOnly = Annotated[
    bool, typer.Option("--saved-only", help="Run no analysis; report those saved in --out.")
]
Jobs = Annotated[
    int | None, typer.Option(metavar="N", help="Runs at a time; by default one for each core.")
]


if TYPE_CHECKING:
    Language = str
else:
    Language = StrEnum("Language", LANGUAGES)


def _prepared(context: typer.Context, lang: Language) -> Language:
    """Speak the language until the command ends."""
    context.with_resource(speaking(lang))
    if lang == "zh":
        allow_chinese()
    show_notices()
    return lang


Lang = Annotated[
    Language,
    typer.Option(
        case_sensitive=False, callback=_prepared, help="The language of messages and reports."
    ),
]


def beam_of(file: Path, settings: list[str] | None) -> "frpbeam.Beam":
    """Read the beam, with the changes of --set."""
    from frpbeam.io.beams.overrides import parse_settings

    return frpbeam.read_beam(file, parse_settings(settings or ()))
