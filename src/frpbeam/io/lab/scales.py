"""The unit in which a column is read: that of a flag, of its heading, or the usual one."""

from typing import NamedTuple

import numpy as np

from frpbeam.arrays import Floats
from frpbeam.io.tables.factors import is_power_of_ten
from frpbeam.io.tables.quantities import Column
from frpbeam.io.tables.units import Quantity, Unit, read_unit
from frpbeam.messages import msg
from frpbeam.model.errors import InputError

_QUANTITIES = {"force": msg("force"), "length": msg("length"), "strain": msg("strain")}


class _Scale(NamedTuple):
    """How a quantity's unit is given, and how far a beam test's readings can range in it."""

    flag: str
    examples: str
    usual: Unit
    likely: tuple[float, float]  # in the usual unit, for that to be assumed
    possible: tuple[float, float]

    @property
    def cure(self) -> str:
        return msg("give {}, such as {}", self.flag, self.examples)

    def is_likely(self, size: float) -> bool:
        return self.likely[0] <= size / self.usual.size <= self.likely[1]

    def is_possible(self, size: float) -> bool:
        return self.possible[0] <= size <= self.possible[1]


_SCALES: dict[Quantity, _Scale] = {
    "force": _Scale(
        "--load-unit", msg("N, kN or kip"), Unit("kN", "force", 1), (1, 2000), (0.01, 5e4)
    ),
    "length": _Scale(
        "--deflection-unit", msg("mm, um or in"), Unit("mm", "length", 1), (1, 500), (0.01, 3000)
    ),
    "strain": _Scale(
        "--strain-unit",
        msg("microstrain, % or strain"),
        Unit("microstrain", "strain", 1e-6),
        (50, 2e5),
        (0, 0.3),
    ),
}


def unit_of(
    column: Column, values: Floats, quantity: Quantity, given: str | None, warnings: list[str]
) -> Unit:
    """Return the unit of a column that must hold `quantity`. `given` is that of a flag."""
    scale, span, unit = _SCALES[quantity], reach(values), column.unit
    if given:
        unit = read_unit(given)
        if unit is None or unit.quantity != quantity:
            raise InputError(msg('must be such as {}, not "{}"', scale.examples, given), scale.flag)
        stated = column.unit and (
            column.unit.times(column.factor) if column.factor else column.unit
        )
        if stated and stated != unit:
            warnings.append(
                msg(
                    '"{}" is read in {} as asked, though the file says {}.',
                    column.label,
                    unit.name,
                    stated.name,
                )
            )
    elif column.doubt:
        raise InputError(msg('"{}": {}; {}', column.label, column.doubt, scale.cure))
    elif unit is None:
        unit = scale.usual
        if not scale.is_likely(span * unit.size):
            raise InputError(
                msg(
                    '"{}" has no unit, and its range of {:.6g} is unlikely to be in {}; {}',
                    column.label,
                    span,
                    unit.name,
                    scale.cure,
                )
            )
        warnings.append(
            msg(
                '"{}" has no unit and is read in {}; {} sets it.',
                column.label,
                unit.name,
                scale.flag,
            )
        )
    elif unit.quantity != quantity:
        raise InputError(
            msg(
                '"{}" is in {}, which is not a {}; choose another column, or {}',
                column.label,
                unit.name,
                _QUANTITIES[quantity],
                scale.cure,
            )
        )
    elif column.factor:
        unit = _with_factor(column.label, unit, column.factor, span, warnings)
    elif column.number:
        multiple = unit.times(column.number)
        if not scale.is_likely(span * unit.size) and scale.is_likely(span * multiple.size):
            unit = multiple if is_power_of_ten(column.number) else unit
        warnings.append(
            msg(
                '"{}" is read in {}; its {:g} may be a range, a place or a factor. {} sets the '
                "unit.",
                column.label,
                unit.name,
                column.number,
                scale.flag,
            )
        )
    elif column.unit_from_title:
        warnings.append(
            msg(
                '"{}" is read in {}, as a line above the table says; {} sets it.',
                column.label,
                unit.name,
                scale.flag,
            )
        )
    extra = column.factor_in_title
    if extra and 1 != extra > 0 and is_power_of_ten(extra) and not given:
        flag = f'{scale.flag} "{unit.times(extra).name}"'
        warnings.append(
            msg(
                'A line above the table gives "{}" a factor of {:g}, which is not applied; {} '
                "applies it.",
                column.label,
                extra,
                flag,
            )
        )
    if not scale.is_possible(span * unit.size):
        raise InputError(
            msg(
                '"{}" ranges over {:.6g} {}, which no beam test does; check the column, or {}',
                column.label,
                span,
                unit.name,
                scale.cure,
            )
        )
    return unit


def reach(values: Floats) -> float:
    """Return the range of a column's readings."""
    return 0.0 if np.isnan(values).all() else float(np.nanmax(values) - np.nanmin(values))


def _with_factor(label: str, base: Unit, factor: float, span: float, warnings: list[str]) -> Unit:
    """Apply a factor that stands apart from its unit. Some mean that it was applied already."""
    scale = _SCALES[base.quantity]
    unit, other = base.times(factor), base.times(1 / factor)
    if not is_power_of_ten(factor):
        raise InputError(
            msg(
                '"{}" has a factor of {:g}, which its numbers may or may not include; give {} '
                '"{}" to apply it, or {} {}',
                label,
                factor,
                scale.flag,
                unit.name,
                scale.flag,
                base.name,
            )
        )
    if not scale.is_likely(span * unit.size) and scale.is_likely(span * other.size):
        unit, other = other, unit
    if scale.is_possible(span * other.size):
        warnings.append(
            msg(
                '"{}" is read in {}, though its factor could also mean {}; {} sets it.',
                label,
                unit.name,
                other.name,
                scale.flag,
            )
        )
    return unit
