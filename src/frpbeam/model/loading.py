"""The [loading] table."""

from typing import Annotated

from frpbeam.messages import msg
from frpbeam.model.errors import Faults, InputError
from frpbeam.model.table import Flag, Many, Position, Table, kilonewtons, length


class Loading(Table):
    """Where the load acts. Its size is what an analysis finds."""

    points: Annotated[
        tuple[Position, ...], Many(msg("Positions of equal point loads"), 20, "[1600, 2400]")
    ] = ()
    uniform: Annotated[bool, Flag(msg("Spread the load evenly over the span"))] = False
    plate_width: Annotated[
        float | None,
        length(msg("Length of the load and support pads; by default height / 5"), 5, 5000),
    ] = None
    self_weight: Annotated[bool, Flag(msg("Apply the beam's own weight first"))] = False
    preload: Annotated[
        float | None, kilonewtons(msg("Total load present when the FRP is installed"))
    ] = None

    @property
    def preload_N(self) -> float:
        """The preload in N; zero if there is none."""
        return 1000 * (self.preload or 0.0)

    def _faults(self) -> Faults:
        if bool(self.points) == self.uniform:
            yield InputError(msg("give either points, such as [1600, 2400], or uniform = true"))
        if len(set(self.points)) < len(self.points):
            yield InputError(msg("has the same position twice; give each load its own"), "points")
