import json
import shutil
from pathlib import Path

import numpy as np
import pytest
from example_beams import example
from sweep_doubles import InlinePool

import frpbeam
from frpbeam.io.run_store import RunStore
from frpbeam.studies.runs import batch
from frpbeam.studies.runs.methods import run_method
from frpbeam.studies.runs.runner import MOST_JOBS, run_all


@pytest.fixture
def store():
    return RunStore(batch.worker_stamp())


@pytest.fixture
def instant(monkeypatch):
    """Make every analysis the same one, so that thousands take no time."""
    result = run_method(example("b0"), "fibre")
    monkeypatch.setattr(batch, "run_method", lambda *_: result)


def beams(*widths):
    return [example("b0", {"section.width": width}) for width in widths]


def widths(pool):
    return [json.loads(text)["section"]["width"] for sent in pool.batches for text in sent]


def test_a_saved_result_is_exactly_the_analysis(store):
    (outcome,) = run_all([example()], "fibre", store, InlinePool())
    direct, saved = run_method(example(), "fibre"), store.get(outcome.key)
    assert saved.summary()["peak_load_kN"] == direct.peak_load_kN
    assert saved.summary()["assumptions"] == list(direct.assumptions)
    for name, column in vars(direct.curve).items():
        np.testing.assert_array_equal(getattr(saved.curve(), name), column)


def test_only_what_is_missing_is_run_and_a_name_does_not_count(store, instant):
    run_all(beams(250), "fibre", store, InlinePool())
    pool, counts = InlinePool(), []
    renamed = example("b0", {"name": "other"})
    outcomes = run_all([renamed, *beams(260, 270, 260)], "fibre", store, pool, counts.append)
    assert widths(pool) == [260, 270]
    assert [outcome.reused for outcome in outcomes] == [True, False, False, False]
    assert (outcomes[1].key, counts[-1], pool.closed) == (outcomes[3].key, 4, True)


def test_another_method_or_version_reuses_nothing(tmp_path, instant, monkeypatch):
    def reused(stamp, method):
        monkeypatch.setattr(batch, "worker_stamp", lambda: stamp)
        return run_all(beams(250), method, RunStore(stamp, tmp_path), InlinePool())[0].reused

    runs = [("1", "fibre"), ("1", "fe"), ("2", "fibre"), ("1", "fibre")]
    assert [reused(*run) for run in runs] == [False, False, False, True]


def test_the_stamp_follows_the_version_and_the_code_that_computes(tmp_path, monkeypatch):
    copy = tmp_path / "frpbeam"
    shutil.copytree(Path(frpbeam.__file__).parent, copy, ignore=lambda *_: ["__pycache__"])
    monkeypatch.setattr(batch, "__file__", str(copy / "studies" / "runs" / "batch.py"))
    law, page, first = (
        copy / "materials/steel.py",
        copy / "report/page/render.py",
        batch.source_stamp(),
    )
    law.write_bytes(law.read_bytes().replace(b"\r\n", b"\n").replace(b"\n", b"\r\n"))
    page.write_bytes(page.read_bytes() + b"# changed\n")
    assert batch.source_stamp() == first
    law.write_bytes(law.read_bytes() + b"# changed\n")
    second = batch.source_stamp()
    monkeypatch.setattr(batch, "version", lambda _: "9.9")
    assert len({first, second, batch.source_stamp()}) == 3


def test_a_worker_with_other_code_is_refused():
    with pytest.raises(frpbeam.InputError, match="install the same"):
        run_all(beams(250), "fibre", RunStore("0.0.1-other"), InlinePool())


def test_errors_are_recorded_and_not_stored(store, monkeypatch):
    def fragile(beam, method):
        return 1 / 0 if beam.section.width == 260 else run_method(beam, method)

    monkeypatch.setattr(batch, "run_method", fragile)
    bad = frpbeam.InputError("is wrong", "key")
    outcomes = run_all([bad, *beams(260, 270)], "fibre", store, InlinePool())
    assert (outcomes[0].error, outcomes[2].error) == ("key: is wrong", None)
    assert "ZeroDivisionError" in outcomes[1].error
    assert [outcome.key in store for outcome in outcomes] == [False, False, True]


def test_a_beam_that_kills_its_worker_takes_no_other_with_it(store, instant):
    pool = InlinePool(dies=lambda sent: any('"width":280.0' in text for text in sent))
    outcomes = run_all(beams(*range(250, 300, 5)), "fibre", store, pool)
    assert [i for i, outcome in enumerate(outcomes) if outcome.error] == [6]
    assert sum(outcome.key in store for outcome in outcomes) == 9
    assert widths(pool).count(280) == 2


def test_quick_runs_are_batched_and_the_stream_is_not_read_far_ahead(store, instant):
    pool, read, ahead = InlinePool(), [], []

    def stream():
        beam = example("b0")
        for i in range(1500):
            read.append(i)
            section = beam.section.model_copy(update={"width": 250 + i / 10})
            yield beam.model_copy(update={"section": section})

    run_all(stream(), "fibre", store, pool, lambda done: ahead.append(len(read) - done))
    assert len(set(widths(pool))) == 1500
    assert len(pool.batches) < 300
    assert max(ahead) <= 3 * MOST_JOBS


def test_a_slow_batch_hands_back_what_it_has_not_begun(instant, monkeypatch):
    monkeypatch.setattr(batch, "BATCH_SECONDS", -1)
    texts = [batch.beam_text(beam) for beam in beams(250, 260)]
    assert len(batch.run_batch(batch.worker_stamp(), "fibre", texts).outcomes) == 1
    pool = InlinePool()
    outcomes = run_all(
        beams(*range(250, 270)), "fibre", store := RunStore(batch.worker_stamp()), pool
    )
    assert all(outcome.key in store for outcome in outcomes)
    assert len(pool.batches) == 20
