"""A sweep and a validation that a release stored open whole. Each folder is as it wrote it."""

import json
import shutil
from pathlib import Path

import pytest
from sweep_doubles import sweep_inline

import frpbeam

RELEASES = sorted(path.parent for path in Path(__file__).parent.glob("*/offer.json"))
GRID = {"strengthening.0.prestress": [600, 900], "section.height": [400, 450]}

pytestmark = pytest.mark.parametrize("release", RELEASES, ids=lambda path: path.name)


def copied(release, name, tmp_path):
    folder = shutil.copytree(release / name, tmp_path / name)
    return folder, json.loads((folder / "result.json").read_text("utf-8"))


def holds(new, old):
    """Say whether `new` has all the numbers and keys of `old`. Sentences may be reworded."""
    if isinstance(old, dict):
        return all(key in new and holds(new[key], value) for key, value in old.items())
    if isinstance(old, list) and not all(isinstance(item, str) for item in old):
        return len(new) == len(old) and all(map(holds, new, old))
    return isinstance(old, list) or new == (pytest.approx(old) if type(old) is float else old)


def reopened(result, folder):
    assert any("saved by another version" in warning for warning in result.warnings)
    result.save(folder)
    return json.loads((folder / "result.json").read_text("utf-8"))


def test_a_stored_sweep_opens_whole(release, tmp_path):
    folder, then = copied(release, "sweep", tmp_path)
    curves = (folder / "curves.csv").read_bytes()
    beam = release / "beam.toml"
    result = frpbeam.sweep(beam, GRID, method="fibre", store=folder, saved_only=True)
    assert result.reused == 4 and holds(reopened(result, folder), then)
    assert (folder / "curves.csv").read_bytes() == curves


def test_a_stored_sweep_is_run_afresh_by_default_and_its_runs_are_kept(release, tmp_path):
    folder, _ = copied(release, "sweep", tmp_path)
    logs = {log: log.read_bytes() for log in folder.glob("runs/*.log")}
    assert sweep_inline(release / "beam.toml", GRID, store=folder).reused == 0
    assert logs and all(log.read_bytes() == data for log, data in logs.items())


def test_a_stored_validation_opens_whole(release, tmp_path):
    folder, then = copied(release, "validation", tmp_path)
    result = frpbeam.validate(release / "tests.csv", "fibre", store=folder, saved_only=True)
    assert result.reused == 3 and holds(reopened(result, folder), then)


def test_a_stored_validation_opens_though_its_column_of_anchors_was_not_read(release, tmp_path):
    folder, then = copied(release, "validation", tmp_path)
    head, *rows = (release / "tests.csv").read_text("utf-8").splitlines()
    table = tmp_path / "tests.csv"
    table.write_text("\n".join([f"{head},anchored", *(f"{row},yes" for row in rows)]), "utf-8")
    result = frpbeam.validate(table, "fibre", store=folder, saved_only=True)
    assert result.reused == 3 and holds(reopened(result, folder), then)
    afresh = frpbeam.validate(table, "fibre", jobs=1)
    assert all(row.specimen.beam.strengthening[0].anchored for row in afresh.rows)
