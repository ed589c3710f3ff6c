"""A shear calculation as a web page, or as a piece of a notebook."""

from typing import Any

from frpbeam.model.beam import Beam
from frpbeam.report import inputs, shear_plots, shear_summary, shear_words, style, words
from frpbeam.report.elevation import draw_elevation
from frpbeam.report.html import render
from frpbeam.report.language import translate
from frpbeam.report.section import draw_section
from frpbeam.results.accuracy import accuracy_statement
from frpbeam.shear.cracks import bonded_zones, nsm_zones
from frpbeam.shear.result import ShearCapacity
from frpbeam.shear.truss_arch import UNSAFE


def shear_page(result: ShearCapacity) -> str:
    """Return the whole report as one page that needs no other file."""
    beam, names = result.beam, shear_summary.in_order(result)
    with style.house_style():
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
            **_common(result),
        )


def shear_fragment(result: ShearCapacity) -> str:
    """Return the summary and the shares, styled so as to leave the page around them alone."""
    with style.house_style():
        return render("shear_fragment.html", **_common(result))


def _common(result: ShearCapacity) -> dict[str, Any]:
    return {
        "result": result,
        "rows": shear_summary.shear_rows(result),
        "shares": shear_plots.shares_figure(result),
        "unsafe": UNSAFE,
    }


def _input_groups(beam: Beam) -> list[inputs.Group]:
    """Leave out the concrete's derived properties: they are an analysis's, not these models'."""
    unused = {translate(words.MODULUS), translate(words.FRACTURE_ENERGY)}
    if beam.concrete.tensile_strength is None:
        unused.add(translate(words.TENSILE_STRENGTH))
    concrete = translate(words.CONCRETE)
    return [
        (title, [row for row in rows if title != concrete or row[0] not in unused])
        for title, rows in inputs.beam_groups(beam)
    ]
