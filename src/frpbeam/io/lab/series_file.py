"""A series file: the specimens of one test programme, and what is known about each."""

import os
from pathlib import Path

from frpbeam.io import toml
from frpbeam.io.beams.beam_file import MOST_BYTES
from frpbeam.io.text import read_text
from frpbeam.lab.specimen import Series
from frpbeam.messages import msg
from frpbeam.model.errors import InputError


def is_series_file(path: str | os.PathLike[str]) -> bool:
    """Tell a series file from a test's export."""
    return Path(path).suffix.casefold() == ".toml"


def read_series(path: Path, options: dict[str, object]) -> Series:
    """Read a series file. `options` replace the same keys of every specimen."""
    try:
        tables = toml.parse(read_text(path, MOST_BYTES))
        if "section" in tables:
            raise InputError(
                msg("is a beam file; name the test's export, and give this with --beam")
            )
        defaults, specimens = tables.pop("defaults", {}), tables.get("specimens")
        if not isinstance(defaults, dict):
            raise InputError(msg("must be one table, written as [defaults]"), "defaults")
        if isinstance(specimens, list):
            tables["specimens"] = [
                _beside(path, defaults | own) | options if isinstance(own, dict) else own
                for own in specimens
            ]
        return Series.from_dict(tables)
    except InputError as error:
        raise error.in_file(path) from None


def _beside(path: Path, specimen: dict[str, object]) -> dict[str, object]:
    """Return a specimen whose files are found from the series file's folder, on any system."""
    return specimen | {
        key: str(path.parent / name.replace("\\", "/"))
        for key in ("file", "beam")
        if isinstance(name := specimen.get(key), str)
    }
