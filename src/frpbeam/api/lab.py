"""The functions behind `frpbeam lab`, and the results they return."""

import os
from collections.abc import Iterable, Sequence
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Any

from frpbeam.api.common import File, Reported
from frpbeam.io.beams.beam_file import read_beam
from frpbeam.io.lab.export import choice_of, find_tests
from frpbeam.io.lab.series_file import is_series_file, read_series
from frpbeam.io.lab.table import Found
from frpbeam.lab.analysis import analyze
from frpbeam.lab.result import Measurement
from frpbeam.lab.series import Comparison, compare
from frpbeam.lab.specimen import OBSERVED, Series, Specimen, check_count
from frpbeam.messages import in_words, joined, msg
from frpbeam.model.errors import InputError

if TYPE_CHECKING:
    from matplotlib.axes import Axes


class LabResult(Measurement, Reported):
    """The outcome of `analyze_test`. It plots and saves itself, and displays in a notebook."""

    _report = "lab"

    def plot(self, ax: "Axes | None" = None) -> "Axes":
        """Draw the curve with its key points and its energies, on `ax` or in a new figure."""
        from frpbeam.report.lab.plots import plot_energies

        return plot_energies(self, ax)

    def _sources(self) -> Iterable[File]:
        return [self.file]

    def __repr__(self) -> str:
        return f"LabResult(name={self.name!r}, peak_load_kN={self.peak_load_kN:.2f})"


class SeriesResult(Comparison, Reported):
    """The outcome of `compare_tests`. It plots and saves itself, and displays in a notebook."""

    _report = "lab"

    def plot(self, ax: "Axes | None" = None) -> "Axes":
        """Draw every specimen's curve, on `ax` or in a new figure."""
        from frpbeam.report.lab.plots import plot_series

        return plot_series(self, ax)

    def _sources(self) -> Iterable[File]:
        return [specimen.file for specimen in self.specimens]

    def __repr__(self) -> str:
        names = [specimen.name for specimen in self.specimens]
        return f"SeriesResult(specimens={names!r}, control={self.control!r})"


def analyze_test(file: File, **keys: Any) -> LabResult:
    """Analyse a testing machine's export. `keys` are those of a specimen in a series file.

    Raises InputError, listing the candidates, if the file leaves a column or a unit in doubt, or
    holds several tests and `specimen` names none of them. `compare_tests` analyses them all.
    """
    specimen = Specimen.from_dict({"file": file} | keys)
    tests = _find(specimen)
    if len(tests) > 1:
        raise choice_of(tests, msg("holds {} tests", len(tests))).in_file(specimen.file)
    return _alone(specimen, tests[0])


def compare_tests(
    files: File | Iterable[File], control: File | None = None, **keys: Any
) -> SeriesResult:
    """Analyse the tests in some exports, or the specimens of one series file, and compare them.

    `control` is a specimen's name or file; by default the first. `keys` apply to every specimen.
    """
    paths = [files] if isinstance(files, str | os.PathLike) else list(files)
    if len(paths) == 1 and is_series_file(paths[0]):
        series = read_series(Path(paths[0]), keys)
    else:
        series = Series.from_dict({"format": 1, "specimens": [{"file": p} | keys for p in paths]})
    if len(series.specimens) > 1 and (own := [key for key in OBSERVED if key in keys]):
        raise InputError(msg("belongs to one specimen; give it for each in a series file"), own[0])
    tests = [(specimen, test) for specimen in series.specimens for test in _find(specimen)]
    return _compare(series.name, tests, control or series.control)


def analyze_export(file: File, **keys: Any) -> LabResult | SeriesResult:
    """Analyse the one test of an export, or compare its several, as `frpbeam lab FILE` does."""
    specimen = Specimen.from_dict({"file": file} | keys)
    tests = _find(specimen)
    if len(tests) == 1:
        return _alone(specimen, tests[0])
    return _compare(Path(specimen.file).stem, [(specimen, test) for test in tests], None)


def _find(specimen: Specimen) -> list[Found]:
    if is_series_file(specimen.file):
        raise InputError(
            msg("is a series file, where one test's export is needed"), file=specimen.file
        )
    tests = find_tests(Path(specimen.file), specimen)
    own = [key for key in ("name", *OBSERVED) if getattr(specimen, key)]
    if len(tests) > 1 and own:
        problem = msg("holds {} tests, and {} belongs to one", len(tests), own[0])
        raise choice_of(tests, problem).in_file(specimen.file)
    return tests


def _alone(specimen: Specimen, test: Found) -> LabResult:
    return _analyze(specimen, test, specimen.name or test.name or Path(specimen.file).stem)


def _compare(name: str, tests: list[tuple[Specimen, Found]], control: File | None) -> SeriesResult:
    check_count(len(tests))
    names, specimens = _names(tests), [specimen for specimen, _ in tests]
    base = _control(specimens, names, os.fspath(control or names[0]))
    results = [_analyze(*test, own) for test, own in zip(tests, names, strict=True)]
    counted = [specimen.in_means for specimen in specimens]
    return SeriesResult(**vars(compare(name, results, results[base], counted)))


def _analyze(specimen: Specimen, test: Found, name: str) -> LabResult:
    beam = read_beam(specimen.beam) if specimen.beam else None
    try:
        readings = test.read()
        if test.name:
            where = msg('Specimen "{}" of the file is at {}.', test.name, test.place)
            readings = replace(readings, assumptions=(where, *readings.assumptions))
        return LabResult(**vars(analyze(readings, specimen, name, beam)))
    except InputError as error:
        if test.name:
            field = joined(
                msg(": "),
                filter(None, (msg('specimen "{}" ({})', test.name, test.place), error.field)),
            )
            error = InputError(error.message, field, error.file, error.others)
        raise error.in_file(specimen.file) from None


def _names(tests: Sequence[tuple[Specimen, Found]]) -> list[str]:
    """Return a different name for each test, from as little of its path as will do."""
    choices = (
        (
            test.name or Path(s.file).stem,
            *(f"{part} {test.name}".strip() for part in (Path(s.file).stem, s.sheet or "", s.file)),
        )
        for s, test in tests
    )
    for choice in zip(*choices, strict=True):
        names = [specimen.name or name for (specimen, _), name in zip(tests, choice, strict=True)]
        if all(names) and len({name.casefold() for name in names}) == len(names):
            return names
    twice = next(a for i, a in enumerate(names) if a.casefold() in map(str.casefold, names[:i]))
    raise InputError(msg('"{}" is given twice; each specimen needs its own file or name', twice))


def _control(specimens: Sequence[Specimen], names: list[str], wanted: str) -> int:
    for labels in (
        names,
        [os.path.normpath(specimen.file) for specimen in specimens],
        [Path(specimen.file).name for specimen in specimens],
    ):
        keys = (wanted.casefold(), os.path.normpath(wanted).casefold())
        found = [index for index, label in enumerate(labels) if label.casefold() in keys]
        if len(found) == 1:
            return found[0]
    choices = in_words(f'"{name}"' for name in names)
    raise InputError(msg('must be {}, not "{}"', choices, wanted), "control")
