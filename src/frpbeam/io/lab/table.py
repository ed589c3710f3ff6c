"""The tests in one table, side by side and one under another, and the readings of each."""

from collections.abc import Callable, Iterator
from functools import partial
from typing import NamedTuple

import numpy as np

from frpbeam.arrays import Ints
from frpbeam.io.lab.blocks import Block, stacked
from frpbeam.io.lab.channels import Channels
from frpbeam.io.lab.columns import Chooser, matching, quoted
from frpbeam.io.lab.groups import Group, side_by_side
from frpbeam.io.tables.arrays import Numbers
from frpbeam.io.tables.finding import Row, Table, is_titled
from frpbeam.io.tables.numerals import is_number
from frpbeam.io.tables.quantities import Column, is_units, names_a_curve, read_columns
from frpbeam.io.tables.vocabulary import owner
from frpbeam.lab.ordering import in_test_order
from frpbeam.lab.readings import Readings
from frpbeam.lab.record import Notes
from frpbeam.lab.specimen import Specimen, check_count
from frpbeam.messages import msg
from frpbeam.model.errors import InputError


class Found(NamedTuple):
    """A test in a file. It has a `name` only if the file has several, and a `place` in it."""

    name: str
    place: str
    read: Callable[[], Readings]
    sheet: str | None = None


def tests_in(table: Table, specimen: Specimen) -> Iterator[Found]:
    """Yield the tests of a table, from left to right and from the top."""
    numbers, columns = _checked(table)
    groups, warnings = _groups(numbers, columns, specimen)
    spare = [column for column in columns if all(column not in own for _, own in groups)]
    for name, own in groups:
        channels, timed = Channels(numbers, own, specimen, spare), _is_timed(own, numbers)
        whole = Block("", np.arange(len(channels.lines)))
        blocks = [whole] if specimen.as_recorded else stacked(table, own, channels)
        check_count(len(groups) * len(blocks))
        for block in blocks:
            rows = channels.trimmed(block.rows)
            if not rows.size and len(blocks) > 1 and len(groups) > 1:
                continue  # the specimens beside it go on, and it does not
            first, last = channels.lines[rows[[0, -1]]] if rows.size else (table.start,) * 2
            place = table.sheet.stretch(first, last)
            if len(groups) > 1:
                place += msg(", column {}", channels.loads[0].index + 1)
            if len(blocks) == 1:
                label = name or block.name or owner(channels.loads[0].name)
            else:  # the name over a group may be only the title of its first block
                label = block.name if name == blocks[0].name else f"{name} {block.name}".strip()
            notes = Notes(warnings + _remarks(block, blocks, channels, table))
            yield Found(
                label, place, partial(_read, channels, rows, notes, timed), table.sheet.name
            )


def _checked(table: Table) -> tuple[Numbers, list[Column]]:
    if len(table.numeric) < 2:
        raise InputError(
            msg(
                "needs a column of loads and one of deflections, as plain numbers with one "
                "reading in each row and any unit in the heading"
            )
        )
    numbers, columns = Numbers(table), read_columns(table)
    numbers.check_widths()
    for column in columns:
        wordy = column.quantity in ("force", "length") and column.index not in table.numeric
        if wordy and (cell := numbers.first_misfit(column.index)):
            raise InputError(
                msg(
                    '"{}" has cells such as "{}"; write plain numbers, and put the unit in the '
                    "heading",
                    column.label,
                    cell[:40],
                )
            )
    return numbers, columns


def _groups(
    numbers: Numbers, columns: list[Column], specimen: Specimen
) -> tuple[list[Group], list[str]]:
    """Return the specimens side by side that have the columns asked for, and any warning."""
    table = numbers.table
    titles = [row for row in table.above() if not names_a_curve(row) and not is_units(row)]
    groups = side_by_side(columns, titles, numbers.sample)
    if not groups:
        return [Group("", columns)], []
    check_count(len(groups))
    numbers.ragged = True
    asked = [matching(columns, name) for name in (*specimen.load, *specimen.deflection)]
    varies = Chooser(columns, numbers.sample).varies
    chosen = [
        group
        for group in groups
        if all(set(found) & set(group.columns) for found in asked)
        and any(column.quantity == "force" and varies(column) for column in group.columns)
    ]
    if not chosen:
        return [Group("", columns)], [
            msg(
                "The file seems to hold specimens side by side, and the columns taken are not "
                "those of one of them."
            )
        ]
    taken = [column for group in chosen for column in group.columns]
    if others := [c for c in columns if c.is_likely and c not in taken]:
        return chosen, [msg("Left out, as belonging to other specimens: {}.", quoted(others))]
    return chosen, []


def _remarks(block: Block, blocks: list[Block], channels: Channels, table: Table) -> list[str]:
    """Return the warnings about where a specimen starts, and the rows in it that were left out."""
    sheet, lines, remarks = table.sheet, channels.lines, []
    if not block.sure:
        remarks.append(
            msg(
                "The readings start again from the origin at {}, which is taken as a new "
                "specimen. --as-recorded reads them as one test.",
                sheet.place(lines[block.rows[0]]),
            )
        )
    if block.reloadings:
        remarks.append(
            msg(
                "The readings jump back to the origin at {}, and are taken as the same beam "
                "reloaded. If it is another, put its name above it.",
                sheet.place(lines[block.reloadings[0]]),
            )
        )
    # A line goes with the reading above it, unless it is among the next specimen's titles.
    starts = {int(other.rows[0]) for other in blocks[1:]}
    after = np.searchsorted(lines, channels.skipped)
    own = np.isin(np.maximum(after - 1, 0), block.rows)
    skipped = [
        line
        for line, row, mine in zip(channels.skipped, after.tolist(), own, strict=True)
        if mine and (row not in starts or _is_footer(sheet.cells(line), line - lines[row - 1]))
    ]
    if skipped:
        text = " ".join(sheet.lines[skipped[0]].split())[:60]
        remarks.append(
            msg(
                'Rows that are not readings are left out ({:,} in all; the first is {}: "{}").',
                len(skipped),
                sheet.place(skipped[0]),
                text,
            )
        )
    return remarks


def _is_footer(cells: Row, below: int) -> bool:
    """Tell a row such as "Maximum, 160", which is this far below the last reading, from a title."""
    numbers = sum(map(is_number, cells))
    return not is_titled(cells) and numbers > (0 if below == 1 else 1)


def _is_timed(columns: list[Column], numbers: Numbers) -> bool:
    """Tell rows whose clock shows that they are in the order of the test."""
    clocks = (numbers.sample(c.index) for c in columns if c.says("time") and not c.is_likely)
    return any((np.diff(times) >= 0).all() and np.ptp(times) > 0 for times in clocks if times.size)


def _read(channels: Channels, rows: Ints, notes: Notes, timed: bool) -> Readings:
    notes = Notes(list(notes.warnings))
    if not (timed or channels.specimen.as_recorded):
        whole = channels.complete(rows)
        order = in_test_order(channels.deflection[whole], channels.load[whole], notes)
        if not np.array_equal(order, np.arange(len(whole))):
            if missing := len(rows) - len(whole):
                notes.warnings.append(
                    msg(
                        "Rows without both a load and a deflection are left out ({:,} in all).",
                        missing,
                    )
                )
            rows = whole[order]
    return channels.readings(rows, notes)
