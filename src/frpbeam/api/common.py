"""What every result does alike: it saves its report, and displays itself in a notebook."""

import os
from collections.abc import Iterable
from importlib import import_module
from pathlib import Path
from types import ModuleType
from typing import Any, ClassVar

from frpbeam.messages import LANGUAGES, msg, speaking
from frpbeam.model.beam import Beam
from frpbeam.model.errors import InputError
from frpbeam.model.table import read_choice
from frpbeam.report.page.folder import Files, check_out, write_folder
from frpbeam.report.units import showing

File = str | os.PathLike[str]


class Reported:
    """`_report` names a package of `report`, whose `page` has `files` and `fragment`."""

    _report: ClassVar[str]

    def save(self, directory: File, *, lang: str = "en") -> list[Path]:
        """Write the report and data files into `directory`, and return their paths.

        `lang`, "en" or "zh", is the language of the report. Data files are always in English.
        """
        return self._save(directory, lang)

    def _save(self, directory: File, lang: str, units: str = "si", **more: Any) -> list[Path]:
        from frpbeam.report.drawing.style import house_style

        with speaking(read_choice(lang, LANGUAGES, "lang")), showing(units), house_style():
            check_out(Path(directory), self._report, *self._sources())
            return write_folder(Path(directory), self._files(**more))

    def _files(self, **more: Any) -> Files:
        return dict(self._page().files(self, **more))

    def _sources(self) -> Iterable[File]:
        """Return the user's files, which saving must not replace."""
        return ()

    def _repr_html_(self) -> str:
        from frpbeam.report.drawing.style import house_style

        with house_style():
            return str(self._page().fragment(self))

    def _page(self) -> ModuleType:
        """Load it late, since it loads matplotlib."""
        return import_module(f"frpbeam.report.{self._report}.page")


def require_beam(beam: object) -> None:
    """Raise InputError for anything but a Beam, such as a file's path."""
    if not isinstance(beam, Beam):
        raise InputError(msg("must be a Beam; get one from read_beam or Beam.from_dict"), "beam")
