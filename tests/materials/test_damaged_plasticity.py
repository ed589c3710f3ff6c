"""One point of concrete, driven in x-y components and checked by three-dimensional formulas."""

from dataclasses import replace

import numpy as np
import pytest
from concrete_points import TO_MOHR, DrivenPoint, wander
from example_beams import example
from scipy.integrate import trapezoid

from frpbeam.fe.mesher.presets import PRESETS
from frpbeam.materials import concrete_curves as curves
from frpbeam.materials import damaged_plasticity
from frpbeam.materials.concrete_law import concrete_law, strengths

CONCRETES = {
    name: PRESETS[name].concrete(example("b0").model_copy(update={"stirrups": ()})).parameters
    for name in ("plasticity", "liu2024")
}
B0 = CONCRETES["plasticity"]
HOOKE = B0.Ec / 0.96 * np.array([[1, 0.2, 0], [0.2, 1, 0], [0, 0, 0.4]])
each_preset = pytest.mark.parametrize("concrete", CONCRETES.values(), ids=CONCRETES)


class Point(DrivenPoint):
    def __init__(self, concrete=B0, band=20.0, theta=1.0):
        super().__init__(damaged_plasticity, concrete_law(concrete, band)[0], theta)

    @property
    def plastic(self):
        return np.linalg.solve(TO_MOHR, self.old["plastic"])


def tensor(stress):
    return np.array([[stress[0], stress[2], 0], [stress[2], stress[1], 0], [0, 0, 0]])


def invariants(stress):
    """Return the pressure and the Mises stress."""
    pressure = -np.trace(tensor(stress)) / 3
    return pressure, np.sqrt(1.5 * np.sum((tensor(stress) + pressure * np.eye(3)) ** 2))


def plastic_steps(concrete):
    """Yield the point, its effective stress and its plastic increment, on random paths."""
    for seed in range(25):
        point = Point(concrete)
        for strain in wander(seed):
            before = point.plastic
            point.move(strain)
            if np.abs(point.plastic - before).max() > 1e-7:
                yield point, HOOKE @ (strain - point.plastic), point.plastic - before


def test_small_strains_follow_hooke():
    strain = np.array([2e-5, -7e-5, 3e-5])
    assert Point().move(strain) == pytest.approx(HOOKE @ strain)


@each_preset
@pytest.mark.parametrize("band", [5, 20, 80])
def test_tension_follows_hordijk_and_spends_the_fracture_energy(concrete, band):
    cracks, opens = B0.ft / B0.Ec, curves.critical_opening(B0.ft, B0.Gf) / band
    strain = np.r_[0, cracks + (opens - cracks) * np.linspace(0, 1, 150) ** 2]
    stress = Point(concrete, band).stretch(strain)
    assert stress.max() == pytest.approx(3.725, rel=1e-3)
    assert band * trapezoid(stress, strain) == pytest.approx(0.1093, rel=0.015)
    opening = band * (strain - stress / B0.Ec)
    assert stress[1:] == pytest.approx(curves.hordijk(opening[1:], B0.ft, B0.Gf), abs=0.03 * B0.ft)


def test_an_element_too_large_to_soften_loses_strength_but_not_energy():
    strain = np.linspace(0, 8e-4, 400)
    stress = Point(band=400).stretch(strain)
    assert stress.max() < 0.75 * B0.ft
    assert 400 * trapezoid(stress, strain) == pytest.approx(B0.Gf, rel=0.015)


@each_preset
def test_compression_is_elastic_then_follows_saenz_to_fc(concrete):
    strain = np.linspace(0, 0.002, 41)
    stress = -Point(concrete).stretch(-strain)
    expected = np.minimum(B0.Ec * strain, curves.saenz(strain, B0.fc, B0.Ec))
    assert stress == pytest.approx(expected, abs=0.003 * B0.fc)
    assert stress[-1] == pytest.approx(51.4, rel=2e-3)


def test_unregularised_compression_falls_along_saenz():
    strain = np.linspace(0.002, 0.012, 41)
    stress = -Point(CONCRETES["liu2024"]).stretch(-strain)
    assert stress == pytest.approx(curves.saenz(strain, B0.fc, B0.Ec), rel=2e-3)


@pytest.mark.parametrize("band", [10, 20, 80])
def test_crushing_spends_its_energy_whatever_the_band(band):
    strain = np.geomspace(0.002, 10 / band, 200)
    stress = -Point(band=band).stretch(-strain)
    falling = stress > 0.1001 * B0.fc
    energy = band * trapezoid(stress[falling], (strain - stress / B0.Ec)[falling])
    assert energy == pytest.approx(8.8 * 51.4**0.5, rel=0.02)
    assert stress[-1] == pytest.approx(0.1 * B0.fc, rel=1e-3)


@each_preset
@pytest.mark.parametrize("ratio", [1.16, 1.3])
def test_equal_biaxial_compression_peaks_at_the_biaxial_ratio(concrete, ratio):
    point = Point(replace(concrete, biaxial_ratio=ratio))
    peak = max(-point.move([-e, -e, 0])[0] for e in np.linspace(0, 0.004, 200))
    assert peak == pytest.approx(ratio * 51.4, rel=2e-3)


@each_preset
def test_a_crack_unloads_damaged_and_closes_with_the_full_modulus(concrete):
    point, strain = Point(concrete), 3e-4
    stress = point.stretch(np.linspace(0, strain, 20))[-1]
    left = concrete.plastic_share * (strain - stress / B0.Ec)
    back = point.stretch([(strain + left) / 2, left, left - 2e-4])
    assert back == pytest.approx([stress / 2, 0, -2e-4 * B0.Ec], abs=0.01)


@each_preset
def test_the_returned_stress_is_on_lubliners_surface(concrete):
    alpha, excesses = 0.16 / 1.32, []
    for point, stress, _ in plastic_steps(concrete):
        tension, compression, _ = strengths(point.law, point.old["cracking"], point.old["crushing"])
        pressure, mises = invariants(stress)
        beta = compression / tension * (1 - alpha) - (1 + alpha)
        greatest = np.linalg.eigvalsh(tensor(stress)).max()
        excesses.append(
            (mises - 3 * alpha * pressure + beta * greatest) / (1 - alpha) - compression
        )
    assert len(excesses) > 100
    assert np.abs(excesses).max() < 1e-4


@each_preset
def test_flow_is_normal_to_the_potential_and_dissipates(concrete):
    slope = np.tan(np.radians(35))

    def potential(stress):
        pressure, mises = invariants(stress)
        return np.hypot(0.1 * B0.ft * slope, mises) - pressure * slope

    steps = [(stress, flow) for _, stress, flow in plastic_steps(concrete)]
    assert len(steps) > 100
    for stress, flow in steps:
        normal = np.array([potential(stress + d) - potential(stress - d) for d in 1e-5 * np.eye(3)])
        unit = normal / np.linalg.norm(normal)
        assert flow / np.linalg.norm(flow) == pytest.approx(unit, abs=1e-5)
        assert stress @ flow > 0


@pytest.mark.parametrize(("preset", "legs"), [("plasticity", 5), ("liu2024", 1)])
@pytest.mark.parametrize("seed", range(5))
def test_no_path_gives_back_more_work_than_was_done(preset, legs, seed):
    # Lee and Fenves' (1 - r d) has no potential. With liu2024's higher damage, a cycle that turns
    # the strain can gain energy, so that preset is held only to straight paths, out and back.
    concrete = CONCRETES[preset]
    corners = np.vstack([np.zeros(3), wander(seed, legs, 6e-4), np.zeros(3)])
    path = np.vstack([np.linspace(corners[i], corners[i + 1], 100) for i in range(legs + 1)])
    point = Point(concrete)
    stress = np.array([point.move(strain) for strain in path])
    work = np.cumsum(np.sum((stress[1:] + stress[:-1]) / 2 * np.diff(path, axis=0), axis=1))
    least_stored = np.sum(stress * np.linalg.solve(HOOKE, stress.T).T, axis=1) / 2
    assert (work - least_stored[1:]).min() > -1e-4 * work.max()


@pytest.mark.parametrize("angle", [0.3, np.pi / 4, 2.0])
def test_turning_the_strain_turns_the_stress(angle):
    c, s = np.cos(angle), np.sin(angle)
    turn = np.array(
        [[c * c, s * s, c * s], [s * s, c * c, -c * s], [-2 * c * s, 2 * c * s, c * c - s * s]]
    )
    plain, turned = Point(theta=0.6), Point(theta=0.6)
    for strain in wander(3):
        assert turn.T @ turned.move(turn @ strain) == pytest.approx(plain.move(strain), abs=1e-4)


@each_preset
@pytest.mark.parametrize("theta", [1.0, 0.3])
def test_the_tangent_matches_finite_differences(concrete, theta):
    errors = []
    for seed in range(15):
        point = Point(concrete, theta=theta)
        for strain in wander(seed):
            columns = [point.probe(strain + d) - point.probe(strain - d) for d in 1e-9 * np.eye(3)]
            point.move(strain)
            tangent = HOOKE + TO_MOHR @ point.old["softening"] @ TO_MOHR
            errors.append(np.abs(tangent - np.transpose(columns) / 2e-9).max() / B0.Ec)
    # A difference may straddle a corner of the tables or of the surface.
    assert np.quantile(errors, 0.98) < 1e-3


def test_viscous_overstress_relaxes_to_the_inviscid_stress():
    strain, viscous = [6e-4, -1e-4, 2e-4], Point(theta=0.3)
    held = [viscous.move(strain) for _ in range(60)]
    inviscid = Point().move(strain)
    assert held[0][0] > 2 * inviscid[0]
    assert held[-1] == pytest.approx(inviscid, abs=1e-5)


def test_an_abandoned_trial_leaves_no_trace():
    point, small = Point(), np.array([2e-5, 0, 1e-5])
    point.probe([5e-3, -4e-3, 1e-3])
    assert point.move(small) == pytest.approx(HOOKE @ small)
    assert point.old["cracking"] == point.old["crushing"] == point.old["damage"] == 0
    assert not point.plastic.any()
