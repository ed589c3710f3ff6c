"""A code check, and a design for a code, in a few lines of the current language."""

from collections import defaultdict
from collections.abc import Iterator
from typing import TYPE_CHECKING

from frpbeam.report.calculation.units import figures, quantity, shown
from frpbeam.report.language import fill, translate
from frpbeam.report.page.tables import MISSING
from frpbeam.results.checks import Check, CodeCheck

if TYPE_CHECKING:
    from frpbeam.studies.frp.design import FrpDesign
    from frpbeam.studies.frp.options import Option

_HEADINGS = ("Result", "Check", "Demand", "Limit", "Unit", "Used", "Clause")
_OUTCOMES = {True: "pass", False: "** FAIL **", None: "NOT CHECKED"}
_RECALLED = "[R]"
_PURPOSES = {"flexure": "FRP for flexure", "shear": "FRP for shear"}


def capacity_rows(result: CodeCheck, units: str) -> list[tuple[str, str]]:
    """Return the edition, and the design capacities that were found."""
    capacities = (
        ("Design moment capacity", result.design_moment_capacity_kNm, "kN·m"),
        ("Design shear capacity", result.design_shear_capacity_kN, "kN"),
    )
    return [(translate("Code"), translate(result.edition))] + [
        (translate(label), quantity(value, unit, units))
        for label, value, unit in capacities
        if value is not None
    ]


def check_table(result: CodeCheck, units: str) -> list[list[str]]:
    """Return the headings, then a row for each check."""
    return [list(map(translate, _HEADINGS)), *(_row(check, units) for check in result.checks)]


def _row(check: Check, units: str) -> list[str]:
    values = (
        MISSING if value is None else figures(shown(value, check.unit, units)[0])
        for value in (check.demand, check.capacity)
    )
    mark = f" {_RECALLED}" if check.status == "recalled" else ""
    return [
        translate(_OUTCOMES[check.passed]),
        translate(check.title),
        *values,
        shown(0.0, check.unit, units)[1],
        _used(check),
        translate(check.clause) + mark,
    ]


def _used(check: Check) -> str:
    """A check that fails never shows as 100%."""
    if (share := check.utilisation) is None:
        return MISSING
    return ">100%" if not check.passed and share < 1.005 else f"{share:z.0%}"


def notes(result: CodeCheck) -> Iterator[str]:
    """Yield a paragraph for each thing that limits what the table proves."""
    if any(check.status == "recalled" for check in result.checks):
        yield translate(
            "[R] RECALLED: the check uses a formula that has not been confirmed against a source. "
            "Verify it in the printed standard."
        )
    for check in result.failed:
        if check.note:
            yield fill("FAIL: {}. {}", translate(check.title), translate(check.note))
    reasons = defaultdict(list)
    for check in result.checks:
        if check.passed is None:
            reasons[check.note].append(translate(check.title))
    for note, titles in reasons.items():
        yield fill("NOT CHECKED: {}. {}", translate("; ").join(titles), translate(note)).rstrip()
    for scheme in result.outside:
        yield fill("OUTSIDE THE CODE: {}", translate(scheme))
    if result.not_checked:
        yield fill(
            "Further requirements that are left to the engineer: {}. --out and --json list them.",
            len(result.not_checked),
        )


def verdict(result: CodeCheck) -> str:
    """Return the outcome, with the count of what was not checked or not credited."""
    made = sum(check.passed is not None for check in result.checks)
    if result.failed:
        titles = translate("; ").join(translate(check.title) for check in result.failed)
        sentences = [fill("FAILS {} of {} checks: {}.", len(result.failed), made, titles)]
    elif result.passed:
        sentences = [fill("PASSES the checks that were made: {}.", made)]
    else:
        sentences = [translate("NO VERDICT: neither flexure nor shear was checked.")]
    if skipped := len(result.checks) - made:
        sentences.append(fill("Not checked: {}.", skipped))
    if result.outside:
        sentences.append(fill("Schemes outside the code: {}.", len(result.outside)))
    return " ".join(sentences).replace("。 ", "。")


def design_rows(result: "FrpDesign", units: str) -> list[tuple[str, str]]:
    """Return each scheme that was sized, and the total of FRP."""
    rows = [(translate(_PURPOSES[o.purpose]), _described(o, units)) for o in result.schemes]
    if any(option.product for option in result.schemes):
        rows.append((translate("Volume of FRP"), quantity(result.volume_cm3, "cm³", units)))
        if result.cost is not None:
            rows.append((translate("Cost of FRP"), f"{result.cost:,.2f}"))
    return rows


def _described(option: "Option", units: str) -> str:
    if option.product is None:
        return translate("no FRP")
    keys = {**option.product.keys, **option.size}

    def length(key: str) -> str:
        return quantity(keys[key], "mm", units)

    if "count" in keys:
        text = fill("bars or strips in grooves: {}", keys["count"])
    else:
        plies = fill("plies: {} × {} thick", keys["plies"], length("thickness"))
        if "spacing" in keys:
            text = fill("{}, in {} strips at {} centres", plies, length("width"), length("spacing"))
        elif "width" in keys:
            text = fill("{}, {} wide in all", plies, length("width"))
        else:
            text = fill("{}, continuous", plies)
    return f"{option.product.name}; {text}" if option.product.name else text
