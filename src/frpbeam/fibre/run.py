"""The load history, driven by the stage of the most strained section."""

from dataclasses import replace
from math import floor, inf

from frpbeam.fibre.bond import Bond
from frpbeam.fibre.coupling import Coupling, State
from frpbeam.fibre.response import CRACKING, LAST, PEAK
from frpbeam.messages import msg
from frpbeam.model.beam import Beam
from frpbeam.results.ductility import ULTIMATE_SHARE
from frpbeam.results.history import Ending, History, Step

_CLOSE = 1e-4  # an event is found when its ratio is this near to 1
_SHORTEST = 1e-4  # of a knot's spacing
_MAX_ATTEMPTS = 2000
_FRP_ENDINGS = {
    "frp_rupture": msg("{name} ruptured at x = {x:.0f} mm, under {stress:.0f} MPa"),
    "crack_debonding": msg(
        "{name} debonded from an intermediate crack at x = {x:.0f} mm, under {stress:.0f} MPa"
    ),
    "end_debonding": msg("{name} debonded from the plate end at x = {x:.0f} mm"),
}


class Run:
    """Call `finish` once. `states` has an entry for each step of `history`.

    The beam fails in shear under the total load `shear_load`.
    """

    def __init__(self, beam: Beam, shear_load: float = inf) -> None:
        self._shear_load = shear_load
        self.beam, self.coupling, self.history = beam, Coupling(beam), History()
        self.states = [self.coupling.at_rest()]
        self.unjacked = self.jacked = self.states[0]
        self.under_preload = False
        self.bond: Bond | None = None

    def finish(self) -> Ending:
        """Take the beam through every stage, and say how it ended."""
        beam = self.beam
        if beam.loading.self_weight and not (self._shear_load and self._hold_load(self.states[-1])):
            return Ending(None, msg("The beam cannot carry its own weight."))
        if beam.strengthening and beam.loading.preload_N:
            self.under_preload = True
            if ending := self._load():
                return Ending(ending.mode, msg("{} That was under the preload.", ending.reason))
            self.under_preload = False
        self.unjacked = self.states[-1]
        if self.coupling.sectioned.layers and (ending := self._bond_layers()):
            return ending
        if beam.plate:
            if not self._hold_load(self.coupling.install_plate(self.states[-1]), jacking=True):
                return Ending(
                    None, msg("No equilibrium was found while jacking: lower the prestress.")
                )
            self.jacked = self.states[-1]
        if self.jacked is self.states[-1] and self.prestressed:
            self.history.mark("jacked")
        ending = self._load()
        assert ending is not None  # only the preload ends without one
        return ending

    @property
    def prestressed(self) -> bool:
        return bool(self.beam.plate or any(f.prestrain for f in self.coupling.sectioned.layers))

    def holds_only_cracking(self, knot: int) -> bool:
        """Say whether the critical section reaches this knot at the moment that cracks it."""
        sectioned, plate = self.coupling.sectioned, self.jacked.plate
        table = sectioned.sections["table"][self.states[-1].shape.critical]
        moment = sectioned.response.tables(plate.tension if plate else 0.0)["moment"][table]
        return bool(moment[knot] < 1.001 * moment[CRACKING])

    def _bond_layers(self) -> Ending | None:
        """Bond the sheets and NSM bars, and release those that are stretched."""
        sectioned, old = self.coupling.sectioned, self.states[-1]
        self.states[-1] = old = replace(old, shape=sectioned.bond(old.shape))
        self.bond = Bond(self.beam, sectioned, old.shape)
        for layer, held in self.bond.slipping():
            return Ending(
                None,
                msg(
                    "The {} debonds from its ends when it is released: they hold {:.0f} MPa, and "
                    "the prestress is {:g} MPa. Anchor them (anchored = true), or lower the "
                    "prestress.",
                    layer.name,
                    held,
                    layer.item.prestress,
                ),
            )
        if any(layer.prestrain for layer in sectioned.layers):
            sectioned.release()
            if not self._hold_load(old):
                return Ending(
                    None, msg("The beam cannot take the prestress when released: lower it.")
                )
            self.jacked = self.states[-1]
        return None

    def _hold_load(self, old: State, *, jacking: bool = False) -> bool:
        """Add the weight or the prestress. False if the beam cannot take it."""
        state = self.coupling.solve(old, old.action, jacking=jacking)
        if state is None or not 0 < state.shape.stage < PEAK:
            return False
        self._record(state, self._ratios(state))
        return True

    def _load(self) -> Ending | None:
        """Step from knot to knot, and between them to each event."""
        old = self.states[-1]
        if old.shape.stage == 0:  # at rest, which lies between the first two knots
            old = self.coupling.solve(old, old.action) or old
        before, rate = self._ratios(old), 0 * old.action
        target = floor(old.shape.stage) + 1.0
        for _ in range(_MAX_ATTEMPTS):
            step = target - old.shape.stage
            new = self.coupling.solve(old, old.action + step * rate, stage=target)
            if new is None and step < _SHORTEST:
                break
            after = self._ratios(new) if new else {}
            part = _before_event(before, after) if new else 0.5
            if new is None or (part < 1 and step > _SHORTEST):
                target = old.shape.stage + part * step
                continue
            happened = self._record(new, after)
            if ending := self._ending(happened):
                return ending
            if "preload" in happened:
                return None
            rate, old, before = (new.action - old.action) / step, new, after
            target = floor(target + 1e-9) + 1.0
        last = self.history.steps[-1]
        return Ending(
            None,
            msg(
                "No equilibrium was found beyond {:.1f} kN and {:.2f} mm. This is a limit of the "
                "fibre method, not a failure of the beam: use the FE.",
                last.load / 1000,
                last.deflection,
            ),
        )

    def _record(self, state: State, ratios: dict[str, float]) -> set[str]:
        """Accept a step, and return the events that have happened by then."""
        plate = self.beam.plate
        stress = state.plate.tension / plate.area if plate and state.plate else 0.0
        if self.bond:
            stress = max(stress, float(self.coupling.sectioned.frp_stresses(state.shape).max()))
        deflection = self.coupling.sectioned.deflection(state.shape)
        if state.shape.stage > PEAK:  # where the beam would snap back, a jack holds it still
            deflection = max(deflection, self.history.steps[-1].deflection)
        self.states.append(state)
        self.history.add(Step(deflection, state.shape.load, stress, state.residual))
        happened = {event for event, ratio in ratios.items() if ratio >= 1 - _CLOSE}
        self.history.mark_any(happened)
        self.history.near(ratios)
        if happened & {"crack_debonding", "end_debonding"}:
            self.history.mark("debonding")
        return happened

    def _ratios(self, state: State) -> dict[str, float]:
        """Return how near each event is: it happens at 1."""
        beam, shape = self.beam, state.shape
        face_crushing, spalling = self.coupling.sectioned.crushing(shape)
        ratios = {
            "cracking": shape.stage / CRACKING,
            "yield": float(shape.sections["yield_ratio"].max()),
            "bar_rupture": float(shape.sections["rupture_ratio"].max()),
            "crushed": shape.stage / LAST,
            "face_crushing": face_crushing,
            "spalling": spalling,
            "shear": shape.load / self._shear_load,
            "deflection_limit": self.coupling.sectioned.deflection(shape) / beam.max_deflection,
        }
        if shape.stage >= PEAK:
            ratios["fall"] = (1 - shape.load / max(self.history.peak_load, 1)) / (
                1 - ULTIMATE_SHARE
            )
        if self.under_preload:
            ratios["preload"] = shape.load / beam.loading.preload_N
        if beam.plate and state.plate:
            ratios["plate_rupture"] = state.plate.tension / (beam.plate.area * beam.plate.limit)
            ratios["deviator_yield"] = state.plate.yield_ratio
            ratios["deviator_stop"] = state.plate.stop_ratio
        if self.bond:
            ratios |= {event: place.ratio for event, place in self.bond.nearest(shape).items()}
        return ratios

    def _ending(self, happened: set[str]) -> Ending | None:
        beam, x = self.beam, self.coupling.sectioned.x[self.states[-1].shape.critical]
        if "shear" in happened:
            return Ending("shear", msg("The load reached the best estimate of the shear strength."))
        if beam.plate and "plate_rupture" in happened:
            return Ending(
                "frp_rupture", msg("The plate reached its limit, {:g} MPa.", beam.plate.limit)
            )
        if event := next((event for event in _FRP_ENDINGS if event in happened), None):
            return self._frp_ending(event, x)
        if "cracking" in happened and not beam.plate and self.holds_only_cracking(PEAK):
            return Ending(
                "steel_rupture",
                msg("The bars cannot hold the moment that cracks the beam at x = {:.0f} mm.", x),
            )
        if "bar_rupture" in happened:
            return Ending("steel_rupture", msg("The bars ruptured at x = {:.0f} mm.", x))
        if happened & {"fall", "crushed", "spalling"}:
            return Ending("concrete_crushing", msg("The concrete crushed at x = {:.0f} mm.", x))
        if "deflection_limit" in happened:
            limit = beam.max_deflection
            return Ending(
                "deflection_limit", msg("The deflection reached its limit, {:g} mm.", limit)
            )
        return None

    def _frp_ending(self, event: str, critical_x: float) -> Ending:
        assert self.bond is not None
        shape = self.states[-1].shape
        place = self.bond.nearest(shape)[event]
        what = _FRP_ENDINGS[event].format(name=place.layer.name, x=place.x, stress=place.stress)
        if shape.stage > PEAK:
            reason = msg(
                "The concrete crushed at x = {:.0f} mm, and then the {}.", critical_x, what
            )
            return Ending("concrete_crushing", reason)
        if event == "frp_rupture":
            return Ending("frp_rupture", msg("The {}.", what))
        at_end = event == "end_debonding"
        return Ending(
            "frp_debonding", msg("The {}.", what), "plate_end" if at_end else "intermediate_crack"
        )


def _before_event(before: dict[str, float], after: dict[str, float]) -> float:
    """Return the share of a step that comes before the first event that it passes."""
    parts = (
        (1 - before.get(event, 0.0)) / (ratio - before.get(event, 0.0))
        for event, ratio in after.items()
        if before.get(event, 0.0) < 1 - _CLOSE and ratio > 1 + _CLOSE
    )
    return max(min(parts, default=1.0), 0.05)
