"""Worker processes on this machine.

loky starts a fresh interpreter that does not import the caller's script, so notebooks and scripts
without a `__main__` guard work, on every system. A death breaks a whole executor, so each worker
has an executor to itself.
"""

import os
from collections.abc import Iterator
from concurrent.futures import BrokenExecutor, Future
from contextlib import contextmanager, suppress
from multiprocessing import Pipe
from typing import Any

import loky

from frpbeam.messages import msg
from frpbeam.model.errors import InputError
from frpbeam.studies.runs import lifeline
from frpbeam.studies.runs.batch import Finished, run_batch, warm_up, worker_stamp
from frpbeam.studies.runs.runner import MOST_JOBS

_ONE_THREAD = dict.fromkeys(
    ("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS", "VECLIB_MAXIMUM_THREADS"), "1"
)
# Without it, a new interpreter imports from the working folder first, and runs a user's random.py.
_SAFE_PATH = "PYTHONSAFEPATH"


class LocalPool:
    """At most `jobs` workers; by default one for each core that this process may use."""

    def __init__(self, jobs: int | None = None) -> None:
        if jobs is not None and (isinstance(jobs, bool) or jobs not in range(1, MOST_JOBS + 1)):
            raise InputError(
                msg("must be a whole number from 1 to {}, not {}", MOST_JOBS, jobs), "jobs"
            )
        self._jobs = int(jobs or loky.cpu_count())
        self._workers: list[Any] = []
        self._busy: dict[Future[Finished], int] = {}
        self._line: tuple[Any, ...] = ()

    def start(self, stamp: str, method: str, first_beams: list[str]) -> None:
        """Start the workers, and let one fill numba's cache before all would compile at once."""
        self._line = Pipe(duplex=False)
        try:
            with _safe_path():
                self._workers += [self._new_worker() for _ in first_beams[: self._jobs]]
                greetings = [worker.submit(worker_stamp) for worker in self._workers]
            for greeting in greetings:
                greeting.result()
        except (BrokenExecutor, OSError) as error:
            raise InputError(
                msg("the workers could not start ({}); try fewer", error), "jobs"
            ) from None
        if len(self._workers) > 1:
            # A plate has kernels of its own.
            beam = max(first_beams, key=lambda text: "prestressed_plate" in text)
            with suppress(BrokenExecutor):
                self._workers[0].submit(warm_up, method, beam).result()

    def slots(self) -> int:
        return len(self._workers)

    def submit(self, stamp: str, method: str, beams: list[str]) -> Future[Finished]:
        idle = min(set(range(len(self._workers))) - set(self._busy.values()))
        try:
            future: Future[Finished] = self._workers[idle].submit(run_batch, stamp, method, beams)
        except BrokenExecutor:
            self._workers[idle].shutdown(kill_workers=True)
            self._workers[idle] = self._new_worker()
            future = self._workers[idle].submit(run_batch, stamp, method, beams)
        self._busy[future] = idle
        return future

    def collect(self, future: Future[Finished]) -> Finished | None:
        del self._busy[future]
        if isinstance(refusal := future.exception(), InputError):
            raise refusal from None
        return None if isinstance(future.exception(), BrokenExecutor) else future.result()

    def close(self) -> None:
        for worker in self._workers:
            worker.shutdown(kill_workers=True)
        for end in self._line:
            end.close()

    def _new_worker(self) -> Any:
        return loky.ProcessPoolExecutor(
            max_workers=1,
            context=loky.backend.get_context("loky"),
            initializer=lifeline.hold,
            initargs=(self._line[0],),
            env=_ONE_THREAD | {_SAFE_PATH: "1"},
        )


@contextmanager
def _safe_path() -> Iterator[None]:
    """Set it for loky's helper processes too, which take this process's environment."""
    before = os.environ.get(_SAFE_PATH)
    os.environ[_SAFE_PATH] = "1"
    try:
        yield
    finally:
        if before is None:
            del os.environ[_SAFE_PATH]
        else:
            os.environ[_SAFE_PATH] = before
