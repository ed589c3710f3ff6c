from dataclasses import replace

from frpbeam.report.analysis.summary import analysis_rows, named_points
from frpbeam.report.tables import fixed


def test_a_completed_result_gives_every_row(result):
    assert dict(analysis_rows(result)) == {
        "Status": "Completed",
        "Failure mode": "FRP reached its stress limit",
        "Peak load": "165.8 kN",
        "Ultimate deflection": "100.0 mm",
        "Cracking load": "50.0 kN",
        "Yield load": "140.0 kN",
        "Ductility": "7.50",
        "Displacement ductility": "7.14",
        "Peak FRP stress": "2000 MPa",
        "Camber from jacking": "1.50 mm upward",
        "Jacked deviator height": "175.2 mm",
        "Jacked deviator force": "11.1 kN",
    }


def test_a_plate_without_a_stress_limit_ruptures(result, make_beam):
    plate = result.beam.plate.model_dump(exclude={"stress_limit"}, exclude_none=True)
    rows = analysis_rows(replace(result, beam=make_beam(strengthening=[plate])))
    assert ("Failure mode", "FRP rupture") in rows


def test_a_stopped_result_claims_no_peak_and_no_failure(stopped):
    rows = dict(analysis_rows(stopped))
    assert rows["Status"].startswith("STOPPED")
    assert rows["Highest load reached"] == "165.8 kN (not a capacity)"
    labels = " ".join([*rows, *(point.label for point in named_points(stopped))]).lower()
    assert not any(word in labels for word in ("peak", "ultimate", "failure", "ductility"))


def test_the_deflection_limit_is_not_a_failure(result):
    limited = replace(result, failure_mode="deflection_limit")
    rows = dict(analysis_rows(limited))
    assert rows["Failure mode"].startswith("None")
    assert "Ultimate deflection" not in rows
    assert named_points(limited)[-1].label == "Deflection limit"


def test_absent_values_are_left_out(unstarted):
    assert list(dict(analysis_rows(unstarted))) == [
        "Status",
        "Highest load reached",
        "Deflection reached",
    ]


def test_unequal_deviators_give_a_range(result):
    (one,) = result.prestressing.deviators
    both = replace(result.prestressing, deviators=(one, replace(one, height_mm=90)))
    rows = dict(analysis_rows(replace(result, prestressing=both)))
    assert rows["Jacked deviator height"] == "90.0 to 175.2 mm"
    assert rows["Jacked deviator force"] == "11.1 kN each"


def test_zero_has_no_sign():
    assert fixed(-0.001) == "0.0"
