import numpy as np
import pytest

from frpbeam import InputError
from frpbeam.io.beams.variations import parse_vary, read_grid


@pytest.mark.parametrize(
    ("typed", "values"),
    [
        ("250, 2.5e2,", [250, 250.0]),
        ("250，300", [250, 300]),
        ('12 in,"0.3 m",C30', ["12 in", "0.3 m", "C30"]),
        ("[1600,2400], [2000],[]", [[1600, 2400], [2000], []]),
        ("None,{force=20, displacement=0}", [None, {"force": 20, "displacement": 0}]),
        ("true,nan,2024-01-01", [True, "NaN", "2024-01-01"]),
    ],
)
def test_values(typed, values):
    assert parse_vary([f"Some.Key={typed}"]) == {"some.key": values}


@pytest.mark.parametrize("texts", [["a"], ["=1"], ["a=1,,2"], ["a=[1,2"], ["a=1", "A=2"]])
def test_refusals(texts):
    with pytest.raises(InputError, match="--vary"):
        parse_vary(texts)


def test_python_may_give_any_sequence_but_not_one_value():
    grid = {"a": np.arange(2), "b": range(2), "c": [(1, np.float32(2))]}
    assert read_grid(grid) == {"a": [0, 1], "b": [0, 1], "c": [[1, 2]]}
    for wrong in (300, "12 in", []):
        with pytest.raises(InputError, match="needs a list"):
            read_grid({"a": wrong})
