"""The strength of the concrete in a short span: brittle in the strut, confined under the pad."""

import numpy as np
import pytest

import frpbeam
from frpbeam import fe
from frpbeam.fe.mesher import struts
from frpbeam.fe.mesher.mesh import mesh_beam
from frpbeam.mechanics.member import member_of


def beam(arm=600, fc=30, pad=150, width=200):
    return frpbeam.Beam.from_dict(
        {
            "format": 1,
            "section": {"width": width, "height": 500},
            "span": {"length": 2 * arm + 1000, "support_width": 150},
            "concrete": {"strength": fc},
            "bars": [{"depth": 440, "area": 0.025 * width * 440, "yield_strength": 600}],
            "loading": {"points": [arm, arm + 1000], "plate_width": pad},
        }
    )


def factors(beam):
    mesh = mesh_beam(beam, half=False)
    return mesh, *struts.strength_factors(member_of(beam), mesh)


def test_a_slender_beam_keeps_its_strength():
    _, brittleness, confinement = factors(beam(arm=1500, fc=90))
    assert (brittleness == 1).all() and (confinement == 1).all()


@pytest.mark.parametrize(("fc", "kept"), [(20, 1.0), (30, 1.0), (81, 0.7181)])
def test_only_the_struts_are_brittle(fc, kept):
    mesh, brittleness, _ = factors(beam(fc=fc))
    in_strut = (np.abs(mesh.centres - 1100) > 500) & (np.abs(mesh.centres - 1100) < 1100)
    assert brittleness[in_strut] == pytest.approx(kept, rel=1e-4)
    assert (brittleness[~in_strut] == 1).all()


@pytest.mark.parametrize(("pad", "width", "reach"), [(150, 200, 150), (300, 100, 100)])
def test_a_pad_confines_as_far_as_its_shorter_side(pad, width, reach):
    mesh, _, confinement = factors(beam(pad=pad, width=width))
    down = 500 - (mesh.ys[1:] + mesh.ys[:-1]) / 2
    under = confinement[mesh.column(600)]
    assert under == pytest.approx(1 + 0.5 * np.maximum(1 - down / reach, 0))
    away = np.abs(np.abs(mesh.centres - 1100) - 500) > pad / 2 + reach
    assert (confinement[away] == 1).all()
    assert confinement == pytest.approx(confinement[::-1])


def test_confinement_strengthens_a_span_that_crushes_beside_its_pad(monkeypatch):
    short = beam(arm=800, fc=20, pad=200)
    confined = fe.analyze(short).peak_load_kN
    monkeypatch.setattr(struts, "_CONFINEMENT", 0.0)
    assert 1.02 < confined / fe.analyze(short).peak_load_kN < 1.5


def test_brittleness_weakens_a_strong_strut(monkeypatch):
    short = beam(arm=350, fc=80)
    brittle = fe.analyze(short).peak_load_kN
    monkeypatch.setattr(struts, "brittleness", lambda fc: 1.0)
    assert 0.7 < brittle / fe.analyze(short).peak_load_kN < 0.98
