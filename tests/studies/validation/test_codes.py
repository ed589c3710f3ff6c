import pytest
from example_beams import EXAMPLES, example

import frpbeam
from frpbeam.codes.catalogue import CODES, code_named
from frpbeam.mechanics.member import member_of

SHEAR = """scheme,bw_mm,h_mm,d_mm,shear_span_mm,fc_cyl_MPa,Ef_GPa,ffu_MPa,tf_total_mm,wf_mm,sf_mm,\
fibre_angle_deg,V_test_kN,Vf_test_kN
wrap,200,400,350,1050,30,230,3500,0.167,100,200,90,200,80
side,200,400,350,1050,30,230,3500,0.167,100,200,90,120,30
"""


@pytest.mark.parametrize(
    ("changes", "arm", "share"),
    [
        ({"loading": {"points": [1000, 3000]}}, 500, 0.5),
        ({"loading": {"points": [1000]}}, 750, 0.75),
        ({"loading": {"uniform": True}}, 500, 0.5),
        ({"loading": {"points": [3000]}, "span.support": "cantilever"}, 3000, 1),
    ],
)
def test_loads_follow_from_statics(changes, arm, share):
    beam = example("b0", {"span.length": 4000, **changes})
    assert member_of(beam).load_at_moment(1e8)[0] == pytest.approx(1e8 / arm)
    assert member_of(beam).load_at_shear(1e5) == pytest.approx(1e5 / share)


def test_self_weight_uses_up_capacity():
    beam = example("b0", {"span.length": 4000, "loading": {"uniform": True, "self_weight": True}})
    weight = 2e5 - member_of(beam).load_at_shear(1e5)
    assert weight == pytest.approx(25e-6 * beam.section.area * 4000, rel=0.05)
    assert member_of(beam).load_at_moment(1e8)[0] == pytest.approx(2e5 - weight)


@pytest.mark.parametrize("code", CODES)
def test_a_test_is_compared_in_its_own_mode(tmp_path, code):
    file = EXAMPLES / "gb-bonded-flexure.toml"
    rows = (f"{file},false,100,{mode}" for mode in ("flexure", "shear", ""))
    table = tmp_path / "tests.csv"
    table.write_text("\n".join(["beam,loading.self_weight,test.load,test.mode", *rows]))
    beam, nominal = frpbeam.read_beam(file), code_named(code)
    bending, shear = 8 * nominal.nominal_moment(beam) / 6e6, 2 * nominal.nominal_shear(beam) / 1e3
    found = [row.pairs["peak_load"].predicted for row in frpbeam.validate(table, code).rows]
    assert found == pytest.approx([bending, shear, min(bending, shear)])


def test_aci_share_of_a_full_wrap(tmp_path):
    (table := tmp_path / "tests.csv").write_text(SHEAR)
    wrapped, _ = frpbeam.validate(table, "aci440").rows
    by_hand = 2 * 0.167 * 100 * 0.004 * 230_000 * 350 / 200 / 1000
    assert wrapped.pairs["frp_shear"].predicted == pytest.approx(by_hand)


def test_rows_outside_the_code_are_counted_and_explained(tmp_path):
    (table := tmp_path / "tests.csv").write_text(SHEAR)
    result = frpbeam.validate(table, "GB50367").to_dict()
    assert (result["n"], result["n_outside_code"]) == (1, 1)
    assert result["rows"][1]["reason"].startswith("outside the code: GB 50367 10.3.1")
    assert any("does not cover: 1" in warning for warning in result["warnings"])
