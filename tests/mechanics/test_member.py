"""The member against hand statics, and against equilibrium on random beams."""

import numpy as np
import pytest
from pytest import approx
from random_beams import random_beam

import frpbeam
from frpbeam.mechanics.member import member_of


def member(support, **loading):
    beam = {
        "format": 1,
        "section": {"width": 200, "height": 400},
        "span": {"length": 4000, "support": support},
        "concrete": {"strength": 30},
        "bars": [{"area": 600, "depth": 360, "yield_strength": 400}],
        "loading": loading,
    }
    return member_of(frpbeam.Beam.from_dict(beam))


@pytest.mark.parametrize(
    ("support", "loading", "moment", "shear", "peak"),
    [
        ("simple", {"uniform": True}, 4000 / 8, 0.5, (2000, 2000)),
        ("simple", {"points": [1000]}, 1000 * 3000 / 4000, 0.75, (1000, 1000)),
        ("simple", {"points": [1500, 2500]}, 750, 0.5, (1500, 2500)),
        ("cantilever", {"uniform": True}, 2000, 1, (0, 0)),
        ("cantilever", {"points": [1000, 4000]}, 2500, 1, (0, 0)),
    ],
)
def test_the_greatest_moment_and_shear(support, loading, moment, shear, peak):
    found = member(support, **loading)
    assert (found.greatest_moment(), found.greatest_shear()) == approx((moment, shear))
    assert found.peak() == peak


@pytest.mark.parametrize("seed", range(40))
def test_the_moment_is_the_integral_of_the_shear(seed):
    found = member_of(random_beam(seed))
    xs = np.unique([*np.linspace(0, found.length, 41), *found.points])
    gains = np.diff(xs) * [found.shear(x) for x in (xs[1:] + xs[:-1]) / 2]
    moments = np.array([found.moment(x) for x in xs])
    assert np.diff(moments) == approx(-gains if found.hogs else gains, abs=1e-6)
    assert moments[-1] == approx(0, abs=1e-9)
