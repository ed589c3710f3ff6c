"""Values to vary, as typed or as Python gives them, and the beams that they make."""

import json
import os
import pickle
import random
from collections.abc import Iterable, Mapping, Sequence
from itertools import islice
from pathlib import Path
from typing import Any

from frpbeam.io import toml
from frpbeam.io.beams.beam_file import MOST_BYTES
from frpbeam.io.beams.overrides import apply, parse_value
from frpbeam.io.tables.numerals import bracket_depth, opens_bracket, rejoin_brackets
from frpbeam.io.text import read_text
from frpbeam.messages import msg
from frpbeam.model.beam import Beam
from frpbeam.model.errors import InputError, combine
from frpbeam.studies.sweep.cases import MOST_RUNS, Case, Plan

_SAMPLE = 200  # cases
_MOST_NAMED = 30  # faults
_UNKNOWN_KEY = ("is not a known key", "is not a key of this table")
_ABSENT = ("cannot be removed", "the file has no")


def parse_vary(texts: Iterable[str]) -> dict[str, list[Any]]:
    """Turn KEY=V1,V2,... texts into a grid. Each value is written as for `--set`."""
    grid = {}
    for text in texts:
        key, _, listed = (part.strip() for part in text.partition("="))
        values = rejoin_brackets(listed.replace("，", ",").removesuffix(",").split(","), ",")
        if not key or not all(map(str.strip, values)):
            raise InputError(
                msg('needs KEY=V1,V2,... such as section.width=250,300, not "{}"', text[:80]),
                "--vary",
            )
        if opens_bracket(values[-1]) and bracket_depth(values[-1]) > 0:
            raise InputError(
                msg('"{}" has a bracket that is not closed', listed[:80]), f"--vary {key}"
            )
        if key.lower() in grid:
            raise InputError(msg("is varied twice; list all its values at once"), f"--vary {key}")
        grid[key.lower()] = [read_value(value, f"--vary {key[:60]}") for value in values]
    return grid


def read_value(text: str, key: str) -> Any:
    """Return what `text` means after `--set KEY=`."""
    return plain(parse_value(text.strip(), key))


def plain(value: Any) -> Any:
    """Return `value` as JSON can hold it: arrays as lists, and anything odd as text."""

    def simpler(odd: Any) -> Any:
        return odd.tolist() if hasattr(odd, "tolist") else str(odd)

    return json.loads(json.dumps(value, default=simpler), parse_constant=str)


def read_grid(vary: Mapping[str, Iterable[Any]]) -> dict[str, list[Any]]:
    """Check a grid that was given in Python."""
    if not isinstance(vary, Mapping):
        raise InputError(msg('must map keys to values, as {"section.width": [250, 300]}'), "vary")
    grid = {}
    for key, values in vary.items():
        several = isinstance(values, Iterable) and not isinstance(values, str | Mapping)
        listed = plain(list(islice(values, MOST_RUNS + 1))) if several else []
        if not listed:
            raise InputError(msg("needs a list of values, such as [250, 300]"), key)
        grid[str(key).strip().lower()] = listed
    return grid


class Template:
    """A beam's tables, which need not make a valid beam until a case has been put in."""

    def __init__(self, beam: Beam | str | os.PathLike[str], overrides: Mapping[str, Any]) -> None:
        if not isinstance(beam, Beam | str | os.PathLike):
            raise InputError(msg("must be a Beam, or the path of a beam file"), "beam")
        self.file = None if isinstance(beam, Beam) else Path(beam)
        try:
            if isinstance(beam, Beam):
                tables = beam.model_dump(mode="json", exclude_unset=True, exclude_none=True)
            else:
                tables = toml.parse(read_text(Path(beam), MOST_BYTES))
            apply(tables, overrides)
        except InputError as error:
            raise self.located(error) from None
        self.name = str(tables.get("name") or (self.file.name if self.file else ""))
        self._frozen = pickle.dumps(tables)  # thaws several times as fast as a deep copy

    def beam(self, case: Case) -> Beam | InputError:
        """Return the beam of one case, or why there is none."""
        try:
            return Beam.from_dict(self._tables(case))
        except InputError as error:
            return error

    def refuse_hopeless(self, plan: Plan) -> None:
        """Raise InputError for a fault that every case has, or a key that no case can use."""
        wrong = self._shared_faults(_sample(plan.cases))
        for key in plan.keys:
            giving = [case for case in plan.cases if key in case.parameters]
            valued = [case for case in giving if case.parameters[key] is not None]
            faults = self._shared_faults(_sample(valued or giving), None if valued else key)
            unknown = [f for f in faults if f.message.startswith(_UNKNOWN_KEY + _ABSENT)]
            wrong += [fault for fault in unknown if f"{key}.".startswith(f"{fault.field}.")]
            if len(wrong) > _MOST_NAMED:
                break
        if wrong:
            raise self.located(combine({(f.field, f.message): f for f in wrong}.values()))

    def located(self, error: InputError) -> InputError:
        """Return `error` naming the beam's file, if it came from one."""
        return error.in_file(self.file) if self.file else error

    def _tables(self, case: Case, must_remove: str | None = None) -> dict[str, Any]:
        """`none` may stand for a key that the file lacks, as a rigid deviator beside others."""
        tables: dict[str, Any] = pickle.loads(self._frozen)
        for key, value in case.parameters.items():
            try:
                apply(tables, {key: value})
            except InputError as error:
                if value is not None or key == must_remove or not error.message.startswith(_ABSENT):
                    raise
        return tables

    def _shared_faults(self, cases: list[Case], must_remove: str | None = None) -> list[InputError]:
        shared: list[InputError] | None = None
        for case in cases:
            try:
                Beam.from_dict(self._tables(case, must_remove))
                return []
            except InputError as error:
                own = {(fault.field, fault.message): fault for fault in (error, *error.others)}
            kept = own.values() if shared is None else shared
            shared = [InputError(f.message, f.field) for f in kept if (f.field, f.message) in own]
        return shared or []


def _sample(cases: Sequence[Case]) -> list[Case]:
    """Choose at random, since even steps through a grid could always meet the same value."""
    return random.Random(0).sample(cases, min(len(cases), _SAMPLE))
