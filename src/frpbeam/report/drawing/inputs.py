"""The values in force for a beam, as small tables."""

from collections.abc import Iterable, Iterator

from frpbeam.mechanics.placing import lie_of
from frpbeam.model.beam import Beam
from frpbeam.model.concrete import Concrete
from frpbeam.model.steel import Bars, Steel, Stirrups
from frpbeam.model.strengthening import (
    BondedFlexure,
    BondedShear,
    Frp,
    Nsm,
    NsmFlexure,
    NsmShear,
    PrestressedPlate,
    Pretensioned,
)
from frpbeam.report import words
from frpbeam.report.drawing.wraps import wrap_depths
from frpbeam.report.language import fill, translate
from frpbeam.report.page.tables import Row
from frpbeam.report.page.units import number, of_concrete, quantity

Group = tuple[str, list[Row]]


def beam_groups(beam: Beam) -> Iterator[Group]:
    """Yield a title and rows for each part of the beam."""
    yield translate(words.GEOMETRY), list(_geometry(beam))
    yield translate(words.LOADING), list(_loading(beam))
    yield translate(words.CONCRETE), list(_concrete(beam.concrete))
    for layer in beam.bars:
        area = quantity(layer.As, "mm²", ".0f")
        size = f"{bars_name(layer)}, {area}" if layer.count else area
        yield (
            fill(words.BAR_LAYER, quantity(layer.depth)),
            [(translate(words.SIZE), size), *_steel(layer)],
        )
    for zone in beam.stirrups:
        title = fill(words.STIRRUP_ZONE, *_extent(beam.zone(zone)))
        yield title, [(translate(words.SIZE), stirrups_name(zone)), *_steel(zone)]
    for item in beam.strengthening:
        if isinstance(item, PrestressedPlate):
            yield translate(words.PRESTRESSED_PLATE), [*_plate(item), *_deviators(item)]
        elif isinstance(item, NsmShear):
            yield fill(words.NSM_ZONE, *_extent(beam.zone(item))), list(_nsm(item))
        elif isinstance(item, BondedFlexure):
            yield fill(words.BONDED_ZONE, *_extent(beam.zone(item))), list(_bonded_flexure(item))
        elif isinstance(item, NsmFlexure):
            yield fill(words.NSM_FLEXURE_ZONE, *_extent(beam.zone(item))), list(_nsm_flexure(item))
        else:
            yield fill(words.WRAP_ZONE, *_extent(beam.zone(item))), list(_wrap(beam, item))


def analysis_group(beam: Beam, method: str) -> Group:
    """Return the settings of a nonlinear analysis, with any model parameter that was given."""
    limit = translate(words.DEFLECTION_LIMIT), quantity(beam.max_deflection)
    if method != "fe":
        return translate(words.ANALYSIS), [limit]
    shown = {"preset", "mesh_size", "max_deflection"}
    given = beam.analysis.model_dump(exclude=shown, exclude_unset=True, exclude_none=True)
    return translate(words.ANALYSIS), [
        (translate(words.PRESET), beam.analysis.preset_in_force),
        (translate(words.MESH_SIZE), quantity(beam.mesh_size)),
        limit,
        *((key, f"{value:g}") for key, value in given.items()),
    ]


def bars_name(layer: Bars) -> str:
    """Return a layer as a drawing calls it: its count and diameter, or else its area."""
    if layer.count:
        return fill(words.BARS, count=layer.count, diameter=number(layer.db))
    return quantity(layer.As, "mm²", ".0f")


def stirrups_name(zone: Stirrups) -> str:
    """Return a zone of stirrups as a drawing calls it."""
    return fill(
        words.STIRRUPS, diameter=number(zone.diameter), spacing=number(zone.spacing), legs=zone.legs
    )


def nsm_name(item: NsmShear) -> str:
    """Return a zone of NSM bars or strips as a drawing calls it."""
    return fill(
        words.NSM_SIZE, size=_nsm_size(item), spacing=number(item.spacing), angle=item.angle
    )


def nsm_flexure_name(item: NsmFlexure) -> str:
    """Return NSM bars or strips along the beam as a drawing calls them."""
    if item.diameter:
        return fill(words.BARS, count=item.count, diameter=number(item.diameter))
    width, thickness = number(item.width or 0), number(item.thickness or 0)
    return fill(words.NSM_COUNT, count=item.count, width=width, thickness=thickness)


def bonded_name(item: BondedFlexure) -> str:
    """Return a sheet or plate on the tension face as a drawing calls it."""
    return fill(words.BONDED_SIZE, width=number(item.width), plies=_plies(item))


def wrap_name(item: BondedShear) -> str:
    """Return a zone of bonded strips, or a sheet, as a drawing calls it."""
    if not (item.width and item.spacing):
        return fill(words.SHEET_SIZE, plies=_plies(item), angle=item.angle)
    return fill(
        words.STRIPS_SIZE,
        width=number(item.width),
        plies=_plies(item),
        spacing=number(item.spacing),
        angle=item.angle,
    )


def _nsm_size(item: Nsm) -> str:
    if item.diameter:
        return f"Ø{number(item.diameter)}"
    return f"{number(item.width or 0)} × {number(item.thickness or 0)}"


def _plies(item: BondedFlexure | BondedShear) -> str:
    if item.plies == 1:
        return number(item.thickness)
    return fill(words.PLIES, thickness=number(item.thickness), plies=item.plies)


def _geometry(beam: Beam) -> Iterator[Row]:
    section = beam.section
    yield translate(words.SUPPORT), translate(words.SUPPORTS[beam.span.support])
    yield translate(words.SPAN), quantity(beam.span.length)
    yield translate(words.OVERHANG), quantity(beam.overhang)
    if beam.span.support_width:
        yield translate(words.SUPPORT_WIDTH), quantity(beam.support_width)
    yield translate(words.WIDTH_HEIGHT), f"{number(section.width)} × {quantity(section.height)}"
    if section.flange_width and section.flange_thickness:
        yield (
            translate(words.FLANGE),
            f"{number(section.flange_width)} × {quantity(section.flange_thickness)}",
        )


def _loading(beam: Beam) -> Iterator[Row]:
    loading = beam.loading
    yield (
        translate(words.LOADS),
        translate(words.UNIFORM) if loading.uniform else _positions(loading.points),
    )
    yield translate(words.PADS), quantity(beam.plate_width)
    yield translate(words.SELF_WEIGHT), translate(words.INCLUDED[loading.self_weight])
    if loading.preload:
        yield translate(words.PRELOAD), quantity(loading.preload, "kN")


def _concrete(concrete: Concrete) -> Iterator[Row]:
    yield translate(words.COMPRESSIVE_STRENGTH), of_concrete(concrete.fc, "MPa", ".4g")
    yield translate(words.TENSILE_STRENGTH), of_concrete(concrete.ft, "MPa", ".2f")
    yield translate(words.MODULUS), _modulus(concrete.Ec)
    yield translate(words.FRACTURE_ENERGY), of_concrete(concrete.Gf, "N/mm", ".3g")


def _steel(steel: Steel) -> Iterator[Row]:
    strengths = number(steel.fy, "MPa", ".4g"), quantity(steel.fu, "MPa", ".4g")
    yield translate(words.STEEL_STRENGTHS), " / ".join(strengths)
    yield translate(words.MODULUS), _modulus(steel.Es)
    yield translate(words.ULTIMATE_STRAIN), f"{steel.eps_u:g}"


def _nsm(item: NsmShear) -> Iterator[Row]:
    yield translate(words.SIZE), nsm_name(item)
    yield translate(words.FACES), str(item.faces)
    yield from _material(item)


def _bonded_flexure(item: BondedFlexure) -> Iterator[Row]:
    yield translate(words.WIDTH_THICKNESS), bonded_name(item)
    yield translate(words.AREA), quantity(item.area, "mm²", ".4g")
    yield from _material(item)
    yield from _installation(item)


def _nsm_flexure(item: NsmFlexure) -> Iterator[Row]:
    yield translate(words.SIZE), nsm_flexure_name(item)
    yield translate(words.AREA), quantity(item.count * item.area, "mm²", ".4g")
    yield translate(words.DEPTH), quantity(item.depth)
    yield from _material(item)
    yield from _installation(item)


def _wrap(beam: Beam, item: BondedShear) -> Iterator[Row]:
    yield translate(words.SCHEME), translate(words.SCHEMES[lie_of(item, beam.section).scheme])
    yield translate(words.SIZE), wrap_name(item)
    yield translate(words.TOP_OFFSET), quantity(wrap_depths(beam, item)[0])
    yield translate(words.ANCHORAGE), translate(words.ANCHORAGES[item.anchorage])
    yield from _material(item)


def _installation(item: Pretensioned) -> Iterator[Row]:
    yield translate(words.ENDS), translate(words.ANCHORED[item.anchored])
    if item.prestress:
        yield translate(words.PRESTRESS), fill(words.BONDED_AT, quantity(item.prestress, "MPa"))


def _material(item: Frp) -> Iterator[Row]:
    yield translate(words.FIBRE), translate(words.FIBRES[item.fibre])
    yield translate(words.MODULUS), _modulus(item.modulus)
    yield translate(words.TENSILE_STRENGTH), quantity(item.strength, "MPa")
    yield translate(words.ULTIMATE_STRAIN), f"{item.eps_fu:.3g}"


def _plate(plate: PrestressedPlate) -> Iterator[Row]:
    yield translate(words.WIDTH_THICKNESS), f"{number(plate.width)} × {quantity(plate.thickness)}"
    yield translate(words.MODULUS), _modulus(plate.modulus)
    yield translate(words.TENSILE_STRENGTH), quantity(plate.strength, "MPa")
    yield translate(words.FAILS_AT), quantity(plate.limit, "MPa")
    yield translate(words.PRESTRESS), quantity(plate.prestress, "MPa")
    yield translate(words.ANCHORS), _positions(plate.anchors)
    if plate.bonded:
        yield translate(words.BOND), translate(words.GLUED)


def _deviators(plate: PrestressedPlate) -> Iterator[Row]:
    yield (
        translate(words.DEVIATORS),
        _positions(plate.deviators) if plate.deviators else translate(words.NONE),
    )
    if yielding := plate.deviator_yield:
        force = (plate.yield_force_N or 0.0) / 1000
        law = fill(
            words.YIELDS_AT,
            force=quantity(force, "kN", ".2f"),
            displacement=quantity(yielding.displacement),
        )
        yield translate(words.DEVIATOR_YIELD), law
        if yielding.stroke:
            yield translate(words.STROKE), quantity(yielding.stroke)
    elif plate.deviators:
        yield translate(words.DEVIATOR_YIELD), translate(words.RIGID)


def _positions(values: Iterable[float]) -> str:
    *others, last = sorted(values)
    return fill(words.LOADS_AT, ", ".join([*map(number, others), quantity(last)]))


def _extent(zone: tuple[float, float]) -> tuple[str, str]:
    return number(zone[0]), quantity(zone[1])


def _modulus(value: float) -> str:
    return quantity(value, "MPa", ".0f")
