"""What the researcher says about a test, beyond what its export holds."""

import os
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Annotated, Any, Self

from pydantic import ValidationError

from frpbeam.messages import msg
from frpbeam.model.errors import Faults, InputError
from frpbeam.model.explain import explain
from frpbeam.model.table import (
    Count,
    Flag,
    Key,
    Many,
    Measure,
    Table,
    as_typed,
    kilonewtons,
    length,
    strain,
    stress,
)

MOST_GAUGES = 200
MOST_SPECIMENS = 200
OBSERVED = ("diagonal_cracking_load", "stirrup_yield_load", "through_crack_load")


def check_count(tests: int) -> None:
    """Refuse more tests than can be compared."""
    if tests > MOST_SPECIMENS:
        raise InputError(
            msg(
                "there seem to be {:,} tests, and the limit is {}; give fewer, or --as-recorded "
                "if the rows are one test's",
                tests,
                MOST_SPECIMENS,
            )
        )


@dataclass(frozen=True)
class _Text(Key):
    """A name, a path, or a column's number."""

    def read(self, value: Any) -> str:
        if isinstance(value, os.PathLike):
            value = os.fspath(value)
        if isinstance(value, bool) or not isinstance(value, str | int):
            raise InputError(msg("must be text in quotes, not {}", as_typed(value)))
        if not str(value).strip() or "\0" in str(value):
            raise InputError(msg("is empty, or is not text"))
        return str(value)


@dataclass(frozen=True)
class _OneOrMany(Many):
    def read(self, value: Any) -> Any:
        if value is None:
            return ()
        return super().read([value] if isinstance(value, str | int) else value)


_Column = Annotated[str, _Text(msg("Heading of a column, or its number from 1"))]
_Columns = Annotated[tuple[_Column, ...], _OneOrMany(msg("Columns"), MOST_GAUGES, '["G1", "G2"]')]
_BarLength = Annotated[float | None, length(msg("Of the bar; its ends have no strain"), 10, 10_000)]


class _Checked(Table):
    @classmethod
    def from_dict(cls, data: Mapping[str, Any]) -> Self:
        """Build it from its keys. Raises InputError with every fault."""
        try:
            return cls.model_validate(data)
        except ValidationError as error:
            raise explain(error, cls) from None


class GaugedBar(Table):
    """The strain gauges along one FRP bar."""

    gauges: _Columns
    positions: Annotated[
        tuple[Annotated[float, length(msg("Distance along the bar"), 0, 10_000)], ...],
        Many(msg("Distance of each gauge from one end of the bar"), MOST_GAUGES, "[70, 170, 270]"),
    ]
    length: _BarLength = None

    def _faults(self) -> Faults:
        if len(self.gauges) < 2:
            yield InputError(
                msg("needs two gauges or more; a lone one goes in frp_gauges"), "gauges"
            )
        elif not len(self.gauges) == len(self.positions) == len(set(self.positions)):
            yield InputError(msg("must give each gauge a position of its own"), "positions")
        elif self.length and not 0 < min(self.positions) < max(self.positions) < self.length:
            yield InputError(
                msg("must lie inside the bar, from 0 to {:g} mm", self.length), "positions"
            )


class Specimen(_Checked):
    """One test: its file, how to read it, and what was observed."""

    file: Annotated[str, _Text(msg("The testing machine's export"))]
    name: Annotated[str | None, _Text(msg("By default the file's name"))] = None
    sheet: Annotated[str | None, _Text(msg("Name of the worksheet"))] = None
    specimen: Annotated[str | None, _Text(msg("Its name or number, in a file of several"))] = None
    as_recorded: Annotated[bool, Flag(msg("The rows are one test, in order"))] = False
    load: _Columns = ()
    deflection: _Columns = ()
    load_unit: Annotated[str | None, _Text(msg("Unit of the load column"))] = None
    deflection_unit: Annotated[str | None, _Text(msg("Unit of the deflection columns"))] = None
    strain_unit: Annotated[str | None, _Text(msg("Unit of the strain gauges"))] = None
    diagonal_cracking_load: Annotated[float | None, kilonewtons(msg("As observed"), 0.01)] = None
    stirrup_yield_load: Annotated[float | None, kilonewtons(msg("As observed"), 0.01)] = None
    through_crack_load: Annotated[float | None, kilonewtons(msg("As observed"), 0.01)] = None
    stirrup_gauges: _Columns = ()
    frp_gauges: _Columns = ()
    frp_bars: Annotated[
        tuple[GaugedBar, ...],
        Many(msg("FRP bars with several gauges"), 50, "[[specimens.frp_bars]]"),
    ] = ()
    beam: Annotated[str | None, _Text(msg("The beam file, for the next five keys"))] = None
    stirrup_modulus: Annotated[float | None, stress(msg("Elastic modulus"), 100_000, 300_000)] = (
        None
    )
    stirrup_yield_strength: Annotated[float | None, stress(msg("Yield strength"), 150, 2000)] = None
    frp_modulus: Annotated[float | None, stress(msg("Elastic modulus"), 5000, 1_000_000)] = None
    frp_rupture_strain: Annotated[float | None, strain(msg("Strain at rupture"), 0.001, 0.15)] = (
        None
    )
    frp_ratio: Annotated[
        float | None,
        Measure(
            msg("FRP ratio"), "", 1e-5, 0.03, msg('it is a fraction: 0.35% is 0.0035 or "0.35 %"')
        ),
    ] = None
    in_means: Annotated[bool, Flag(msg("It counts in the mean ratios and the fit"))] = True

    @property
    def all_frp_gauges(self) -> tuple[str, ...]:
        """The FRP gauges, whether or not their positions are known."""
        on_bars = (name for bar in self.frp_bars for name in bar.gauges)
        return tuple(dict.fromkeys((*self.frp_gauges, *on_bars)))


class Series(_Checked):
    """Tests to be compared with a control."""

    format: Annotated[int, Count(msg("Version of the file format, 1"), 1)]
    name: Annotated[str, _Text(msg("Title for reports"))] = ""
    control: Annotated[str | None, _Text(msg("Name of the control; by default the first"))] = None
    specimens: Annotated[
        tuple[Specimen, ...], Many(msg("The tests"), MOST_SPECIMENS, "[[specimens]]")
    ]

    def _faults(self) -> Faults:
        if not self.specimens:
            yield InputError(msg("is empty; name at least one test"), "specimens")
