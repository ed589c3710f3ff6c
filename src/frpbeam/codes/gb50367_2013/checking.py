"""The whole check: materials, demands, flexure, shear and the conditions of use."""

from collections.abc import Sequence
from dataclasses import replace

from frpbeam.codes.common_checks import substrate_checks
from frpbeam.codes.gb50367_2013 import demands, statements, stirrups
from frpbeam.codes.gb50367_2013.classes import FrpValues, Laminate, design_values
from frpbeam.codes.gb50367_2013.flexure import check_flexure
from frpbeam.codes.gb50367_2013.grades import design_concrete, design_steel
from frpbeam.codes.gb50367_2013.prestress import check_jacking
from frpbeam.codes.gb50367_2013.record import GEOMETRY, GIVEN, Record, gb50010, gb50367
from frpbeam.codes.gb50367_2013.schemes import why_outside
from frpbeam.codes.gb50367_2013.section import Graded, Layer
from frpbeam.codes.gb50367_2013.shear import check_shear
from frpbeam.codes.implied import under_implied_demands
from frpbeam.mechanics.member import member_of
from frpbeam.messages import msg
from frpbeam.model.beam import Beam
from frpbeam.model.strengthening import BondedShear, Nsm, PrestressedPlate
from frpbeam.results.checks import Check, CodeCheck

EDITION = msg("GB 50367-2013, with GB 50010-2010 (2015 revision)")
_TOPICS = ("flexure", "shear", "service", "detailing", "scope")
_LEAST_PULL_OFF = 1.5  # MPa. GB 50367 10.1


def check(beam: Beam) -> CodeCheck:
    """Check `beam` against GB 50367-2013. Raises InputError if it cannot be checked."""
    return under_implied_demands(_as_given, beam, demands.FACTORS, 0.0)


def _as_given(beam: Beam) -> CodeCheck:
    record = Record()
    graded = _with_effective_flange(record, beam, _graded(record, beam))
    fyv = stirrups.design_strengths(record, beam, graded.h0)
    record.close(msg("Existing section and its design values"))
    schemes = _credited(record, beam)
    credited = [item for _, item, _ in schemes]
    _check_conditions(record, beam, graded, credited)
    check_jacking(record, beam)
    record.close(msg("Design values of the FRP, and conditions of use"))
    moment = demands.demand_of(record, beam, "moment")
    shear = demands.demand_of(record, beam, "shear")
    record.close(msg("Design actions"))
    along = [(n, item, frp) for n, item, frp in schemes if not isinstance(item, BondedShear)]
    wraps = [(n, item, frp.ff) for n, item, frp in schemes if isinstance(item, BondedShear)]
    moment_capacity, ultimate = check_flexure(record, beam, graded, along, moment)
    shear_capacity = check_shear(record, stirrups.Web(beam, graded, fyv, wraps), shear)
    if along and shear.factored is None:
        record.warn(
            msg(
                "GB 50367 10.2.10 requires a check of shear after strengthening in flexure, and "
                "no shear demand is given."
            )
        )
    return CodeCheck(
        beam=beam,
        code="gb50367",
        edition=EDITION,
        checks=tuple(sorted(record.checks, key=lambda made: _TOPICS.index(made.topic))),
        parts=tuple(record.parts),
        ultimate=ultimate,
        design_moment_capacity_kNm=moment_capacity,
        design_shear_capacity_kN=shear_capacity,
        outside=tuple(record.outside),
        not_checked=tuple(statements.not_checked(beam, credited)),
        warnings=(*record.warnings, *statements.cautions(beam)),
        assumptions=(*dict.fromkeys(record.assumptions), *statements.assumptions(beam, credited)),
    )


def _graded(record: Record, beam: Beam) -> Graded:
    shape, layers = beam.section, []
    record.let({"b": shape.width, "h": shape.height})
    record.let({"b'_f": shape.flange_width or shape.width, "h'_f": shape.flange})
    concrete = design_concrete(record, beam.concrete)
    for n, bars in enumerate(beam.bars, 1):
        fy, Es = design_steel(record, bars, f"bars.{n - 1}")
        layers.append(Layer(bars.depth, bars.As, fy, Es))
        record.let({f"E_s{n}": Es})
        record.step(msg("Area of bar layer {}", n), f"A_s{n} = given", bars.As, "mm²", GIVEN)
        record.step(msg("Depth of bar layer {}", n), f"h_0{n} = given", bars.depth, "mm", GIVEN)
        name = msg("Design strength of bar layer {}", n)
        record.step(name, f"f_y{n} = table", fy, "MPa", gb50010("4.2.3"))
    graded = Graded(shape, concrete, tuple(layers))
    tension = [n for n, layer in enumerate(layers, 1) if graded.in_tension(layer)]
    areas = " + ".join(f"{{A_s{n}}}" for n in tension)
    record.step(msg("Area of the tension steel"), f"A_s0 = {areas}", graded.As, "mm²", GEOMETRY)
    moments = " + ".join(f"{{A_s{n}}} × {{h_0{n}}}" for n in tension)
    right = f"({moments}) / {{A_s0}}" if len(tension) > 1 else f"{{h_0{tension[0]}}}"
    record.step(msg("Effective depth"), f"h_0 = {right}", graded.h0, "mm", GEOMETRY)
    return graded


def _with_effective_flange(record: Record, beam: Beam, graded: Graded) -> Graded:
    """GB 50010 table 5.2.4, for a ribbed floor."""
    shape = graded.shape
    span = member_of(beam).simple_length
    most, formula = max(span / 3, shape.width), "max({l_0} / 3, {b})"
    if shape.flange < 0.1 * graded.h0:
        most, formula = (
            min(most, shape.width + 12 * shape.flange),
            f"min({formula}, {{b}} + 12 × {{h'_f}})",
        )
    if not shape.flange_width or shape.flange_width <= most:
        return graded
    record.let({"l_0": span})
    source = gb50010("5.2.4", "recalled")
    record.step(msg("Effective width of the flange"), f"b'_f = {formula}", most, "mm", source)
    record.warn(msg("Only {:.0f} mm of the flange's width is effective.", most))
    return replace(graded, shape=shape.model_copy(update={"flange_width": most}))


def _credited(record: Record, beam: Beam) -> list[tuple[int, Laminate, FrpValues]]:
    schemes: list[tuple[int, Laminate, FrpValues]] = []
    for n, item in enumerate(beam.strengthening, 1):
        if why := why_outside(beam, item):
            record.outside.append(msg("Scheme {} is given no credit: {}.", n, why))
        elif not isinstance(item, Nsm) and (values := design_values(record, beam, item, n)):
            schemes.append((n, item, values))
    return schemes


def _check_conditions(
    record: Record, beam: Beam, graded: Graded, credited: Sequence[Laminate]
) -> None:
    """Check that the member may be strengthened this way. GB 50367 10.1 and 11.1."""
    _check_steel_ratio(record, beam, graded, bool(credited))
    if not credited:
        return
    least, source = 15.0, gb50367("10.1")
    record.checks += substrate_checks(beam, _LEAST_PULL_OFF, source)
    if any(isinstance(item, PrestressedPlate) for item in credited):
        least, source = 25.0, gb50367("11.1", "recalled")
    title, fcu = msg("Least grade of concrete"), float(graded.concrete.fcu)
    record.checks.append(Check("concrete_grade", title, "scope", *source, least, fcu, "MPa"))


def _check_steel_ratio(record: Record, beam: Beam, graded: Graded, strengthened: bool) -> None:
    """GB 50367 10.1 for a strengthened member, and GB 50010 8.5.1 for one that is not."""
    least, source, title = 0.002, gb50367("10.1"), msg("Least ratio of tension steel")
    if not strengthened:
        fy, source = min(layer.fy for layer in graded.tension), gb50010("8.5.1", "recalled")
        eased = beam.design.member == "slab" and beam.span.support == "simple" and fy >= 360
        floor = 0.0015 if eased else 0.002
        record.let({"f_y": fy})
        least, equation = (
            max(floor, 0.45 * graded.concrete.ft / fy),
            f"ρ_min = max({floor}, 0.45 × {{f_t0}} / {{f_y}})",
        )
        record.step(title, equation, least, "", source)
    ratio = graded.As / (graded.shape.width * graded.shape.height)
    record.step(msg("Ratio of tension steel"), "ρ_s = {A_s0} / ({b} × {h})", ratio, "", source)
    record.checks.append(Check("steel_ratio", title, "scope", *source, least, ratio, ""))
