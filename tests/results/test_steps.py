import pytest

from frpbeam.results.steps import Source, Step, Working


def test_a_step_shows_its_symbols_then_its_numbers():
    work = Working({"b": 200, "τ": -1.23456})
    assert work.step("Force", "q = {τ} × {b}", -246.9, "N/mm", Source("7.1", "recalled")) == -246.9
    work.let({"d": 12345.6})
    work.step("Shear", "V = {q} × {d}", -3.0e6, "N", Source("7.2"))
    first, second = work.steps
    assert first == Step("Force", "q", "τ × b", "(-1.235) × 200", -246.9, "N/mm", "7.1", "recalled")
    assert (second.substituted, second.status) == ("(-246.9) × 12346", "confirmed")


def test_an_unknown_symbol_is_an_error():
    with pytest.raises(KeyError, match="d"):
        Working().step("Shear", "V = {d}", 1, "N", Source(""))
