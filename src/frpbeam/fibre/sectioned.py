"""The sections along the beam, and its shape under a load and the plate's forces."""

from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from frpbeam.arrays import Floats
from frpbeam.fibre import bending
from frpbeam.fibre.response import LAST, PEAK, SectionResponse
from frpbeam.materials.crushing import CRUSHING_STRAIN
from frpbeam.materials.layers import layers_of
from frpbeam.mechanics.fibres import Bonded, Makeup
from frpbeam.mechanics.member import member_of
from frpbeam.model.beam import Beam

_SECTIONS = 64


@dataclass(frozen=True, eq=False)
class Shape:
    """The beam at one step. `critical` is its most strained section, and `stage` is that one's."""

    load: float
    stage: float
    critical: int
    sections: NDArray[np.void]  # of bending.SECTION_STATE
    thrust: float = 0.0


class Sectioned:
    """Sections stand at every load, anchor, deviator and end of FRP, and evenly between them."""

    def __init__(self, beam: Beam) -> None:
        self._beam, self.response, self.layers = beam, SectionResponse(beam), layers_of(beam)
        length, plate = beam.span.length, beam.plate
        anchors = plate.anchors if plate else ()
        keys = {0.0, length / 2, length, *beam.loading.points, *anchors}
        keys |= {x for layer in self.layers for x in (layer.start, layer.end) if 0 < x < length}
        legs = pairwise(sorted(keys.union(plate.deviators if plate else ())))
        # Each leg has both its ends, so that the moment may jump at an anchor.
        parts = [np.linspace(a, b, 2 + int(_SECTIONS * (b - a) / length)) for a, b in legs]
        self.x: Floats = np.concatenate(parts)
        self.sections = sections = np.zeros(len(self.x), bending.SECTION)
        sections["x"] = self.x
        middles = np.concatenate([np.full(len(x), x.mean()) for x in parts])
        self.plated = (middles > min(anchors, default=0)) & (middles < max(anchors, default=0))
        sections["table"] = self.plated
        zones = np.reshape([(layer.start, layer.end) for layer in self.layers], (-1, 2))
        self.present = (middles[:, None] > zones[:, 0]) & (middles[:, None] < zones[:, 1])
        self._leads: Floats = np.zeros(self.present.shape)
        self._misfit: dict[str, Floats] = {}
        within, self.member = np.clip(self.x, 0, length).tolist(), member_of(beam)
        sections["unit_moment"] = [self.member.moment(x) for x in within]
        sections["weight_moment"] = [self.member.weight_moment(x) for x in within]
        legs = pairwise(self.x.tolist())
        sections["unit_shear"][:-1] = [self.member.shear((a + b) / 2) for a, b in legs]

        self._height, self._pinned = beam.section.height, not self.member.walls
        self._ends = int(self.x.searchsorted(0, "right")) - 1, int(self.x.searchsorted(length))
        self._gauge = int(self.x.searchsorted(self.member.gauge))
        self._reach = max(*(layer.depth for layer in beam.bars), 2 * length / _SECTIONS)

    def deflection(self, shape: Shape) -> float:
        """Return the downward deflection at the member's gauge."""
        v = float(shape.sections["v"][self._gauge])
        return v if self.member.hogs else -v

    def at_rest(self) -> Shape:
        """Return the unloaded beam."""
        return Shape(0.0, 0.0, self._gauge, np.zeros(len(self.x), bending.SECTION_STATE))

    def bond(self, old: Shape) -> Shape:
        """Bond the layers, free of stress, to the beam as it now stands."""
        no_relief = np.zeros(len(self.x))
        self._leads = -self._beside_layers(self.shape(old, 0.0, no_relief, None))
        self._tabulate()
        # The new tables have other knots, so they miss the present state by a little.
        missed = self.shape(old, 0.0, no_relief, None)
        self._misfit = {
            name: old.sections[name] - missed.sections[name] for name in ("curvature", "strain")
        }
        self._leads = np.minimum(self._leads, -self._beside_layers(missed))
        return self.shape(old, 0.0, no_relief, None)

    def release(self) -> None:
        """Hand the layers' prestress over to the beam."""
        self._leads = self._leads + [layer.prestrain for layer in self.layers]
        self._tabulate()

    def frp_stresses(self, shape: Shape) -> Floats:
        """Return the stress at a crack, by section and layer. FRP takes no compression."""
        strains = np.maximum(self._beside_layers(shape) + self._leads, 0.0) * self.present
        stresses: Floats = strains * [layer.item.modulus for layer in self.layers]
        return stresses

    def moments(self, shape: Shape) -> Floats:
        """Return the moment that each section carries, about its tension face."""
        return self._at_cracks(shape)[0]

    def top_strains(self, shape: Shape) -> Floats:
        """Return the shortening of the compression face at each section."""
        _, curvature, face = self._at_cracks(shape)
        top: Floats = curvature * self._height - face
        return top

    def crushing(self, shape: Shape) -> tuple[float, float]:
        """Return how near the compression face is to crushing, and to spalling. Each comes at 1."""
        _, curvature, face = self._at_cracks(shape)
        top = curvature * self._height - face
        spalling = self.response.concrete.spalling(top, curvature)
        return float(top.max()) / CRUSHING_STRAIN, float(spalling.max())

    def shape(self, old: Shape, thrust: float, relief: Floats, stage: float | None) -> Shape:
        """Return the beam when a section reaches `stage`; without one, under the old load.

        `relief` is the plate's moment about the tension face at each section. Past the peak moment
        only the critical section goes on, and the others unload.
        """
        sections, tables = self.sections, self.response.tables(thrust)
        new = np.zeros(len(sections), bending.SECTION_STATE)
        load, critical = old.load, old.critical
        if stage is not None and stage > PEAK and self.layers:
            # Sections with other FRP fall at other rates, so they must not set the load.
            only = slice(critical, critical + 1)
            load, _ = bending.least_load(
                sections[only], old.sections[only], tables, relief[only], stage
            )
        elif stage is not None:
            load, first = bending.least_load(sections, old.sections, tables, relief, stage)
            critical = first if old.stage <= PEAK else critical
        rising = np.ascontiguousarray(tables["moment"][:, : PEAK + 1])
        bending.find_stages(sections, old.sections, new, rising, relief, load)
        if stage is None:
            critical = int(new["stage"].argmax())
            stage = float(new["stage"][critical])
        elif stage > PEAK:
            new["stage"][critical] = stage
        zone = max(self._reach, self.response.concrete.zone)
        bending.find_strains(sections, old.sections, new, tables, self._reach, zone, PEAK)
        for name, misfit in self._misfit.items():
            new[name] += misfit
        bending.integrate(sections, new, *self._ends, self._pinned)
        bending.gain_arms(sections, new, *self._ends, self._pinned, self._height)
        return Shape(load, stage, critical, new, thrust)

    def _at_cracks(self, shape: Shape) -> tuple[Floats, Floats, Floats]:
        tables, table = self.response.at_cracks(shape.thrust), self.sections["table"]
        stages = shape.sections["stage"]
        knot = np.minimum(stages.astype(int), LAST - 1)
        low, high = tables[table, knot].T, tables[table, knot + 1].T
        moment, curvature, face = low + (stages - knot) * (high - low)
        return moment, curvature, face

    def _beside_layers(self, shape: Shape) -> Floats:
        """Return the strain of the concrete at each layer's depth, by section and layer."""
        _, curvature, face = self._at_cracks(shape)
        below = [layer.depth - self._height for layer in self.layers]
        strains: Floats = face[:, None] + np.outer(curvature, below)
        return strains

    def _tabulate(self) -> None:
        """Make the tables for the present leads. Sections that are alike share theirs."""
        numbers: dict[Makeup, int] = {(): 0}
        for i, leads in enumerate(self._leads.round(9)):
            makeup = tuple(
                Bonded(f.depth, f.rigidity, lead, f.item.rupture_stress / f.item.modulus)
                for f, lead, present in zip(self.layers, leads, self.present[i], strict=True)
                if present
            )
            number = numbers.setdefault(makeup, len(numbers))
            self.sections["table"][i] = 2 * number + self.plated[i]
        self.response = SectionResponse(self._beam, list(numbers))
