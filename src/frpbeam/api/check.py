"""The function behind `frpbeam check`, and its result."""

from pathlib import Path

from frpbeam.api.common import File, Reported, require_beam
from frpbeam.codes.catalogue import code_named
from frpbeam.model.beam import Beam
from frpbeam.results.checks import CodeCheck


class CheckResult(CodeCheck, Reported):
    """The outcome of `check`. It saves itself as a calculation, and displays in a notebook."""

    _report = "calculation"

    def save(self, directory: File, *, lang: str = "en", units: str = "si") -> list[Path]:
        """Write the calculation in HTML and Word, and the JSON, and return their paths.

        `lang` is "en" or "zh", and `units` is "si" or "us". The JSON stays in English and SI.
        """
        return self._save(directory, lang, units)

    def __repr__(self) -> str:
        return f"CheckResult(name={self.beam.name!r}, code={self.code!r}, passed={self.passed})"


def check(beam: Beam, code: str) -> CheckResult:
    """Check `beam` against `code`, "aci440" or "gb50367", under the demands of its [design] table.

    `passed` is None, not True, if there is no demand. Raises InputError for a beam that the code
    cannot check.
    """
    require_beam(beam)
    return CheckResult(**vars(code_named(code).check(beam)))
