"""A table of tests, in any of the layouts that are recognised by their headings."""

import os
from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path

from frpbeam.io.beams.case_table import count_keys
from frpbeam.io.specimens import compiled_tests, own_tests
from frpbeam.io.specimens.compilations import ALL_KEYS, CURVES, POINTS, suggestions
from frpbeam.io.specimens.compiled_columns import closest_layout
from frpbeam.io.specimens.own_columns import has_own_keys, is_label
from frpbeam.io.tables import grid as grids
from frpbeam.io.tables.columns import Target, in_unit_of, place_targets, read_targets, spellings
from frpbeam.io.tables.grid import Top
from frpbeam.io.tables.headings import Heading, folded
from frpbeam.messages import msg
from frpbeam.model.errors import InputError
from frpbeam.results.specimen import Specimen

_PAPERS = Path(__file__).with_name("papers") / "tests.csv"
_READ_TWO_WAYS = msg(
    "Zhang, Sun and Li do not say whether their load is the sum of the two loads or the shear. It "
    "is taken as the sum, because the section could not carry the higher ones as shear; the other "
    "reading is given beside it."
)
_FROM_PAPERS = (
    msg(
        "Some of the beams' dimensions are assumed; each is marked in the example of the same name."
    ),
    msg(
        "Liu's B2 is predicted from the plate's stated limit of 2000 MPa. In the test the plate "
        "failed at about 1270 MPa."
    ),
)


def read_specimens(
    path: str | os.PathLike[str],
    columns: Mapping[str, str] | None = None,
    warnings: list[str] | None = None,
) -> list[Specimen]:
    """Return a specimen for every row. A row that cannot be used says why, in `problem`.

    `columns` maps headings to keys. Whatever is not read is named in `warnings`.
    """
    targets = read_targets({} if columns is None else columns)
    try:
        return _read(Path(path), targets, [] if warnings is None else warnings)
    except InputError as error:
        raise error.in_file(path) from None


def paper_specimens() -> list[Specimen]:
    """Return the twelve tested beams of Liu et al. (2024) and of Zhang, Sun and Li."""
    return [
        replace(s, other_load_kN=2 * s.load_kN, assumptions=(_READ_TWO_WAYS, *_FROM_PAPERS))
        if s.study.startswith("Zhang") and s.load_kN
        else replace(s, assumptions=_FROM_PAPERS, flags=tuple(map(msg, s.flags)))
        for s in read_specimens(_PAPERS)
    ]


def _read(path: Path, targets: dict[str, Target], warnings: list[str]) -> list[Specimen]:
    sheets = grids.table_sheets(path)
    score = partial(_count_known, {folded(typed) for typed in targets})
    top = _main_top([grids.find_top(sheet, score) for sheet in sheets])
    placed = place_targets(top.headings, targets)
    mapped = {column: target.key for column, target in placed.items()}
    own = closest_layout(top.headings, mapped)[1] <= 0 and has_own_keys(top.headings, mapped)
    grid = grids.read_grid(top, is_label if own else lambda _: False)
    for column, target in placed.items():
        grid.headings[column] = in_unit_of(grid.headings[column], target)
    read = [grid.sheet]
    if own:
        specimens = own_tests.own_specimens(grid, mapped, path.parent)
    else:
        specimens = compiled_tests.compiled_specimens(grid, mapped, path, sheets, read)
    warnings += grid.warnings + grids.unread_sheets(sheets, *read)
    assumed = tuple(
        msg('The column "{}" is read as {}.', grid.headings[column].label, key)
        for column, key in sorted(mapped.items())
        if key
    )
    return [replace(s, assumptions=assumed + s.assumptions) for s in specimens]


def _count_known(mapped: set[str], headings: Sequence[Heading]) -> int:
    """Score a row by how much it looks like the headings of tests."""
    headings = list({heading for heading in headings if heading.text})
    keys = sum(2 if ALL_KEYS.named(h) else bool(suggestions(h)) for h in headings)
    asked = sum(not mapped.isdisjoint(spellings(h)) for h in headings) if mapped else 0
    return keys + 2 * asked + count_keys(headings)


def _main_top(tops: Sequence[Top]) -> Top:
    """Return the table of tests. Another sheet that is much like it would be lost."""
    tops = [top for top in tops if not _holds_points(top)] or tops
    best = max(tops, key=lambda top: top.score)
    if _holds_points(best):
        raise InputError(msg("holds only the curves' points; name the table of beams beside it"))
    names = {heading.label.casefold() for heading in best.headings}
    alike = [top for top in tops if names == {heading.label.casefold() for heading in top.headings}]
    return grids.only_top(alike, msg("tests")) if best.score else best


def _holds_points(top: Top) -> bool:
    keys = {key for heading in top.headings if (key := ALL_KEYS.named(heading))}
    return set(POINTS) <= keys and bool(CURVES.missing(keys))
