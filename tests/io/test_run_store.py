import pytest

from frpbeam import InputError
from frpbeam.io.run_store import RunStore
from frpbeam.studies.runs.batch import Saved

RESULTS = {key: Saved(b'{"peak":%d}' % i, b"AAAA") for i, key in enumerate("abc")}


@pytest.fixture
def log(tmp_path):
    RunStore("1", tmp_path).add(RESULTS)
    return next(tmp_path.glob("runs/*.log"))


def held(folder):
    store = RunStore("1", folder)
    return {key: store.get(key) for key in RESULTS if key in store}


def test_a_log_cut_anywhere_keeps_every_whole_result(tmp_path, log):
    data = log.read_bytes()
    for length in range(len(data)):
        log.write_bytes(data[:length])
        whole = data[: length + 1].count(b"\n")
        assert held(tmp_path) == dict(list(RESULTS.items())[:whole])


def test_a_changed_digit_costs_only_its_own_result(tmp_path, log):
    log.write_bytes(log.read_bytes().replace(b'"peak":1', b'"peak":7') + b"\0" * 50)
    assert list(held(tmp_path)) == ["a", "c"]
    RunStore("1", tmp_path).add({"b": RESULTS["b"]})
    assert held(tmp_path) == RESULTS


def test_two_writers_share_a_folder(tmp_path):
    stores = RunStore("1", tmp_path), RunStore("1", tmp_path)
    for turn, key in enumerate("abcab"):
        stores[turn % 2].add({key: RESULTS[key]})
    assert held(tmp_path) == RESULTS


def test_a_temporary_store_reads_between_writes():
    store = RunStore("1")
    for key, saved in RESULTS.items():
        store.add({key: saved})
        assert store.get("a") == RESULTS["a"]
    assert {key: store.get(key) for key in RESULTS} == RESULTS


def test_a_log_that_is_lost_while_in_use_is_explained(tmp_path, log):
    store = RunStore("1", tmp_path)
    log.write_bytes(b"")
    with pytest.raises(InputError, match="has changed"):
        store.get("a")
    log.unlink()
    with pytest.raises(InputError, match="cannot be read"):
        store.get("a")
