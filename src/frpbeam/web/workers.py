"""Worker processes that stay warm, and are replaced when one hangs or dies."""

import multiprocessing
import queue
import time
from collections.abc import Callable
from contextlib import suppress
from typing import Any

from frpbeam.messages import msg
from frpbeam.model.errors import InputError
from frpbeam.studies.runs import lifeline

_SPAWN = multiprocessing.get_context("spawn")
_POLL = 0.05  # s
_GRACE = 1.5  # s that a cancelled task has to end by itself

Task = Callable[..., Any]


class WorkerError(Exception):
    """A task gave no answer, through no fault of its input."""


class Cancelled(Exception):
    """A task was cancelled before it had anything to show."""


class Channel:
    """A task's line to the server."""

    def __init__(self, pipe: Any, stop: Any) -> None:
        self._pipe, self._stop = pipe, stop

    def tell(self, news: Any) -> None:
        """Pass `news` on. A cancelled task is interrupted here, as if by Ctrl-C."""
        self._pipe.send(("news", news))
        if self._stop.value:
            self._stop.value = False
            raise KeyboardInterrupt


def _work(pipe: Any, line: Any, stop: Any, warm_up: Task | None) -> None:
    lifeline.hold(line)
    if warm_up:
        with suppress(Exception):  # the first real task reports the fault
            warm_up()
    with suppress(EOFError, OSError):
        while True:
            task, args, talks = pipe.recv()
            try:
                answer = "done", task(Channel(pipe, stop), *args) if talks else task(*args)
            except InputError as error:
                answer = "raise", error
            except KeyboardInterrupt:
                answer = "raise", Cancelled()
            except Exception as error:
                answer = "raise", WorkerError(msg("The calculation failed: {}", repr(error)))
            pipe.send(answer)


class _Worker:
    def __init__(self, warm_up: Task | None) -> None:
        self.pipe, theirs = _SPAWN.Pipe()
        line, self._line = _SPAWN.Pipe(duplex=False)
        self.stop = _SPAWN.RawValue("b", False)
        self.process = _SPAWN.Process(
            target=_work, args=(theirs, line, self.stop, warm_up), daemon=True
        )
        self.process.start()
        theirs.close()
        line.close()

    def end(self) -> None:
        self.process.kill()
        self.process.join()


class Lane:
    """Workers for one kind of task, so that it never waits behind another kind."""

    def __init__(self, size: int, seconds: float, warm_up: Task | None = None) -> None:
        self.seconds, self._warm_up, self._closed = seconds, warm_up, False
        self.workers = [_Worker(warm_up) for _ in range(size)]
        self._idle: queue.LifoQueue[int] = queue.LifoQueue()  # the last used is the warmest
        for index in range(size):
            self._idle.put(index)

    def run(
        self,
        task: Task,
        *args: Any,
        listen: Callable[[Any], None] | None = None,
        cancelled: Callable[[], bool] = lambda: False,
    ) -> Any:
        """Return `task(*args)`. With `listen`, the task first gets a Channel that leads to it."""
        index = self._take(cancelled)
        try:
            if not self.workers[index].process.is_alive():
                self._replace(index)
            try:
                kind, value = self._ask(self.workers[index], task, args, listen, cancelled)
            except (EOFError, OSError):
                self._replace(index)
                raise WorkerError(msg("The calculation's process ended unexpectedly.")) from None
            except (Cancelled, WorkerError):
                self._replace(index)
                raise
        finally:
            self._idle.put(index)
        if kind == "raise":
            raise value
        return value

    def close(self) -> None:
        self._closed = True
        for worker in self.workers:
            worker.end()

    def _take(self, cancelled: Callable[[], bool]) -> int:
        while not cancelled():
            with suppress(queue.Empty):
                return self._idle.get(timeout=_POLL)
        raise Cancelled

    def _replace(self, index: int) -> None:
        self.workers[index].end()
        if not self._closed:
            self.workers[index] = _Worker(self._warm_up)

    def _ask(
        self,
        worker: _Worker,
        task: Task,
        args: tuple[Any, ...],
        listen: Callable[[Any], None] | None,
        cancelled: Callable[[], bool],
    ) -> tuple[str, Any]:
        worker.stop.value = False
        worker.pipe.send((task, args, listen is not None))
        deadline, stopping = time.monotonic() + self.seconds, False
        while time.monotonic() < deadline:
            if not stopping and cancelled():
                worker.stop.value = stopping = True
                deadline = time.monotonic() + _GRACE
            if worker.pipe.poll(_POLL):
                kind, value = worker.pipe.recv()
                if kind != "news":
                    return kind, value
                if listen:
                    listen(value)
                if stopping:  # it is stepping, so it will stop and give its curve so far
                    deadline = time.monotonic() + 10 * _GRACE
        if stopping:
            raise Cancelled
        raise WorkerError(msg("The calculation was stopped after {:g} s.", self.seconds))
