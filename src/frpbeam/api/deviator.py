"""The function behind `frpbeam design`, and the result it returns."""

from typing import TYPE_CHECKING, Any

from frpbeam.api.analysis import AnalysisResult
from frpbeam.api.common import Reported, require_beam
from frpbeam.io.beams.beam_file import beam_text
from frpbeam.messages import msg
from frpbeam.model.beam import Beam
from frpbeam.model.errors import InputError
from frpbeam.model.table import read_choice
from frpbeam.report.page.folder import Files
from frpbeam.results.analysis import ProgressCallback
from frpbeam.studies.deviator.design import DeviatorDesign, design
from frpbeam.studies.deviator.search import Quantity, Target
from frpbeam.studies.runs.methods import METHODS

if TYPE_CHECKING:
    from matplotlib.axes import Axes


class DeviatorDesignResult(DeviatorDesign, Reported):
    """The outcome of `design_deviator`. It plots and saves itself, and displays in a notebook."""

    _report = "deviator"

    analysis: AnalysisResult
    rigid: AnalysisResult

    def plot(self, ax: "Axes | None" = None) -> "Axes":
        """Draw the trade-off between strength and deformation, on `ax` or in a new figure."""
        from frpbeam.report.deviator.plots import plot_trade_off

        return plot_trade_off(self, ax)

    def _files(self, **more: Any) -> Files:
        return super()._files(beam_text=beam_text(self.beam))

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
        raise InputError(msg("give one target: deflection, ductility or strength_loss"))
    found = design(beam, targets[0], read_choice(method, METHODS, "method"), progress)
    fields = dict(vars(found))
    for name in ("analysis", "rigid"):
        fields[name] = AnalysisResult(**vars(fields[name]))
    return DeviatorDesignResult(**fields)
