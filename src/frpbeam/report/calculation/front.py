"""The first page: who signs, the verdict, and every check in one table."""

import re
from collections.abc import Iterable, Iterator
from math import ceil, isfinite

from frpbeam.messages import tr, translate
from frpbeam.report.calculation.blocks import (
    Block,
    Bullets,
    Cell,
    Heading,
    Table,
    Text,
    Verdict,
    cell,
)
from frpbeam.report.calculation.units import quantity, with_equivalents
from frpbeam.results.checks import Check, CodeCheck
from frpbeam.results.steps import Status

# What XML cannot hold, and the marks that would reverse the text around a name.
_UNPRINTABLE = re.compile("[\x00-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff\u2028-\u202e\u2066-\u2069]")


def title(result: CodeCheck) -> str:
    """Return the beam's name as it was typed, with a placeholder for anything unprintable."""
    return _UNPRINTABLE.sub("\ufffd", result.beam.name).strip() or tr("Unnamed beam")


def signatures() -> Table:
    """Return the block that those responsible fill in by hand."""
    roles = tr("Prepared by"), tr("Checked by")
    labels = ((role, "", tr("Signature"), "", tr("Date"), "") for role in roles)
    rows = tuple(tuple(cell(label, "muted") for label in row) for row in labels)
    return Table((13, 24, 11, 27, 7, 18), "llllll", (), rows, "form")


def findings(result: CodeCheck, units: str) -> Iterator[Block]:
    """Yield all that must be read before signing."""
    yield Text(tr("Design code: {code}", code=result.edition), "strong")
    yield _verdict(result)
    head = (
        tr("Requirement"),
        tr("Code clause"),
        tr("Demand or minimum"),
        tr("Capacity or limit"),
        tr("Utilisation"),
        tr("Outcome"),
    )
    rows = tuple(_row(check, units) for check in result.checks)
    yield Table((31, 21, 12, 12, 10, 14), "llrrrc", head, rows)
    steps = (step for part in result.parts for step in part.steps)
    if "recalled" in {c.status for c in result.checks} | {step.status for step in steps}:
        key = tr(
            "▲ recalled: not compared with the printed standard. Before signing, verify the "
            "clauses that section 4 lists."
        )
        yield Text(key, "recalled")
    if result.not_checked or any(check.passed is None for check in result.checks):
        yield Text(tr("Section 5 lists all that is not checked, and left to the engineer."))
    if result.outside:
        yield Heading(tr("Outside the code, and given no credit"), 2)
        yield Bullets(sentences(result.outside, units))
    if result.warnings:
        yield Heading(tr("Warnings"), 2)
        yield Bullets(sentences(result.warnings, units))


def sentences(texts: Iterable[str], units: str) -> tuple[str, ...]:
    """Return a result's sentences in the report's language and units."""
    return tuple(with_equivalents(translate(text), units) for text in texts)


def mark(status: Status) -> Text:
    """Return how sure we are of a formula."""
    if status == "recalled":
        return Text(tr("▲ recalled"), "recalled")
    confirmed = status == "confirmed"
    return Text(tr("● confirmed") if confirmed else tr("○ rederived"), "muted")


def _verdict(result: CodeCheck) -> Verdict:
    outcomes = [check.passed for check in result.checks]
    detail = tr(
        "Checks passed: {passed}. Failed: {failed}. Not checked: {open}.",
        passed=outcomes.count(True),
        failed=outcomes.count(False),
        open=outcomes.count(None),
    )
    if result.passed is False:
        return Verdict(tr("FAILS: the beam does not meet the code"), detail, "failed")
    if result.passed is None:
        headline = tr("NO VERDICT: neither flexure nor shear was checked")
        return Verdict(headline, detail, "unchecked")
    if None in outcomes:
        return Verdict(tr("PASSES the checks made; others are NOT CHECKED"), detail, "plain")
    return Verdict(tr("PASSES every check below"), detail, "plain")


def _row(check: Check, units: str) -> tuple[Cell, ...]:
    failed = check.passed is False
    name = [Text(translate(check.title), "strong" if failed else "plain")]
    if check.note and check.passed is not None:  # the other notes are in section 5
        name.append(Text(with_equivalents(translate(check.note), units), "muted"))
    clause = [Text(translate(check.clause))]
    if check.status == "recalled":
        clause.append(mark(check.status))
    values = [
        "—" if value is None else quantity(value, check.unit, units)
        for value in (check.demand, check.capacity)
    ]
    outcome = {
        True: cell(tr("Passes")),
        False: cell(tr("FAILS"), "failed"),
        None: cell(tr("NOT CHECKED"), "unchecked"),
    }[check.passed]
    ratio = cell(_utilisation(check), "strong")
    return Cell(tuple(name)), Cell(tuple(clause)), *map(cell, values), ratio, outcome


def _utilisation(check: Check) -> str:
    """Never show a failed check as 1.00."""
    ratio = check.utilisation
    if ratio is None or not isfinite(ratio):
        return "—"
    if check.passed is False and ratio < 1.01:
        return f"{ceil(1000 * ratio) / 1000:.3f}"
    return f"{ratio:z.2f}"
