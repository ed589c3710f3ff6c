"""A design code's prediction of a test: its nominal capacity, with no safety factor."""

from frpbeam.codes.catalogue import Code, code_named
from frpbeam.codes.common_checks import ANOTHER_METHOD
from frpbeam.mechanics.member import member_of
from frpbeam.messages import Message, msg
from frpbeam.model.beam import Beam
from frpbeam.model.errors import InputError
from frpbeam.results.specimen import Specimen
from frpbeam.studies.validation.result import PEAK, Measure, Pair, Row


def coded_row(specimen: Specimen, beam: Beam, name: str) -> Row:
    """Compare a test with the capacity in the mode that it failed in; if unknown, the lesser."""
    code, member = code_named(name), member_of(beam)
    in_shear = specimen.failure_mode == "shear" or not specimen.bars_known
    loads = []
    try:
        if not in_shear:
            loads.append(member.load_at_moment(code.nominal_moment(beam))[0])
        if not specimen.flexural:
            loads.append(member.load_at_shear(code.nominal_shear(beam)))
    except InputError as error:
        cause = error.message
        if isinstance(cause, Message) and cause.template == ANOTHER_METHOD:
            (cause,) = cause.parts
        cause = msg("the FRP {}", cause) if cause.startswith("is ") else cause
        return Row(specimen, "error", msg("outside the code: {}", cause), outside_code=True)
    if (load := min(loads)) <= 0:
        raise InputError(msg("the beam is predicted to carry no load"))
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
