"""A shear calculation: its files, its page, and its piece of a notebook."""

from frpbeam.messages import tr
from frpbeam.model.beam import Beam
from frpbeam.report.drawing import inputs
from frpbeam.report.drawing.elevation import draw_elevation
from frpbeam.report.drawing.section import draw_section
from frpbeam.report.page.data import strict_json
from frpbeam.report.page.folder import Files
from frpbeam.report.page.render import notebook, render
from frpbeam.report.shear import plots as shear_plots
from frpbeam.report.shear import summary as shear_summary
from frpbeam.report.shear import words as shear_words
from frpbeam.report.tables import Grid
from frpbeam.results.accuracy import accuracy_statement
from frpbeam.shear.cracks import bonded_zones, nsm_zones
from frpbeam.shear.result import ShearCapacity
from frpbeam.shear.truss_arch import UNSAFE


def files(result: ShearCapacity) -> Files:
    return {"result.json": strict_json(result.to_dict()), "report.html": html(result)}


def html(result: ShearCapacity) -> str:
    beam, names = result.beam, shear_summary.in_order(result)
    figures = {"elevation": draw_elevation(beam), "section": draw_section(beam)}
    if nsm_zones(beam):
        figures["variation"] = shear_plots.variation_figure(result)
    return render(
        "shear.html",
        figures=figures,
        accuracy=accuracy_statement(beam, "best_estimate", "shear"),
        bonded=bool(bonded_zones(beam)),
        table=shear_summary.model_table(result, names),
        table_note=shear_words.TABLE_NOTE,
        notes=shear_summary.notes(result, names),
        step_value=shear_summary.step_value,
        groups=_input_groups(beam),
        result=result,
        rows=shear_summary.shear_rows(result),
        shares=shear_plots.shares_figure(result),
        unsafe=UNSAFE,
    )


def fragment(result: ShearCapacity) -> str:
    """Return the summary and the shares, for a notebook."""
    return notebook(
        result.beam.name,
        shear_plots.shares_figure(result),
        tr("Shares of the capacity"),
        [*result.warnings, UNSAFE],
        grids=[Grid("", shear_summary.shear_rows(result))],
    )


def _input_groups(beam: Beam) -> list[inputs.Group]:
    """Leave out the concrete's derived properties: they are an analysis's, not these models'."""
    unused = {tr("Modulus"), tr("Fracture energy")}
    if beam.concrete.tensile_strength is None:
        unused.add(tr("Tensile strength"))
    concrete = tr("Concrete")
    return [
        (title, [row for row in rows if title != concrete or row[0] not in unused])
        for title, rows in inputs.beam_groups(beam)
    ]
