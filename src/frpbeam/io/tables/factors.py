"""The factors that headings put on their units, as in "10³ N", "mm/100" or "Deflection ×0.01"."""

import math
import re
import unicodedata

_RAISED = re.compile("[⁺⁻]?[⁰¹²³⁴-⁹]+")
_POWER = re.compile(r"10 ?(?:\^|\*\*) ?(?:[({]([-+]?\d)[)}]|([-+]?\d))")
_IN_WORDS = {
    r"(?i)\bthousandths?( of)?( an?)?\b|千分之一": "0.001",
    r"(?i)\bhundredths?( of)?( an?)?\b|百分之一": "0.01",
    r"(?i)\btenths?( of)?( an?)?\b|十分之一": "0.1",
    r"(?i)\bthousands?( of)?\b|['’]000s?|千(?=N)": "1000",
    r"万(?=[N牛])": "10000",
}
_NUMBER = r"1/[1-9]\d+|10\^[-+]?\d|10-\d|1(?:\.0*)?e[-+]?0?\d|e[-+]\d|1(?:[,.]000)+|\d+(?:[.,]\d+)?"
_BEFORE_UNIT = re.compile(rf"[x*]?({_NUMBER})[x*·]?(\D+2?)")
_AFTER_UNIT = re.compile(rf"(.*?[^\d,]),?(?:([x*·/÷])|(?=10\^|e[-+]))({_NUMBER})")
_IN_NAME = re.compile(
    rf"""(?ix) [(\[]?
    (?: (?<!\d\d)(?<!at\ ) ( [×*÷] | (?<![a-z])x | (?<!\d)(?<!\bl)/(?=\ ?10+(?![-^\d.,])) ) \ ?
      | (?<![-a-z\d.,]) (?= 10\^ | 1/10 | 1e-?\d | 0[.,]0*1 ) )
    ({_NUMBER}) (?! \d | [.,]\d ) [)\]]?"""
)
_SIZE = re.compile(r"\d\d ?[x×*] ?\d{2,4}(?![-^\d])")  # of a section, as in 150 × 1000


def plainly(text: str) -> str:
    """Return a heading in ordinary characters, with each power written as "10^-2"."""
    text = re.sub(rf"(?<=10){_RAISED.pattern}", r"^\g<0>", text)
    text = unicodedata.normalize("NFKC", text).replace("−", "-").replace("–", "-")
    for words, number in _IN_WORDS.items():
        text = re.sub(words, number, text)
    return _POWER.sub(lambda found: f"10^{found[1] or found[2]}", text)


def split_unit(folded: str) -> tuple[float, str] | None:
    """Return the factor and the rest of a unit that has one. `folded` has no blanks."""
    if found := _BEFORE_UNIT.fullmatch(folded):
        factor, rest = _value(found[1]), found[2]
    elif found := _AFTER_UNIT.fullmatch(folded):
        factor, rest = _value(found[3], found[2]), found[1]
    else:
        return None
    # "103 N" has lost its raised figure, or has it not?
    return (factor, rest) if factor and not 101 < factor < 110 else None


def split_name(name: str) -> tuple[str, str, float] | None:
    """Return what stands before and after a factor in a name, and that factor."""
    for found in _IN_NAME.finditer(_SIZE.sub(lambda size: "?" * len(size[0]), name)):
        factor = _value(found[2], found[1])
        # In "LVDT x2" the letter is no sign.
        if factor not in (0, 1) and (is_power_of_ten(factor) or found[1] in ("×", "*", "÷")):
            return name[: found.start()].strip(" /_,"), name[found.end() :].strip(" /_,"), factor
    return None


def is_power_of_ten(factor: float) -> bool:
    return math.isclose(factor, 10 ** round(math.log10(factor)))


def _value(number: str, sign: str | None = None) -> float:
    number = number.casefold()
    if number.startswith("1/"):
        value = 1 / float(number[2:])
    elif power := re.fullmatch(r"(?:10\^|10(?=-)|e)(.+)", number):
        value = 10.0 ** int(power[1])
    elif re.fullmatch(r"1([,.]000)+", number):
        value = float(re.sub("[,.]", "", number))
    else:
        value = float(number.replace(",", "."))
    return 1 / value if value and sign in ("/", "÷") else value
