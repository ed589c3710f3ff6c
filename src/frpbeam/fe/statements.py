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
from frpbeam.messages import msg, sentences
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
from frpbeam.results.history import FAILED_BEFORE, Ending


def assumptions(run: Run) -> Iterator[str]:
    """Yield the modelling choices that the beam file does not show."""
    beam, mesh = run.model.beam, run.model.mesh
    concrete = run.model.concrete.parameters
    yield from beam.analysis_assumptions()
    part = msg("Half of the symmetric beam") if mesh.half else msg("The whole beam")
    yield msg(
        "{} is modelled in plane stress, with {} × {} elements.", part, mesh.shape[0], mesh.shape[1]
    )
    if column_size(beam) < beam.mesh_size:
        yield msg(
            "Elements are only {:g} mm long, to show the FRP's slip at cracks.", column_size(beam)
        )
    if column_size(beam) > beam.mesh_size:
        yield msg("Elements are {:.3g} mm long, since the member is so long.", column_size(beam))
    if beam.span.overhang is not None and mesh.whole_xs[-1] > beam.length + beam.overhang + 1:
        overhang = mesh.whole_xs[-1] - beam.length
        yield msg("The overhang is lengthened to {:g} mm, to seat a pad.", overhang)
    peak = concrete_curves.peak_strain(concrete.fc, concrete.Ec)
    fall = (
        msg("spends {:.3g} N/mm in an element", concrete.Gc)
        if concrete.Gc
        else msg("is not regularised")
    )
    if isinstance(run.model.concrete, FixedCrack):
        zone = crushing.zone_length(beam.section.height)
        fall = msg("spends {:.3g} N/mm in a zone of {:.0f} mm", concrete.Gc, zone)
    yield msg("Concrete in compression peaks at a strain of {:.4f}; its softening {}.", peak, fall)
    if isinstance(run.model.concrete, FixedCrack):
        yield msg(
            "Cracks keep the direction in which they form, and carry shear by aggregate "
            "interlock. ft varies by {:.0%} either way along the beam, in a fixed pattern.",
            STRENGTH_SCATTER,
        )
        yield crushing.SPALLING
        yield msg("A bar's bond weakens where it yields (fib Model Code 2010).")
    else:
        yield msg(
            "Concrete follows damaged plasticity. Of a crack's opening, {:.0%} is plastic until "
            "damage reaches {:g}.",
            concrete.plastic_share,
            concrete.damage_cap,
        )
    yield msg("An open crack keeps {:.1%} of ft.", concrete_curves.RESIDUAL_TENSION)
    if run.viscosity and not beam.analysis.viscosity:
        yield msg("Viscosity relaxes over {:.2g} mm of load-point travel.", run.viscosity)
    if any(bar.start or bar.end for bar in beam.bars):
        yield msg(
            "Bars are ribbed, slip by the CEB-FIP law for unconfined concrete and do not buckle. "
            "They are anchored at the member's ends; where they stop short, only bond holds them."
        )
    else:
        yield msg(
            "Bars are ribbed, slip by the CEB-FIP law for unconfined concrete, run the whole "
            "length, are anchored at their ends and do not buckle."
        )
    if beam.tendons:
        yield msg("Strands bond as ribbed bars do, and do not pull out at their ends.")
    yield msg(
        "Beyond the span, the concrete round the bars does not fail, as with hooks or end plates."
    )
    yield msg(
        "A slender shear span fails once a diagonal crack is too wide for its aggregate and its "
        "stirrups. Only a short one goes on as an arch."
    )
    if beam.stirrups:
        yield msg("Stirrups are closed, and centred in their zone, one for each spacing.")
    for item in beam.strengthening:
        if not isinstance(item, PrestressedPlate):
            yield sentences(_of_scheme(beam, item))
    yield from peeling_statements.assumptions(beam)
    yield from of_every_method(beam)


def _of_scheme(
    beam: Beam, item: BondedFlexure | NsmFlexure | NsmShear | BondedShear
) -> Iterator[str]:
    bond = bond_of(beam, item)
    yield msg("Strengthening {} is installed after any self-weight and preload.", item.type)
    yield msg(
        "Its bond peaks at {:.1f} MPa and is gone at a slip of {:.2f} mm.", bond.tau_max, bond.s2
    )
    if isinstance(item, Nsm):
        yield msg("Its grooves are {:.3g} mm deep and {:.3g} mm wide.").format(*item.least_groove)
    if isinstance(item, NsmShear):
        yield msg(
            "The bars run the height of the web, and the side cover does not peel off with them."
        )
    if isinstance(item, BondedShear) and item.scheme != "side":
        yield msg("It ruptures at {:.0%} of its strength, for the corners.", CORNER_FACTOR)
    if isinstance(item, BondedShear) and item.anchorage != "none":
        yield msg("Its anchorage does not slip or fail.")
    if isinstance(item, BondedFlexure | NsmFlexure):
        if item.anchored:
            yield msg("Its anchors do not slip, and the concrete round them does not fail.")
        elif isinstance(item, NsmFlexure):
            yield msg(
                "It comes off at {:.0%} of its strength, if not before (ACI 440.2R-17).", NSM_SHARE
            )
        if any(map(member_of(beam).in_wall, beam.zone(item))):
            yield msg("It is fully anchored in the support.")


def warnings(run: Run, ending: Ending) -> Iterator[str]:
    """Yield the reasons to trust this result less than usual."""
    beam, concrete, marks = run.model.beam, run.model.beam.concrete, run.history.marks
    if ending.mode and run.stage in FAILED_BEFORE:
        yield FAILED_BEFORE[run.stage]
    plastic = not isinstance(run.model.concrete, FixedCrack)
    if plastic and marks.get("cracking", inf) < marks.get("jacked", 0):
        yield msg(
            "The beam is cracked when the FRP is prestressed, and this model's wide cracks hardly "
            "close. The real camber may be several times greater: compare --method fibre."
        )
    if ending.mode == "concrete_crushing" and plastic:
        yield msg(
            "The model's concrete crushes more slowly than real concrete, so the deflection and "
            "ductility are too high. So is the load of an over-reinforced beam, by up to a "
            "quarter."
        )
    if ending.mode == "frp_debonding" and run.history.used.get("frp_debonding", 1) < 0.99:
        yield msg(
            "The debonding load can move by several percent with the crack pattern. Real "
            "debonding is sudden, and the model's cover can slide slowly: do not rely on this "
            "ductility."
        )
    yield from peeling_statements.warnings(beam, ending.mode)
    if ending.mode == "shear" and plastic:
        yield msg(
            "Damaged plasticity has no aggregate interlock, and its shear failure load is very "
            "uncertain. Use the default preset, and check it with `frpbeam shear`."
        )
    elif ending.mode == "shear":
        yield msg(
            "Shear failure is sudden, and its load is less certain than a flexural one: this is a "
            "mean, not a safe value. Check it with `frpbeam shear`."
        )
    elif marks.get("stirrup_yield", inf) < marks.get("yield", inf) or run.web.unreinforced_crack(
        run.state.u
    ):
        yield msg(
            "A wide diagonal crack has yielded the stirrups, or has none across it. The real beam "
            "may fail in shear sooner, and with less warning: check it with `frpbeam shear`."
        )
    if beam.mesh_size > beam.section.height / 10 * (1 + 1e-9):
        yield msg("The mesh has fewer than 10 elements in the depth, which is too coarse to trust.")
    if ending.mode == "shear" and beam.mesh_size < beam.section.height / 25:
        yield msg(
            "Shear is calibrated for the default mesh, and a finer one is stronger: by a median of "
            "8% in slender beams with 40 elements in the depth. Leave out analysis.mesh_size."
        )
    usable = run.model.concrete.usable_ft(run.model.mesh)
    if usable < concrete.ft:
        yield msg(
            "Elements this large cannot soften from ft, which was lowered to {:.2f} MPa in the "
            "largest. Use a smaller analysis.mesh_size.",
            usable,
        )
    if beam.analysis.preset == "liu2024" or beam.analysis.viscosity:
        yield msg("Viscosity above the default inflates the load, most of all while cracks form.")
    if (
        run.jacked.plate
        and run.jacked.plate.forces.max(initial=0) > run.equilibrium.plate.yield_force
    ):
        yield msg("Jacking takes more than the deviators' yield force, so they give way at once.")
