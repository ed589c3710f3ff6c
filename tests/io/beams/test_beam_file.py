import re

import pytest
from example_beams import EVERY_KEY, refusal

from frpbeam import InputError, new_beam, read_beam


def test_format_1_always_opens():
    beam = read_beam(EVERY_KEY)
    assert (beam.name, beam.section.height, beam.concrete.Gf) == ("Format 1 试验梁", 600, 0.09)
    assert (beam.bars[1].As, len(beam.strengthening), beam.design.design_shear) == (400, 5, 260)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-be", "gbk"])
def test_a_file_from_windows_reads_like_a_clean_one(tmp_path, encoding):
    path = tmp_path / "梁.toml"
    path.write_text(EVERY_KEY.read_text(encoding="utf-8"), encoding=encoding, newline="\r\n")
    assert read_beam(path) == read_beam(EVERY_KEY)


def test_numbers_may_be_quoted():
    quoted = {"format": "1", "section.width": "300", "bars.0.count": "4"}
    assert read_beam(EVERY_KEY, quoted) == read_beam(EVERY_KEY)


@pytest.mark.parametrize("case", [str.upper, str.lower])
def test_letter_case_does_not_matter(tmp_path, case):
    path = tmp_path / "beam.toml"
    text = case(EVERY_KEY.read_text(encoding="utf-8"))
    path.write_text(text.replace("TRUE", "true").replace("FALSE", "false"), encoding="utf-8")
    assert read_beam(path, {"name": ""}) == read_beam(EVERY_KEY, {"name": ""})


@pytest.mark.parametrize(
    ("text", "message"),
    [("# soon\n", "describes no beam"), ("#" * 100_001, "100 kB")],
    ids=["empty", "large"],
)
def test_an_empty_or_huge_file(tmp_path, text, message):
    (tmp_path / "beam.toml").write_text(text, encoding="utf-8")
    assert message in refusal(tmp_path / "beam.toml").message


def test_the_starter_reads_as_it_is_and_with_every_key_uncommented(tmp_path):
    path = new_beam(tmp_path / "job" / "beam.toml")
    assert read_beam(path).warnings() == []
    assert read_beam(path).plate.deviator_yield is None
    path.write_text(re.sub(r"(?m)^# (\w+ = )", r"\1", path.read_text("ascii")), encoding="ascii")
    assert read_beam(path).plate.deviator_yield.plate_stress == 1200


def test_the_starter_never_overwrites(tmp_path):
    path = tmp_path / "beam.toml"
    path.write_text("mine", encoding="utf-8")
    with pytest.raises(InputError, match="already exists"):
        new_beam(path)
    with pytest.raises(InputError, match="cannot be written"):
        new_beam(path / "inside.toml")
    assert path.read_text(encoding="utf-8") == "mine"
