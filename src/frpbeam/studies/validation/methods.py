"""Each method's prediction for a specimen."""

from collections.abc import Sequence
from functools import partial

import numpy as np
from numpy.typing import ArrayLike

from frpbeam.codes.catalogue import CODES
from frpbeam.messages import in_words, msg
from frpbeam.model.beam import Beam
from frpbeam.model.errors import InputError, one_line
from frpbeam.model.table import as_typed
from frpbeam.results.analysis import Curve
from frpbeam.results.specimen import Specimen
from frpbeam.shear.capacity import assess
from frpbeam.shear.catalogue import models_for
from frpbeam.studies.runs.methods import METHODS
from frpbeam.studies.runs.runner import CountCallback, Outcome, Pool, Store, run_all
from frpbeam.studies.validation.codes import coded_row
from frpbeam.studies.validation.result import PEAK, Measure, Pair, Row

BOND = "bond"
RECOMMENDED = "shear"

_SERVICE = 0.6  # of the measured peak


def read_method(method: str, specimens: Sequence[Specimen]) -> str:
    """Return the method's own spelling. Which shear models there are depends on the beams."""
    known = dict.fromkeys((*METHODS, BOND, RECOMMENDED, *CODES))
    if (name := str(method).strip().lower()) not in known:
        known |= {model: None for s in specimens if s.beam for model in models_for(s.beam)}
    if name not in known:
        raise InputError(
            msg("for this table it must be {}, not {}", in_words(known), as_typed(method)), "method"
        )
    return name


def analysed(
    specimens: Sequence[Specimen], method: str, store: Store, pool: Pool, progress: CountCallback
) -> tuple[list[Row], int]:
    """Return a row for each specimen by a nonlinear method, and how many runs were reused."""
    outcomes = run_all(map(to_analyse, specimens), method, store, pool, progress)
    rows = list(map(partial(_analysed_row, store), specimens, outcomes))
    return rows, sum(outcome.reused for outcome in outcomes)


def calculated(specimen: Specimen, method: str) -> Row:
    """Return a specimen's row by the bond law, a shear model or a design code."""
    try:
        if method in CODES:
            return coded_row(specimen, _beam(specimen), method)
        return _pulled(specimen) if method == BOND else _sheared(specimen, method)
    except InputError as error:
        return Row(specimen, "error", one_line(error))


def _beam(specimen: Specimen) -> Beam:
    if specimen.beam is None:
        raise InputError(specimen.problem or msg("is a pull test, which needs the method {}", BOND))
    return specimen.beam


def to_analyse(specimen: Specimen) -> Beam | InputError:
    """Return the specimen's beam, or why a nonlinear method cannot take it."""
    if not specimen.bars_known:
        return InputError(
            msg(
                "the table gives no longitudinal bars, so only a shear model can be used, such as "
                "the method {}",
                RECOMMENDED,
            )
        )
    try:
        return _beam(specimen)
    except InputError as error:
        return error


def _analysed_row(store: Store, specimen: Specimen, outcome: Outcome) -> Row:
    if outcome.error is not None:
        return Row(specimen, "error", outcome.error)
    saved = store.get(outcome.key)
    result = saved.summary()
    if result["status"] != "completed":
        return Row(specimen, "stopped", result["reason"])
    if not (peak := result["peak_load_kN"]) or peak < 0:
        return Row(specimen, "error", msg("the beam is predicted to carry no load"))
    curve = saved.curve() if specimen.curve else None
    pairs = _peaks(specimen, peak) | _deflections(specimen, curve)
    if specimen.ultimate_deflection_mm and result["ultimate_deflection_mm"] > 0:
        ultimate = specimen.ultimate_deflection_mm, result["ultimate_deflection_mm"]
        pairs["ultimate_deflection"] = Pair(*ultimate)
    mode, warnings = result["failure_mode"], tuple(result["warnings"])
    origin = result.get("debonding_origin")  # runs stored by version 0.1.0 lack it
    return Row(specimen, "compared", None, pairs, mode, warnings, curve, debonding_origin=origin)


def _peaks(specimen: Specimen, predicted: float) -> dict[Measure, Pair]:
    loads: dict[Measure, float | None] = {
        PEAK: specimen.load_kN,
        "peak_load_other_reading": specimen.other_load_kN,
    }
    return {measure: Pair(load, predicted) for measure, load in loads.items() if load}


def _deflections(specimen: Specimen, curve: Curve | None) -> dict[Measure, Pair]:
    if specimen.curve is None or curve is None:
        return {}
    load = _SERVICE * max(specimen.curve.load_kN)
    test, predicted = (
        deflection_at(load, c.deflection_mm, c.load_kN) for c in (specimen.curve, curve)
    )
    return {"deflection_at_60_percent": Pair(test, predicted)} if test and predicted else {}


def deflection_at(load: float, deflections: ArrayLike, loads: ArrayLike) -> float | None:
    """Return the deflection at which a curve first rises to `load`; None if it never does."""
    x, y = np.asarray(deflections), np.asarray(loads)
    if not (step := int(np.argmax(y >= load))):
        return None
    return float(np.interp(load, y[step - 1 : step + 1], x[step - 1 : step + 1]))


def _pulled(specimen: Specimen) -> Row:
    from frpbeam.materials.sheet_bond import joint_strength

    if specimen.joint is None:
        raise InputError(
            specimen.problem or msg("is a beam, and the method {} is for pull tests", BOND)
        )
    return Row(specimen, "compared", pairs=_peaks(specimen, joint_strength(*specimen.joint) / 1000))


def _sheared(specimen: Specimen, method: str) -> Row:
    beam = _beam(specimen)
    if specimen.flexural:
        raise InputError(
            msg("the test failed in flexure, so it did not measure the shear capacity")
        )
    result = assess(beam)
    name = result.recommended if method == RECOMMENDED else method
    if not beam.strengthening:  # a control beam takes the code's value alone
        name = name.partition("+")[0]
    if (model := result.models.get(name)) is None:
        raise InputError(result.not_applicable.get(name, msg("{} is not for this beam", name)))
    if model.failure_load_kN <= 0:
        raise InputError(msg("the beam is predicted to carry no load"))
    pairs = _peaks(specimen, model.failure_load_kN)
    if specimen.frp_shear_kN is not None and model.frp_kN > 0:
        pairs["frp_shear"] = Pair(specimen.frp_shear_kN, model.frp_kN)
    return Row(specimen, "compared", pairs=pairs, warnings=model.warnings)
