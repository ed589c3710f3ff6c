"""Loads that are incomplete or contradictory, and the naming of schemes, in both codes."""

import pytest
from gb_beams import BONDED, ORDINARY, beam, named
from pytest import approx

from frpbeam import InputError, check, design_frp
from frpbeam.messages import speaking, translate

pytestmark = pytest.mark.parametrize("code", ["aci440", "gb50367"])
FACTORS = {"aci440": {"dead": 1.4, "live": 1.6}, "gb50367": {"dead": 1.3, "live": 1.5}}


@pytest.mark.parametrize("part", ["dead", "live"])
@pytest.mark.parametrize(("name", "kind"), [("flexure", "moment"), ("shear", "shear")])
def test_one_load_can_fail_a_strength_but_cannot_pass_it(code, part, name, kind):
    def under(load):
        return check(beam(BONDED, design=ORDINARY | {f"{part}_{kind}": load}), code)

    assert named(under(10), name).passed is None
    found = named(under(900), name)
    assert found.passed is False
    assert found.demand == approx(900 * FACTORS[code][part])
    with speaking("zh"):
        assert "仅给出其一" in translate(found.note)


def test_a_design_needs_both_loads(code):
    loads = ORDINARY | {"live_moment": 900, "design_shear": 50}
    with pytest.raises(InputError, match=r"design\.dead_moment: is missing"):
        design_frp(beam(BONDED, design=loads), code)


@pytest.mark.parametrize("run", [check, design_frp])
@pytest.mark.parametrize("kind", ["moment", "shear"])
def test_a_factored_load_below_the_unfactored_is_refused(code, run, kind):
    loads = {f"dead_{kind}": 200, f"live_{kind}": 50, f"design_{kind}": 240}
    with pytest.raises(InputError, match=rf"design\.design_{kind}: is less than"):
        run(beam(BONDED, design=loads), code)


def test_schemes_are_numbered_from_one(code):
    bars = {"type": "nsm_shear", "diameter": 8, "spacing": 200, "modulus": 14e4, "strength": 2000}
    result = check(beam(BONDED | {"end": 1000}, bars), code)
    assert result.outside[0].startswith("Scheme 2 ")
    assert any(line.startswith("Scheme 1 ") for line in result.warnings)
