"""The units that drawings and tables of inputs are shown in. Results are always in SI."""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

from frpbeam.model.table import read_choice
from frpbeam.units import IN_POUNDS, US

SYSTEMS = ("si", "us")
_current = ContextVar("units", default="si")


@contextmanager
def showing(units: str) -> Iterator[None]:
    """Show quantities in `units`, "si" or "us", within the block."""
    token = _current.set(read_choice(units, SYSTEMS, "units"))
    try:
        yield
    finally:
        _current.reset(token)


def current_units() -> str:
    return _current.get()


def number(value: float, unit: str = "mm", form: str = "g") -> str:
    """Return `value`, given in `unit`, without a unit: by `form` in SI, or to four figures."""
    if _current.get() == "si":
        return format(value, form)
    return _four_figures(value / US[unit][1])


def quantity(value: float, unit: str = "mm", form: str = "g") -> str:
    """Return `number` with its unit."""
    return f"{number(value, unit, form)} {unit if _current.get() == 'si' else US[unit][0]}"


def of_concrete(value: float, unit: str, form: str) -> str:
    """Return `quantity`, but in pounds where that has kips, as is usual for concrete."""
    if _current.get() == "si":
        return quantity(value, unit, form)
    name, size = US[unit]
    return f"{_four_figures(1000 * value / size)} {IN_POUNDS[name]}"


def _four_figures(value: float) -> str:
    return f"{value:z.0f}" if abs(value) >= 1000 else f"{value:z.4g}"
