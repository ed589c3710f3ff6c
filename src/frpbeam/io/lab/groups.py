"""Specimens side by side: which columns of a table belong to which."""

import re
from collections.abc import Callable, Sequence
from itertools import groupby, pairwise
from typing import NamedTuple

import numpy as np

from frpbeam.arrays import Floats
from frpbeam.io.tables.finding import Row
from frpbeam.io.tables.quantities import Column
from frpbeam.io.tables.vocabulary import owner, says, words_of

_ALIKE = 0.15  # of the highest reading: how far like channels of one test differ


class Group(NamedTuple):
    """The columns of one specimen, and its name if the file gives one."""

    name: str
    columns: list[Column]


def side_by_side(
    columns: list[Column], titles: Sequence[Row], sample: Callable[[int], Floats]
) -> list[Group]:
    """Return a group for each specimen, or none if the columns may all be one test's.

    `titles` are the rows above the headings, the nearest first.
    """
    loads = [column for column in columns if column.quantity == "force"]
    lengths = [c for c in columns if c.quantity == "length" and not c.says("not_vertical")]
    if not (loads and lengths) or len(loads) + len(lengths) < 3:
        return []
    if groups := _sharing(columns, loads, lengths):
        return groups
    placed = _by_place(columns, loads, lengths)
    groups = _by_name(columns, loads, lengths, placed)
    if titled := _titles(groups or placed, titles):
        return [Group(t, group.columns) for t, group in zip(titled, groups or placed, strict=True)]
    # A machine's force and stroke may stand beside a load cell and a gauge.
    if not groups and len({_has_gauge(group) for group in placed}) == 1:
        groups = placed
    if any(says(group.name, "cell", "side") for group in groups):
        return []
    bare = all(len(words_of(group.name)) == 1 for group in groups)
    return [] if bare and _alike(groups, sample) else groups


def _sharing(columns: list[Column], loads: list[Column], lengths: list[Column]) -> list[Group]:
    """Return the specimens of a table with one column of deflections, or of loads, for them all."""
    own = loads if len(lengths) == 1 else lengths if len(loads) == 1 else []
    names = [owner(column.name) for column in own]
    plain = all(says(name, "one_specimen") and not says(name, "cell", "side") for name in names)
    if not plain or len({_identity(name) for name in names}) < len(names):
        return []
    shared = [c for c in columns if c not in own and c.quantity != "strain"]
    return [Group(name, [*shared, column]) for name, column in zip(names, own, strict=True)]


def _identity(name: str) -> str:
    """Return a name up to the end of its first letter or number that stands alone."""
    found = re.match(r".*?\b([a-z]\b(?! \d)|\d+( \d+)*\b)", words_of(name))
    return found[0] if found else name


def _by_name(
    columns: list[Column], loads: list[Column], lengths: list[Column], placed: list[Group]
) -> list[Group]:
    """Give each column to the load whose specimen it names, if every length names one."""
    names = {words_of(owner(load.name)): load for load in loads}
    if len(names) < max(len(loads), 2) or "" in names:
        return []

    def load_of(column: Column) -> Column | None:
        words = words_of(column.name)
        said = [
            n
            for n in names
            if n in words and re.search(rf"(?<![a-z\d]){re.escape(n)}(?![a-z\d])", words)
        ]
        return column if column in loads else names.get(max(said, key=len, default=""))

    if set(map(load_of, lengths)) != set(loads):
        return []
    owners = {column: load_of(column) for column in columns}
    for group in placed:  # a gauge or a clock need not repeat the name
        load = next(column for column in group.columns if column in loads)
        owners |= {c: load for c in group.columns if c not in loads and c not in lengths}
    return [Group(owner(p.name), [c for c in columns if owners[c] == p]) for p in loads]


def _by_place(columns: list[Column], loads: list[Column], lengths: list[Column]) -> list[Group]:
    """Cut the columns where the pattern of loads and lengths starts again."""
    main = [column for column in columns if column in loads or column in lengths]
    runs = [next(run) for _, run in groupby(main, lambda column: column.quantity)]
    if len(runs) < 4 or len(runs) % 2:
        return []
    cuts, leading = [0], columns[: columns.index(main[0])]
    for first in runs[2::2]:
        cut = columns.index(first)
        for like in reversed(leading):  # a time or a name may come first in each group
            if columns[cut - 1] not in main and columns[cut - 1].quantity == like.quantity:
                cut -= 1
        cuts.append(cut)
    parts = [columns[start:stop] for start, stop in pairwise([*cuts, len(columns)])]
    return [Group(owner(next(c for c in part if c in loads).name), part) for part in parts]


def _titles(groups: list[Group], rows: Sequence[Row]) -> list[str]:
    """Return the names in a row that has one over each group, and different ones."""
    for row in rows:
        cells = [{row[c.index] for c in g.columns if c.index < len(row)} - {""} for g in groups]
        names = [min(texts) for texts in cells if len(texts) == 1]
        if len(set(names)) == len(groups) and not any(says(n, "cell", "side") for n in names):
            return names
    return []


def _has_gauge(group: Group) -> bool:
    lengths = (column for column in group.columns if column.quantity == "length")
    return any(not column.says("stroke", "elsewhere") for column in lengths)


def _alike(groups: list[Group], sample: Callable[[int], Floats]) -> bool:
    """Tell groups whose loads and deflections agree row by row, as two jacks of one test do."""
    for quantity in ("force", "length"):
        firsts = (next(c for c in group.columns if c.quantity == quantity) for group in groups)
        values = np.abs([sample(column.index) for column in firsts])
        gaps = np.isnan(values)
        if not groups or gaps.all() or (gaps != gaps[0]).any():
            return False
        if np.nanmax(np.ptp(values, axis=0)) > _ALIKE * np.nanmax(values):
            return False
    return True
