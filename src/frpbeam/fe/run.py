"""The load history: dead loads, precrack, preload, jacking, then load until it fails."""

from functools import partial

import numpy as np

from frpbeam.arrays import dot
from frpbeam.fe.debonding import bond_watches, peeled
from frpbeam.fe.diagnosis import diagnose, is_hinging, shear_compression
from frpbeam.fe.fields import fields_of
from frpbeam.fe.gauges import Gauges
from frpbeam.fe.mesher.discretise import Discretised
from frpbeam.fe.mesher.presets import preset_of
from frpbeam.fe.solver.equilibrium import Equilibrium, State
from frpbeam.fe.solver.stepping import Driven, Ratios, Scales, Stalled, Stepper, reached
from frpbeam.fe.web import WebLog
from frpbeam.messages import msg
from frpbeam.results.analysis import Progress, ProgressCallback, Stage
from frpbeam.results.ductility import ULTIMATE_SHARE
from frpbeam.results.history import FAILED_BEFORE, Ending, History

_DOING = {
    "self_weight": msg("applying the beam's own weight"),
    "dead_load": msg("applying the dead loads"),
    "precrack": msg("applying the precrack load"),
    "unloading": msg("unloading"),
    "preload": msg("applying the preload"),
    "jacking": msg("prestressing the FRP"),
    "loading": msg("loading"),
}


class Run:
    """Call `finish` once. Whatever ends it, `history` and `state` hold the last accepted step."""

    def __init__(self, model: Discretised, progress: ProgressCallback) -> None:
        self.model, self._progress = model, progress
        self.history, self.gauges = History(model.beam), Gauges(model)
        self.web, self._bonds = WebLog(model), bond_watches(model)
        self.state = State(np.zeros_like(model.unit_load))
        self.jacked = self.at_peak = self.state
        self.unjacked_step = 0
        self.stage: Stage = "loading"
        self.viscosity: float | None = None

    def finish(self) -> Ending:
        """Take the beam through every stage, and say how it ended."""
        self.equilibrium = Equilibrium(self.model)
        self._stepper = Stepper(self.equilibrium, self._elastic_scales(), self._watch)
        with self.equilibrium.assembly.team.helped():
            ending = self._stages()
        del self._stepper  # it refers back to this, so the arrays would wait for the collector
        return ending

    def _stages(self) -> Ending:
        beam = self.model.beam
        try:
            ending = self._dead_loads()
            if not ending and beam.loading.precrack_N:
                ending = self._march("precrack", "travel") or self._unload()
            if not ending and beam.strengthening and beam.loading.preload_N:
                ending = self._march("preload", "travel")
            ending = ending or self._strengthen()
            ending = ending or self._march("loading", "travel")
        except Stalled:
            ending = Ending(None, self._stall_reason())
        assert ending is not None  # loading has no end of its own
        return ending

    def where(self) -> str:
        """Describe the last accepted step, to go after "while"."""
        step = self.history.steps[-1]
        return msg(
            "{}, at {:.1f} kN and {:.2f} mm",
            _DOING[self.stage],
            step.load / 1000,
            self.history.deflection,
        )

    def _elastic_scales(self) -> Scales:
        """Solve the uncracked beam, whose cracking sets the size of steps and tolerances."""
        model, assembly = self.model, self.equilibrium.assembly
        u = assembly.elastic_response(model.unit_load)
        travel = float(dot(model.unit_load, u)) / model.share
        cracking_load = 1 / self.gauges.cracking_ratio(u)
        self.equilibrium.force_scale = self._support_share * cracking_load
        self.viscosity = preset_of(model.beam).viscosity(model.beam, cracking_load * travel)
        longest = travel / self.gauges.deflected(u) / 100
        return Scales(cracking_load * travel, self.viscosity, longest, u / travel, 1 / travel)

    @property
    def _support_share(self) -> float:
        return 1 / len(self.model.member.supports)

    def _dead_loads(self) -> Ending | None:
        """Put on the strands with the beam's own weight, and then the other dead loads."""
        beam = self.model.beam
        if (beam.self_weight or beam.tendons) and (ending := self._march("self_weight", "weight")):
            return ending
        self.history.stressed = len(self.history.steps) - 1
        return self._march("dead_load", "dead") if beam.forces("dead") else None

    def _unload(self) -> Ending | None:
        ending = self._march("unloading", "load")
        self.history.mark("unloaded")
        self.history.start_again()
        return ending

    def _strengthen(self) -> Ending | None:
        self.state = self.equilibrium.install_frp(self.state)
        self.unjacked_step = len(self.history.steps) - 1
        self._stepper.state = self.state
        frp = (line.piece for line in self.model.lines if line.piece.is_frp)
        if not (self.model.beam.plate or any(piece.prestrain for piece in frp)):
            return None
        ending = self._march("jacking", "jacking")
        if not ending:
            self.jacked = self.state
            self.history.mark("jacked")
        return ending

    def _march(self, stage: Stage, driven: Driven) -> Ending | None:
        self.stage = stage
        for state in self._stepper.march(driven):
            self._record(state)
            ratios = self._stepper.ratios
            happened = {event for event, ratio in ratios.items() if reached(event, ratio)}
            self.history.mark_any(happened)
            self.history.near(ratios)
            if ending := self._ending(happened):
                return ending if stage == "loading" else self._too_early(ending)
            if "reached" in happened:
                break
        return None

    def _record(self, state: State) -> None:
        bars = self.equilibrium.assembly.bars.committed
        step = self.gauges.step(state, bars["strain"])
        self.web.record(bars, state)
        self.state = state
        self.history.add(step)
        for bond in self._bonds:
            bond.record(len(self.history.steps) - 1, state.u, bars["strain"])
        if step.load >= self.history.peak_load:
            self.at_peak = state
        scale = max(self.equilibrium.force_scale, self._support_share * state.reaction)
        self.equilibrium.force_scale = scale
        fraction, deflection = (
            min(max(self.gauges.deflected(state.u), 0.0), 1.0),
            self.history.deflection,
        )
        fields = partial(fields_of, self.equilibrium, state)
        self._progress(Progress(self.stage, fraction, deflection, step.load / 1000, fields))

    def _watch(self, state: State) -> Ratios:
        strains = self.equilibrium.assembly.bars.trial["strain"]
        ratios = self.gauges.ratios(state, strains, self.history.marks)
        if self.stage in FAILED_BEFORE:
            ratios["reached"] = state.load / getattr(self.model.beam.loading, f"{self.stage}_N")
        if self.history.peak_load > 0 and self.stage != "unloading":
            ratios["fall"] = (1 - state.load / self.history.peak_load) / (1 - ULTIMATE_SHARE)
        return {event: ratio for event, ratio in ratios.items() if event not in self.history.marks}

    def _ending(self, happened: set[str]) -> Ending | None:
        beam, strains = self.model.beam, self.equilibrium.assembly.bars.committed["strain"]
        if beam.plate and "plate_rupture" in happened:
            return Ending(
                "frp_rupture",
                msg("The plate reached its limit, {:g} MPa.", beam.plate.limit),
                x=sum(beam.plate.anchors) / 2,
            )
        if "frp_rupture" in happened:
            x = self.gauges.place("frp_rupture", strains)
            return Ending("frp_rupture", msg("The FRP ruptured at x = {:.0f} mm.", x), x=x)
        if event := min(happened & {"crack_debonding", "end_debonding"}, default=None):
            self.history.mark("debonding")
            return peeled(event, self.gauges.peeling.nearest(strains)[event])
        if "bar_rupture" in happened:
            x = self.gauges.place("bar_rupture", strains)
            return Ending("steel_rupture", msg("The steel ruptured at x = {:.0f} mm.", x), x=x)
        if "stirrup_rupture" in happened:
            x = self.gauges.place("stirrup_rupture", strains)
            return Ending(
                "shear", msg("A diagonal crack ruptured the stirrup at x = {:.0f} mm.", x), x=x
            )
        if self.stage == "unloading":
            return None
        peak = self.history.peak_load
        load_share = self.state.load / peak if peak > 0 else 1.0
        for bond in self._bonds:
            if self.stage == "jacking" and bond.slips_off():
                return Ending(None, msg("The FRP's ends cannot hold its prestress: anchor them."))
            if ending := bond.ending(self.history.peak, load_share):
                return ending
        if "fall" in happened and (ending := diagnose(self.model, self.state.u - self.at_peak.u)):
            return self._by_its_web(ending)
        # A hinge's cracks lean a little, and so open the web too.
        if "arch" in happened and not (
            "yield" in self.history.marks and is_hinging(self.model, self.state.u)
        ):
            x = self.model.mesh.centres[self.gauges.arch.ratios(self.state.u).argmax()]
            return Ending(
                "shear", msg("A diagonal crack at x = {:.0f} mm ran through the beam.", x), x=x
            )
        if "spalling" in happened:
            x = self.model.mesh.centres[self.gauges.spalling(self.model.quads.committed).argmax()]
            reason = msg("The concrete crushed and spalled at x = {:.0f} mm.", x)
            return self._by_its_web(Ending("concrete_crushing", reason, x=x))
        return self.history.at_limit() if "deflection_limit" in happened else None

    def _by_its_web(self, ending: Ending) -> Ending:
        """While stirrups hold the diagonal cracks shut, a crushing is flexural."""
        held = self.model.beam.stirrups and "stirrup_yield" not in self.history.marks
        if ending.mode != "concrete_crushing" or held:
            return ending
        return shear_compression(self.model, self.state.u, ending)

    def _too_early(self, ending: Ending) -> Ending:
        """A beam that gives way before the test starts has no capacity with its FRP to report."""
        mode = ending.mode if self.stage in FAILED_BEFORE else None
        return Ending(mode, msg("{} That was while {}.", ending.reason, self.where()), x=ending.x)

    def _stall_reason(self) -> str:
        marks = self.history.marks
        condition = (
            msg("the bars had yielded") if "yield" in marks else msg("the bars had not yielded")
        )
        if self.stage in ("self_weight", "dead_load", "jacking"):
            return msg(
                "No equilibrium was found while {}; {}. The beam may be unable to carry that: "
                "check the loading and prestress.",
                self.where(),
                condition,
            )
        return msg(
            "No equilibrium was found beyond this point while {}; {}. This is a limit of the "
            "solver, not a failure of the beam: try another analysis.mesh_size, or a larger "
            "analysis.viscosity.",
            self.where(),
            condition,
        )
