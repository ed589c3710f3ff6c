from typing import get_args

import pytest
from example_beams import example

import frpbeam
from frpbeam.report.validation import words as validation_words
from frpbeam.results import accuracy
from frpbeam.results.accuracy import Accuracy, accuracy_statement, kind_of


@pytest.mark.parametrize(
    ("name", "changes", "mode", "kind"),
    [
        ("b0", {}, "concrete_crushing", "unstrengthened_flexure"),
        ("b0", {}, "shear", "shear_with_stirrups"),
        ("b0", {"loading.points": [600, 3400]}, "shear", "short_span_shear"),
        ("b0", {"loading.points": [600]}, "shear", None),
        ("b0", {"loading": {"uniform": True}}, "shear", None),
        ("b0", {"stirrups": None}, "shear", "shear_without_stirrups"),
        ("b1", {}, "frp_rupture", "prestressed_plate"),
        ("b1-1200", {}, "frp_rupture", None),
        ("bf3", {}, "shear", "nsm_shear"),
        ("aci-bonded-flexure", {}, "frp_debonding", "bonded_flexure"),
        ("aci-bonded-flexure", {}, "shear", None),
        (
            "aci-bonded-flexure",
            {"strengthening.0.anchored": True},
            "frp_rupture",
            "anchored_flexure",
        ),
        ("aci-bonded-flexure", {"loading.preload": 20}, "frp_debonding", None),
        ("aci-bonded-flexure", {"strengthening.0.prestress": 200}, "frp_debonding", None),
    ],
)
def test_kinds(name, changes, mode, kind):
    assert kind_of(example(name, changes), mode) == kind


def test_every_kind_has_its_words():
    assert set(get_args(accuracy.Kind)) == set(accuracy.KINDS) <= set(validation_words.KINDS)


def test_a_mix_of_schemes_has_no_measured_accuracy():
    tables = example("b1").to_dict()
    tables["strengthening"] += example("bf3").to_dict()["strengthening"]
    assert "no measured" in accuracy_statement(frpbeam.Beam.from_dict(tables), "fe", "frp_rupture")


def test_figures_are_given_only_for_their_own_method_and_a_finished_run(monkeypatch):
    table = {("fibre", "unstrengthened_flexure"): Accuracy(5, 1.04, 0.06, 0.4)}
    monkeypatch.setattr(accuracy, "MEASURED", table)
    beam = example("b0")
    result = frpbeam.analyze(beam, "fibre")
    assert result.to_dict()["accuracy"] == (
        "On 5 tests of unstrengthened beams in flexure, the measured peak load averaged 1.04 times "
        "this method's with a COV of 0.06, and 40% failed below the prediction. So few tests are "
        "only a rough guide."
    )
    assert "no measured" in accuracy_statement(beam, "fe", "concrete_crushing")
    assert "no measured" in accuracy_statement(beam, "fibre", None)


def test_a_fibre_result_in_shear_has_the_range_of_the_best_estimate():
    beam = example("oa1")
    result, shear = frpbeam.analyze(beam, "fibre"), frpbeam.shear_capacity(beam)
    assert result.failure_mode == "shear"
    loads = [2 * force for force in shear.best_estimate_range_kN]
    assert result.peak_load_range_kN == pytest.approx(loads, rel=1e-3)


def test_the_report_states_it(tmp_path):
    result = frpbeam.analyze(example("b1-1200"), "fibre")
    assert result.accuracy in result.save(tmp_path)[-1].read_text(encoding="utf-8")
