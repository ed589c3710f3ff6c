"""The [section] and [span] tables."""

from typing import Annotated, Literal, NamedTuple, get_args

from frpbeam.messages import msg
from frpbeam.model.errors import Faults, InputError
from frpbeam.model.table import LONGEST_BEAM, Choice, Table, length

Support = Literal["simple", "cantilever"]


class Rectangle(NamedTuple):
    """A part of a section, between two depths."""

    width: float
    top: float
    bottom: float


class Section(Table):
    """A rectangle, or a T with its flange at the compression face."""

    width: Annotated[float, length(msg("Width of the rectangle, or of a T's web"), 30, 5000)]
    height: Annotated[float, length(msg("Overall height"), 50, 5000)]
    flange_width: Annotated[float | None, length(msg("Width of a T's flange"), 30, 20_000)] = None
    flange_thickness: Annotated[
        float | None, length(msg("Thickness of a T's flange"), 10, 5000)
    ] = None

    @property
    def rectangles(self) -> tuple[Rectangle, ...]:
        """The shape, from the compression face down."""
        web = Rectangle(self.width, self.flange, self.height)
        return (
            (Rectangle(self.flange_width, 0.0, self.flange), web) if self.flange_width else (web,)
        )

    @property
    def web(self) -> Rectangle:
        """The part that carries the shear."""
        return self.rectangles[-1]

    def width_at(self, depth: float) -> float:
        """Return the width in mm at `depth` below the compression face."""
        return next((b for b, _, bottom in self.rectangles if depth < bottom), self.width)

    @property
    def widest(self) -> float:
        """The greatest width in mm."""
        return max(part.width for part in self.rectangles)

    @property
    def flange(self) -> float:
        """Thickness of the flange in mm; zero for a rectangle."""
        return self.flange_thickness or 0.0

    @property
    def area(self) -> float:
        """Gross area in mm²."""
        return sum(b * (bottom - top) for b, top, bottom in self.rectangles)

    def _faults(self) -> Faults:
        yield from self._both_or_neither("flange_width", "flange_thickness")
        if self.flange_width is not None and self.flange_width < self.width:
            yield InputError(
                msg("must be at least the web's width, {:g} mm", self.width), "flange_width"
            )
        if self.flange_thickness is not None and self.flange_thickness >= self.height:
            yield InputError(
                msg("must be below the height, {:g} mm", self.height), "flange_thickness"
            )


class Span(Table):
    """How long the beam is and how it is held."""

    length: Annotated[
        float,
        length(msg("Between the supports, or from the fixed end to the tip"), 100, LONGEST_BEAM),
    ]
    overhang: Annotated[
        float | None,
        length(msg("Beyond each support, or beyond the tip; by default height / 4"), 0, 10_000),
    ] = None
    support: Annotated[Support, Choice(msg("How the beam is held"), get_args(Support))] = "simple"
    support_width: Annotated[
        float | None, length(msg("Length of a support's pad; by default that of a load's"), 5, 5000)
    ] = None


def overhang_of(section: Section, span: Span) -> float:
    """Return the overhang in mm, given or by default."""
    return section.height / 4 if span.overhang is None else span.overhang
