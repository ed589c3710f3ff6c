"""Specimens one under another: which rows of a table belong to which."""

import re
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from frpbeam.arrays import Ints
from frpbeam.io.lab.channels import Channels
from frpbeam.io.tables.finding import Table
from frpbeam.io.tables.numerals import is_text
from frpbeam.io.tables.quantities import Column, is_units, names_a_curve
from frpbeam.io.tables.sheets import BLANKS, Sheet, spread
from frpbeam.io.tables.vocabulary import is_title, says
from frpbeam.lab.restarts import marked_starts, restarts

_MOST_MARKS = 2000  # more are the layout of the file, such as a blank row after each reading
_CODE = re.compile(r"[A-Z]{1,6}([-_ ]?[A-Z\d][\w.-]*)?")  # such as B2 or CFRP-1


class Block(NamedTuple):
    """One specimen's rows. `sure` is false if only the curve says that it is a specimen."""

    name: str
    rows: Ints
    sure: bool = True
    reloadings: tuple[int, ...] = ()  # rows that jump back to the origin, yet go on with the test


def stacked(table: Table, columns: list[Column], channels: Channels) -> list[Block]:
    """Return the specimens in a table's rows: by a column of names, by titles, by the curve."""
    rows = np.arange(len(channels.lines))
    labels = [c for c in columns if is_title(c.name) and not c.unit and c not in channels.values]
    cells = [_filled(_texts(table.sheet, channels.lines, column.index)) for column in labels]
    # A column that numbers the rows names no specimens.
    cells = [texts for texts in cells if 3 * len(set(texts)) <= len(texts)]
    if varying := [texts for texts in cells if len(set(texts)) > 1]:
        return [part for group in _by_name(varying) for part in _by_curve(group, channels, {})]
    titles = _titles(table, columns, channels)
    whole = channels.complete(rows)
    places = np.searchsorted(whole, list(titles)).tolist()
    texts = [text for text, _ in titles.values()]
    marks = {
        place: named and texts.count(text) == 1
        for place, (text, named) in zip(places, titles.values(), strict=True)
        if 0 < place < len(whole)
    }
    starts = marked_starts(channels.deflection[whole], channels.load[whole], marks) if marks else []
    at = dict(zip(places, titles, strict=True))
    names = {row: text for row, (text, _) in titles.items()}
    if cells and cells[0] and not starts:
        names[0] = cells[0][0]
    cuts = [0, *(at[place] for place in starts), len(rows)]
    blocks = (Block(names.get(start, ""), rows[start:stop]) for start, stop in pairwise(cuts))
    return [part for block in blocks for part in _by_curve(block, channels, names)]


def _filled(texts: list[str]) -> list[str]:
    """Repeat each name in the blank cells and ditto marks below it."""
    for row, text in enumerate(texts):
        if row and not text.strip('"-'):
            texts[row] = texts[row - 1]
    return texts


def _by_name(columns: list[list[str]]) -> list[Block]:
    """Group rows by the names in some columns. One that tells them all apart is enough."""
    together = list(map(" ".join, zip(*columns, strict=True)))
    count = len(set(together))
    found: dict[str, list[int]] = {}
    for row, name in enumerate(next((c for c in columns if len(set(c)) == count), together)):
        found.setdefault(name, []).append(row)
    return [Block(name, np.array(rows)) for name, rows in found.items()]


def _by_curve(block: Block, channels: Channels, names: dict[int, str]) -> list[Block]:
    whole = channels.complete(block.rows)
    found = restarts(channels.deflection[whole], channels.load[whole])
    parts = np.split(block.rows, np.searchsorted(block.rows, whole[found.specimens]))
    again = whole[found.reloadings]
    return [
        Block(
            names.get(int(rows[0]), "") if index else block.name,
            rows,
            sure=not index or bool(names.get(int(rows[0]))),
            reloadings=tuple(again[(again >= rows[0]) & (again <= rows[-1])].tolist()),
        )
        for index, rows in enumerate(parts)
    ]


def _titles(table: Table, columns: list[Column], channels: Channels) -> dict[int, tuple[str, bool]]:
    """Return the text above or beside each row that follows a gap, and if it names a specimen."""
    lines = channels.lines
    own = (
        slice(None)
        if len(columns) == table.width
        else slice(columns[0].index, columns[-1].index + 1)
    )
    gaps = np.flatnonzero(np.diff(lines) > 1) + 1
    titles = {0: _title(table, range(table.first, table.start), own)}
    for row in gaps.tolist() if len(gaps) <= _MOST_MARKS else []:
        titles[row] = _title(table, range(lines[row - 1] + 1, lines[row]), own)
    sampled = lines[spread(0, len(lines), 200)]
    for column in columns:
        if column.quantity or column.says("stage") or column.index in table.numeric:
            continue
        words = set(filter(is_text, _texts(table.sheet, sampled, column.index)))
        if 1 < len(words) <= len(sampled) / 3:
            texts = _texts(table.sheet, lines, column.index)
            changes = [r for r, t in enumerate(texts) if t and (not r or t != texts[r - 1])]
            for row in changes if len(changes) <= _MOST_MARKS else []:
                if not titles.get(row, ("", False))[1]:
                    titles[row] = texts[row], _names_one(texts[row])
    return titles


def _title(table: Table, lines: range, columns: slice) -> tuple[str, bool]:
    rows = [table.sheet.cells(index)[columns] for index in lines[-50:]]
    headed = [names_a_curve(row) or is_units(row) for row in rows]
    texts = [
        ": ".join(dict.fromkeys(filter(None, row)))
        if table.sheet.separator != BLANKS
        else " ".join(row)
        for row, heading in zip(rows, headed, strict=True)
        if any(row) and not heading
    ]
    texts = [text.lstrip("#/ ")[:80] for text in texts]
    for text in reversed(texts):
        key, *value = re.split(r" ?[:：=][: ]*", text, maxsplit=1)
        if value and value[0] and is_title(key) and not says(key, "one_specimen"):
            return value[0], True
        if _names_one(text):
            return text.replace(": ", ", "), True
    last = texts[-1].replace(": ", ", ") if texts else ""
    return last, bool(last) and any(headed) and not says(last, "stage", "time")


def _names_one(text: str) -> bool:
    return (says(text, "one_specimen") or bool(_CODE.fullmatch(text))) and not says(text, "stage")


def _texts(sheet: Sheet, lines: Ints, column: int) -> list[str]:
    """Return the cells of one column, quickly where a line has no quotes."""
    plain, rows = sheet.separator != BLANKS, sheet.lines
    cells = (
        rows[i].split(sheet.separator, column + 1)
        if plain and '"' not in rows[i]
        else sheet.cells(i)
        for i in lines.tolist()
    )
    return [row[column].strip() if column < len(row) else "" for row in cells]
