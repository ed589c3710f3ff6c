"""What holds for the GB 50367 check of any beam."""

import json
import re
from math import sqrt

import pytest
from gb_beams import random_beam, values
from pytest import approx

from frpbeam.codes.gb50367_2013 import check
from frpbeam.messages import speaking, translate


@pytest.fixture(scope="module")
def results():
    return [check(random_beam(seed)) for seed in range(600)]


def test_every_section_is_in_equilibrium(results):
    for result in results:
        state, section = result.ultimate, result.beam.section
        flange = min(section.flange_thickness or 0, state.block_depth_mm)
        parts = [
            (values(result).get("b'_f", section.width_at(0)) * flange, flange / 2),
            (section.width * (state.block_depth_mm - flange), (state.block_depth_mm + flange) / 2),
        ]
        forces = [(-area * state.block_stress_MPa / 1000, depth) for area, depth in parts]
        assert -sum(force for force, _ in forces) == approx(state.concrete_force_kN)
        forces += [(level.force_kN, level.depth_mm) for level in state.levels]
        assert sum(force for force, _ in forces) == approx(0, abs=1e-4)
        moment = sum(force * depth for force, depth in forces) / 1000
        assert moment == approx(result.design_moment_capacity_kNm)


def test_no_bar_carries_more_than_its_yield_force(results):
    for result in results:
        for layer, level in zip(result.beam.bars, result.ultimate.levels, strict=False):
            assert abs(level.force_kN) * 1000 <= layer.As * layer.fy
            assert level.force_kN * level.strain >= 0


def test_frp_never_weakens_a_beam(results):
    for result in results[:200]:
        bare = check(result.beam.model_copy(update={"strengthening": ()}))
        assert result.design_moment_capacity_kNm >= bare.design_moment_capacity_kNm - 1e-6
        assert result.design_shear_capacity_kN >= bare.design_shear_capacity_kN - 2e-3


def test_every_printed_formula_gives_its_value(results):
    steps = {step for result in results for part in result.parts for step in part.steps}
    signs = str.maketrans({"×": "*", "−": "-", "^": "**", "√": "sqrt"})
    for step in steps:
        if step.formula not in ("table", "given", "by iteration"):
            # Numbers are printed to four figures, which a small difference magnifies.
            slack = {"N": 2000, "MPa": 1, "mm": 1}.get(step.unit, 0) if "−" in step.formula else 0
            slack = 1e-3 if step.symbol.startswith(("ψ_f", "η")) else slack
            value = eval(step.substituted.translate(signs), {"sqrt": sqrt})
            assert value == approx(step.value, rel=3e-3, abs=slack), step


def test_every_result_is_strict_json_and_lists_both_strengths(results):
    for result in results[:100]:
        data = json.loads(json.dumps(result.to_dict(), allow_nan=False))
        names = [made["name"] for made in data["checks"]]
        assert names.count("flexure") == names.count("shear") == 1


def test_every_sentence_has_its_chinese(results):
    texts = set()
    for result in results:
        texts |= {*result.outside, *result.not_checked, *result.warnings, *result.assumptions}
        texts |= {text for made in result.checks for text in (made.title, made.note) if text}
        for part in result.parts:
            texts |= {part.title, *part.remarks, *(step.name for step in part.steps)}
            texts |= {step.clause for step in part.steps if not step.clause.startswith("GB ")}
    with speaking("zh"):
        chinese = {text: translate(text) for text in texts}
    english = re.compile(r"[a-z]{2,} [a-z]{2,}|^[ -~]+$")
    assert sorted(text for text in texts if english.search(chinese[text])) == []
