"""One pass along the beam: moments by statics, strains from the tables, then the shape."""

import numpy as np

from frpbeam.arrays import Floats
from frpbeam.compiled import Record, kernel

SECTION = np.dtype(
    [
        ("x", "f8"),
        ("unit_moment", "f8"),  # for a total load of 1 N
        ("unit_shear", "f8"),  # between this section and the next
        ("weight_moment", "f8"),
        ("table", "i8"),  # 1 between the plate's anchors, else 0
    ],
    align=True,
)
SECTION_STATE = np.dtype(
    [
        (name, "f8")
        for name in (
            "stage",
            "plastic_curvature",  # the most so far, before it is spread
            "plastic_strain",
            "curvature",
            "strain",  # of the tension face
            "u",  # along the tension face
            "v",  # from that face into the beam
            "slope",
            "gained_arm",
            "yield_ratio",
            "rupture_ratio",
        )
    ],
    align=True,
)
KNOT = np.dtype(
    [
        (name, "f8")
        for name in (
            "moment",
            "curvature",  # this and the strain are means over a cracked length, and are recovered
            "strain",
            "plastic_curvature",  # these two come on top of them, and stay
            "plastic_strain",
            "yield_ratio",
            "rupture_ratio",
        )
    ],
    align=True,
)


@kernel
def least_load(
    sections: Record, old: Record, tables: Record, relief: Floats, stage: float
) -> tuple[float, int]:
    """Return the load that first brings a section to `stage`, and that section.

    Of sections that get there together, it is the middle one.
    """
    loads = np.empty(len(sections))
    knot = min(int(stage), tables.shape[1] - 2)
    least, part = np.inf, stage - knot
    for i, section in enumerate(sections):
        low, high = tables[section.table, knot], tables[section.table, knot + 1]
        spare = low.moment + part * (high.moment - low.moment) + relief[i] - section.weight_moment
        loaded = section.unit_moment > 1e-6
        loads[i] = spare / (section.unit_moment + old[i].gained_arm) if loaded else np.inf
        least = min(least, loads[i])
    equal, count = np.zeros(len(loads), np.int64), 0
    for i in range(len(loads)):
        if loads[i] <= least + 1e-6 * abs(least):
            equal[count] = i
            count += 1
    return least, equal[count // 2]


@kernel
def find_stages(
    sections: Record, old: Record, new: Record, rising: Floats, relief: Floats, load: float
) -> None:
    """Place each section on the `rising` moments of its table."""
    for i, section in enumerate(sections):
        moment = (
            load * (section.unit_moment + old[i].gained_arm) + section.weight_moment - relief[i]
        )
        moments, knot = rising[section.table], 0
        while knot < len(moments) - 2 and moments[knot + 1] < moment:
            knot += 1
        part = (moment - moments[knot]) / (moments[knot + 1] - moments[knot])
        new[i].stage = knot + min(max(part, 0.0), 1.0)


@kernel
def find_strains(
    sections: Record, old: Record, new: Record, tables: Record, reach: float, zone: float, peak: int
) -> None:
    """Read the strains. Inclined cracks spread a section's yielding over `reach` on either side.

    What it gains beyond the knot of its `peak` moment is crushing, and spreads over that `zone`.
    """
    for i, state in enumerate(new):
        table, knot = sections[i].table, min(int(state.stage), tables.shape[1] - 2)
        low, high, part = tables[table, knot], tables[table, knot + 1], state.stage - knot
        state.curvature = low.curvature + part * (high.curvature - low.curvature)
        state.strain = low.strain + part * (high.strain - low.strain)
        state.yield_ratio = low.yield_ratio + part * (high.yield_ratio - low.yield_ratio)
        state.rupture_ratio = low.rupture_ratio + part * (high.rupture_ratio - low.rupture_ratio)
        curvature = low.plastic_curvature + part * (high.plastic_curvature - low.plastic_curvature)
        strain = low.plastic_strain + part * (high.plastic_strain - low.plastic_strain)
        state.plastic_curvature = max(curvature, old[i].plastic_curvature)
        state.plastic_strain = max(strain, old[i].plastic_strain)
    for i, state in enumerate(new):
        curvature = strain = 0.0
        for j, other in enumerate(new):
            apart = abs(sections[j].x - sections[i].x)
            share = max(1 - apart / reach, 0.0)
            bent, stretched = share * other.plastic_curvature, share * other.plastic_strain
            if other.stage > peak:
                top, wider = tables[sections[j].table, peak], max(1 - apart / zone, 0.0) - share
                bent += wider * (other.plastic_curvature - top.plastic_curvature)
                stretched += wider * (other.plastic_strain - top.plastic_strain)
            curvature, strain = max(curvature, bent), max(strain, stretched)
        state.curvature += curvature
        state.strain += strain


@kernel
def integrate(sections: Record, states: Record, left: int, right: int, pinned: bool) -> None:
    """Find the shape. `left` and `right` are the sections at the ends of the span.

    They are both `pinned`, or the left is built in.
    """
    for i in range(1, len(states)):
        run, last, state = sections[i].x - sections[i - 1].x, states[i - 1], states[i]
        state.u = last.u + run * (last.strain + state.strain) / 2
        state.slope = last.slope + run * (last.curvature + state.curvature) / 2
        state.v = last.v + run * last.slope + run * run * (last.curvature / 3 + state.curvature / 6)
    level, tilt = states[left].v, states[left].slope
    if pinned:
        tilt = (states[right].v - level) / sections[right].x
    for i, state in enumerate(states):
        state.v -= level + tilt * sections[i].x
        state.slope -= tilt


@kernel
def gain_arms(
    sections: Record, states: Record, left: int, right: int, pinned: bool, height: float
) -> None:
    """Find the moment that a unit load gains as the tension face lengthens and the chord shortens.

    A pinned beam is loaded on its compression face and supported on the other.
    """
    across = height if pinned else 0.0
    for i in range(1, len(states)):
        run, last, state = sections[i].x - sections[i - 1].x, states[i - 1], states[i]
        moved = state.u - last.u - across * (state.slope - last.slope)
        moved -= run * (state.slope + last.slope) ** 2 / 8
        state.gained_arm = last.gained_arm + sections[i - 1].unit_shear * moved
    at_left = -across * states[left].slope * sections[left].unit_shear - states[left].gained_arm
    at_right = -across * states[right].slope * sections[right - 1].unit_shear
    at_right -= states[right].gained_arm
    for i, state in enumerate(states):
        if pinned:
            state.gained_arm += at_left + (at_right - at_left) * sections[i].x / sections[right].x
        else:
            state.gained_arm = -at_right - state.gained_arm
