"""Writers that share a folder."""

import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from frpbeam.report.page import folder
from frpbeam.report.page.folder import write_folder

NAMES = ("a", "b", "c")


def test_two_writers_at_once_leave_the_files_of_one(tmp_path, monkeypatch):
    replace = Path.replace

    def slowly(source, target):
        """Whoever moves one file first moves the next one last."""
        time.sleep(0.02 * ((ord(source.name[0]) + source.read_bytes()[0]) % 2))
        return replace(source, target)

    monkeypatch.setattr(Path, "replace", slowly)
    with ThreadPoolExecutor(2) as pool:
        for _ in range(5):
            list(pool.map(lambda x: write_folder(tmp_path, dict.fromkeys(NAMES, x)), (b"1", b"2")))
            assert len({(tmp_path / name).read_bytes() for name in NAMES}) == 1
    assert {path.name for path in tmp_path.iterdir()} == set(NAMES)


def test_the_lock_of_a_killed_process_is_taken_over(tmp_path, monkeypatch):
    monkeypatch.setattr(folder, "_LONGEST_SWAP", 0.05)
    (tmp_path / ".frpbeam-lock").mkdir()
    write_folder(tmp_path, {"a": b"1"})
    assert [path.name for path in tmp_path.iterdir()] == ["a"]
