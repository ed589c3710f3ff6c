"""The size effect, the end of a slender span, and the arch of a short one."""

from functools import cache

import numpy as np
import pytest
from example_beams import example

import frpbeam
from frpbeam import fe
from frpbeam.fe.arch import ArchGauge
from frpbeam.fe.mesher.discretise import discretise
from frpbeam.studies.runs import methods


def plain(depth=300, ratio=3.5, fc=35, steel=0.012, **tables):
    height, arm = 1.12 * depth, ratio * depth
    return frpbeam.Beam.from_dict(
        {
            "format": 1,
            "section": {"width": 250, "height": height},
            "span": {"length": 2 * arm + height},
            "concrete": {"strength": fc},
            "bars": [{"depth": depth, "area": steel * 250 * depth, "yield_strength": 600}],
            "loading": {"points": [arm, arm + height]},
            "analysis": {"mesh_size": height / 14},
        }
        | tables
    )


@cache
def stress(**sizes):
    result = fe.analyze(plain(**sizes))
    assert result.failure_mode == "shear"
    return 500 * result.peak_load_kN / (250 * result.beam.bars[0].depth)


@pytest.mark.parametrize(("depth", "fc"), [(300, 35), (1500, 35), (900, 85)])
def test_slender_beams_follow_the_critical_shear_crack_theory(depth, fc):
    """Muttoni and Fernández Ruiz (2008), at the stress that the FE finds. Its scatter is 11%."""
    found, stiffness = stress(depth=depth, fc=fc), 0.012 * 20 / fc ** (1 / 3)
    axis = (stiffness**2 + 2 * stiffness) ** 0.5 - stiffness
    strain = found * 3.0 / (0.012 * 200_000 * (1 - axis / 3)) * (0.6 - axis) / (1 - axis)
    theory = fc**0.5 / 3 / (1 + 120 * strain * depth / (36 if fc < 60 else 16))
    assert found == pytest.approx(theory, rel=0.33)


def test_a_beam_five_times_as_deep_fails_at_a_far_lower_stress():
    assert stress(depth=1500, fc=35) < 0.65 * stress(depth=300, fc=35)


def test_a_short_span_goes_on_as_an_arch_whose_tie_does_not_slide_off():
    result = fe.analyze(plain(ratio=1.5, steel=0.025))
    cracking = next(point for point in result.key_points if point.name == "diagonal_cracking")
    assert result.peak_load_kN > 1.5 * cracking.load_kN
    strut = frpbeam.shear_capacity(result.beam).models["strut_and_tie"].failure_load_kN
    assert result.peak_load_kN == pytest.approx(strut, rel=0.25)


def limits(beam):
    """Return the opening in mm that ends the run, in the middle of the shear span."""
    model = discretise(beam)
    u = np.zeros_like(model.unit_load)
    model.mesh.nodal(u)[..., 1] = model.mesh.ys > beam.section.height / 2
    ratios = ArchGauge(model).ratios(u)
    assert not ratios[model.mesh.centres > beam.loading.points[0]].any()
    with np.errstate(divide="ignore"):
        return 1 / ratios[np.abs(model.mesh.centres - beam.loading.points[0] / 2).argmin()]


def test_stones_and_stirrups_let_a_crack_open_wider():
    least = {"diameter": 6, "spacing": 100, "yield_strength": 0.08 * 35**0.5 * 25_000 / 56.55}
    assert limits(plain()) == pytest.approx(0.9)
    assert limits(plain(fc=80)) == pytest.approx(0.4)
    assert limits(plain(stirrups=[least])) == pytest.approx(0.9 + 0.002 * 300, rel=0.01)
    assert limits(plain(ratio=2)) == np.inf


def test_a_support_has_its_own_width():
    beam = plain(span={"length": 2436, "support_width": 200})
    assert {-100, 100, 1050 - 33.6} <= set(discretise(beam).mesh.xs.round(6))
    with pytest.raises(frpbeam.InputError, match="support_width"):
        plain(span={"length": 2436, "support_width": 200, "support": "cantilever"})


def test_a_result_far_above_the_best_estimate_gives_both_loads(monkeypatch):
    beam = example("oa1", {"analysis.mesh_size": 50})
    usual = frpbeam.analyze(beam)
    monkeypatch.setattr(methods, "likely_failure", lambda _: (150_000, 0.0))
    doubted = frpbeam.analyze(beam)
    assert doubted.warnings[1:] == usual.warnings
    assert f"{usual.peak_load_kN:.1f} kN" in doubted.warnings[0]
    assert "at 150.0 kN" in doubted.warnings[0]


def test_a_load_beside_the_support_does_not_shorten_the_span_beyond_it():
    beam = plain(loading={"points": [100, 1218, 2336]})
    model = discretise(beam)
    u = np.zeros_like(model.unit_load)
    model.mesh.nodal(u)[..., 1] = model.mesh.ys > 168
    assert ArchGauge(model).ratios(u)[model.mesh.column(700)] == pytest.approx(1 / 0.9)


def test_the_hinge_of_a_slab_is_no_diagonal_crack():
    slab = plain(depth=170, ratio=8, steel=0.004, loading={"points": [1455.2]})
    result = fe.analyze(slab)
    assert result.failure_mode != "shear" and result.displacement_ductility > 4


def test_a_fine_mesh_is_warned_of_in_shear():
    for rows in (20, 30):
        result = fe.analyze(plain(analysis={"mesh_size": 336 / rows}))
        assert any("finer one is stronger" in text for text in result.warnings) == (rows == 30)
