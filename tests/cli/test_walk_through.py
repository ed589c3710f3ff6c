"""The walk through a whole job gives what it says that it gives."""

import re
import shutil

from example_beams import EXAMPLES
from typer.testing import CliRunner

from frpbeam.cli import app


def test_its_commands_print_what_it_shows(tmp_path, monkeypatch):
    page = (EXAMPLES.parent / "docs" / "walk-through.md").read_text("utf-8")
    blocks = re.findall(r"```(\w+)\n(.*?)```", page, re.DOTALL)
    shutil.copytree(EXAMPLES, tmp_path / "examples")
    monkeypatch.chdir(tmp_path)
    printed = []
    for kind, text in blocks:
        if kind == "toml":
            (tmp_path / "floor.toml").write_text(text, "utf-8")
        elif kind == "sh":
            printed.append(CliRunner().invoke(app, text.split()[1:]).stdout)
        else:
            assert text in printed[-1]
    assert len(printed) == 3
    assert re.search(r"Peak load +3[56]\d\.\d kN", printed[-1])
