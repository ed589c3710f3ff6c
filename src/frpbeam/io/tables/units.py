"""The units that testing machines and data loggers write in their headings."""

import re
from typing import Literal, NamedTuple

from frpbeam.io.tables.factors import plainly, split_name, split_unit
from frpbeam.io.tables.vocabulary import says
from frpbeam.units import INCH, KIP, POUND

Quantity = Literal["force", "length", "strain", "other"]

_KILOGRAM = 9.80665e-3  # kN
# The size of each unit in kN, mm or plain strain, then its spellings; the first is the one shown.
_SIZES: dict[Quantity, tuple[tuple[float, str], ...]] = {
    "force": (
        (1e-3, "N newton newtons 牛 牛顿"),
        (1e-2, "daN"),
        (1, "kN kilonewton kilonewtons 千牛 千牛顿"),
        (1e3, "MN"),
        (POUND / 1e3, "lbf lb lbs pounds"),
        (KIP / 1e3, "kip kips klbf"),
        (_KILOGRAM, "kgf kg kp 公斤 千克"),
        (1e3 * _KILOGRAM, "tf t tonne tonnes 吨"),
    ),
    "length": (
        (1e-3, "μm um micron microns micro_m 微米"),
        (1, "mm millimetre millimetres millimeter millimeters 毫米"),
        (10, "cm 厘米"),
        (1e3, "m 米"),
        (INCH, 'in inch inches " 英寸'),
        (INCH / 1e3, "mil mils"),
    ),
    "strain": (
        (1e-6, "microstrain με μe ue uε μm/m um/m micro_m/m μstrain ustrain μst ust μ 微应变"),
        (1e-6, "microstrain microstrains μin/in 10-6 10^-6 x10-6 x10^-6 1e-6"),
        (1e-3, "mm/m ‰ millistrain"),
        (1e-2, "% percent"),
        (1, "strain mm/mm m/m in/in ε"),
    ),
    "other": (
        (1, "s sec secs seconds ms min h d 秒 hz v mv mv/v ma °c c k pa kpa mpa gpa psi ksi bar"),
        (1, "n/mm2 knm kn·m kn.m kn*m kn-m nm n·m kn/s n/s mm/s mm/min kn/mm kn/m ° deg rad"),
    ),
}
_BRACKETS = re.compile(r"[(\[{【<]([^()\[\]{}【】<>]*)[)\]}】>]")
_AFTER_NAME = re.compile(r"[\s_/,:\-]+|(?<=[\u4e00-\u9fff])(?=[A-Za-zμ%])")
_DIVISOR = re.compile(r"10+(?![-^\d.,])")
_WHOLE = re.compile(r"(?<![\w.,^-])([1-9]\d+) ?([^\W\d]+)\.?$")  # the "50 mm" of "LVDT 50 mm"
_OPEN = re.compile(r"[(\[][^A-DF-WYZa-df-wyz\u4e00-\u9fff()\[\]]*\d$")  # the "(103" of "(103 N)"
_ALONE = {"N", "m", "s", "%"}  # other single letters that end a name are labels, as in IWA_M


class Unit(NamedTuple):
    """`size` is in kN, mm or plain strain."""

    name: str
    quantity: Quantity
    size: float

    def times(self, factor: float) -> "Unit":
        return Unit(f"{factor:g} {self.name}", self.quantity, factor * self.size)


class Heading(NamedTuple):
    """A heading taken apart. `unknown` is what stands where a unit would, but is not one.

    `factor` stands apart from the unit, as in "Deflection ×0.01 (mm)". `number` stands before
    it and need not be a factor: it is a range in "LVDT (50 mm)", and a place in "at 500 mm".
    """

    name: str
    unit: Unit | None = None
    unknown: str = ""
    factor: float | None = None
    number: float | None = None


def _folded(text: str) -> str:
    return "".join(plainly(text).casefold().replace("×", "x").split())


_UNITS = {
    _folded(spelling): Unit(spelling if kind == "other" else names.split()[0], kind, size)
    for kind, units in _SIZES.items()
    for size, names in units
    for spelling in names.split()
}


def read_unit(text: str) -> Unit | None:
    """Return the unit that `text` is, such as "kN", "[mm]" or a dial gauge's "0.01 mm"."""
    folded = re.sub(r"[()\[\]{}【】<>]", "", _folded(text[:200])).strip("/").removesuffix(".")
    if folded in _UNITS:
        return _UNITS[folded]
    factor, rest = split_unit(folded) or (1, "")
    base = _UNITS.get(rest.removesuffix("."))
    if base and base.size == 1 and base.quantity == "strain":
        factor = min(factor, 1 / factor)  # "strain ×10^6" has been multiplied already
    return base and (base if _repeats(factor, base) else base.times(factor))


def read_heading(text: str) -> Heading:
    """Split "Load (kN)", "荷载/kN", "load_kN" or "Kraft in kN" into a name and a unit."""
    text = " ".join(plainly(text[:200]).split())
    found = _split(text)
    if not (parts := split_name(found.name)):
        return found
    before, after, factor = parts
    unit = found.unit or read_unit(after)
    if after and not read_unit(after) and not re.search(r"[×*÷^]|\bx ?[01]", found.name):
        return found  # a number among the words, as in "at 0.1 L", is part of the name
    name = before if unit and not found.unit else f"{before} {after}".strip()
    return Heading(name, unit, factor=None if unit and _repeats(factor, unit) else factor)


def _repeats(factor: float, unit: Unit) -> bool:
    """Tell a factor that only says again what its unit does, as in "×10^-6 με"."""
    return factor == 1 or (unit.name == "microstrain" and factor in (1e-6, 1e6))


def _split(text: str) -> Heading:
    brackets = list(_BRACKETS.finditer(text))
    for found in reversed(brackets):
        if unit := read_unit(found[1]):
            name = (text[: found.start()] + text[found.end() :]).strip(" /_,")
            whole = _WHOLE.fullmatch(found[1].strip()) if says(name, "instrument") else None
            return _numbered(name, unit, whole)
    for gap in _AFTER_NAME.finditer(text):
        name, ending = text[: gap.start()], text[gap.end() :]
        if ending[:1].isdigit() and not _starts_unit(name, gap[0].strip(), ending):
            continue
        if name and not _OPEN.search(name) and (unit := _ending_unit(ending)):
            whole = None if ending[0].isdigit() else _WHOLE.search(text)
            return _numbered(name.removesuffix(" in"), unit, whole)
    return Heading(text, None, brackets[-1][1] if brackets else "")


def _starts_unit(name: str, gap: str, ending: str) -> bool:
    """Tell the factor of "Load, 1000 lb" from the numbers of "at 1200 mm" and "L/2 mm"."""
    if re.match(r"\d+(?![-^\d.,/e])", ending) and (
        says(name, "instrument") or not _DIVISOR.match(ending)
    ):
        return False
    return not _DIVISOR.match(ending) if gap == "/" else gap == "," or name.endswith(" in")


def _numbered(name: str, unit: Unit, whole: re.Match[str] | None) -> Heading:
    base = whole and read_unit(whole[2])
    if whole and base and base.quantity in ("force", "length"):
        return Heading(name, base, number=float(whole[1]))
    return Heading(name, unit)


def _ending_unit(ending: str) -> Unit | None:
    if (len(ending) == 1 and ending not in _ALONE) or ending.casefold() in ("strain", "min"):
        return None
    return read_unit(ending)
