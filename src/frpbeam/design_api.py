"""The function behind `frpbeam design`, and the result it returns."""

import os
from pathlib import Path
from typing import TYPE_CHECKING

from frpbeam.api import AnalysisResult, require_beam
from frpbeam.io.beam_file import beam_text
from frpbeam.model.beam import Beam
from frpbeam.model.errors import InputError
from frpbeam.model.table import read_choice
from frpbeam.report.language import speaking
from frpbeam.results.analysis import ProgressCallback
from frpbeam.studies.deviator_design import DeviatorDesign, design
from frpbeam.studies.deviator_search import Quantity, Target
from frpbeam.studies.methods import METHODS

if TYPE_CHECKING:
    from matplotlib.axes import Axes


class DeviatorDesignResult(DeviatorDesign):
    """The outcome of `design_deviator`. It plots and saves itself, and displays in a notebook."""

    analysis: AnalysisResult
    rigid: AnalysisResult

    def plot(self, ax: "Axes | None" = None) -> "Axes":
        """Draw the trade-off between strength and deformation, on `ax` or in a new figure."""
        from frpbeam.report.design_plots import plot_trade_off

        return plot_trade_off(self, ax)

    def save(self, directory: str | os.PathLike[str], *, lang: str = "en") -> list[Path]:
        """Write the report, the data and the new beam file into `directory`; return their paths.

        `lang`, "en" or "zh", is the language of the report. Data files are always in English.
        """
        from frpbeam.report.design_output import write_design

        with speaking(lang):
            return write_design(self, beam_text(self.beam), Path(directory))

    def _repr_html_(self) -> str:
        from frpbeam.report.design_html import design_fragment

        return design_fragment(self)

    def __repr__(self) -> str:
        return (
            f"DeviatorDesignResult(name={self.beam.name!r}, status={self.status!r}, "
            f"yield_force_kN={self.yield_force_kN})"
        )


def design_deviator(
    beam: Beam,
    *,
    deflection: float | None = None,
    ductility: float | None = None,
    strength_loss: float | None = None,
    method: str = "fe",
    progress: ProgressCallback | None = None,
) -> DeviatorDesignResult:
    """Find the yield force of the deviators of `beam`'s prestressed plate.

    Give one target: the ultimate `deflection` in mm, the `ductility`, or the greatest
    `strength_loss` in percent of the load with rigid deviators. The search uses the fibre method,
    and `method` confirms it.
    """
    require_beam(beam)
    wanted: dict[Quantity, float | None] = {
        "deflection": deflection,
        "ductility": ductility,
        "strength_loss": strength_loss,
    }
    targets = [Target(quantity, value) for quantity, value in wanted.items() if value is not None]
    if len(targets) != 1:
        raise InputError("give one target: deflection, ductility or strength_loss")
    found = design(beam, targets[0], read_choice(method, METHODS, "method"), progress)
    fields = dict(vars(found))
    for name in ("analysis", "rigid"):
        fields[name] = AnalysisResult(**vars(fields[name]))
    return DeviatorDesignResult(**fields)
