"""The function behind `frpbeam analyze`, and its result."""

import os
from pathlib import Path
from typing import TYPE_CHECKING

from frpbeam.model.beam import Beam
from frpbeam.model.errors import InputError
from frpbeam.report.language import speaking
from frpbeam.results.analysis import Analysis, ProgressCallback
from frpbeam.studies.methods import run_method

if TYPE_CHECKING:
    from matplotlib.axes import Axes

    from frpbeam.lab_api import LabResult


class AnalysisResult(Analysis):
    """The outcome of `analyze`. It plots and saves itself, and displays itself in a notebook."""

    def plot(self, ax: "Axes | None" = None, *, measured: "LabResult | None" = None) -> "Axes":
        """Draw the curve with its key points, and any `measured` one, on `ax` or a new figure."""
        from frpbeam.report.plots import plot_curve

        return plot_curve(self, ax, _require_test(measured))

    def save(
        self,
        directory: str | os.PathLike[str],
        *,
        measured: "LabResult | None" = None,
        lang: str = "en",
    ) -> list[Path]:
        """Write the report and data files into `directory`, and return their paths.

        `lang`, "en" or "zh", is the language of the report. Data files are always in English.
        """
        from frpbeam.report.output import write_analysis

        with speaking(lang):
            return write_analysis(self, Path(directory), _require_test(measured))

    def _repr_html_(self) -> str:
        from frpbeam.report.html import analysis_fragment

        return analysis_fragment(self)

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


def require_beam(beam: object) -> None:
    """Raise InputError for anything but a Beam, such as a file's path."""
    if not isinstance(beam, Beam):
        raise InputError("must be a Beam; get one from read_beam or Beam.from_dict", "beam")


def _require_test(measured: "LabResult | None") -> "LabResult | None":
    from frpbeam.lab.result import Measurement

    if measured is not None and not isinstance(measured, Measurement):
        raise InputError("must be a LabResult; get one from analyze_test", "measured")
    return measured
