"""A typeset formula says what the written one does, and fits the page."""

import math
import random
from xml.etree import ElementTree

import pytest
from example_beams import EXAMPLES, example

from frpbeam import check
from frpbeam.report import units as drawn
from frpbeam.report.calculation import units
from frpbeam.report.calculation.formula import (
    EQUALS,
    Fenced,
    Fraction,
    Leaf,
    Root,
    Script,
    parse,
    symbol,
)
from frpbeam.report.calculation.lines import WIDEST, equation_lines, width
from frpbeam.report.calculation.mathml import mathml
from frpbeam.report.calculation.omml import omml
from frpbeam.report.calculation.working import step_lines

PYTHON = str.maketrans({"×": "*", "−": "-", "^": "**", "√": "sqrt", "[": "(", "]": ")"})


def evaluated(text):
    return eval(text.translate(PYTHON), {"sqrt": math.sqrt})


def as_read(row):
    """Return what a reader takes the typeset row to mean."""
    text = ""
    for node in row:
        match node:
            case Leaf(_, word):
                text += word
            case Script(base, script, _):
                text += f"{as_read(base)}^({as_read(script)})"
            case Fraction(over, under):
                text += f"(({as_read(over)})/({as_read(under)}))"
            case Root(inside):
                text += f"√({as_read(inside)})"
            case Fenced(inside, fences, function):
                text += f"{'abs' if fences == '||' else function}({as_read(inside)})"
    return text


def random_formula(rng, depth):
    if not depth:
        return rng.choice(["2", "0.85", "414", "37000", "97619000", "1.2e-05"])
    a, b, c = (random_formula(rng, rng.randrange(depth)) for _ in range(3))
    forms = ["{} + {} × {}", "{} / {} / {}", "{} × {} / {}", "{} / {} × {}", "({} + {}) / ({})"]
    forms += ["√({} + {}) × {}", "min({}, {}) / {}", "({} / {})^(2 / 3) + {}", "{} + ({})^2 / {}"]
    return rng.choice(forms).format(a, b, c)


@pytest.mark.parametrize("seed", range(4))
def test_broken_lines_keep_the_value_and_fit(seed):
    rng, broken = random.Random(seed), 0
    for _ in range(60):
        text = random_formula(rng, 5)
        lines = equation_lines([symbol("x"), parse(text)])
        broken += len(lines) > 1
        assert all(width(line) <= WIDEST for line in lines), text
        whole = [node for line in lines for node in line]
        assert whole[1] == EQUALS
        assert evaluated(as_read(whole[2:])) == pytest.approx(evaluated(text), rel=5e-3), text
        for line in lines:
            ElementTree.fromstring(mathml(line))
            ElementTree.fromstring(omml(line))
    assert broken > 5


@pytest.mark.parametrize(
    "text", ["−2^2", "3 − (-4) × 2", "8 / (1 − 3) / 2", "abs(1 − 5) / 2", "2^−1", "1.2e-05^2"]
)
def test_signs_and_powers_keep_their_meaning(text):
    assert evaluated(as_read(parse(text))) == pytest.approx(evaluated(text))


def test_a_comma_belongs_to_a_subscript_unless_a_space_follows():
    (call,) = parse("min(f_f,s, f'_c)")
    assert call.inside == (*symbol("f_f,s"), Leaf("sign", ","), *symbol("f'_c"))
    assert symbol("f_f,s")[0].script == (Leaf("text", "f,s"),)


def test_fractions_roots_and_subscripts_are_real():
    row = parse("0.41 × √(f'_c / (n × E_f))^2")
    assert all(f"<{tag}>" in mathml(row) for tag in ("mfrac", "msqrt", "msub", "msup"))
    assert all(f"<m:{tag}>" in omml(row) for tag in ("f", "rad", "sSub", "sSup"))


@pytest.mark.parametrize("text", ["", "a +", "(a", "a)", "by iteration", "min(a,"])
def test_what_is_not_a_formula_is_refused(text):
    with pytest.raises(ValueError, match="expected"):
        parse(text)


def test_a_power_covers_the_whole_of_a_long_symbol():
    assert as_read(parse("kd^3")) == "(kd)^(3)"
    assert as_read(parse("d^3")) == "d^(3)"


@pytest.mark.parametrize(("prefix", "code"), [("aci", "aci440"), ("gb", "gb50367")])
def test_every_step_of_the_examples_is_typeset_and_fits(prefix, code):
    results = [check(example(path.stem), code) for path in EXAMPLES.glob(f"{prefix}-*.toml")]
    steps = [step for result in results for part in result.parts for step in part.steps]
    assert len(steps) > 50
    for step in steps:
        if step.formula != "by iteration":
            assert parse(step.formula)
            assert parse(step.substituted)
        assert max(map(width, step_lines(step))) <= WIDEST


@pytest.mark.parametrize("unit", ["mm", "mm²", "MPa", "kN", "kN·m"])
def test_the_working_and_the_drawings_convert_alike(unit):
    with drawn.showing("us"):
        assert units.quantity(123.4, unit, "us") == drawn.quantity(123.4, unit)
