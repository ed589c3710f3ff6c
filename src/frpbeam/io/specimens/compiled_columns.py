"""The columns of a compilation of tests: its layout, and what is missing, misspelt or not read."""

from collections.abc import Mapping, Sequence

from frpbeam.io.specimens.compilations import ALL_KEYS, CURVES, LABELS, LAYOUTS, Layout, suggestions
from frpbeam.io.specimens.own_columns import LOAD, SAME_KEYS, unknown_column
from frpbeam.io.tables import grid as grids
from frpbeam.io.tables.columns import Keys, misspelt
from frpbeam.io.tables.grid import Grid
from frpbeam.io.tables.headings import Heading
from frpbeam.io.tables.named_rows import keyed_columns, unread_columns
from frpbeam.messages import in_words, msg
from frpbeam.model.errors import Faults, InputError, raise_any
from frpbeam.model.table import nearest

_MOST_NAMED = 60  # columns


def closest_layout(headings: Sequence[Heading], mapped: Mapping[int, str]) -> tuple[Layout, int]:
    """Return the layout that the headings come closest to, and its `fit`."""
    present = {_key(typed, ALL_KEYS) or "" for typed in mapped.values()}
    for column, heading in enumerate(headings):
        if column not in mapped:
            key = ALL_KEYS.named(heading)
            present.update([key] if key else suggestions(heading))
    possible = [layout for layout in LAYOUTS if layout is not CURVES or "beam_id" in present]
    possible = [layout for layout in possible if not layout.barred & present]
    layout = max(possible, key=lambda layout: layout.fit(present))
    return layout, layout.fit(present)


def _key(typed: str, keys: Keys) -> str | None:
    return keys.meant(SAME_KEYS.get(typed.lower(), typed))


def layout_columns(grid: Grid, layout: Layout, mapped: Mapping[int, str]) -> dict[str, list[int]]:
    """Return the columns of each key. Every other that is filled is refused, or warned of."""
    keys = {column: _key(typed, layout.keys) or "" for column, typed in mapped.items()}
    raise_any(_unknown_key(typed, layout) for i, typed in mapped.items() if typed and not keys[i])
    columns = keyed_columns(grid.headings, layout.keys, keys)
    if {"M_test_kNm", "P_test_kN"} <= columns.keys():  # the moment, unless the load is asked for
        del columns["M_test_kNm" if "P_test_kN" in keys.values() else "P_test_kN"]
    unread = {i: h for i, h in unread_columns(grid, columns).items() if i not in mapped}
    if missing := layout.missing(columns):
        raise_any(_unrecognised(grid, layout, columns, unread, missing))
    absent = [key for key in (*layout.optional, *LABELS) if key not in columns]
    raise_any(
        unknown_column(heading, key)
        for heading in unread.values()
        if not ALL_KEYS.named(heading) and (key := misspelt(heading, absent))
    )
    if unread:
        names = grids.listed((f'"{heading.label}"' for heading in unread.values()), _MOST_NAMED)
        grid.warnings.append(
            msg("Columns that are not read: {}. --column HEADING=KEY maps one.", names)
        )
    return columns


def _unknown_key(typed: str, layout: Layout) -> InputError:
    guess = None if ALL_KEYS.meant(typed) else nearest(typed, layout.keys.all)
    cure = (
        msg('did you mean "{}"?', guess)
        if guess
        else msg("its keys are {}", in_words(layout.keys.all, "and"))
    )
    return InputError(
        msg('"{}" is not a key of this kind of table; {}', typed[:80], cure), "--column"
    )


def _unrecognised(
    grid: Grid,
    layout: Layout,
    columns: Mapping[str, Sequence[int]],
    unread: Mapping[int, Heading],
    missing: Sequence[Sequence[str]],
) -> Faults:
    """Say what is missing, and show the mapping that would most likely supply it."""
    labels = [heading.label for heading in grid.headings]
    offers: dict[str, str] = {}
    for column, heading in list(unread.items())[:_MOST_NAMED]:
        absent = [key for key in layout.keys.all if key not in columns and key not in offers]
        usual = [key for key in suggestions(heading) if key in absent]
        slip = None if ALL_KEYS.named(heading) else misspelt(heading, absent)
        if key := next(iter(usual), slip):
            offers[key] = heading.label if labels.count(heading.label) == 1 else str(column + 1)
    if layout.fit([*columns, *offers]) <= 0:
        yield InputError(
            msg(
                "is not a table of tests: it needs a column headed {}, beside one headed beam "
                "that names beam files, or columns such as section.width; or those of a "
                "compilation",
                LOAD,
            )
        )
        if len(offers) + len(columns) < 3:  # too few to tell the layout; show the commonest
            missing = LAYOUTS[0].missing(columns)
    yield InputError(msg("has no column for {}", in_words(map(in_words, missing), "and")))
    if unread:
        names = grids.listed((f'"{heading.label}"' for heading in unread.values()), _MOST_NAMED)
        yield InputError(msg("has headings that are not recognised: {}", names))
    flags = " ".join(f'--column "{label}={key}"' for key, label in offers.items())
    yield InputError(
        msg("map each heading to its key with --column HEADING=KEY")
        + (msg("; check what these mean in the source, and add {}", flags) if flags else "")
    )
