"""A user's own table of tests: a sweep's table of cases, with columns for what was measured."""

from collections.abc import Mapping
from contextlib import suppress
from itertools import pairwise
from pathlib import Path
from typing import Any

from frpbeam.io import toml
from frpbeam.io.beams.beam_file import MOST_BYTES
from frpbeam.io.beams.case_table import cases_of
from frpbeam.io.beams.overrides import apply
from frpbeam.io.specimens.failure_words import MODES, read_flags, read_mode, read_origin
from frpbeam.io.specimens.own_columns import LOAD, TEXTS, own_keys
from frpbeam.io.tables.grid import Grid
from frpbeam.io.tables.headings import is_blank
from frpbeam.io.text import read_text
from frpbeam.messages import msg
from frpbeam.model.beam import Beam
from frpbeam.model.description import FORMAT
from frpbeam.model.errors import InputError, one_line
from frpbeam.model.table import kilonewtons
from frpbeam.results.specimen import Specimen, parameters_of
from frpbeam.studies.sweep.cases import Case

_LONGEST_LIST = 50


def own_specimens(grid: Grid, mapped: Mapping[int, str], folder: Path) -> list[Specimen]:
    """Read each row's beam from its `beam` file, its dotted keys, or both."""
    cases = cases_of(grid, own_keys(grid, mapped), TEXTS)
    return [_specimen(case, number, folder) for number, case in enumerate(cases, 1)]


def _specimen(case: Case, number: int, folder: Path) -> Specimen:
    keys = dict(case.parameters)
    texts = (keys.pop(key, "") for key in TEXTS)
    file, study, flag, mode = ("" if is_blank(t) or t.lower() == "none" else t for t in texts)
    name, flags = case.name or Path(file).stem or msg("row {}", number), read_flags(flag)
    try:
        load, failure = _load(keys.pop(LOAD, None)), read_mode(mode, "test.mode")
        beam = _beam(folder / file.replace("\\", "/") if file else None, keys)
    except InputError as error:
        return Specimen(name, study, problem=one_line(error), flags=flags)
    # FRP on the web may debond or break as part of a failure in shear.
    on_web = any(item.type.endswith("_shear") for item in beam.strengthening)
    return Specimen(
        name,
        study,
        beam,
        load_kN=load,
        failure_mode=MODES.get(failure),
        flexural=failure not in ("", "shear") and not (on_web and failure.startswith("frp_")),
        debonding_origin=read_origin(mode),
        flags=flags,
        parameters=parameters_of(beam),
    )


def _load(cell: Any) -> float:
    try:
        if cell is None:
            raise InputError(msg("is missing; give the measured peak of the total load"))
        return kilonewtons("", 0.001).read(cell)
    except InputError as error:
        raise InputError(error.message, LOAD) from None


def _beam(file: Path | None, keys: dict[str, Any]) -> Beam:
    try:
        tables = toml.parse(read_text(file, MOST_BYTES)) if file else {"format": FORMAT}
    except InputError as error:
        raise error.in_file(file or "") from None
    for key, value in keys.items():
        if value is not None:
            _make_room(tables, key)
        apply(tables, {key: value})
    return Beam.from_dict(tables)


def _make_room(tables: dict[str, Any], key: str) -> None:
    """Add the list entries that `key` names. A path that makes no sense is left to `apply`."""
    holder: Any = tables
    with suppress(AttributeError, LookupError, TypeError, ValueError):
        for part, following in pairwise(key.split(".")):
            if isinstance(holder, list):
                holder = holder[int(part)]
            else:
                holder = holder.setdefault(part, [] if following.isdecimal() else {})
            if isinstance(holder, list) and int(following) < _LONGEST_LIST:
                holder += [{} for _ in range(int(following) + 1 - len(holder))]
