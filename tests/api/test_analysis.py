import pickle

import pytest
from example_beams import example
from matplotlib.figure import Figure

import frpbeam


@pytest.fixture(scope="module")
def steps_and_result():
    steps = []
    beam = example("b0", {"analysis.mesh_size": 100, "analysis.max_deflection": 1})
    return steps, frpbeam.analyze(beam, progress=steps.append)


def test_every_public_name_loads():
    assert all(getattr(frpbeam, name) for name in frpbeam.__all__)
    assert not hasattr(frpbeam, "analyse")


def test_analyze_reports_progress_and_returns_a_result(steps_and_result):
    steps, result = steps_and_result
    assert isinstance(result, frpbeam.AnalysisResult)
    assert steps[-1].stage == "loading"
    assert repr(result).startswith("AnalysisResult(name='B0', status='completed'")
    assert pickle.loads(pickle.dumps(result)).to_dict() == result.to_dict()


def test_a_result_plots_saves_and_displays_itself(steps_and_result, tmp_path):
    _, result = steps_and_result
    axes = Figure().subplots()
    assert result.plot(axes) is axes
    assert axes.lines
    assert set(result.save(str(tmp_path))) == set(tmp_path.iterdir()) != set()
    assert "<svg" in result._repr_html_()


def test_wrong_arguments_are_named():
    with pytest.raises(frpbeam.InputError, match='method: must be "fe"'):
        frpbeam.analyze(example(), "magic")
    with pytest.raises(frpbeam.InputError, match="read_beam"):
        frpbeam.analyze("beam.toml")
