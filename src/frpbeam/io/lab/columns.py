"""Which columns are the load and the deflection. Where the file leaves a doubt, it is refused."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field

import numpy as np

from frpbeam.arrays import Floats
from frpbeam.io.tables.quantities import Column
from frpbeam.io.tables.vocabulary import owner, side_of
from frpbeam.lab.signals import is_dead, without_sentinels, without_spikes
from frpbeam.messages import in_words, joined, msg
from frpbeam.model.errors import InputError
from frpbeam.model.table import nearest

_AGREE = 0.85  # gauges at one place read at least this share of each other
_SAME = 0.002  # what rounding leaves between one channel in two units
_FURTHER = 1.1  # times the travel of the chosen gauge
_STILL = 0.01  # mm
_MOST_LISTED = 20


@dataclass
class Chooser:
    """Chooses among `columns` by their headings and by a `sample` of their values."""

    columns: Sequence[Column]
    sample: Callable[[int], Floats]
    warnings: list[str] = field(default_factory=list)
    assumptions: list[str] = field(default_factory=list)
    _seen: dict[Column, Floats] = field(default_factory=dict)

    def named(self, wanted: str, flag: str) -> Column:
        """Return the column that has this heading, this name or this number, from 1."""
        found = matching(self.columns, wanted)
        if len(found) == 1:
            return found[0]
        if found:
            raise self.refusal(msg('several columns are called "{}"', wanted), flag, found)
        guess = nearest(wanted, (column.name for column in self.columns))
        hint = msg(' (did you mean "{}"?)', guess) if guess else ""
        raise self.refusal(msg('there is no column "{}"{}', wanted, hint), flag, self.columns)

    def loads(self, wanted: Sequence[str]) -> list[Column]:
        """Return the columns whose sum is the load."""
        if wanted:
            chosen = [self._given(name, "--load") for name in wanted]
            if len(chosen) > 1 and (totals := [c for c in chosen if c.says("total")]):
                self.warnings.append(
                    msg("Added to other loads, though named a total: {}.", quoted(totals))
                )
            return chosen
        forces = self._live([column for column in self.columns if column.quantity == "force"])
        totals = [column for column in forces if column.says("total")] or self._sums(forces)
        if len(found := totals or self._whole(forces) or forces) == 1:
            if found[0].says("side") and not totals:
                self.warnings.append(
                    msg(
                        '"{}" is named for one side, so it may be only part of the load.',
                        found[0].label,
                    )
                )
            elif found[0].says("part") and not totals:
                self.warnings.append(
                    msg(
                        '"{}" is taken as the whole load, though its name suggests a part. If it '
                        'is half, in kN, give --load-unit "2 kN".',
                        found[0].label,
                    )
                )
            return found
        sides = {side_of(column.name) for column in found}
        if len(found) == len(sides - {""}) == 2 and not totals:
            self.warnings.append(
                msg(
                    "The load is the sum of {}, which are named for two sides. --load chooses "
                    "otherwise.",
                    quoted(found),
                )
            )
            return found
        if found:
            both = " ".join(f"--load {column.index + 1}" for column in found[:4])
            problem = msg(
                "several columns could be the load: they may be load cells to add ({}), or "
                "specimens to read one by one",
                both,
            )
            raise self.refusal(problem, "--load", found)
        raise self.refusal(
            msg("no column is plainly the load"), msg("--load and --deflection"), self.columns
        )

    def deflections(self, wanted: Sequence[str], loads: list[Column]) -> list[Column]:
        """Return the columns whose mean is the deflection."""
        if wanted:
            chosen = [self._given(name, "--deflection") for name in wanted]
            if both := [column for column in chosen if column in loads]:
                raise InputError(
                    msg('"{}" cannot be both the load and the deflection', both[0].label)
                )
            return chosen
        lengths = [column for column in self.columns if column.quantity == "length"]
        lengths = self._live([c for c in lengths if c not in loads and not c.says("not_vertical")])
        best = min(map(_rank, lengths), default=_ASIDE)
        if best == _ASIDE:
            problem = msg("no column is plainly the midspan deflection")
            raise self.refusal(problem, "--deflection", lengths or self.columns)
        chosen = [column for column in lengths if _rank(column) == best]
        if best == _MIDDLE:
            chosen = self._at_midspan(chosen, lengths)
        elif len(chosen) > 1:
            chosen = []
        if not chosen or self._is_anothers(chosen[0], loads, lengths):
            raise self.refusal(
                msg("several columns could be the deflection"), "--deflection", lengths
            )
        self._remark_on(chosen, lengths)
        return chosen

    def is_live(self, column: Column) -> bool:
        """Tell whether a column holds a signal."""
        return self.varies(column) and not is_dead(self._values(column))

    def varies(self, column: Column) -> bool:
        """Tell whether a column is more than empty or constant."""
        least = _STILL if column.unit and column.quantity == "length" and not column.factor else 0
        return self._travel(column) > least

    def refusal(self, problem: str, flags: str, candidates: Sequence[Column]) -> InputError:
        """Return an error that lists the candidates, with their ranges."""
        listed = [f"  {c.index + 1}: " + self._described(c) for c in candidates[:_MOST_LISTED]]
        if len(candidates) > _MOST_LISTED:
            listed.append(msg("  ... and {} more", len(candidates) - _MOST_LISTED))
        return InputError(
            joined("\n", [msg("{}; give {}, by name or number:", problem, flags), *listed])
        )

    def _given(self, wanted: str, flag: str) -> Column:
        column = self.named(wanted, flag)
        if not self.varies(column):
            problem = msg('"{}" is empty, constant or only noise', column.label)
            raise self.refusal(problem, flag, self.columns)
        return column

    def _live(self, columns: list[Column]) -> list[Column]:
        # Rows out of order look like noise, so the last candidates are kept until they are sorted.
        live = list(filter(self.is_live, columns)) or list(filter(self.varies, columns))
        if dead := [column for column in columns if column not in live]:
            # A dead cell or midspan gauge leaves less in its place, which the reader should know.
            matters = any(c.quantity == "force" or _rank(c) <= _DEFLECTION for c in dead)
            (self.warnings if matters else self.assumptions).append(
                msg("Left out as empty, constant or only noise: {}.", quoted(dead))
            )
        return [c for i, c in enumerate(live) if not any(self._repeats(c, o) for o in live[:i])]

    def _repeats(self, column: Column, other: Column) -> bool:
        """Tell a column that is `other` again, in another unit."""
        alike = column.name == other.name and column.unit != other.unit
        return alike and abs(self._travel(column) / self._travel(other) - 1) < _SAME

    def _is_anothers(self, gauge: Column, loads: list[Column], lengths: list[Column]) -> bool:
        """Tell a gauge that stands beside another load, while a good one stands beside this."""

        def apart(one: Column, others: list[Column]) -> int:
            return min(
                (abs(one.index - other.index) for other in others), default=len(self.columns)
            )

        rest = [c for c in self.columns if c.quantity == "force" and c not in loads]
        rivals = [
            c for c in lengths if _rank(c) <= _DEFLECTION and apart(c, loads) < apart(c, rest)
        ]
        return bool(rivals) and apart(gauge, rest) <= apart(gauge, loads)

    def _sums(self, forces: list[Column]) -> list[Column]:
        """Return the force that ranges as far as two or more others together."""
        travels = {column: self._travel(column) for column in forces if len(forces) > 2}
        half = sum(travels.values()) / 2
        return [column for column, travel in travels.items() if abs(travel - half) < 0.01 * half]

    def _whole(self, forces: list[Column]) -> list[Column]:
        """Return the force that is plainly "the load", if the rest are parts such as a reaction."""
        whole = [column for column in forces if not column.says("part")]
        if len(whole) != 1 or owner(whole[0].name):
            return []
        return whole if self._travel(whole[0]) >= _AGREE * max(map(self._travel, forces)) else []

    def _at_midspan(self, middle: list[Column], lengths: list[Column]) -> list[Column]:
        """Return the midspan gauges, or those on the two faces, if they agree. Else none."""
        faces = [column for column in middle if column.says("face")]
        rivals = [self._travel(column) for column in lengths if _rank(column) <= _DEFLECTION]
        for group in (middle, faces if len(faces) == 2 else []):
            travels = [self._travel(column) for column in group]
            if group and min(travels) >= _AGREE * max(travels) and 2 * max(travels) > max(rivals):
                return group
        return []

    def _remark_on(self, chosen: list[Column], lengths: list[Column]) -> None:
        others = [column for column in lengths if column not in chosen]
        if odd := [column for column in others if _rank(column) == _MIDDLE]:
            self.warnings.append(
                msg(
                    "Left out, though named as at midspan, for disagreeing with the gauges on the "
                    "two faces: {}. --deflection chooses otherwise.",
                    joined(", ", map(self._described, odd)),
                )
            )
        if _rank(chosen[0]) == _STROKE:
            self.warnings.append(
                msg(
                    '"{}" looks like the travel of the machine, which includes the give of its '
                    "frame and the supports. The file has no midspan gauge to use instead.",
                    chosen[0].label,
                )
            )
        if _rank(chosen[0]) == _LOAD_POINT:
            self.warnings.append(
                msg(
                    '"{}" is at a load point, which moves less than midspan if there are two.',
                    chosen[0].label,
                )
            )
        most = _FURTHER * max(map(self._travel, chosen))
        gauges = [c for c in others if _rank(c) not in (_MIDDLE, _STROKE) and c.unit]
        if further := [c for c in gauges if self._travel(c) > most and chosen[0].unit]:
            self.warnings.append(
                msg(
                    "Not used, though moving further than the deflection: {}. --deflection "
                    "chooses otherwise.",
                    joined(", ", map(self._described, further)),
                )
            )
        if others:
            self.assumptions.append(
                msg("Not used: {}. No settlement of the supports is subtracted.", quoted(others))
            )

    def _values(self, column: Column) -> Floats:
        if column not in self._seen:
            values = without_spikes(without_sentinels(self.sample(column.index)))
            self._seen[column] = values[~np.isnan(values)]
        return self._seen[column]

    def _travel(self, column: Column) -> float:
        values = self._values(column)
        size = column.unit.size * (column.factor or 1) if column.unit else 1
        return float(np.ptp(values)) * size if values.size else 0

    def _described(self, column: Column) -> str:
        values, unit = self._values(column), f" {column.unit.name}" if column.unit else ""
        span = (
            msg("{:.4g} to {:.4g}{}", values.min(), values.max(), unit)
            if values.size
            else msg("no numbers")
        )
        return msg('"{}" ({})', column.heading, span) if column.heading else msg("({})", span)


_MIDDLE, _DEFLECTION, _MOVEMENT, _LOAD_POINT, _STROKE, _ASIDE = range(6)


def _rank(column: Column) -> int:
    """Return how plainly a column of lengths is the midspan deflection, the plainest first.

    Any place along the span has a centre, and midspan has two sides.
    """
    if column.says("elsewhere"):
        return _ASIDE
    if column.says("load_point") and not column.says("midspan"):
        return _ASIDE if column.says("side") else _LOAD_POINT
    if column.says("middle"):
        return _MIDDLE
    if column.says("side"):
        return _ASIDE
    if column.says("stroke"):
        return _STROKE
    return _DEFLECTION if column.says("deflection") else _MOVEMENT


def matching(columns: Sequence[Column], wanted: str) -> list[Column]:
    """Return the columns that have this heading, or else this name, or else this number from 1."""
    key = " ".join(wanted.casefold().split())
    return (
        [column for column in columns if column.heading.casefold() == key]
        or [column for column in columns if column.name.casefold() == key]
        or [column for column in columns if str(column.index + 1) == key]
    )


def quoted(columns: Sequence[Column]) -> str:
    """Return the columns' headings as a phrase."""
    names = [f'"{column.label}"' for column in columns[:_MOST_LISTED]]
    more = [msg("{} more", len(columns) - len(names))] if len(columns) > len(names) else []
    return in_words(names + more, "and")
