"""A stream of beams in, saved results out. It knows nothing of grids or reports."""

import hashlib
from collections import Counter, deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import FIRST_COMPLETED, Future, wait
from contextlib import closing
from dataclasses import dataclass, field
from itertools import islice
from typing import NamedTuple, Protocol

from frpbeam.messages import msg
from frpbeam.model.beam import Beam
from frpbeam.model.errors import InputError, one_line
from frpbeam.studies.runs.batch import BATCH_SECONDS, Finished, Saved, beam_text

MOST_JOBS = 256

_LARGEST_BATCH = 100
_MOST_DEATHS = 2
_POLL_SECONDS = 0.5  # Windows cannot interrupt an endless wait
_DIED = msg("its worker died twice; it may need more memory, so try fewer jobs or a coarser mesh")

CountCallback = Callable[[int], None]


class Store(Protocol):
    """Results by key, all made by the code that has this `stamp`."""

    stamp: str

    def __contains__(self, key: str) -> bool: ...
    def get(self, key: str) -> Saved: ...
    def add(self, results: dict[str, Saved]) -> None: ...


class Pool(Protocol):
    """Workers that call `run_batch`."""

    def start(self, stamp: str, method: str, first_beams: list[str]) -> None: ...
    def close(self) -> None: ...
    def submit(self, stamp: str, method: str, beams: list[str]) -> Future[Finished]: ...

    def slots(self) -> int:
        """Return how many batches to keep in flight."""

    def collect(self, future: Future[Finished]) -> Finished | None:
        """Return what a batch gave, or None if its worker died."""


class Outcome(NamedTuple):
    """Where one beam's result is in the store, or else why it has none."""

    key: str
    error: str | None
    reused: bool


class _Task(NamedTuple):
    key: str
    beam: str


class IdlePool:
    """Stands in for the workers when only saved runs are wanted."""

    def start(self, stamp: str, method: str, first_beams: list[str]) -> None:
        """There is nothing to start."""

    def close(self) -> None:
        """There is nothing to end."""

    def slots(self) -> int:
        return 1

    def submit(self, stamp: str, method: str, beams: list[str]) -> Future[Finished]:
        future: Future[Finished] = Future()
        future.set_result(Finished([msg("it has no saved run")] * len(beams), 0.0))
        return future

    def collect(self, future: Future[Finished]) -> Finished:
        return future.result()


def run_all(
    beams: Iterable[Beam | InputError],
    method: str,
    store: Store,
    pool: Pool,
    progress: CountCallback = lambda _: None,
) -> list[Outcome]:
    """Analyse each beam that `store` lacks, and return an outcome for every one, in order.

    `progress` is told how many are settled. Errors are not stored, so a later call tries again.
    Analyses run only in workers, which Ctrl-C does not reach: none is cut short and then saved.
    """
    ledger = _Ledger(method, store, progress)
    with closing(pool):
        _Dispatcher(ledger, pool, ledger.missing(beams)).finish()
    return [known._replace(error=ledger.errors.get(known.key, known.error)) for known in ledger.all]


@dataclass
class _Ledger:
    """Which beams have been seen, and what came of them."""

    method: str
    store: Store
    progress: CountCallback
    all: list[Outcome] = field(default_factory=list)
    errors: dict[str, str] = field(default_factory=dict)
    _waiting: Counter[str] = field(default_factory=Counter)
    _begun: set[str] = field(default_factory=set)
    _settled: int = 0

    def missing(self, beams: Iterable[Beam | InputError]) -> Iterator[_Task]:
        """Yield what needs running. A beam that comes twice is run once."""
        for beam in beams:
            if isinstance(beam, InputError):
                self.all.append(Outcome("", one_line(beam), False))
                self._count(1)
                continue
            text = beam_text(beam)
            key = hashlib.sha256(f"{self.store.stamp} {self.method} {text}".encode()).hexdigest()
            saved = key in self.store
            self.all.append(Outcome(key, None, saved and key not in self._begun))
            if saved or key in self.errors:
                self._count(1)
                continue
            self._waiting[key] += 1
            if key not in self._begun:
                self._begun.add(key)
                yield _Task(key, text)

    def settle(self, outcomes: dict[str, Saved | str]) -> None:
        self.store.add({key: got for key, got in outcomes.items() if isinstance(got, Saved)})
        self.errors |= {key: got for key, got in outcomes.items() if isinstance(got, str)}
        self._count(sum(map(self._waiting.pop, outcomes)))

    def _count(self, more: int) -> None:
        self._settled += more
        self.progress(self._settled)


class _Dispatcher:
    """Keeps every worker busy, and reads no further ahead than that needs."""

    def __init__(self, ledger: _Ledger, pool: Pool, tasks: Iterator[_Task]) -> None:
        self._ledger, self._pool, self._tasks = ledger, pool, tasks
        self._queue = deque(islice(tasks, MOST_JOBS))
        self._suspects: deque[_Task] = deque()  # lost with a worker, so each now goes alone
        self._deaths: Counter[str] = Counter()
        self._flying: dict[Future[Finished], list[_Task]] = {}
        self._size = 1

    def finish(self) -> None:
        if not self._queue:
            return
        job = self._ledger.store.stamp, self._ledger.method
        self._pool.start(*job, [task.beam for task in self._queue])
        while self._queue or self._suspects or self._flying:
            slots = self._pool.slots()
            while len(self._flying) < slots and (batch := self._next_batch()):
                self._flying[self._pool.submit(*job, [task.beam for task in batch])] = batch
            self._read_ahead()
            for future in wait(self._flying, _POLL_SECONDS, FIRST_COMPLETED).done:
                self._receive(self._flying.pop(future), self._pool.collect(future))

    def _read_ahead(self) -> None:
        self._queue += islice(self._tasks, max(MOST_JOBS - len(self._queue), 0))

    def _next_batch(self) -> list[_Task]:
        if self._suspects:
            return [self._suspects.popleft()]
        if len(self._queue) <= self._size:
            self._read_ahead()
        return [self._queue.popleft() for _ in range(min(self._size, len(self._queue)))]

    def _receive(self, batch: list[_Task], finished: Finished | None) -> None:
        if finished is None:
            self._retry(batch)
            return
        outcomes, slowest = finished
        self._ledger.settle({task.key: got for task, got in zip(batch, outcomes, strict=False)})
        self._queue.extendleft(reversed(batch[len(outcomes) :]))
        if any(isinstance(got, Saved) for got in outcomes):  # a refusal's speed tells nothing
            fitting = int(BATCH_SECONDS / max(slowest, 1e-6))
            self._size = min(max(fitting, 1), _LARGEST_BATCH)

    def _retry(self, batch: list[_Task]) -> None:
        self._deaths.update(task.key for task in batch)
        if len(batch) == 1 and self._deaths[batch[0].key] >= _MOST_DEATHS:
            self._ledger.settle({batch[0].key: _DIED})
        else:
            self._suspects += batch
