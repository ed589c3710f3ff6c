"""The inputs of a check, two groups abreast."""

from collections.abc import Iterator
from itertools import count, zip_longest

from frpbeam.model.beam import Beam
from frpbeam.model.steel import Steel
from frpbeam.report import words
from frpbeam.report.calculation.blocks import Cell, Table, cell
from frpbeam.report.calculation.units import quantity
from frpbeam.report.drawing import inputs
from frpbeam.report.drawing.inputs import Group
from frpbeam.report.language import translate
from frpbeam.report.page.tables import Row
from frpbeam.report.page.units import of_concrete


def input_tables(beam: Beam, units: str) -> Iterator[Table]:
    """Yield the demands, the geometry and the materials."""
    groups = [(translate("Demands and conditions"), list(_demands(beam, units)))]
    groups += _groups(beam, units)
    nothing: Group = ("", [])
    for pair in zip_longest(groups[::2], groups[1::2], fillvalue=nothing):
        left, right = map(_cells, pair)
        blank = (cell("", span=2),)
        rows = tuple((*a, cell(""), *b) for a, b in zip_longest(left, right, fillvalue=blank))
        yield Table((22, 26, 4, 22, 26), "lrllr", (), rows, "whole")


def _cells(group: Group) -> list[tuple[Cell, ...]]:
    name, rows = group
    head = cell(name, "group" if name else "plain", 2)
    return [(head,), *((cell(label, "muted"), cell(value)) for label, value in rows)]


def _groups(beam: Beam, units: str) -> Iterator[Group]:
    """Leave out what only an analysis uses: a code has its own loads and material defaults."""
    steels, schemes = iter([*beam.bars, *beam.stirrups]), count()
    for name, rows in inputs.beam_groups(beam):
        if name == translate(words.CONCRETE):
            yield name, list(_concrete(beam))
        elif translate(words.STEEL_STRENGTHS) in dict(rows):
            yield name, [rows[0], *_steel(next(steels), units)]
        elif name == translate(words.LOADING):
            used = translate(words.LOADS), translate(words.PRELOAD)
            yield name, [row for row in rows if row[0] in used]
        elif name == translate(words.GEOMETRY):
            yield translate("Span and section"), rows
        else:
            yield name, [*_scheme(beam, next(schemes)), *rows]


def _scheme(beam: Beam, index: int) -> Iterator[Row]:
    called = translate("Scheme {number}, strengthening.{index}")
    yield translate("Referred to as"), called.format(number=index + 1, index=index)
    if grade := beam.strengthening[index].grade:
        yield translate("Class of the FRP"), grade


def _steel(steel: Steel, units: str) -> Iterator[Row]:
    if steel.grade:
        yield translate("Steel grade"), steel.grade
    yield translate("Yield strength"), quantity(steel.fy, "MPa", units)
    if steel.modulus:
        yield translate(words.MODULUS), quantity(steel.modulus, "MPa", units)


def _concrete(beam: Beam) -> Iterator[Row]:
    concrete = beam.concrete
    if concrete.grade:
        yield translate("Strength grade"), concrete.grade
    for label, value in (
        (translate("Cylinder or prism strength"), concrete.strength),
        (translate("Cube strength"), concrete.cube_strength),
        (translate(words.TENSILE_STRENGTH), concrete.tensile_strength),
        (translate(words.MODULUS), concrete.modulus),
    ):
        if value:
            yield label, of_concrete(value, "MPa", ".5g")


def _demands(beam: Beam, units: str) -> Iterator[Row]:
    design = beam.design
    demands = (
        (translate("Dead-load moment"), design.dead_moment, "kN·m"),
        (translate("Live-load moment"), design.live_moment, "kN·m"),
        (translate("Factored moment"), design.design_moment, "kN·m"),
        (translate("Moment at installation"), design.installation_moment, "kN·m"),
        (translate("Dead-load shear"), design.dead_shear, "kN"),
        (translate("Live-load shear"), design.live_shear, "kN"),
        (translate("Factored shear"), design.design_shear, "kN"),
    )
    given = [(label, quantity(v, unit, units)) for label, v, unit in demands if v is not None]
    yield from given or [(translate("Moment and shear"), translate("None given"))]
    if design.member:
        members = {
            "beam": translate("Beam outside a frame"),
            "frame_beam": translate("Frame beam"),
            "slab": translate("Slab"),
        }
        yield translate("Kind of member"), members[design.member]
    if design.sustained_live:
        yield translate("Duration of live load"), translate("Sustained")
    if design.exposure:
        exposures = {
            "interior": translate("Interior"),
            "exterior": translate("Exterior"),
            "aggressive": translate("Aggressive"),
        }
        yield translate("Exposure"), exposures[design.exposure]
    if design.importance:
        important = design.importance == "important"
        member = translate("Important member") if important else translate("Ordinary member")
        yield translate("Importance"), member
