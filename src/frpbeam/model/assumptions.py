"""A sentence for each default that a beam file left to us."""

from collections.abc import Iterator

from frpbeam.model.concrete import CYLINDER_OVER_CUBE, Concrete
from frpbeam.model.description import Description
from frpbeam.model.steel import ULTIMATE_OVER_YIELD, Steel
from frpbeam.model.strengthening import BondedShear, PrestressedPlate, Strengthening
from frpbeam.model.table import Table, Zoned, as_typed, in_words

Sentences = Iterator[str]

# How to say that a key with a fixed default was left out; {} is the default.
_FIXED_DEFAULTS = {
    "legs": "{} legs",
    "fibre": "{} fibre",
    "plies": "{} ply",
    "angle": "fibres at {:g}° to the axis",
    "faces": "{} faces",
    "anchored": "no end anchorage",
    "anchorage": "no end anchorage",
    "deviators": "no deviators",
    "dilation_angle": "dilation angle {:g}°",
    "eccentricity": "eccentricity {:g}",
    "biaxial_ratio": "biaxial strength {:g} fc",
    "poisson_ratio": "Poisson's ratio {:g}",
}


def of_beam(beam: Description) -> Sentences:
    """Yield the defaults taken for the materials and geometry."""
    if "support" not in beam.span.model_fields_set:
        yield "The beam is simply supported."
    yield from _concrete(beam.concrete)
    for layer in beam.bars:
        taken = list(_steel(layer))
        if layer.diameter is None:
            taken.append(f"diameter {layer.db:.3g} mm (three bars, kept within 8 to 32 mm)")
        yield from _listing(f"Bars at depth {layer.depth:g} mm", taken)
    for zone in beam.stirrups:
        subject = f"Stirrups of {zone.diameter:g} mm at {zone.spacing:g} mm"
        yield from _listing(subject, [*_fixed(zone), *_extent(beam, zone), *_steel(zone)])
    if not beam.stirrups:
        yield "The beam has no stirrups."
    for item in beam.strengthening:
        yield from _listing(f"Strengthening {item.type}", [*_fixed(item), *_frp(beam, item)])


def of_loading(beam: Description) -> Sentences:
    """Yield the defaults that matter to every nonlinear analysis."""
    if "self_weight" not in beam.loading.model_fields_set:
        yield "The beam's own weight is left out."
    if beam.strengthening and beam.loading.preload is None:
        yield "No load is applied before the FRP is installed."
    if beam.analysis.max_deflection is None:
        rule = "length / 10" if beam.span.support == "cantilever" else "span / 20"
        yield f"Loading ends at a deflection of {beam.max_deflection:g} mm ({rule})."


def of_every_method(beam: Description) -> Sentences:
    """Yield what every nonlinear method takes for granted."""
    if beam.section.flange_width:
        yield "The whole width of the flange is effective, and it is on the compression face."
    if beam.loading.self_weight:
        yield "The beam weighs 25 kN/m³. Deflections include its effect; loads do not include it."
    if beam.plate:
        yield (
            "The plate slides over deviators and soffit without friction. Anchors sit on the "
            "tension face; they neither slip nor fail, and no prestress is lost with time."
        )
    if beam.plate and beam.plate.deviators and beam.plate.pulled_share > 0:
        yield (
            f"The deviators are raised to the slope of Liu et al.'s eq. 6, and the other "
            f"{beam.plate.pulled_share:.0%} of the prestress is pulled at an anchor. If they alone "
            "tension the plate, they stand higher and need more stroke: set deviators_only = true."
        )
    yield "The load is short-term and rises steadily: no creep, shrinkage or fatigue."


def of_analysis(beam: Description) -> Sentences:
    """Yield the defaults that matter to a finite-element analysis."""
    settings = beam.analysis
    yield from of_loading(beam)
    if beam.span.overhang is None:
        where = "its tip" if beam.span.support == "cantilever" else "each support"
        yield f"The beam runs {beam.overhang:g} mm beyond {where} (height / 4)."
    if beam.loading.plate_width is None:
        pads = "Load pads" if beam.span.support_width else "Load and support pads"
        yield f"{pads} are {beam.plate_width:g} mm long (height / 5)."
    if settings.mesh_size is None:
        yield f"The mesh size is {beam.mesh_size:g} mm (height / 20)."
    if settings.preset_in_force != settings.preset:
        yield 'The preset is "plasticity", since only it has a dilation angle and an eccentricity.'
    elif "preset" not in settings.model_fields_set:
        yield f"The preset is {as_typed(settings.preset)}."
    taken = list(_fixed(settings))
    if settings.preset_in_force == "default":
        taken = [words for words in taken if not words.startswith(("dilation", "eccentricity"))]
    yield from _listing("Concrete model", taken)


def _concrete(concrete: Concrete) -> Sentences:
    if concrete.grade:
        yield (
            f"Concrete {concrete.grade} has a cube strength of {concrete.fcu:g} MPa, which is the "
            "characteristic value and lies below the mean."
        )
    if concrete.strength is None:
        yield (
            f"The concrete's cylinder strength is {concrete.fc:.4g} MPa "
            f"({CYLINDER_OVER_CUBE} × cube strength)."
        )
    if concrete.modulus is None:
        yield f"The concrete's modulus is {concrete.Ec:.0f} MPa (4700 √fc, ACI 318)."
    if concrete.tensile_strength is None:
        yield f"The concrete's tensile strength is {concrete.ft:.4g} MPa (from fc, CEB-FIP 1990)."
    if concrete.aggregate_size is None:
        yield f"The largest aggregate is {concrete.da:g} mm."
    if concrete.fracture_energy is None:
        yield (
            f"The concrete's fracture energy is {concrete.Gf:.4g} N/mm "
            "(from fc and the aggregate size, CEB-FIP 1990)."
        )
    if concrete.fc > 57 and None in (concrete.tensile_strength, concrete.fracture_energy):
        yield "For strong concrete, CEB-FIP's tensile strength and fracture energy are lowered."


def _steel(steel: Steel) -> Sentences:
    by_grade = f"characteristic for {steel.grade}"
    if steel.grade:
        yield f"yield strength {steel.fy:g} MPa ({by_grade})"
    if steel.ultimate_strength is None:
        rule = by_grade if steel.grade else f"{ULTIMATE_OVER_YIELD} × yield strength"
        yield f"ultimate strength {steel.fu:.4g} MPa ({rule})"
    if steel.ultimate_strain is None:
        yield f"ultimate strain {steel.eps_u:g}"
    if steel.modulus is None:
        yield f"modulus {steel.Es:.0f} MPa"


def _frp(beam: Description, item: Strengthening) -> Sentences:
    if item.rupture_strain is None:
        yield f"rupture strain {item.eps_fu:.4g} (strength / modulus)"
    if isinstance(item, PrestressedPlate):
        yield from _plate(item)
    else:
        yield from _extent(beam, item)
    if isinstance(item, BondedShear):
        if item.width is None:
            yield "a continuous sheet"
        if item.top_offset is None:
            yield "FRP over the full height of the web"


def _plate(plate: PrestressedPlate) -> Sentences:
    if plate.stress_limit is None:
        yield f"failure at {plate.limit:g} MPa (rupture)"
    if (yielding := plate.deviator_yield) is None:
        if plate.deviators:
            yield "rigid deviators"
        return
    if yielding.force is None:
        force = (plate.yield_force_N or 0.0) / 1000
        yield f"a yield force of {force:.2f} kN for each deviator (Liu et al. eqs. 6 to 9)"
    if yielding.stroke is None:
        yield "a stroke that lasts until the plate meets the soffit"


def _extent(beam: Description, item: Zoned) -> Sentences:
    start, end = beam.zone(item)
    if item.start is None or item.end is None:
        yield f"from {start:g} to {end:g} mm along the span"


def _fixed(table: Table) -> Sentences:
    for key in type(table).model_fields:
        if key in _FIXED_DEFAULTS and key not in table.model_fields_set:
            yield _FIXED_DEFAULTS[key].format(getattr(table, key))


def _listing(subject: str, taken: list[str]) -> Sentences:
    if taken:
        yield f"{subject}: {in_words(taken, 'and')}."
