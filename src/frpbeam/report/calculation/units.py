"""Values as the calculation report shows them, in SI or in US customary units."""

import re
from math import floor, isfinite, log10

from frpbeam.messages import msg
from frpbeam.model.table import read_choice
from frpbeam.units import US

_SUPERSCRIPTS = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")
_IN_PROSE = re.compile(
    r"(?<![\d.,])(\d+(?:,\d{3})*(?:\.\d+)?) (kN·m|kN|MPa|mm²|mm)(?![A-Za-z/·³⁴])"
)

# For each unit of a result: the unit to show, and its size in the unit of the result.
_SHOWN: dict[str, dict[str, tuple[str, float]]] = {
    "si": {"N": ("kN", 1e3), "N·mm": ("kN·m", 1e6)},
    "us": US,
}


def shown(value: float, unit: str, units: str) -> tuple[float, str]:
    """Return `value` and its unit for display in `units`, "si" or "us".

    The unit never depends on the value, so a demand and its capacity share theirs.
    """
    name, size = _SHOWN[read_choice(units, tuple(_SHOWN), "units")].get(unit, (unit, 1.0))
    return value / size, name


def quantity(value: float, unit: str, units: str) -> str:
    """Return a value with its unit, such as "443.2 kN·m"."""
    number, name = shown(value, unit, units)
    return (
        f"{figures(number)}°" if name in ("°", "degrees") else f"{figures(number)} {name}".strip()
    )


def with_equivalents(sentence: str, units: str) -> str:
    """Return a sentence of a result, with the US value after each SI one if `units` is "us"."""

    def both(found: re.Match[str]) -> str:
        return msg("{} [{}]", found[0], quantity(float(found[1].replace(",", "")), found[2], units))

    return _IN_PROSE.sub(both, sentence) if units == "us" else sentence


def figures(value: float) -> str:
    """Return four significant figures, or all those before the point, with a true minus sign."""
    if not isfinite(value):
        return {"inf": "∞", "-inf": "−∞"}.get(str(value), "—")
    digits, power = scientific(value)
    text = f"{digits}×10{str(power).translate(_SUPERSCRIPTS)}" if power else digits
    return text.replace("-", "−")


def scientific(value: float) -> tuple[str, int]:
    """Return the digits and a power of ten: a multiple of 3, and 0 for an everyday size."""
    if value == 0 or 1e-4 <= abs(value) < 1e6:
        return f"{value:z.0f}" if abs(value) >= 1000 else f"{value:z.4g}", 0
    power = 3 * floor(log10(abs(value)) / 3)
    return f"{value / 10.0**power:.4g}", power
