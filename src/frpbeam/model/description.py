"""The tables of a beam file, checked against each other, and the values in force."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Annotated, Any, Self

from pydantic import ValidationError, ValidationInfo, field_validator

from frpbeam.messages import msg
from frpbeam.model import fit
from frpbeam.model.concrete import Concrete
from frpbeam.model.errors import Faults, InputError, raise_any
from frpbeam.model.explain import explain
from frpbeam.model.geometry import Section, Span, overhang_of
from frpbeam.model.loading import Loading
from frpbeam.model.settings import AnalysisSettings, Design
from frpbeam.model.steel import Bars, Stirrups
from frpbeam.model.strengthening import AnyStrengthening, PrestressedPlate
from frpbeam.model.table import Count, Key, Many, Table, Zoned, as_typed

FORMAT = 1
_LONGEST_NAME = 200

# Each check runs as soon as the tables it needs are valid, so one reading finds most faults.
_FITS: dict[str, tuple[Callable[..., Faults], tuple[str, ...]]] = {
    "span": (fit.span_faults, ("section",)),
    "bars": (fit.bar_faults, ("section",)),
    "stirrups": (fit.stirrup_faults, ("section", "span")),
    "strengthening": (fit.strengthening_faults, ("section", "span")),
    "loading": (fit.loading_faults, ("section", "span")),
    "analysis": (fit.analysis_faults, ("section", "span")),
}


@dataclass(frozen=True)
class _Format(Count):
    def read(self, value: Any) -> int:
        if isinstance(value, int) and value > FORMAT:
            raise InputError(
                msg(
                    "the file is in format {}, and this version reads format {}; upgrade frpbeam",
                    as_typed(value),
                    FORMAT,
                )
            )
        if value not in (FORMAT, str(FORMAT)) or value is True:
            raise InputError(msg("must be {}, not {}", FORMAT, as_typed(value)))
        return FORMAT


@dataclass(frozen=True)
class _Name(Key):
    def read(self, value: Any) -> str:
        if not isinstance(value, str):
            raise InputError(msg('must be text in quotes, such as "B1"'))
        if len(value) > _LONGEST_NAME:
            raise InputError(msg("must be at most {} characters", _LONGEST_NAME))
        if any(ord(c) < 32 or 127 <= ord(c) < 160 or 0xD800 <= ord(c) < 0xE000 for c in value):
            raise InputError(msg("must be one line of text, without control characters"))
        return value


class Description(Table):
    """A beam without its remarks on itself, which `Beam` adds."""

    format: Annotated[int, _Format(msg("Version of the file format, 1"), FORMAT)]
    name: Annotated[str, _Name(msg("Title for reports"))] = ""
    section: Annotated[Section, Key(msg("The cross-section"))]
    span: Annotated[Span, Key(msg("The length and supports"))]
    concrete: Annotated[Concrete, Key(msg("The concrete"))]
    bars: Annotated[tuple[Bars, ...], Many(msg("Layers of longitudinal bars"), 20, "[[bars]]")]
    stirrups: Annotated[
        tuple[Stirrups, ...], Many(msg("Zones of stirrups"), 50, "[[stirrups]]")
    ] = ()
    strengthening: Annotated[
        tuple[AnyStrengthening, ...], Many(msg("FRP schemes"), 20, "[[strengthening]]")
    ] = ()
    loading: Annotated[Loading, Key(msg("Where the load acts"))]
    analysis: Annotated[AnalysisSettings, Key(msg("How an analysis is run"))] = AnalysisSettings()
    design: Annotated[Design, Key(msg("Demands for code checks"))] = Design()

    @classmethod
    def from_dict(cls, data: Mapping[str, Any]) -> Self:
        """Build a beam from the tables of a beam file. Raises InputError with every fault."""
        try:
            return cls.model_validate(data)
        except ValidationError as error:
            raise explain(error, cls) from None

    def to_dict(self) -> dict[str, Any]:
        """Return the tables that `from_dict` takes, with only the keys that were given."""
        return self.model_dump(mode="json", exclude_unset=True, exclude_none=True)

    @field_validator(*_FITS)
    @classmethod
    def _fits(cls, value: Any, info: ValidationInfo) -> Any:
        check, needed = _FITS[info.field_name or ""]
        if all(name in info.data for name in needed):
            raise_any(check(value, *(info.data[name] for name in needed)))
        return value

    @property
    def overhang(self) -> float:
        """Length in mm beyond each support, or beyond a cantilever's tip."""
        return overhang_of(self.section, self.span)

    @property
    def plate_width(self) -> float:
        """Length in mm of the load pads."""
        return self.loading.plate_width or self.section.height / 5

    @property
    def support_width(self) -> float:
        """Length in mm of the support pads."""
        return self.span.support_width or self.plate_width

    @property
    def mesh_size(self) -> float:
        """Element size in mm."""
        return self.analysis.mesh_size or self.section.height / 20

    @property
    def max_deflection(self) -> float:
        """Deflection in mm at which loading ends."""
        divisor = 10 if self.span.support == "cantilever" else 20
        return self.analysis.max_deflection or self.span.length / divisor

    @property
    def plate(self) -> PrestressedPlate | None:
        """The prestressed plate, if there is one."""
        return next((s for s in self.strengthening if isinstance(s, PrestressedPlate)), None)

    def zone(self, item: Zoned) -> tuple[float, float]:
        """Return where stirrups or FRP start and end, in mm."""
        return fit.zone_of(item, self.span)
