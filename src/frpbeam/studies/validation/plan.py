"""Which rows of a table of tests are run, and what the reader must know of the rest."""

import random
from collections import Counter
from collections.abc import Iterator, Sequence

from frpbeam.messages import joined, msg
from frpbeam.model.errors import InputError
from frpbeam.results.specimen import Specimen
from frpbeam.studies.validation.result import Row

_SEED = 0


def set_aside(
    specimens: Sequence[Specimen], include_flagged: bool, sample: int | None
) -> dict[int, Row]:
    """Return the rows that are not to be run, by index. A larger sample holds every smaller one."""
    if sample is not None and (type(sample) is not int or sample < 1):
        raise InputError(msg("must be a whole number, 1 or more, not {}", sample), "sample")
    aside = {
        index: Row(specimen, "flagged", joined("; ", specimen.flags))
        for index, specimen in enumerate(specimens)
        if specimen.flags and not include_flagged
    }
    # Of all that `random` offers, only this sequence is promised to stay the same.
    draw = random.Random(_SEED).random
    lots = [draw() for _ in specimens]
    order = sorted((i for i in range(len(specimens)) if i not in aside), key=lots.__getitem__)
    rest = order[sample:] if sample else []
    return aside | {i: Row(specimens[i], "not_sampled", msg("not in the sample")) for i in rest}


def warnings(rows: Sequence[Row]) -> Iterator[str]:
    """Yield what could make the statistics mislead."""
    counts = Counter(row.status for row in rows)
    compared = [row for row in rows if row.status == "compared"]
    if lost := counts["stopped"] + counts["error"]:
        yield msg(
            "{:,} of the {:,} rows that were tried gave no prediction, and are not in the "
            "statistics.",
            lost,
            lost + len(compared),
        )
    if outside := sum(row.outside_code for row in rows):
        yield msg("Of those, rows that the code does not cover: {:,}.", outside)
    if flagged := sum(bool(row.specimen.flags) for row in compared):
        yield msg("Flagged rows are in the statistics: {:,}.", flagged)
    if unfailed := sum(row.failure_mode == "deflection_limit" for row in compared):
        yield msg(
            "Analyses that reached the deflection limit without failing: {:,}. Each counts with "
            "its highest load.",
            unfailed,
        )
    if 0 < (loose := sum(not row.specimen.study for row in compared)) < len(compared):
        yield msg("Rows that name no study, though others do: {:,}. No study counts them.", loose)
    measured = [row for row in compared if row.specimen.frp_shear_kN is not None]
    if nothing := sum("frp_shear" not in row.pairs for row in measured):
        yield msg(
            "Rows whose FRP share was measured, but is nothing by this model: {:,}. They have no "
            "ratio for that share.",
            nothing,
        )
    curves = [row for row in compared if row.specimen.curve and row.curve]
    if short := sum("deflection_at_60_percent" not in row.pairs for row in curves):
        yield msg("Rows with no deflection to compare at 60% of the measured peak: {:,}.", short)
