"""The chosen columns of a table, read into kN, mm and plain strain."""

import numpy as np

from frpbeam.arrays import Floats, Ints
from frpbeam.io.lab.columns import Chooser, quoted
from frpbeam.io.lab.scales import reach, unit_of
from frpbeam.io.tables.arrays import Numbers
from frpbeam.io.tables.quantities import Column
from frpbeam.lab.readings import Columns, Gauge, GaugeKind, Readings
from frpbeam.lab.record import Notes
from frpbeam.lab.signals import in_step, is_dead, without_sentinels, without_spikes
from frpbeam.lab.specimen import MOST_GAUGES, Specimen
from frpbeam.messages import in_words, msg
from frpbeam.model.errors import InputError


class Channels:
    """The loads, deflections and gauges among some columns. Their rows may be several tests'.

    `spare` are columns of the table that no specimen has.
    """

    def __init__(
        self, numbers: Numbers, columns: list[Column], specimen: Specimen, spare: list[Column]
    ) -> None:
        self.specimen, self.sheet = specimen, numbers.table.sheet
        self.chooser = Chooser(columns, numbers.sample)
        self.loads = self.chooser.loads(specimen.load)
        self.deflections = self.chooser.deflections(specimen.deflection, self.loads)
        self.gauges = self._gauge_columns()
        taken = [*self.loads, *self.deflections, *(column for column, _ in self.gauges.values())]
        self.values = dict(zip(taken, numbers.read([c.index for c in taken]), strict=True))
        self.lines, self.skipped = numbers.lines, numbers.skipped
        likely = (
            c
            for c in columns
            if c.is_likely or (c.index in numbers.table.numeric and not c.quantity)
        )
        others = (column for column in spare if column.is_likely or column.quantity == "strain")
        self.passed_over = tuple(c.label for c in (*likely, *others) if c not in taken)
        # The curve by which rows are parted and ordered.
        self.load = without_sentinels(self.values[self.loads[0]])
        self.deflection = without_sentinels(self.values[self.deflections[0]])

    def complete(self, rows: Ints) -> Ints:
        """Return those of `rows` that have both a load and a deflection."""
        return rows[~np.isnan(self.load + self.deflection)[rows]]

    def trimmed(self, rows: Ints) -> Ints:
        """Return `rows` without the empty ones at the end, where a longer specimen goes on."""
        filled = np.flatnonzero(~np.isnan(self.load[rows]))
        return rows[: filled[-1] + 1 if filled.size else 0]

    def readings(self, rows: Ints, notes: Notes) -> Readings:
        """Return some rows as one test. `notes` say how they were chosen."""
        specimen, warnings = self.specimen, [*self.chooser.warnings, *notes.warnings]
        values = {
            c: self._sound(c, all_rows[rows], warnings) for c, all_rows in self.values.items()
        }
        self._refuse_noise(values)
        forces = {
            c: unit_of(c, values[c], "force", specimen.load_unit, warnings) for c in self.loads
        }
        lengths = {
            column: unit_of(column, values[column], "length", specimen.deflection_unit, warnings)
            for column in self.deflections
        }
        gauges = self._gauges(values, warnings)
        return Readings(
            load_kN=_added([values[column] * unit.size for column, unit in forces.items()]),
            deflections_mm=tuple(values[column] * unit.size for column, unit in lengths.items()),
            gauges=gauges,
            columns=Columns(
                load=_together(msg("sum of {}"), self.loads),
                load_unit=", ".join(dict.fromkeys(unit.name for unit in forces.values())),
                deflection=_together(msg("mean of {}"), self.deflections),
                deflection_unit=", ".join(dict.fromkeys(unit.name for unit in lengths.values())),
                sheet=self.sheet.name,
                passed_over=self.passed_over,
            ),
            warnings=tuple(warnings),
            assumptions=(*self.chooser.assumptions, *notes.assumptions),
        )

    def _gauge_columns(self) -> dict[str, tuple[Column, GaugeKind]]:
        """Return the gauges that the specimen names, then the other live columns of strain."""
        chooser = self.chooser
        named: list[tuple[str, GaugeKind]] = [
            *((name, "frp") for name in self.specimen.all_frp_gauges),
            *((name, "stirrup") for name in self.specimen.stirrup_gauges),
        ]
        found = {name: (chooser.named(name, f"--{kind}-gauge"), kind) for name, kind in named}
        taken = [*self.loads, *self.deflections, *(column for column, _ in found.values())]
        if twice := next((column for column in taken if taken.count(column) > 1), None):
            raise InputError(msg('"{}" is named twice; a column measures one thing', twice.label))
        given = {kind for _, kind in named}
        strains = [c for c in chooser.columns if c.quantity == "strain" and c not in taken]
        for column in strains[:MOST_GAUGES]:
            said: list[GaugeKind] = [kind for kind in ("frp", "stirrup") if column.says(kind)]
            kind = said[0] if len(said) == 1 and said[0] not in given else "other"
            name = column.name if column.name and column.name not in found else None
            found[name or f"column {column.index + 1}"] = column, kind
        unknown = [c for c in chooser.columns if c.doubt and not c.quantity and c not in taken]
        if unknown := list(filter(chooser.is_live, unknown)):
            chooser.warnings.append(msg("Not used, for an unknown unit: {}.", quoted(unknown)))
        if len(strains) > MOST_GAUGES:
            chooser.warnings.append(msg("Only the first {} strain gauges are read.", MOST_GAUGES))
        if dead := [name for name, (c, _) in found.items() if not chooser.is_live(c)]:
            chooser.warnings.append(
                msg("Strain gauges left out as dead: {}.", in_words(dead, "and"))
            )
        return {name: gauge for name, gauge in found.items() if name not in dead}

    def _gauges(self, values: dict[Column, Floats], warnings: list[str]) -> tuple[Gauge, ...]:
        asked = (*self.specimen.all_frp_gauges, *self.specimen.stirrup_gauges)
        # Gauges without a unit share one, and the liveliest shows which it is.
        bare = [values[column] for column, _ in self.gauges.values() if not column.unit]
        liveliest = max(bare, key=reach, default=None)
        gauges = []
        for name, (column, kind) in self.gauges.items():
            judged = values[column] if column.unit or liveliest is None else liveliest
            try:
                unit = unit_of(column, judged, "strain", self.specimen.strain_unit, warnings)
            except InputError as error:
                if name in asked or error.field:
                    raise
                warnings.append(msg("A strain gauge is left out: {}.", error.message))
            else:
                gauges.append(Gauge(name, kind, unit.name, values[column] * unit.size))
        if dead := [gauge.name for gauge in gauges if not reach(gauge.strain)]:  # in these rows
            warnings.append(msg("Strain gauges left out as dead: {}.", in_words(dead, "and")))
        return tuple(gauge for gauge in gauges if gauge.name not in dead)

    def _refuse_noise(self, values: dict[Column, Floats]) -> None:
        """Refuse a channel that looked like noise, and still does with its rows in order."""
        for column in (*self.loads, *self.deflections):
            own, is_load = values[column], column in self.loads
            other = values[(self.deflections if is_load else self.loads)[0]]
            suspect = not self.chooser.is_live(column) and is_dead(own[~np.isnan(own)])
            if suspect and not in_step(own, other):  # as the turning points of cycles are
                problem = msg('"{}" is empty, constant or only noise', column.label)
                flag = "--load" if is_load else "--deflection"
                raise self.chooser.refusal(problem, flag, self.chooser.columns)

    def _sound(self, column: Column, values: Floats, warnings: list[str]) -> Floats:
        """Return the values with NaN for a logger's error codes and for spikes."""
        sound = without_spikes(without_sentinels(values))
        if (dropped := values[np.isnan(sound) & ~np.isnan(values)]).size:
            warnings.append(
                msg(
                    '"{}": spikes or error codes are left out ({:,} in all, the largest {:g}).',
                    column.label,
                    dropped.size,
                    dropped[np.abs(dropped).argmax()],
                )
            )
        return sound


def _added(cells: list[Floats]) -> Floats:
    """Return the sum of load cells, of which some may count compression as negative."""
    if len(cells) == 1:
        return cells[0]
    return np.asarray(sum(-c if -np.nanmin(c) > np.nanmax(c) else c for c in cells))


def _together(form: str, columns: list[Column]) -> str:
    names = in_words((column.label for column in columns), "and")
    return form.format(names) if len(columns) > 1 else names
