"""A compilation of tests: its layout, its columns, and a specimen for each row."""

import re
from collections import defaultdict
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path

from frpbeam.io.specimens.compilations import POINTS
from frpbeam.io.specimens.compiled_columns import closest_layout, layout_columns
from frpbeam.io.specimens.failure_words import read_flags
from frpbeam.io.specimens.flexure_tests import fibre_assumed, with_curve
from frpbeam.io.tables import grid as grids
from frpbeam.io.tables.columns import Keys
from frpbeam.io.tables.grid import Grid
from frpbeam.io.tables.named_rows import Row, keyed_columns, named_rows, tops_with
from frpbeam.io.tables.sheets import Sheet
from frpbeam.messages import msg
from frpbeam.model.errors import InputError, one_line
from frpbeam.results.specimen import MeasuredCurve, Specimen

_SUMMARY = re.compile(r"(?i)(mean|average|平均值?|均值):?")


def compiled_specimens(
    grid: Grid, mapped: Mapping[int, str], path: Path, sheets: Sequence[Sheet], read: list[Sheet]
) -> list[Specimen]:
    """Return a specimen for every row. A sheet of curves that is used is added to `read`."""
    layout, _ = closest_layout(grid.headings, mapped)
    columns = layout_columns(grid, layout, mapped)
    if not (rows := named_rows(grid, columns)):
        raise InputError(msg("has no tests; give each a row under the headings"))
    reader = layout.reader or partial(with_curve, curves=_curves(path, sheets, rows, grid, read))
    return [_specimen(row, reader) for row in rows]


def _specimen(row: Row, reader: Callable[[Row], Specimen]) -> Specimen:
    name = row.name("specimen") or row.name("beam_id")
    try:
        if _SUMMARY.fullmatch(name) or _SUMMARY.fullmatch(row.name("source_study")):
            raise InputError(msg("sums up other rows, and is not a test; delete it"))
        specimen = reader(row)
    except InputError as error:
        specimen = Specimen("", problem=one_line(error))
    return replace(
        specimen,
        name=name or row.place,
        assumptions=(*specimen.assumptions, *fibre_assumed(row)),
        study=row.text("source_study"),
        flags=(*specimen.flags, *read_flags(row.text("flags"))),
    )


def _curves(
    path: Path, sheets: Sequence[Sheet], beams: Sequence[Row], grid: Grid, read: list[Sheet]
) -> dict[str, MeasuredCurve]:
    """Read the points from another sheet, or from the file with "points" for "beams"."""
    keys, beside = Keys(POINTS), path.with_name(re.sub("(?i)beams", "points", path.name))
    if not (tops := tops_with(sheets, keys, POINTS)) and beside.exists():
        path, tops = beside, tops_with(grids.table_sheets(beside), keys, POINTS)
    if not tops:
        raise InputError(
            msg(
                "needs its curves beside it, under {}; name the two files alike, as "
                "curves-beams.csv and curves-points.csv",
                ", ".join(POINTS),
            )
        )
    points = defaultdict(list)
    try:
        table = grids.read_grid(grids.only_top(tops, msg("curves")), lambda _: False)
        for row in named_rows(table, keyed_columns(table.headings, keys)):
            points[row.name("beam_id")].append(_point(row))
    except InputError as error:
        raise error.in_file(path) from None
    read.append(table.sheet)
    grid.warnings.extend(table.warnings)
    if strays := sorted(points.keys() - {beam.name("beam_id") for beam in beams}):
        names = grids.listed(f'"{name[:60]}"' for name in strays)
        grid.warnings.append(msg("Curves that belong to no beam are left out: {}.", names))
    return {name: MeasuredCurve(*zip(*pairs, strict=True)) for name, pairs in points.items()}


def _point(row: Row) -> tuple[float, ...]:
    try:
        if not row.name("beam_id"):
            raise InputError(msg("is missing; give it in every row"), "beam_id")
        return tuple(map(row.given, POINTS[1:]))
    except InputError as error:
        raise InputError(error.message, row.place + f", {error.field}") from None
