"""The function behind `frpbeam sweep`, and the result it returns."""

import os
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Any

from frpbeam.api.common import File, Reported
from frpbeam.io.beams.case_table import listed_cases, read_cases
from frpbeam.io.beams.variations import Template, read_grid
from frpbeam.io.run_store import FOLDER, RunStore, recall
from frpbeam.messages import msg
from frpbeam.model.beam import Beam
from frpbeam.model.errors import InputError
from frpbeam.model.table import read_choice
from frpbeam.report.page.folder import check_folder
from frpbeam.studies.runs.batch import source_stamp
from frpbeam.studies.runs.cluster import ClusterPool
from frpbeam.studies.runs.local_pool import LocalPool
from frpbeam.studies.runs.methods import METHODS
from frpbeam.studies.runs.runner import IdlePool, Pool, run_all
from frpbeam.studies.sweep import statements as sweep_statements
from frpbeam.studies.sweep.cases import Case, plan
from frpbeam.studies.sweep.result import Sweep, gather

if TYPE_CHECKING:
    from matplotlib.axes import Axes


@dataclass(frozen=True, eq=False, repr=False)
class SweepResult(Sweep, Reported):
    """The outcome of `sweep`. It plots and saves itself, and displays itself in a notebook."""

    _report = "sweep"

    _inputs: tuple[Path, ...] = ()

    def plot(self, ax: "Axes | None" = None) -> "Axes":
        """Draw as many load-deflection curves as can be told apart, on `ax` or a new figure."""
        from frpbeam.report.sweep.plots import plot_sweep

        return plot_sweep(self, ax)

    def _sources(self) -> Iterable[File]:
        return self._inputs

    def __repr__(self) -> str:
        completed = sum(run.status == "completed" for run in self.runs)
        return f"SweepResult(name={self.name!r}, runs={len(self.runs)}, completed={completed})"


def sweep(
    beam: Beam | File,
    vary: Mapping[str, Iterable[Any]] | None = None,
    *,
    cases: File | Iterable[Mapping[str, Any]] | None = None,
    method: str = "fe",
    overrides: Mapping[str, Any] | None = None,
    baseline: str | int | None = None,
    store: File | None = None,
    saved_only: bool = False,
    jobs: int | None = None,
    scheduler: str | None = None,
    progress: Callable[[int, int], None] | None = None,
) -> SweepResult:
    """Analyse `beam` for each of `cases`, at each combination of the values in `vary`.

    Runs are saved under the folder `store` as they end, and any found there are not run again.
    With `saved_only` none is run, and those of another version of frpbeam will do.
    `progress` is called with the number done and the total. A run that fails has an `error`;
    InputError is raised only for a fault of the whole sweep.
    """
    method = read_choice(method, METHODS, "method")
    template, grid = Template(beam, overrides or {}), read_grid(vary or {})
    notes: list[str] = []
    rows = _rows(cases, notes)
    if not (grid or rows):
        raise InputError(msg("there is nothing to sweep; give values to vary, or a table of cases"))
    planned = plan(rows, grid, baseline)
    template.refuse_hopeless(planned)
    if saved_only:
        beams = list(map(template.beam, planned.cases))
        folder = None if store is None else Path(store)
        saved, other = recall(source_stamp(), folder, beams, method)
        pool: Pool = IdlePool()
        notes += other
    else:
        pool, saved = _pool(jobs, scheduler), open_store(store)

    def count(done: int) -> None:
        if progress:
            progress(done, len(planned.cases))

    count(0)
    outcomes = run_all(map(template.beam, planned.cases), method, saved, pool, count)
    runs, assumptions = gather(planned, outcomes, saved)
    if all(run.error for run in runs):
        message = msg("no run could be analysed. The first ({}): {}", runs[0].name, runs[0].error)
        raise template.located(InputError(message))
    return SweepResult(
        name=template.name,
        method=method,
        keys=planned.keys,
        runs=tuple(runs),
        reused=sum(outcome.reused for outcome in outcomes),
        warnings=(*notes, *sweep_statements.warnings(runs)),
        assumptions=(*sweep_statements.ASSUMPTIONS, *assumptions),
        _inputs=(Path(cases).resolve(),) if isinstance(cases, str | os.PathLike) else (),
    )


def _rows(cases: File | Iterable[Mapping[str, Any]] | None, warnings: list[str]) -> list[Case]:
    if cases is None:
        return []
    if isinstance(cases, str | os.PathLike):
        return read_cases(Path(cases), warnings)
    return listed_cases(cases)


def _pool(jobs: int | None, scheduler: str | None) -> Pool:
    if scheduler is None:
        return LocalPool(jobs)
    if jobs is not None:
        raise InputError(msg("is for this machine; a scheduler uses all its workers"), "jobs")
    return ClusterPool(scheduler)


def open_store(directory: File | None) -> RunStore:
    """Return the runs that are saved under `directory`; without one, a temporary store."""
    if directory is None:
        return RunStore(source_stamp())
    check_folder(Path(directory) / FOLDER, ())
    return RunStore(source_stamp(), Path(directory))
