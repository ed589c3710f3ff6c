import pytest
from example_beams import EXAMPLES, example, refusal

from frpbeam import InputError
from frpbeam.io.beams.overrides import apply, parse_settings


def test_values_are_toml_or_else_text():
    settings = ["a=600", "b = [1, 2.5]", "c=12 in", "d={x=1}", "e=True", "f=none", "g=B=1", "a=7"]
    assert parse_settings(settings) == {
        "a": 7,
        "b": [1, 2.5],
        "c": "12 in",
        "d": {"x": 1},
        "e": True,
        "f": None,
        "g": "B=1",
    }


@pytest.mark.parametrize("setting", ["section.width", "section.width=", "=5"])
def test_a_setting_needs_a_key_and_a_value(setting):
    with pytest.raises(InputError, match="KEY=VALUE"):
        parse_settings([setting])


def test_overrides_change_add_and_remove():
    beam = example(
        "b1", {"Bars.1.Depth": "2 in", "analysis.mesh_size": 40, "strengthening.0": None}
    )
    assert (beam.bars[1].depth, beam.mesh_size, beam.plate) == (50.8, 40, None)


def test_the_callers_values_are_not_changed():
    table = {"mesh_size": 40}
    assert example("b1", {"analysis": table, "analysis.mesh_size": 10}).mesh_size == 10
    assert table == {"mesh_size": 40}


@pytest.mark.parametrize(
    ("path", "value", "text"),
    [
        ("bars.2.depth", 1, "list of 2, numbered from 0"),
        ("bars.-1.depth", 1, "numbered from 0"),
        ("bars.depth", 1, "as in bars.0"),
        ("bars[0].depth", 1, "after a dot"),
        ("section.width.top", 1, "single value"),
        ("section..width", 1, "not a path"),
        ("strengthening.0.prestress", 600, "has no strengthening"),
        ("section.widht", None, "cannot be removed"),
    ],
)
def test_a_path_that_leads_nowhere(path, value, text):
    error = refusal(EXAMPLES / "b0.toml", {path: value})
    assert error.field == path
    assert text in error.message


@pytest.mark.parametrize(
    "setting",
    [
        "a." * 200 + "a=1",
        "a={" + "a." * 30 + "a=1}",
        "a=" + "[" * 21 + "]" * 21,
        "a=" + "x" * 10_001,
    ],
    ids=["key", "inner key", "depth", "length"],
)
def test_an_oversized_setting_is_refused(setting):
    with pytest.raises(InputError, match="limit"):
        apply({}, parse_settings([setting]))
