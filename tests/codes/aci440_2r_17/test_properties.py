"""What holds for any beam."""

import json
import re

from aci440_beams import evaluate, many_results
from pytest import approx

from frpbeam.codes.aci440_2r_17 import check
from frpbeam.messages import speaking, translate
from frpbeam.results import steps


def test_every_section_is_in_equilibrium_with_plane_strains():
    for result in many_results():
        state, beam = result.ultimate, result.beam
        c, a, section = state.neutral_axis_mm, state.block_depth_mm, beam.section
        flange = min(a, section.flange_thickness or 0)
        found = {s.symbol: s.value for part in result.parts for s in part.steps}
        area = section.width * (a - flange) + found.get("b_f", 0) * flange
        assert state.block_stress_MPa * area / 1000 == approx(state.concrete_force_kN)
        assert sum(level.force_kN for level in state.levels) == approx(state.concrete_force_kN)
        assert 0 < a <= c < section.height and 0 < state.concrete_strain <= 0.003 + 1e-12
        for bar, level in zip(beam.bars, state.levels, strict=False):
            assert level.strain == approx(state.concrete_strain * (bar.depth - c) / c)
            fy = bar.fy if bar.fy <= 552 else 550
            stress = min(max(bar.Es * level.strain, -fy), fy)
            assert level.force_kN == approx(bar.As * stress / 1000)


def test_either_the_concrete_or_an_frp_is_at_its_limit_and_none_is_beyond():
    for result in many_results():
        written = [step for part in result.parts for step in part.steps]
        limits = [step.value for step in written if step.symbol.startswith("ε_fd")]
        strains = [level.strain for level in result.ultimate.levels if level.kind == "frp"]
        used = [strain / limit for strain, limit in zip(strains, limits, strict=True)]
        assert max([*used, result.ultimate.concrete_strain / 0.003]) == approx(1)


def test_every_printed_formula_gives_its_value(monkeypatch):
    """The numbers are substituted in full, so that rounding can hide no slip."""
    beams = [result.beam for result in many_results()]
    monkeypatch.setattr(steps, "_number", lambda value: f"({value!r})")
    for result in map(check, beams):
        for step in (step for part in result.parts for step in part.steps):
            if step.formula not in ("given", "table", "by iteration"):
                assert evaluate(step.substituted) == approx(step.value, rel=1e-7, abs=1e-9), step


def test_checks_are_named_once_and_the_result_is_plain_json():
    for result in many_results():
        names = [item.name for item in result.checks]
        assert {"flexure", "shear"} <= set(names) and len(set(names)) == len(names)
        assert all(item.note for item in result.checks if item.passed is None)
        json.dumps(result.to_dict(), allow_nan=False)


def sentences(result):
    yield from (*result.outside, *result.not_checked)
    of_beam = {*result.beam.assumptions(), *result.beam.warnings()}
    yield from {*result.warnings, *result.assumptions} - of_beam
    for item in result.checks:
        yield from (item.title, item.note, item.clause)
    for part in result.parts:
        yield from (part.title, *part.remarks)
        yield from (text for step in part.steps for text in (step.name, step.clause))


def test_everything_has_its_chinese():
    english = {text for result in many_results() for text in sentences(result)}
    keys = (
        r"(design|loading|strengthening)\.\w+|bonded_shear|true|full_wrap|u_wrap|top_offset|frpbeam"
    )
    with speaking("zh"):
        left = [
            text for text in english if re.search("[a-z]{4}", re.sub(keys, "", translate(text)))
        ]
    assert sorted(left) == []
