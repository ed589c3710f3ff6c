"""A deviator's design in a few rows, for the terminal and the head of its report."""

from frpbeam.report import words
from frpbeam.report.analysis.summary import analysis_rows
from frpbeam.report.deviator import words as design_words
from frpbeam.report.language import fill, translate
from frpbeam.report.page.tables import fixed
from frpbeam.studies.deviator.design import DeviatorDesign


def design_rows(result: DeviatorDesign) -> list[tuple[str, str]]:
    """Return labels and values. A design that stopped has no figures."""
    rows = [
        (
            translate(design_words.TARGET),
            fill(design_words.TARGETS[result.target.quantity], result.target.value),
        ),
        (translate(words.STATUS), translate(design_words.STATUSES[result.status])),
    ]
    if result.status == "stopped":
        return rows
    force = translate(design_words.RIGID)
    if result.yield_force_kN:
        force = fill(
            design_words.FORCE_AT,
            force=result.yield_force_kN,
            displacement=result.yield_displacement_mm,
        )
    rows.append((translate(design_words.YIELD_FORCE), force))
    for label, value, unit in (
        (translate(words.DEVIATOR_HEIGHT), result.deviator_height_mm, " mm"),
        (translate(design_words.STROKE_NEEDED), result.stroke_mm, " mm"),
        (translate(design_words.STRENGTH_LOST), result.strength_loss_percent, "%"),
    ):
        if value:
            rows.append((label, fixed(value) + unit))
    own, rigid = dict(analysis_rows(result.analysis)), dict(analysis_rows(result.rigid))
    for label in (
        translate(words.PEAK_LOAD),
        translate(words.ULTIMATE_DEFLECTION),
        translate(words.DEFLECTION_REACHED),
        translate(words.DUCTILITY),
    ):
        if label in own:
            both = result.yield_force_kN and label in rigid
            rows.append(
                (
                    label,
                    fill(design_words.AGAINST_RIGID, own[label], rigid[label])
                    if both
                    else own[label],
                )
            )
    rows.append((translate(words.FAILURE_MODE), own[translate(words.FAILURE_MODE)]))
    return [
        *rows,
        (
            translate(design_words.CHECKED_BY),
            translate(design_words.METHODS[result.analysis.method]),
        ),
    ]
