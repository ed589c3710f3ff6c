"""The function behind `frpbeam shear`, and its result."""

from typing import TYPE_CHECKING

from frpbeam.api.common import Reported, require_beam
from frpbeam.model.beam import Beam
from frpbeam.shear.capacity import assess
from frpbeam.shear.result import ShearCapacity

if TYPE_CHECKING:
    from matplotlib.axes import Axes


class ShearResult(ShearCapacity, Reported):
    """The outcome of `shear_capacity`. It plots and saves itself, and displays in a notebook."""

    _report = "shear"

    def plot(self, ax: "Axes | None" = None) -> "Axes":
        """Draw each model's shares of the capacity, on `ax` or in a new figure."""
        from frpbeam.report.shear.plots import plot_shares

        return plot_shares(self, ax)

    def __repr__(self) -> str:
        return (
            f"ShearResult(name={self.beam.name!r}, recommended={self.recommended!r}, "
            f"capacity_kN={self.capacity_kN:.1f}, governs={self.governs!r})"
        )


def shear_capacity(beam: Beam) -> ShearResult:
    """Find the nominal shear capacity of `beam` by every closed-form model that applies."""
    require_beam(beam)
    return ShearResult(**vars(assess(beam)))
