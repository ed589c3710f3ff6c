"""The function behind `frpbeam validate`, and the result it returns."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, replace
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple

from frpbeam.api.common import File, Reported
from frpbeam.api.sweep import open_store
from frpbeam.io.beams.overrides import apply
from frpbeam.io.run_store import recall
from frpbeam.io.specimens.flexure_tests import without_anchors
from frpbeam.io.specimens.reading import paper_specimens, read_specimens
from frpbeam.messages import msg
from frpbeam.model.beam import Beam
from frpbeam.model.errors import InputError, one_line
from frpbeam.report.validation.words import PAPERS
from frpbeam.results.specimen import Specimen
from frpbeam.studies.runs.batch import source_stamp
from frpbeam.studies.runs.local_pool import LocalPool
from frpbeam.studies.runs.methods import METHODS
from frpbeam.studies.runs.runner import CountCallback, IdlePool
from frpbeam.studies.sweep.cases import value_text
from frpbeam.studies.validation import plan
from frpbeam.studies.validation.methods import BOND, analysed, calculated, read_method, to_analyse
from frpbeam.studies.validation.result import Row, Validation

if TYPE_CHECKING:
    from matplotlib.axes import Axes


_MESH_SIZE = "analysis.mesh_size"
_MESH_ROWS = range(4, 201)


@dataclass(frozen=True, eq=False, repr=False)
class ValidationResult(Validation, Reported):
    """The outcome of `validate`. It plots and saves itself, and displays itself in a notebook."""

    _report = "validation"

    _inputs: tuple[Path, ...] = ()

    def plot(self, ax: "Axes | None" = None) -> "Axes":
        """Draw each measured peak load against its prediction, on `ax` or a new figure."""
        from frpbeam.report.validation.plots import plot_scatter

        return plot_scatter(self, ax)

    def _sources(self) -> Iterable[File]:
        return self._inputs

    def __repr__(self) -> str:
        n = self.statistics.n
        return f"ValidationResult(name={self.name!r}, method={self.method!r}, n={n})"


class _Predicted(NamedTuple):
    rows: list[Row]
    reused: int = 0
    warnings: tuple[str, ...] = ()


def validate(
    table: File | None = None,
    method: str = "fe",
    *,
    columns: Mapping[str, str] | None = None,
    overrides: Mapping[str, Any] | None = None,
    mesh_rows: int | None = None,
    include_flagged: bool = False,
    sample: int | None = None,
    store: File | None = None,
    saved_only: bool = False,
    jobs: int | None = None,
    progress: Callable[[int, int], None] | None = None,
) -> ValidationResult:
    """Compare `method` with a table of tests; by default the two papers' twelve beams.

    `columns` maps the table's own headings to keys, as `{"Pu (kN)": "P_test_kN"}`.
    Analyses are saved under the folder `store`, as by `sweep`. With `saved_only` none is run, and
    those of another version of frpbeam will do. A row with no prediction has a `reason`.
    """
    if table is None and columns:
        raise InputError(msg("maps the headings of a table; name the table too"), "--column")
    unread: list[str] = []
    specimens = paper_specimens() if table is None else read_specimens(table, columns, unread)
    if all(specimen.problem for specimen in specimens):
        raise _nothing_ran(specimens[0].name, specimens[0].problem, table)
    method, overrides = read_method(method, specimens), overrides or {}
    _check_options(method, overrides, mesh_rows, saved_only and store is None)
    rows = plan.set_aside(specimens, include_flagged, sample)
    wanted = {
        i: _changed(s, overrides, mesh_rows) for i, s in enumerate(specimens) if i not in rows
    }
    if not wanted:
        raise InputError(
            msg("has only flagged rows; add --include-flagged to use them"), file=table
        )

    def count(done: int) -> None:
        if progress:
            progress(done, len(wanted))

    count(0)
    chosen = list(wanted.values())
    if method not in METHODS:
        predicted = _calculated(chosen, method, count)
    elif saved_only and store is not None:
        chosen, predicted = _recalled(chosen, method, Path(store), count)
    else:
        predicted = _Predicted(*analysed(chosen, method, open_store(store), LocalPool(jobs), count))
    if all(row.status == "error" for row in predicted.rows):
        raise _nothing_ran(predicted.rows[0].specimen.name, predicted.rows[0].reason, table)
    rows |= zip(wanted, predicted.rows, strict=True)
    ordered = tuple(rows[index] for index in range(len(specimens)))
    assumed = dict.fromkeys(sentence for s in chosen for sentence in s.assumptions)
    return ValidationResult(
        name=PAPERS if table is None else Path(table).name,
        method=method,
        rows=ordered,
        reused=predicted.reused,
        warnings=(*predicted.warnings, *plan.warnings(ordered), *unread),
        assumptions=(*_settings(overrides, mesh_rows), *assumed),
        _inputs=() if table is None else (Path(table).resolve(),),
    )


def _nothing_ran(first: str, reason: str | None, table: File | None) -> InputError:
    return InputError(msg("no row could be run. The first ({}): {}", first, reason), file=table)


def _check_options(
    method: str, overrides: Mapping[str, Any], mesh_rows: int | None, no_store: bool
) -> None:
    if overrides and method == BOND:
        raise InputError(msg("changes beams, and a pull test has none; leave it out"), "--set")
    if no_store:
        raise InputError(msg("needs the folder that holds the runs; add --out DIR"), "--saved-only")
    if mesh_rows is None:
        return
    if type(mesh_rows) is not int or mesh_rows not in _MESH_ROWS:
        least, most = _MESH_ROWS[0], _MESH_ROWS[-1]
        raise InputError(
            msg("must be from {} to {}, not {}", least, most, mesh_rows), "--mesh-rows"
        )
    if method != "fe" or _MESH_SIZE in map(str.lower, overrides):
        raise InputError(msg("is for the method fe, in place of {}", _MESH_SIZE), "--mesh-rows")


def _changed(specimen: Specimen, overrides: Mapping[str, Any], mesh_rows: int | None) -> Specimen:
    if specimen.beam is None or not (overrides or mesh_rows):
        return specimen
    try:
        beam = _with(specimen.beam, overrides)
        if mesh_rows:
            beam = _with(beam, {_MESH_SIZE: beam.section.height / mesh_rows})
    except InputError as error:
        return replace(specimen, beam=None, problem=one_line(error))
    return replace(specimen, beam=beam)


def _with(beam: Beam, overrides: Mapping[str, Any]) -> Beam:
    tables = beam.to_dict()
    apply(tables, overrides)
    return Beam.from_dict(tables)


def _settings(overrides: Mapping[str, Any], mesh_rows: int | None) -> list[str]:
    changes = [
        msg("Every beam has {} = {}.", key, value_text(value)) for key, value in overrides.items()
    ]
    mesh = [msg("The element size is each beam's height / {}.", mesh_rows)] if mesh_rows else []
    return changes + mesh


def _recalled(
    specimens: list[Specimen], method: str, store: Path, count: CountCallback
) -> tuple[list[Specimen], _Predicted]:
    """Return the saved runs, with the specimens as the version that saved them read them."""
    older = list(map(without_anchors, specimens))
    saved, other = recall(source_stamp(), store, list(map(to_analyse, specimens + older)), method)
    found = [
        (chosen, _Predicted(*analysed(chosen, method, saved, IdlePool(), count), other))
        for chosen in ([specimens, older] if other and older != specimens else [specimens])
    ]
    return max(found, key=lambda pair: pair[1].reused)


def _calculated(specimens: list[Specimen], method: str, count: CountCallback) -> _Predicted:
    rows = []
    for specimen in specimens:
        rows.append(calculated(specimen, method))
        count(len(rows))
    return _Predicted(rows)
