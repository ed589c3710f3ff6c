import json

import pytest
from example_beams import example

from frpbeam.io.run_store import RunStore
from frpbeam.results.specimen import Specimen
from frpbeam.studies.runs.batch import Finished, Saved
from frpbeam.studies.runs.runner import IdlePool
from frpbeam.studies.validation.methods import analysed, deflection_at
from frpbeam.studies.validation.plan import set_aside
from frpbeam.studies.validation.result import Pair, Row, statistics_of, trends


def row(ratio, tested=None, predicted=None, height=100):
    specimen = Specimen("", failure_mode=tested, parameters={"height_mm": height, "same": 1})
    return Row(specimen, "compared", None, {"peak_load": Pair(50 * ratio, 50)}, predicted)


def test_statistics_by_hand():
    rows = [row(0.8, "shear", "shear"), row(1.0, "shear", "frp_rupture"), row(1.5, None, "shear")]
    found = statistics_of([*rows, Row(Specimen(""), "stopped")])
    assert (found.n, found.least, found.greatest) == (3, 0.8, 1.5)
    assert (found.mean, found.cov) == pytest.approx((1.1, 0.13**0.5 / 1.1))
    assert found.share_overpredicted == pytest.approx(1 / 3)
    assert (found.share_right_mode, found.n_with_mode) == (0.5, 2)


def test_one_test_has_no_cov():
    assert statistics_of([row(1.2)]).cov is None


def test_a_trend_is_found_only_where_the_parameter_varies():
    found = trends([row(100 / height, height=height) for height in range(100, 800, 100)])
    assert {name: t.correlation for name, t in found.items()} == {"height_mm": pytest.approx(-1)}


def test_deflection_is_read_on_the_first_rise():
    curve = [0, 2, 3, 5], [0, 40, 10, 50]
    assert [deflection_at(load, *curve) for load in (30, 45, 60)] == [1.5, 4.75, None]


def test_a_larger_sample_holds_the_smaller_and_no_flagged_row():
    specimens = [Specimen(str(i), flags=("odd",) * (i % 2)) for i in range(40)]
    few, more = (set(range(40)) - set(set_aside(specimens, False, n)) for n in (5, 12))
    assert (len(few), len(more)) == (5, 12)
    assert few < more < set(range(0, 40, 2))
    assert few != set(range(0, 10, 2))


def test_a_run_that_stopped_gives_no_ratio():
    summary = {"status": "stopped", "reason": "No equilibrium.", "peak_load_kN": 80}

    class Stopping(IdlePool):
        def collect(self, future):
            return Finished([Saved(json.dumps(summary).encode(), b"")], 1.0)

    specimen = Specimen("B0", beam=example("b0"), load_kN=100)
    (only,), _ = analysed([specimen], "fe", RunStore("any"), Stopping(), lambda _: None)
    assert (only.status, only.reason, only.pairs) == ("stopped", "No equilibrium.", {})
