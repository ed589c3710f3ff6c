"""The section at its flexural capacity: its strains, its stress block and its forces."""

from collections.abc import Iterator, Sequence

from matplotlib.figure import Figure

from frpbeam.mechanics.section import outline, shape_of
from frpbeam.messages import tr
from frpbeam.model.geometry import Section
from frpbeam.report.calculation.units import figures, quantity
from frpbeam.report.drawing import style
from frpbeam.report.drawing.sheet import Sheet
from frpbeam.results.checks import Level, UltimateState

# In points: the section's centre is at x = 0, and its compression face at y = 0.
_TALL, _WIDEST = 135.0, 80.0
_STRAINS, _STRAINS_WIDE = 135.0, 85.0  # the left edge of the strain diagram, and its width
_FORCES, _BLOCK, _ARROW = 305.0, 22.0, 34.0
_LINE = 10.0
_SHADE = "#d5d9de"
_COLOURS = {"steel": style.STEEL, "frp": style.FRP}


def draw_strains(section: Section, state: UltimateState, units: str) -> Figure:
    """Draw the three side by side, with the compression face on top."""
    levels = sorted(state.levels, key=lambda level: level.depth_mm)
    depth = max(section.height, *(level.depth_mm for level in levels), state.neutral_axis_mm)
    scale, sheet = _TALL / depth, Sheet()
    _section(sheet, section, levels, scale, units)
    _strains(sheet, state, levels, scale)
    _forces(sheet, section, state, scale, units)
    axis = -scale * state.neutral_axis_mm
    sheet.lines([[(-_WIDEST / 2 - 4, axis), (_FORCES, axis)]], style.MUTED, 0.4, ls=(0, (9, 5)))
    below = sheet.bottom - 12
    name = tr("Neutral axis at {depth}")
    sheet.text((0, below), name.format(depth=quantity(state.neutral_axis_mm, "mm", units)))
    block = tr(
        "Block: {stress} over {depth}",
        stress=quantity(state.block_stress_MPa, "MPa", units),
        depth=quantity(state.block_depth_mm, "mm", units),
    )
    sheet.text((_FORCES + 45, below), block)
    sheet.text((0, 22), tr("Section and depths"), color=style.MUTED)
    sheet.text((_STRAINS + _STRAINS_WIDE / 2, 22), tr("Strains"), color=style.MUTED)
    sheet.text((_FORCES + 45, 22), tr("Stress block and forces"), color=style.MUTED)
    return sheet.figure()


def _section(
    sheet: Sheet, section: Section, levels: Sequence[Level], scale: float, units: str
) -> None:
    across = min(scale, _WIDEST / section.widest)
    web, side = across * section.width / 2, across * section.widest / 2
    sheet.shapes([[(across * x, -scale * y) for x, y in outline(section)]], style.CONCRETE)
    for level, y, at in _spread(levels, scale):
        sheet.lines([[(-0.75 * web, y), (0.75 * web, y)]], _COLOURS[level.kind], 2)
        depth = quantity(level.depth_mm, "mm", units)
        sheet.text((side + 5, at), depth, "left", _COLOURS[level.kind])


def _strains(sheet: Sheet, state: UltimateState, levels: Sequence[Level], scale: float) -> None:
    """Draw the plane section, and on it each material's own strain."""
    top, axis = state.concrete_strain, state.neutral_axis_mm
    bottom = top * (_TALL / scale / axis - 1) if axis > 0 else 0.0
    across = _STRAINS_WIDE / (top + max(bottom, *(level.strain for level in levels), 1e-6))
    zero = _STRAINS + across * top
    plane = [(zero, 0.0), (_STRAINS, 0.0), (zero + across * bottom, -_TALL), (zero, -_TALL)]
    sheet.shapes([plane], style.CONCRETE)
    sheet.text((_STRAINS, 7), figures(-top))
    for level, y, at in _spread(levels, scale):
        end, colour = zero + across * level.strain, _COLOURS[level.kind]
        sheet.lines([[(zero, y), (end, y)]], colour, 1.2)
        sheet.dots([(end, y)], 3, colour, colour)
        x = _STRAINS + _STRAINS_WIDE if level.depth_mm > axis else zero
        sheet.text((x + 6, at), figures(level.strain), "left", colour)


def _forces(sheet: Sheet, section: Section, state: UltimateState, scale: float, units: str) -> None:
    block, levels = scale * state.block_depth_mm, state.levels
    centre = -scale * shape_of(section, depth=state.block_depth_mm).centroid
    sheet.box((_FORCES, 0), (_FORCES + _BLOCK, -block), _SHADE)
    sheet.lines([[(_FORCES, 0), (_FORCES, -_TALL)]])
    names = {"steel": tr("Steel {force}"), "frp": tr("FRP {force}")}
    forces = [(centre, -state.concrete_force_kN, tr("Concrete {force}"), style.INK)]
    forces += [(-scale * v.depth_mm, v.force_kN, names[v.kind], _COLOURS[v.kind]) for v in levels]
    at, right = _LINE, _FORCES + _BLOCK + _ARROW
    for y, force, name, colour in sorted(forces, reverse=True):
        pushed = _FORCES + (_BLOCK if -y <= block else 0)
        tail, tip, back = (_FORCES, right, -5) if force >= 0 else (right, pushed, 5)
        sheet.lines([[(tail, y), (tip + back, y)]], colour, 1.1)
        sheet.shapes([[(tip, y), (tip + back, y + 2), (tip + back, y - 2)]], colour, "none")
        at = min(y, at - _LINE)
        sheet.text((right + 5, at), name.format(force=quantity(force, "kN", units)), "left", colour)


def _spread(levels: Sequence[Level], scale: float) -> Iterator[tuple[Level, float, float]]:
    """Yield each level with its height, and a height for its label that clears the one above."""
    at = _LINE
    for level in levels:
        y = -scale * level.depth_mm
        at = min(y, at - _LINE)
        yield level, y, at
