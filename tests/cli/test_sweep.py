import json
import os
import signal
import subprocess
import sys
import time
from contextlib import suppress

import psutil
import pytest
from example_beams import EXAMPLES
from sweep_doubles import saved_keys

B1 = EXAMPLES / "b1.toml"
WIDTHS = range(250, 310)
QUICK = ("--method=fibre", f"--vary=section.width={','.join(map(str, WIDTHS))}")
COARSE_FE = ("--set=analysis.mesh_size=80", "--vary=section.width=250,260,270")
SAVING = ("--out=out", "--json")


@pytest.fixture
def start(tmp_path):
    """Start a sweep, and return it suspended, with its children, once it has saved a run."""
    started = []

    def start(*arguments):
        command = [sys.executable, "-m", "frpbeam", "sweep", B1, *SAVING, *arguments]
        with (tmp_path / "stderr").open("wb") as errors:
            sweep = psutil.Popen(
                command,
                cwd=tmp_path,
                stdout=subprocess.DEVNULL,
                stderr=errors,
                start_new_session=True,
            )
        started.append(sweep)
        while not saved_keys(tmp_path / "out"):
            assert sweep.poll() is None, (tmp_path / "stderr").read_text("utf-8")
            time.sleep(0.01)
        sweep.suspend()
        started.extend(children := sweep.children(recursive=True))
        return sweep, children

    yield start
    for process in started:
        with suppress(psutil.NoSuchProcess):
            process.kill()


def survivors(processes):
    def lives(process):
        with suppress(psutil.NoSuchProcess):
            return process.status() != psutil.STATUS_ZOMBIE

    deadline = time.monotonic() + 30
    while (left := list(filter(lives, processes))) and time.monotonic() < deadline:
        time.sleep(0.05)
    return left


def test_a_killed_sweep_leaves_no_workers_and_resumes_with_nothing_lost_or_repeated(
    start, run, tmp_path
):
    sweep, children = start(*QUICK, "--jobs=2")
    sweep.kill()
    sweep.wait()
    assert len(children) >= 2
    assert not survivors(children)
    before = saved_keys(tmp_path / "out")
    assert 0 < len(before) < len(WIDTHS)
    with next(tmp_path.glob("out/runs/*.log")).open("ab") as log:
        log.write(b"0badf00d\ttorn")

    done = run("sweep", B1, *QUICK, *SAVING)
    assert f"{len(before)} of {len(WIDTHS)} runs were already saved" in done.stderr
    after, runs = saved_keys(tmp_path / "out"), json.loads(done.stdout)["runs"]
    assert (done.returncode, len(after), len(set(after))) == (0, len(WIDTHS), len(WIDTHS))
    assert [r["parameters"]["section.width"] for r in runs] == list(WIDTHS)
    assert [r["beam"]["section"]["width"] for r in runs] == list(WIDTHS)


@pytest.mark.skipif(os.name == "nt", reason="sends a signal to a process group")
def test_ctrl_c_saves_no_run_that_it_cut_short(start, run, tmp_path):
    sweep, children = start(*COARSE_FE, "--jobs=1")
    os.killpg(sweep.pid, signal.SIGINT)
    sweep.resume()
    assert (sweep.wait(), survivors(children)) == (3, [])
    message = (tmp_path / "stderr").read_text("utf-8")
    assert "run the same command" in message
    assert "Traceback" not in message
    assert len(saved_keys(tmp_path / "out")) < 3
    done = run("sweep", B1, *COARSE_FE, *SAVING)
    assert [r["status"] for r in json.loads(done.stdout)["runs"]] == ["completed"] * 3


def test_a_killed_worker_costs_no_run(start, tmp_path):
    sweep, children = start(*QUICK, "--jobs=2")
    worker = next(child for child in children if "popen_loky" in " ".join(child.cmdline()))
    assert worker.environ()["MKL_NUM_THREADS"] == "1"
    worker.kill()
    assert len(saved_keys(tmp_path / "out")) < len(WIDTHS)
    sweep.resume()
    assert sweep.wait() == 0
    assert len(saved_keys(tmp_path / "out")) == len(WIDTHS)


def test_a_bad_value_is_recorded_and_the_rest_go_on(run):
    done = run("sweep", B1, "--method=fibre", "--vary=section.width=10 in,-1,300", "--jobs=1")
    rows = [line.split() for line in done.stdout.splitlines() if line.startswith("  width=")]
    assert (done.returncode, [row[-1] for row in rows[:3]]) == (3, ["2000", "-", "2000"])
    assert "Run 2 (width=-1): Not analysed: section.width: must be from" in done.stdout


def test_a_misspelt_key_is_refused_with_nothing_written(run, tmp_path):
    done = run("sweep", B1, "--vary=section.widht=250,300", *SAVING)
    assert (done.returncode, done.stdout, list(tmp_path.iterdir())) == (2, "", [])
    assert done.stderr == f'Error: {B1}: section.widht: is not a known key; did you mean "width"?\n'
