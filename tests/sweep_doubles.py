"""Stand-ins for workers, so that most tests of a sweep start no process."""

from concurrent.futures import Future

import pytest

from frpbeam.api import sweep as sweep_api
from frpbeam.studies.runs.batch import run_batch, worker_stamp

YIELD = "strengthening.0.deviator_yield"


class InlinePool:
    """Runs each batch at once. `dies` picks the batches whose worker is lost."""

    def __init__(self, jobs=None, dies=lambda beams: False):
        self.batches, self.dies, self.closed = [], dies, False

    def start(self, stamp, method, first_beams):
        pass

    def slots(self):
        return 2

    def submit(self, stamp, method, beams):
        self.batches.append(beams)
        future = Future()
        future.set_result(None if self.dies(beams) else run_batch(stamp, method, beams))
        return future

    def collect(self, future):
        return future.result()

    def close(self):
        self.closed = True


def sweep_inline(*arguments, method="fibre", **keys):
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(sweep_api, "LocalPool", InlinePool)
        patch.setattr(sweep_api, "source_stamp", worker_stamp)  # this process is the worker
        return sweep_api.sweep(*arguments, method=method, **keys)


def saved_keys(folder):
    """Return the key on each whole line of the logs, so that a repeated run shows."""
    logs = (log.read_bytes() for log in sorted(folder.glob("runs/*.log")))
    return [line.split(b"\t")[1] for log in logs for line in log.split(b"\n")[:-1]]
