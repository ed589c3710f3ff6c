"""Against a real Dask scheduler and workers, which listen on loopback only."""

import json
import socket
import subprocess
import sys
import time

import pytest
from example_beams import EXAMPLES
from sweep_doubles import saved_keys

import frpbeam
from frpbeam.api import sweep as sweep_api
from frpbeam.studies.runs import cluster

distributed = pytest.importorskip("distributed")

B1 = EXAMPLES / "b1.toml"
LOCAL = ("--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0")


def sweep(address, widths=(250,), **keys):
    return frpbeam.sweep(B1, {"section.width": widths}, method="fibre", scheduler=address, **keys)


class Cluster:
    def __init__(self, folder):
        self.folder, self.processes, file = folder, [], folder / "scheduler.json"
        self.scheduler = self._dask("scheduler", "--port", "0", "--scheduler-file", file)
        while not (file.exists() and file.read_bytes().rstrip().endswith(b"}")):
            assert self.scheduler.poll() is None
            time.sleep(0.05)
        self.address = json.loads(file.read_bytes())["address"]

    def add_workers(self, count):
        options = ("--nthreads", "1", "--no-nanny", "--local-directory", self.folder)
        workers = [self._dask("worker", self.address, *options) for _ in range(count)]
        with distributed.Client(self.address, set_as_default=False) as client:
            client.wait_for_workers(count, timeout=120)
        return workers

    def _dask(self, *arguments):
        command = [sys.executable, "-m", "dask", *arguments, *LOCAL]
        self.processes.append(subprocess.Popen(command, cwd=self.folder))
        return self.processes[-1]


@pytest.fixture
def running(tmp_path):
    started = Cluster(tmp_path)
    yield started
    for process in started.processes:
        process.kill()
        process.wait()


def test_a_worker_killed_midway_costs_no_run(running, tmp_path):
    victim, _ = running.add_workers(2)
    widths, killed_at = range(250, 290), []

    def kill_once(done, total):
        if done >= 5 and not killed_at:
            victim.kill()
            killed_at.append(done)

    result = sweep(running.address, widths, store=tmp_path, progress=kill_once)
    assert killed_at[0] < len(widths) == len(saved_keys(tmp_path))
    for run in result.runs[::6]:
        here = frpbeam.analyze(frpbeam.read_beam(B1, run.parameters), "fibre")
        assert run.peak_load_kN == pytest.approx(here.peak_load_kN)
    assert [run.status for run in result.runs] == ["completed"] * len(widths)


def test_a_cluster_that_cannot_serve_is_explained(running, tmp_path, monkeypatch):
    with monkeypatch.context() as patch:
        patch.setattr(cluster, "NO_WORKER_SECONDS", 0.3)
        with pytest.raises(frpbeam.InputError, match="no workers"):
            sweep(running.address)
    running.add_workers(1)
    with monkeypatch.context() as patch:
        patch.setattr(sweep_api, "source_stamp", lambda: "0.0.1-other")
        with pytest.raises(frpbeam.InputError, match="scheduler: a worker runs frpbeam"):
            sweep(running.address)

    def lose_scheduler(done, total):
        if done:
            running.scheduler.kill()

    monkeypatch.setattr(cluster, "CONNECT_SECONDS", 2)
    with pytest.raises(frpbeam.InputError, match="stopped taking runs"):
        sweep(running.address, range(250, 350), store=tmp_path, progress=lose_scheduler)
    assert saved_keys(tmp_path)


def test_an_unreachable_scheduler_is_explained(monkeypatch):
    with socket.socket() as closed:
        closed.bind(("127.0.0.1", 0))
        address = f"tcp://127.0.0.1:{closed.getsockname()[1]}"
    monkeypatch.setattr(cluster, "CONNECT_SECONDS", 0.5)
    with pytest.raises(frpbeam.InputError, match=f"{address} cannot be reached"):
        sweep(address)


def test_without_dask_the_extra_is_named(monkeypatch):
    monkeypatch.setitem(sys.modules, "distributed", None)
    with pytest.raises(frpbeam.InputError, match=r"frpbeam\[cluster\]"):
        cluster.ClusterPool("never contacted")


def test_a_scheduler_with_another_dask_is_named_as_the_cause(running, monkeypatch):
    def refuse(*_, **__):
        raise TypeError("Scheduler.identity() got an unexpected keyword argument")

    theirs = distributed.__version__
    monkeypatch.setattr(distributed, "Client", refuse)
    monkeypatch.setattr(distributed, "__version__", "2099.1.0")
    with pytest.raises(frpbeam.InputError, match=f"runs Dask {theirs}, and this machine runs 2099"):
        sweep(running.address)
