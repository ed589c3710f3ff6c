"""The function behind `frpbeam check`, and its result."""

import os
from pathlib import Path

from frpbeam.api import require_beam
from frpbeam.codes.catalogue import code_named
from frpbeam.model.beam import Beam
from frpbeam.results.checks import CodeCheck


class CheckResult(CodeCheck):
    """The outcome of `check`. It saves itself as a calculation, and displays in a notebook."""

    def save(
        self, directory: str | os.PathLike[str], *, lang: str = "en", units: str = "si"
    ) -> list[Path]:
        """Write the calculation in HTML and Word, and the JSON, and return their paths.

        `lang` is "en" or "zh", and `units` is "si" or "us". The JSON stays in English and SI.
        """
        from frpbeam.report.calculation import write_calculation

        return write_calculation(self, Path(directory), lang=lang, units=units)

    def _repr_html_(self) -> str:
        from frpbeam.report.calculation import calculation_fragment

        return calculation_fragment(self)

    def __repr__(self) -> str:
        return f"CheckResult(name={self.beam.name!r}, code={self.code!r}, passed={self.passed})"


def check(beam: Beam, code: str) -> CheckResult:
    """Check `beam` against `code`, "aci440" or "gb50367", under the demands of its [design] table.

    `passed` is None, not True, if there is no demand. Raises InputError for a beam that the code
    cannot check.
    """
    require_beam(beam)
    return CheckResult(**vars(code_named(code).check(beam)))
