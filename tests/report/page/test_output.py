import json
import subprocess
import sys
from dataclasses import replace
from pathlib import Path

import meshio
import numpy as np
import pytest
from reports import save

from frpbeam.model.errors import InputError
from frpbeam.report.page.folder import check_out, write_folder


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}


def test_the_data_files_read_back(result, make_beam, tmp_path):
    result = replace(result, beam=make_beam(name="梁"))
    folder = tmp_path / "新 results" / "b1"
    paths = save(result, folder)
    assert sorted(paths) == sorted(folder.iterdir())
    assert json.loads((folder / "result.json").read_text("utf-8")) == result.to_dict()
    table = np.genfromtxt(folder / "curve.csv", delimiter=",", names=True)
    for name, values in vars(result.curve).items():
        np.testing.assert_allclose(table[name], values)

    mesh = meshio.read(folder / "fields.vtu")
    np.testing.assert_array_equal(mesh.cells_dict["quad"], result.fields.quads)
    np.testing.assert_array_equal(mesh.cell_data["crack_width_mm"][0], result.fields.crack_width_mm)
    last = mesh.cells_dict["line"][-1]
    assert mesh.points[last].tolist() == [[2000, -120, 0], [3800, 0, 0]]
    assert mesh.point_data["displacement_mm"][last[0]].tolist() == [0, -100, 0]
    assert mesh.point_data["slip_mm"][last].tolist() == [0.2, 0.3]
    assert mesh.cell_data["axial_stress_MPa"][1].tolist() == [500, 500, 2000, 2000]
    assert mesh.cell_data["part"][1].tolist() == [1, 1, 3, 3]


def test_old_fields_go_and_other_files_stay(unstarted, tmp_path):
    write_folder(tmp_path, {"fields.vtu": b"old", "notes.txt": b"mine"})
    save(replace(unstarted, max_residual=float("nan")), tmp_path)
    assert set(contents(tmp_path)) == {"result.json", "curve.csv", "report.html", "notes.txt"}
    assert json.loads(contents(tmp_path)["result.json"])["max_residual"] is None


@pytest.mark.parametrize("failing_move", range(5))
def test_a_file_that_cannot_move_leaves_the_folder_as_it_was(tmp_path, monkeypatch, failing_move):
    before = {"a": b"1", "b": b"2", "stale": b"3"}
    write_folder(tmp_path, before)
    moves, move = iter(range(99)), Path.replace

    def locked(source, target):
        if next(moves) == failing_move:
            raise PermissionError(13, "in use")
        return move(source, target)

    monkeypatch.setattr(Path, "replace", locked)
    with pytest.raises(InputError, match="close any program"):
        write_folder(tmp_path, {"a": b"new", "b": b"new", "stale": None})
    assert contents(tmp_path) == before


def test_checking_leaves_nothing(tmp_path):
    check_out(tmp_path / "a" / "b", "analysis")
    check_out(tmp_path, "analysis")
    assert not contents(tmp_path)


@pytest.mark.parametrize("name", ["file", "file/below", "taken", "new/" + "x" * 300, "a\0b"])
def test_a_folder_that_cannot_be_written_is_refused(tmp_path, name):
    (tmp_path / "file").touch()
    (tmp_path / "taken" / "report.html").mkdir(parents=True)
    before = set(tmp_path.rglob("*"))
    with pytest.raises(InputError, match="choose another folder") as caught:
        check_out(tmp_path / name, "analysis")
    assert caught.value.file == str(tmp_path / name)
    assert set(tmp_path.rglob("*")) == before


def test_the_summary_and_the_check_load_no_matplotlib():
    code = "import sys, frpbeam.api.analysis, frpbeam.report.analysis.summary; print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", code], text=True).split()
    assert not {"matplotlib", "meshio", "numba"} & set(loaded)
