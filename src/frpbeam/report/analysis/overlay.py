"""A measured test beside an analysis of the same beam."""

from typing import Any

import numpy as np

from frpbeam.lab.result import Measurement
from frpbeam.messages import tr, translate
from frpbeam.report.lab import words
from frpbeam.report.lab.summary import is_open_ended, number
from frpbeam.report.tables import MISSING, Grid
from frpbeam.results.analysis import Analysis

_AT_FAILURE = ("peak_load_kN", "ultimate_deflection_mm", "ductility")
_COMPARED = ("cracking_load_kN", "yield_load_kN", *_AT_FAILURE)


def start_of_loading(result: Analysis) -> float:
    """Return the predicted deflection, such as camber, at which a test's gauges would be zeroed."""
    rising = result.curve.load_kN[: int(result.curve.load_kN.argmax()) + 1]
    return float(result.curve.deflection_mm[np.flatnonzero(rising <= 0)[-1]])


def overlay_dict(result: Analysis, measured: Measurement | None) -> dict[str, Any]:
    """Return the analysis as `--json` prints it, with the test if there is one."""
    if measured is None:
        return result.to_dict()
    ratios = {
        key.removesuffix("_kN").removesuffix("_mm"): r for key, *_, r in _pairs(result, measured)
    }
    return result.to_dict() | {"measured": {"ratios": ratios} | measured.to_dict()}


def overlay_grid(result: Analysis, measured: Measurement) -> Grid:
    """Return the measured and the predicted results side by side."""
    rows = [["", tr("Measured"), tr("Predicted"), tr("Measured / predicted")]]
    for key, test, model, ratio in _pairs(result, measured):
        label, unit, _ = words.RESULTS[key]
        label = translate(label)
        shown = f"{ratio:.3f}" if ratio else MISSING
        rows.append(
            [f"{label} ({unit})" if unit else label, number(key, test), number(key, model), shown]
        )
    return Grid(tr("Beside the test {}", measured.name), rows)


def _pairs(
    result: Analysis, measured: Measurement
) -> list[tuple[str, float | None, float | None, float | None]]:
    """Return each key with both values, and their ratio where they mean the same thing."""
    both_fail = result.failure_mode != "deflection_limit" and not is_open_ended(measured)
    pairs = []
    for key in _COMPARED:
        test, model = getattr(measured, key), getattr(result, key)
        if result.status == "stopped" and key in _AT_FAILURE:
            model = None
        elif key == "ultimate_deflection_mm" and model is not None:
            model -= start_of_loading(result)
        alike = both_fail or key.endswith("_load_kN")
        pairs.append((key, test, model, test / model if test and model and alike else None))
    return pairs
