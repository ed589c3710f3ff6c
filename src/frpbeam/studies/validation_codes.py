"""A design code's prediction of a test: its nominal capacity, with no safety factor."""

from frpbeam.codes.catalogue import Code, code_named
from frpbeam.mechanics import statics
from frpbeam.model.beam import Beam
from frpbeam.model.errors import InputError
from frpbeam.model.specimen import Specimen
from frpbeam.studies.validation import PEAK, Measure, Pair, Row

_STATIONS = 200
_INSIDE = 1e-6  # mm from a support or a load, where the shear jumps


def coded_row(specimen: Specimen, beam: Beam, name: str) -> Row:
    """Compare a test with the capacity in the mode that it failed in; if unknown, the lesser."""
    code = code_named(name)
    in_shear = specimen.failure_mode == "shear" or not specimen.bars_known
    loads = []
    try:
        if not in_shear:
            loads.append(load_at_moment(beam, code.nominal_moment(beam)))
        if not specimen.flexural:
            loads.append(load_at_shear(beam, code.nominal_shear(beam)))
    except InputError as error:
        cause = error.message.removesuffix("; use another method")
        cause = f"the FRP {cause}" if cause.startswith("is ") else cause
        return Row(specimen, "error", f"outside the code: {cause}", outside_code=True)
    if (load := min(loads)) <= 0:
        raise InputError("the beam is predicted to carry no load")
    measured: dict[Measure, float | None] = {
        PEAK: specimen.load_kN,
        "peak_load_other_reading": specimen.other_load_kN,
    }
    pairs = {measure: Pair(test, load / 1000) for measure, test in measured.items() if test}
    if specimen.frp_shear_kN is not None and (share := frp_shear(beam, code)) > 0:
        pairs["frp_shear"] = Pair(specimen.frp_shear_kN, share / 1000)
    return Row(specimen, "compared", pairs=pairs)


def frp_shear(beam: Beam, code: Code) -> float:
    """Return what the FRP adds to the nominal shear capacity, in N."""
    bare = beam.model_copy(update={"strengthening": ()})
    return round(code.nominal_shear(beam) - code.nominal_shear(bare), 6)


def load_at_moment(beam: Beam, capacity: float) -> float:
    """Return the total load in N at which the highest moment is `capacity`, in N·mm."""
    return min(
        (capacity - statics.weight_moment(beam, x)) / unit
        for x in _stations(beam)
        if (unit := statics.moment(beam, x)) > 0
    )


def load_at_shear(beam: Beam, capacity: float) -> float:
    """Return the total load in N at which the highest shear is `capacity`, in N."""
    ends = (
        span.x(distance)
        for span in statics.shear_spans(beam)
        for distance in (span.near + _INSIDE, span.far - _INSIDE)
    )
    return min(
        (capacity - abs(statics.weight_shear(beam, x))) / abs(statics.shear(beam, x)) for x in ends
    )


def _stations(beam: Beam) -> list[float]:
    evenly = (beam.span.length * i / _STATIONS for i in range(_STATIONS + 1))
    return [*evenly, *beam.loading.points]
