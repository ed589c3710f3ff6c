"""Which column holds which key: by its heading, or as the user maps it."""

import re
from collections.abc import Collection, Iterable, Mapping, Sequence
from contextlib import suppress
from difflib import SequenceMatcher
from typing import NamedTuple

from frpbeam.io.tables.grid import listed
from frpbeam.io.tables.headings import Heading, folded, is_unit, read_heading, same_unit, scaled
from frpbeam.messages import msg
from frpbeam.model.errors import InputError, raise_any
from frpbeam.model.units import convert

MOST_MAPPED = 200

_UNITS = {"mm": "mm", "mm2": "mm²", "MPa": "MPa", "GPa": "MPa", "kN": "kN", "kNm": "kN·m"}
_UNITS |= {"deg": "degrees"}
_SPELLINGS = {"fiber": "fibre"}


class Target(NamedTuple):
    """What `--column` makes of a heading. A key that is empty leaves the column out."""

    key: str
    unit: str  # that the user says the column is in


def parse_columns(texts: Iterable[str]) -> dict[str, str]:
    """Turn HEADING=KEY texts into a mapping."""
    columns: dict[str, str] = {}
    for text in texts:
        heading, sign, key = (part.strip() for part in text.rpartition("="))
        if not (heading and sign):
            raise InputError(
                msg('needs HEADING=KEY, such as "Pu (kN)=P_test_kN", not "{}"', text[:80]),
                "--column",
            )
        if columns.setdefault(heading, key) != key:
            raise InputError(msg('"{}" is mapped twice; keep one', heading[:80]), "--column")
    return columns


def read_targets(columns: Mapping[str, str]) -> dict[str, Target]:
    """Check a mapping. A key may be followed by the column's unit, in brackets."""
    pairs = columns.items() if isinstance(columns, Mapping) else [(None, None)]
    if not all(isinstance(part, str) for pair in pairs for part in pair):
        raise InputError(msg('must map headings to keys, as {"Pu (kN)": "P_test_kN"}'), "columns")
    if len(columns) > MOST_MAPPED:
        raise InputError(msg("is over the limit of {} columns; map fewer", MOST_MAPPED), "--column")
    targets = {}
    for heading, key in columns.items():
        parts, bracketed = read_heading(key), key.rstrip().endswith((")", "]"))
        targets[heading[:400]] = Target(*(parts[1:3] if bracketed else (parts.text, "")))
    return targets


def spellings(heading: Heading) -> set[str]:
    """Return the folded ways in which a user may call a column."""
    own = heading.text, heading.name, f"{heading.name} {heading.unit}"
    groups = "", heading.group, read_heading(heading.group).name
    return {folded(f"{group} {text}") for group in groups for text in own} - {""}


def place_targets(headings: Sequence[Heading], targets: Mapping[str, Target]) -> dict[int, Target]:
    """Return the target of each mapped column. Those that fit one column choose first."""
    known = list(map(spellings, headings))
    fits = {typed: _fits(typed, headings, known) for typed in targets}
    placed: dict[int, Target] = {}
    faults = []
    for typed in sorted(fits, key=lambda typed: len(fits[typed])):
        free = [column for column in fits[typed] if column not in placed]
        if len(free) == 1:
            placed[free[0]] = targets[typed]
            continue
        if free:
            named = listed(msg('"{}" (column {})', headings[i].label, i + 1) for i in free)
            message = msg("fits {}; give the whole heading, or the column's number", named)
        elif fits[typed]:
            message = msg("is a column that is mapped already; keep one")
        else:
            named = listed((f'"{h.label}"' for h in headings if h.text), 60)
            message = msg("is not a heading of the table, which has {}", named)
        faults.append(InputError(msg('"{}" {}', typed[:80], message), "--column"))
    raise_any(faults)
    return placed


def _fits(typed: str, headings: Sequence[Heading], known: Sequence[set[str]]) -> list[int]:
    """Letter case counts where it tells columns apart, as in d and D."""
    typed, key = typed.strip(), folded(typed)
    alike = [i for i, names in enumerate(known) if key in names]
    exact = [i for i, h in enumerate(headings) if typed in (h.label, h.text)]
    cased = [i for i in alike if typed.startswith(headings[i].name)]
    return exact or cased or alike or [i for i in range(len(headings)) if typed == str(i + 1)]


def in_unit_of(heading: Heading, target: Target) -> Heading:
    """Return `heading` with the unit that its mapping states."""
    if target.unit and is_unit(heading.unit) and not same_unit(heading.unit, target.unit):
        raise InputError(
            msg(
                '"{}" is in {}, not {}; leave the unit out',
                heading.label,
                heading.unit,
                target.unit,
            ),
            "--column",
        )
    return heading._replace(unit=target.unit or heading.unit)


class Keys:
    """The keys of one kind of table. Each ends in its unit, if it has one."""

    def __init__(self, keys: Iterable[str]) -> None:
        self.all = tuple(dict.fromkeys(keys))
        self._whole = {folded(key): key for key in self.all}
        self._stems = {folded(stem(key)): key for key in self.all}

    def exactly(self, heading: Heading) -> str | None:
        """Return the key that `heading` is, but for letter case and punctuation."""
        spelt = (self._whole.get(_respelt(text)) for text in (heading.text, heading.name))
        return None if _is_symbol_in_group(heading) else next(filter(None, spelt), None)

    def named(self, heading: Heading) -> str | None:
        """Return the key that `heading` is, in any unit."""
        if (key := self.exactly(heading)) or not heading.unit:
            return key
        whole = self._stems.get(_respelt(f"{read_heading(heading.group).name} {heading.name}"))
        return whole or (
            None if _is_symbol_in_group(heading) else self._stems.get(_respelt(heading.name))
        )

    def meant(self, typed: str) -> str | None:
        """Return the key that a user typed, with or without its unit."""
        return self._whole.get(folded(typed)) or self._stems.get(folded(typed))


def _is_symbol_in_group(heading: Heading) -> bool:
    """Under "FRP" or "Stirrups", b and fy are not what they are alone."""
    return bool(heading.group) and len(heading.name) <= 3 and "_" not in heading.text


def stem(key: str) -> str:
    """Return a key without its unit."""
    name, _, unit = key.rpartition("_")
    return name if unit in _UNITS else key


def has_unit(key: str) -> bool:
    return stem(key) != key


def factor(heading: Heading, key: str) -> float:
    """Return what turns a column's numbers into the unit of `key`."""
    if not has_unit(key):
        return 0.01 if heading.unit == "%" else 1.0
    own = key.rpartition("_")[2]
    inner = read_heading(heading.name).unit  # as in Ef_GPa (MPa)
    if is_unit(inner) and not same_unit(inner, heading.unit):
        raise InputError(msg("has two units; keep one"), msg('column "{}"', heading.label))
    if not heading.unit or same_unit(heading.unit, own):
        return 1.0
    times, unit = scaled(heading.unit)
    if re.match(r"[^\W\d_]", unit):
        with suppress(InputError):
            return times * convert(f"1 {unit}", _UNITS[own]) / convert(f"1 {own}", _UNITS[own])
    raise InputError(
        msg(
            'has "{}" for a unit, which cannot be turned into the {} of {}; write the heading as '
            "{} ({}), or with the unit that its numbers are in",
            heading.unit,
            own,
            key,
            stem(key),
            own,
        ),
        msg('column "{}"', heading.label),
    )


def misspelt(heading: Heading, keys: Collection[str]) -> str | None:
    """Return the one of `keys` that `heading` is a slip for, or is short for."""
    name = folded(heading.name)
    start, _, ending = name.rpartition("_")

    def likeness(key: str) -> float:
        pairs = [(name, stem(key))]
        if has_unit(key) and not is_unit(heading.unit):  # the slip may be in the unit
            pairs += [(heading.text, key), (start if len(ending) <= 3 else "", stem(key))]
        return max(_likeness(folded(typed), folded(wanted)) for typed, wanted in pairs)

    best = max(keys, key=likeness, default=None)
    return best if best and likeness(best) else None


def _likeness(typed: str, key: str) -> float:
    """Return 0 unless each word is near its own: plate_thickness is not flange_thickness."""
    if not 2 < len(typed) < 2 * len(key) + 3:  # fu is not a slip for ffu
        return 0.0
    words, wanted = typed.split("_"), key.split("_")
    ratio = _ratio("".join(words), "".join(wanted))
    if ratio >= (0.87 if words[1:] and wanted[1:] else 0.8) or sorted(typed) == sorted(key):
        return max(ratio, 0.8)
    pairs = list(zip(words, wanted, strict=False))
    alike = len(words) == len(wanted) > 1 and any(word == other for word, other in pairs)
    return ratio if alike and all(_is_near(*pair) for pair in pairs) else 0.0


def _is_near(word: str, wanted: str) -> bool:
    shortened = re.match(".*".join(map(re.escape, word)), wanted)
    lengthened = len(wanted) > 2 and word.startswith(wanted)
    return bool(shortened) or lengthened or _ratio(word, wanted) >= 0.75


def _ratio(word: str, wanted: str) -> float:
    return SequenceMatcher(None, word, wanted).ratio()


def _respelt(text: str) -> str:
    return "_".join(_SPELLINGS.get(word, word) for word in folded(text).split("_"))
