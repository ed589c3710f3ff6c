"""The function behind `frpbeam analyze`, and its result."""

from pathlib import Path
from typing import TYPE_CHECKING

from frpbeam.api.common import File, Reported, require_beam
from frpbeam.messages import msg
from frpbeam.model.beam import Beam
from frpbeam.model.errors import InputError
from frpbeam.report.page.folder import check_out
from frpbeam.results.analysis import Analysis, ProgressCallback
from frpbeam.studies.runs.methods import run_method

if TYPE_CHECKING:
    from matplotlib.axes import Axes

    from frpbeam.api.lab import LabResult


class AnalysisResult(Analysis, Reported):
    """The outcome of `analyze`. It plots and saves itself, and displays itself in a notebook."""

    _report = "analysis"

    def plot(self, ax: "Axes | None" = None, *, measured: "LabResult | None" = None) -> "Axes":
        """Draw the curve with its key points, and any `measured` one, on `ax` or a new figure."""
        from frpbeam.report.analysis.plots import plot_curve

        return plot_curve(self, ax, _require_test(measured))

    def save(
        self, directory: File, *, measured: "LabResult | None" = None, lang: str = "en"
    ) -> list[Path]:
        """Write the report and data files into `directory`, and return their paths.

        `lang`, "en" or "zh", is the language of the report. Data files are always in English.
        """
        if test := _require_test(measured):
            check_out(directory, self._report, test.file)
        return self._save(directory, lang, measured=test)

    def __repr__(self) -> str:
        return (
            f"AnalysisResult(name={self.beam.name!r}, status={self.status!r}, "
            f"failure_mode={self.failure_mode!r}, peak_load_kN={self.peak_load_kN:.1f})"
        )


def analyze(
    beam: Beam, method: str = "fe", *, progress: ProgressCallback | None = None
) -> AnalysisResult:
    """Load `beam` until it fails or reaches its deflection limit.

    `progress` is called after each step. If the analysis cannot go on, or is interrupted, the
    result has `status == "stopped"` and the curve so far. Raises InputError for a beam that
    `method` cannot analyse.
    """
    require_beam(beam)
    outcome = run_method(beam, method, progress)
    return AnalysisResult(**vars(outcome))


def _require_test(measured: "LabResult | None") -> "LabResult | None":
    from frpbeam.lab.result import Measurement

    if measured is not None and not isinstance(measured, Measurement):
        raise InputError(msg("must be a LabResult; get one from analyze_test"), "measured")
    return measured
