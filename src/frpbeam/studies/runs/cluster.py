"""The workers of a Dask cluster, which the user has started."""

import asyncio
import time
from collections.abc import Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import contextmanager, suppress
from importlib.util import find_spec
from typing import Any

from frpbeam.messages import msg
from frpbeam.model.errors import InputError
from frpbeam.studies.runs.batch import Finished, require_stamp, run_batch, worker_stamp

CONNECT_SECONDS = 10.0
NO_WORKER_SECONDS = 60.0

_RECOUNT_SECONDS = 2.0
_EXAMPLE = "tcp://127.0.0.1:8786"


class ClusterPool:
    """Sends batches to the scheduler at `address`, which itself reruns those of a lost worker."""

    def __init__(self, address: str) -> None:
        if not isinstance(address, str) or not address.strip():
            raise InputError(msg("must be an address, such as {}", _EXAMPLE), "scheduler")
        if find_spec("distributed") is None:
            raise InputError(msg('needs Dask; pip install "frpbeam[cluster]"'), "scheduler")
        self._address = address.strip()
        self._client: Any = None
        self._threads, self._counted = 0, 0.0

    def start(self, stamp: str, method: str, first_beams: list[str]) -> None:
        """Connect, and check the workers now. One that joins later is checked with its batch."""
        from distributed import Client

        with self._explained(msg("cannot be reached; check the address, such as {}", _EXAMPLE)):
            self._client = Client(self._address, timeout=CONNECT_SECONDS, set_as_default=False)
        self._executor = self._client.get_executor(pure=False)
        self.slots()
        with self._explained(msg("has a worker that cannot load this frpbeam; install it there")):
            for found in self._client.run(worker_stamp).values():
                require_stamp(stamp, found)

    def slots(self) -> int:
        """Allow each thread a batch in hand and one on its way."""
        began = time.monotonic()
        while not self._threads or time.monotonic() > self._counted + _RECOUNT_SECONDS:
            with self._connected():
                self._threads = sum(self._client.nthreads().values())
            self._counted = time.monotonic()
            if not self._threads and self._counted > began + NO_WORKER_SECONDS:
                raise self._refusal(
                    msg(
                        "has had no workers for {:g} s; start some with `dask worker {}`, and run "
                        "the sweep again",
                        NO_WORKER_SECONDS,
                        self._address,
                    )
                )
            time.sleep(0 if self._threads else 0.2)
        return 2 * self._threads

    def submit(self, stamp: str, method: str, beams: list[str]) -> Future[Finished]:
        with self._connected():
            future: Future[Finished] = self._executor.submit(run_batch, stamp, method, beams)
        return future

    def collect(self, future: Future[Finished]) -> Finished | None:
        from distributed import KilledWorker

        with self._connected():
            return None if isinstance(future.exception(), KilledWorker) else future.result()

    def close(self) -> None:
        """Disconnect, which cancels what is in flight and leaves the cluster running."""
        if self._client is not None:
            self._client.close()

    def _connected(self) -> Any:
        return self._explained(
            msg(
                "stopped taking runs; check that it is running, with this frpbeam installed "
                "beside it and its workers, and run the sweep again"
            )
        )

    @contextmanager
    def _explained(self, meaning: str) -> Iterator[None]:
        try:
            yield
        except InputError as error:
            raise InputError(error.message, "scheduler") from None
        except Exception as error:  # Dask has no one class for a failed exchange
            if not isinstance(error, OSError):
                meaning = self._other_dask() or meaning
            cause = str(error).split("\n")[0][:200] or type(error).__name__
            raise self._refusal(msg("{} ({})", meaning, cause)) from None

    def _other_dask(self) -> str | None:
        """Say so if the scheduler runs another version of Dask, which is then the likely cause."""
        import distributed

        with suppress(Exception), ThreadPoolExecutor(1) as thread:  # a notebook has its own loop
            theirs = thread.submit(asyncio.run, _dask_version(self._address)).result()
            if theirs != distributed.__version__:
                return msg(
                    "runs Dask {}, and this machine runs {}; the versions differ, so install the "
                    "same Dask everywhere",
                    theirs,
                    distributed.__version__,
                )
        return None

    def _refusal(self, message: str) -> InputError:
        return InputError(f"{self._address} " + message, "scheduler")


async def _dask_version(address: str) -> str:
    """Ask without a client, since one of another version may be unable to connect."""
    from distributed import rpc

    async with rpc(address, timeout=CONNECT_SECONDS) as scheduler:
        found = await asyncio.wait_for(scheduler.versions(), CONNECT_SECONDS)
    return str(found["packages"]["distributed"])
