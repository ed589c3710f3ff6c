"""`frpbeam new`."""

from pathlib import Path
from typing import Annotated

import typer

import frpbeam
from frpbeam.cli.terminal import say
from frpbeam.messages import msg


def new(
    file: Annotated[
        Path, typer.Argument(metavar="FILE", help="Where to write it; never overwritten.")
    ] = Path("beam.toml"),
) -> None:
    """Write a commented beam file to start from."""
    frpbeam.new_beam(file)
    typed = f'"{file}"' if " " in str(file) else file
    say(msg("Wrote {}. Edit it, then run: frpbeam analyze {} --out results", file, typed))
