"""What a finite-element result must tell its reader: assumptions and warnings."""

from collections.abc import Iterator
from math import inf

from frpbeam.fe.mesher.concretes import STRENGTH_SCATTER, FixedCrack
from frpbeam.fe.mesher.mesh import column_size
from frpbeam.fe.mesher.pieces import CORNER_FACTOR, bond_of
from frpbeam.fe.run import Run
from frpbeam.materials import concrete_curves, crushing, peeling_statements
from frpbeam.materials.debonding import NSM_SHARE
from frpbeam.mechanics.member import member_of
from frpbeam.model.assumptions import of_every_method
from frpbeam.model.beam import Beam
from frpbeam.model.strengthening import (
    BondedFlexure,
    BondedShear,
    Nsm,
    NsmFlexure,
    NsmShear,
    PrestressedPlate,
)
from frpbeam.results.history import Ending


def assumptions(run: Run) -> Iterator[str]:
    """Yield the modelling choices that the beam file does not show."""
    beam, mesh = run.model.beam, run.model.mesh
    concrete = run.model.concrete.parameters
    yield from beam.analysis_assumptions()
    part = "Half of the symmetric beam" if mesh.half else "The whole beam"
    yield f"{part} is modelled in plane stress, with {mesh.shape[0]} × {mesh.shape[1]} elements."
    if column_size(beam) < beam.mesh_size:
        yield f"Elements are only {column_size(beam):g} mm long, to show the FRP's slip at cracks."
    if beam.span.overhang is not None and mesh.whole_xs[-1] > beam.span.length + beam.overhang + 1:
        overhang = mesh.whole_xs[-1] - beam.span.length
        yield f"The overhang is lengthened to {overhang:g} mm, to seat a pad."
    peak = concrete_curves.peak_strain(concrete.fc, concrete.Ec)
    fall = f"spends {concrete.Gc:.3g} N/mm in an element" if concrete.Gc else "is not regularised"
    if isinstance(run.model.concrete, FixedCrack):
        zone = crushing.zone_length(beam.section.height)
        fall = f"spends {concrete.Gc:.3g} N/mm in a zone of {zone:.0f} mm"
    yield f"Concrete in compression peaks at a strain of {peak:.4f}; its softening {fall}."
    if isinstance(run.model.concrete, FixedCrack):
        yield (
            "Cracks keep the direction in which they form, and carry shear by aggregate interlock. "
            f"ft varies by {STRENGTH_SCATTER:.0%} either way along the beam, in a fixed pattern."
        )
        yield crushing.SPALLING
        yield "A bar's bond weakens where it yields (fib Model Code 2010)."
    else:
        yield (
            "Concrete follows damaged plasticity. Of a crack's opening, "
            f"{concrete.plastic_share:.0%} is plastic until damage reaches {concrete.damage_cap:g}."
        )
    yield f"An open crack keeps {concrete_curves.RESIDUAL_TENSION:.1%} of ft."
    if run.viscosity and not beam.analysis.viscosity:
        yield f"Viscosity relaxes over {run.viscosity:.2g} mm of load-point travel."
    yield (
        "Bars are ribbed, slip by the CEB-FIP law for unconfined concrete, run the whole length, "
        "are anchored at their ends and do not buckle."
    )
    yield "Beyond the span, the concrete round the bars does not fail, as with hooks or end plates."
    yield (
        "A slender shear span fails once a diagonal crack is too wide for its aggregate and its "
        "stirrups. Only a short one goes on as an arch."
    )
    if beam.stirrups:
        yield "Stirrups are closed, and centred in their zone, one for each spacing."
    for item in beam.strengthening:
        if not isinstance(item, PrestressedPlate):
            yield " ".join(_of_scheme(beam, item))
    yield from peeling_statements.assumptions(beam)
    yield from of_every_method(beam)


def _of_scheme(
    beam: Beam, item: BondedFlexure | NsmFlexure | NsmShear | BondedShear
) -> Iterator[str]:
    bond = bond_of(beam, item)
    yield f"Strengthening {item.type} is installed after any self-weight and preload."
    yield f"Its bond peaks at {bond.tau_max:.1f} MPa and is gone at a slip of {bond.s2:.2f} mm."
    if isinstance(item, Nsm):
        yield "Its grooves are {:.3g} mm deep and {:.3g} mm wide.".format(*item.least_groove)
    if isinstance(item, NsmShear):
        yield "The bars run the height of the web, and the side cover does not peel off with them."
    if isinstance(item, BondedShear) and item.scheme != "side":
        yield f"It ruptures at {CORNER_FACTOR:.0%} of its strength, for the corners."
    if isinstance(item, BondedShear) and item.anchorage != "none":
        yield "Its anchorage does not slip or fail."
    if isinstance(item, BondedFlexure | NsmFlexure):
        if item.anchored:
            yield "Its anchors do not slip, and the concrete round them does not fail."
        elif isinstance(item, NsmFlexure):
            yield f"It comes off at {NSM_SHARE:.0%} of its strength, if not before (ACI 440.2R-17)."
        if member_of(beam).in_wall(beam.zone(item)[0]):
            yield "It is fully anchored in the support."


def warnings(run: Run, ending: Ending) -> Iterator[str]:
    """Yield the reasons to trust this result less than usual."""
    beam, concrete, marks = run.model.beam, run.model.beam.concrete, run.history.marks
    if ending.mode and run.stage == "preload":
        yield "The beam failed under the preload, so this result is for the beam without its FRP."
    plastic = not isinstance(run.model.concrete, FixedCrack)
    if plastic and marks.get("cracking", inf) < marks.get("jacked", 0):
        yield (
            "The beam is cracked when the FRP is prestressed, and this model's wide cracks hardly "
            "close. The real camber may be several times greater: compare --method fibre."
        )
    if ending.mode == "concrete_crushing" and plastic:
        yield (
            "The model's concrete crushes more slowly than real concrete, so the deflection and "
            "ductility are too high. So is the load of an over-reinforced beam, by up to a quarter."
        )
    if ending.mode == "frp_debonding" and run.history.used.get("frp_debonding", 1) < 0.99:
        yield (
            "The debonding load can move by several percent with the crack pattern. Real debonding "
            "is sudden, and the model's cover can slide slowly: do not rely on this ductility."
        )
    yield from peeling_statements.warnings(beam, ending.mode)
    if ending.mode == "shear" and plastic:
        yield (
            "Damaged plasticity has no aggregate interlock, and its shear failure load is very "
            "uncertain. Use the default preset, and check it with `frpbeam shear`."
        )
    elif ending.mode == "shear":
        yield (
            "Shear failure is sudden, and its load is less certain than a flexural one: this is a "
            "mean, not a safe value. Check it with `frpbeam shear`."
        )
    elif marks.get("stirrup_yield", inf) < marks.get("yield", inf) or run.web.unreinforced_crack(
        run.state.u
    ):
        yield (
            "A wide diagonal crack has yielded the stirrups, or has none across it. The real beam "
            "may fail in shear sooner, and with less warning: check it with `frpbeam shear`."
        )
    if beam.mesh_size > beam.section.height / 10 * (1 + 1e-9):
        yield "The mesh has fewer than 10 elements in the depth, which is too coarse to trust."
    usable = run.model.concrete.usable_ft(run.model.mesh)
    if usable < concrete.ft:
        yield (
            f"Elements this large cannot soften from ft, which was lowered to {usable:.2f} MPa in "
            "the largest. Use a smaller analysis.mesh_size."
        )
    if beam.analysis.preset == "liu2024" or beam.analysis.viscosity:
        yield "Viscosity above the default inflates the load, most of all while cracks form."
    if (
        run.jacked.plate
        and run.jacked.plate.forces.max(initial=0) > run.equilibrium.plate.yield_force
    ):
        yield "Jacking takes more than the deviators' yield force, so they give way at once."
