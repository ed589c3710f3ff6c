"""A deviator's design in a few rows, for the terminal and the head of its report."""

from frpbeam.messages import tr, translate
from frpbeam.report.analysis.summary import analysis_rows
from frpbeam.report.deviator import words as design_words
from frpbeam.report.tables import fixed
from frpbeam.studies.deviator.design import DeviatorDesign


def design_rows(result: DeviatorDesign) -> list[tuple[str, str]]:
    """Return labels and values. A design that stopped has no figures."""
    rows = [
        (
            tr("Target"),
            tr(design_words.TARGETS[result.target.quantity], result.target.value),
        ),
        (tr("Status"), translate(design_words.STATUSES[result.status])),
    ]
    if result.status == "stopped":
        return rows
    force = tr("Rigid")
    if result.yield_force_kN:
        force = tr(
            "{force:g} kN each, at a shortening of {displacement:g} mm",
            force=result.yield_force_kN,
            displacement=result.yield_displacement_mm,
        )
    rows.append((tr("Yield force"), force))
    for label, value, unit in (
        (tr("Jacked deviator height"), result.deviator_height_mm, " mm"),
        (tr("Stroke needed"), result.stroke_mm, " mm"),
        (tr("Strength lost"), result.strength_loss_percent, "%"),
    ):
        if value:
            rows.append((label, fixed(value) + unit))
    own, rigid = dict(analysis_rows(result.analysis)), dict(analysis_rows(result.rigid))
    for label in (
        tr("Peak load"),
        tr("Ultimate deflection"),
        tr("Deflection reached"),
        tr("Ductility"),
    ):
        if label in own:
            both = result.yield_force_kN and label in rigid
            rows.append(
                (
                    label,
                    tr("{} (rigid: {})", own[label], rigid[label]) if both else own[label],
                )
            )
    rows.append((tr("Failure mode"), own[tr("Failure mode")]))
    return [
        *rows,
        (
            tr("Analysed by"),
            translate(design_words.METHODS[result.analysis.method]),
        ),
    ]
