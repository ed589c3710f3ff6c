"""Published compilations of beams that were tested in bending."""

import re
from collections.abc import Mapping
from dataclasses import replace
from math import ceil, pi, sqrt
from typing import Any

from frpbeam.io.specimens.failure_words import MODES, read_mode, read_origin
from frpbeam.io.tables.named_rows import Row
from frpbeam.messages import msg
from frpbeam.model.beam import Beam
from frpbeam.model.errors import InputError
from frpbeam.model.table import read_choice
from frpbeam.results.specimen import MeasuredCurve, Specimen, parameters_of

Tables = dict[str, Any]

UNKNOWN_YIELD = 550.0  # MPa; high, since these beams are known to have failed in shear

_FIBRES = {
    "carbon": r"c|碳",
    "glass": r"g|[es]\W?glass|玻璃?",
    "aramid": r"a|kevlar|芳纶",
    "basalt": r"b|玄武岩",
}
_POINTS = re.compile(
    r"(?i)(3|three|三|4|four|四|10|ten)[-_ ]?(?:points?|pt|pb?t?|点)(?:[-_ ]?bending|弯曲|加载)?"
)
_COUNTS = {"three": "3", "三": "3", "four": "4", "四": "4", "ten": "10"}
_SETUPS = {
    "4-point": (),
    "3-point": (),
    "cantilever": (
        msg(
            "A cantilever is loaded at shear_span_mm from its fixed end. Its FRP runs from the "
            "fixed end to plate_end_to_support_mm short of the load, where the moment is zero."
        ),
    ),
    "10-point": (
        msg(
            "A 10-point test has ten equal, evenly spaced loads, placed so that the midspan "
            "moment is the reaction times shear_span_mm."
        ),
    ),
}
_NO_SETUP = msg(
    "The table gives no test_setup. Each beam is simply supported, and loaded at shear_span_mm "
    "from each support."
)
ANCHORED = msg("Any wraps, bolts or other anchors of the FRP are taken as anchors at its ends.")
_FREE = msg("The FRP has no end anchorage.")
_YES_OR_NO = dict.fromkeys(("y", "1", "true", "是", "有"), "yes")
_YES_OR_NO |= dict.fromkeys(("", "n", "0", "false", "none", "否", "无"), "no")
_TRIMMED_UP_TO = 1.02
_TRIMMED = msg(
    "A plate up to 2% wider than its beam is given the beam's width, and keeps its area."
)
_STIRRUP_YIELD = 500.0
_STIRRUPS = msg(
    "The table gives no stirrups. To rule out shear failure, {:g} MPa stirrups at a third of the "
    "height carry, with no help from the concrete, the shear that goes with yielded bars and 1% "
    "strain in the FRP. They are at least 0.2% of the web.",
    _STIRRUP_YIELD,
)
_BARE = msg(
    "Loading ends at a fifth of the span. Stirrups have two legs, and if their strength is not "
    "given it is that of the bars."
)
NO_SELF_WEIGHT = msg("The beam's own weight is left out.")


def bonded_flexure(row: Row) -> Specimen:
    """Read a beam with a sheet or plate on its tension face."""
    length, arm = row.number("span_mm"), row.number("shear_span_mm")
    setup = _setup(row, length, arm)
    if setup == "3-point":
        arm = length / 2
    cantilever = setup == "cantilever"
    gap = row.optional("plate_end_to_support_mm")
    typed = row.text("anchored").lower()
    anchored = read_choice(_YES_OR_NO.get(typed, typed), ("yes", "no"), "anchored") == "yes"
    given, soffit = row.number("bf_mm"), row.number("b_mm")
    width = soffit if soffit < given < _TRIMMED_UP_TO * soffit else given
    sheet = {
        "type": "bonded_flexure",
        "width": width,
        "thickness": row.number("tf_total_mm") * (given / width),
        **frp_material(row),
        "start": 0.0 if cantilever else gap,
        "end": (arm if cantilever else length) - gap,
    } | ({"anchored": True} if anchored else {})
    tables = bent_beam(row, load_points(setup, length, arm))
    tables["strengthening"] = [sheet]
    tables["span"]["support"] = "cantilever" if cantilever else "simple"
    pull = sheet["width"] * sheet["thickness"] * min(sheet["strength"], 0.01 * sheet["modulus"])
    beam = Beam.from_dict(tables | {"stirrups": [ample_stirrups(row, pull, arm)]})
    if (mode := read_mode(row.text("failure_mode"), "failure_mode")) == "shear":
        raise InputError(
            msg("is shear, which cannot be predicted without the stirrups"), "failure_mode"
        )
    load, how = _peak_load(row, arm if cantilever else arm / 2)
    return Specimen(
        "",
        beam=beam,
        load_kN=load,
        failure_mode=MODES.get(mode),
        debonding_origin=read_origin(row.text("failure_mode")),
        flexural=True,
        parameters=parameters_of(beam)
        | {
            "frp_stiffness_kN_per_mm": sheet["modulus"] * sheet["thickness"] / 1000,
            "frp_width_ratio": sheet["width"] / beam.section.width,
        },
        assumptions=(
            how,
            *_top_bars_assumed(row),
            _STIRRUPS,
            NO_SELF_WEIGHT,
            ANCHORED if anchored else _FREE,
            *(_SETUPS[setup] if "test_setup" in row.cells else [_NO_SETUP]),
            *([_TRIMMED] if width < given else []),
        ),
    )


def without_anchors(specimen: Specimen) -> Specimen:
    """Return the specimen as version 0.1.0 read it, which had no column `anchored`."""
    if specimen.beam is None or ANCHORED not in specimen.assumptions:
        return specimen
    tables = specimen.beam.to_dict()
    del tables["strengthening"][0]["anchored"]
    assumed = tuple(_FREE if text == ANCHORED else text for text in specimen.assumptions)
    return replace(specimen, beam=Beam.from_dict(tables), assumptions=assumed)


def bare_flexure(row: Row) -> Specimen:
    """Read a beam without FRP whose ultimate deflection was measured."""
    length, arm = row.number("span_mm"), row.number("shear_span_mm")
    if (setup := _setup(row, length, arm)) not in ("3-point", "4-point"):
        raise InputError(msg("must be 3-point or 4-point in a table of deflections"), "test_setup")
    arm = length / 2 if setup == "3-point" else arm
    tables = bent_beam(row, load_points(setup, length, arm))
    main = {"ultimate_strength": row.optional("fu_MPa"), "diameter": row.optional("bar_dia_mm")}
    tables["bars"][0] |= {key: value for key, value in main.items() if value}
    tables["analysis"] = {"max_deflection": length / 5}
    assumed = [_BARE]
    if not (diameter := row.optional("stirrup_dia_mm")):
        tables["stirrups"] = [ample_stirrups(row, 0.0, arm)]
        assumed.append(_STIRRUPS)
    else:
        fy = row.optional("stirrup_fy_MPa") or row.number("fy_MPa")
        spacing = row.number("stirrup_spacing_mm")
        tables["stirrups"] = [{"diameter": diameter, "spacing": spacing, "yield_strength": fy}]
    beam, (load, how) = Beam.from_dict(tables), _peak_load(row, arm / 2)
    return Specimen(
        "",
        beam=beam,
        load_kN=load,
        flexural=True,
        ultimate_deflection_mm=row.number("ultimate_deflection_mm"),
        parameters=parameters_of(beam),
        assumptions=(how, *assumed, *_top_bars_assumed(row), NO_SELF_WEIGHT),
    )


def _peak_load(row: Row, lever: float) -> tuple[float, str]:
    """Return the total load in kN, and where it is from. `lever` is the moment over that load."""
    if "P_test_kN" in row.cells:
        return row.number("P_test_kN"), msg("P_test_kN is the sum of all the loads.")
    load = 1000 * row.number("M_test_kNm") / lever
    return load, msg("The measured load is the total that gives M_test_kNm.")


def _top_bars_assumed(row: Row) -> list[str]:
    unplaced = row.optional("As_comp_mm2") and not row.text("d_comp_mm")
    return [msg("Top bars of unknown depth have the cover of the bottom ones.")] if unplaced else []


def _setup(row: Row, length: float, arm: float) -> str:
    if "test_setup" not in row.cells:
        if arm > 0.51 * length:
            raise InputError(
                msg("is over half the span; give a column test_setup"), "shear_span_mm"
            )
        return "3-point" if arm > 0.49 * length else "4-point"
    typed = row.text("test_setup").replace("悬臂", "cantilever")
    if found := _POINTS.fullmatch(typed):
        typed = f"{_COUNTS.get(found[1].lower(), found[1])}-point"
    return read_choice(typed, tuple(_SETUPS), "test_setup")


def with_curve(row: Row, curves: Mapping[str, MeasuredCurve]) -> Specimen:
    """Read a beam whose curve was digitised. Its note says how the test ended."""
    if (curve := curves.get(row.name("beam_id"))) is None:
        raise InputError(msg("has no points in the table of curves"), "beam_id")
    note, arm = row.text("note").lower(), row.number("shear_span_mm")
    tables = bent_beam(row, load_points("4-point", row.number("span_mm"), arm), UNKNOWN_YIELD)
    assumed = [NO_SELF_WEIGHT]
    if not row.optional("fy_MPa"):
        assumed.append(msg("Bars of unknown strength yield at {:g} MPa.", UNKNOWN_YIELD))
    if area := row.optional("Af_mm2"):
        tables["strengthening"] = [_nsm_strips(row, area)]
        assumed.append(
            msg("The FRP is NSM strips, 2.8 mm thick and about 10 mm deep, over the span.")
        )
    if "no stirrups" in note:
        tables["span"]["overhang"] = tables["section"]["height"] / 2
    else:
        tables["stirrups"] = [ample_stirrups(row, area * 10 * row.optional("Ef_GPa"), arm)]
        assumed.append(_STIRRUPS)
    beam, cut_short = Beam.from_dict(tables), "before failure" in note
    return Specimen(
        "",
        beam=beam,
        load_kN=None if cut_short else max(curve.load_kN),
        failure_mode="shear" if "shear failure" in note else None,
        flexural="shear failure" not in note,
        flags=(msg("not taken to failure"),) if cut_short else (),
        parameters=parameters_of(beam),
        assumptions=tuple(assumed),
        curve=curve,
    )


def _nsm_strips(row: Row, area: float) -> Tables:
    count = max(round(area / (2.8 * 10)), 1)
    return {
        "type": "nsm_flexure",
        "count": count,
        "thickness": 2.8,
        "width": round(area / count / 2.8, 6),
        "depth": row.number("df_mm"),
        **frp_material(row),
    }


def frp_material(row: Row) -> Tables:
    """Return the keys that every kind of FRP has. A hybrid goes by its first fibre."""
    return {
        "fibre": _fibre(row) or "carbon",
        "modulus": 1000 * row.number("Ef_GPa"),
        "strength": row.number("ffu_MPa"),
    }


def fibre_assumed(row: Row) -> list[str]:
    """Return the assumption that is made if the row's fibre is none that is known."""
    unknown = row.text("fibre") and not _fibre(row)
    return [msg('The fibre "{}" is taken as carbon.', row.text("fibre")[:40])] if unknown else []


def _fibre(row: Row) -> str | None:
    typed = row.text("fibre").lower()
    return next((name for name, start in _FIBRES.items() if re.match(start, typed)), None)


def load_points(setup: str, length: float, arm: float) -> list[float]:
    """Return the positions of loads whose highest moment is the reaction times `arm`."""
    if setup == "10-point":
        spacing = (length / 2 - arm) / 2.5
        return [length / 2 + (i - 4.5) * spacing for i in range(10)]
    return [arm] if setup == "cantilever" else sorted({arm, length - arm})


def bent_beam(row: Row, points: list[float], default_yield: float = 0.0) -> Tables:
    """Return the tables of a beam file for the columns that these compilations share."""
    section = {"width": row.number("b_mm"), "height": row.number("h_mm")}
    flange = {key: row.optional(f"{key}_mm") for key in ("flange_width", "flange_thickness")}
    if flange["flange_thickness"] and flange["flange_width"] != section["width"]:
        section |= flange
    elif flange["flange_width"] > section["width"] and not row.text("flange_thickness_mm"):
        raise InputError(msg("is missing; give it, or 0 for a rectangle"), "flange_thickness_mm")
    fy = row.optional("fy_MPa") or default_yield or row.number("fy_MPa")
    return {
        "format": 1,
        "section": section,
        "span": {"length": row.number("span_mm")},
        "concrete": {"strength": row.number("fc_cyl_MPa")},
        "bars": [
            _layer(row, suffix, fy)
            for suffix in (("", "_comp") if row.optional("As_comp_mm2") else ("",))
        ],
        "loading": {"points": points},
    }


def _layer(row: Row, suffix: str, fy: float) -> Tables:
    cover = row.number("h_mm") - row.number("d_mm")
    layer = {
        "depth": cover if suffix and not row.text("d_comp_mm") else row.number(f"d{suffix}_mm"),
        "area": row.number(f"As{suffix}_mm2"),
        "yield_strength": row.optional(f"fy{suffix}_MPa") or fy,
    }
    modulus = 1000 * row.optional(f"Es{suffix}_GPa")
    return layer | {"modulus": modulus} if modulus else layer


def ample_stirrups(row: Row, frp_force: float, arm: float) -> Tables:
    """Return stirrups that carry all the shear in a 45° truss. The measured load has no part."""
    height, depth = row.number("h_mm"), row.number("d_mm")
    shear = (row.number("As_mm2") * row.number("fy_MPa") * depth + frp_force * height) / arm
    spacing = max(height / 3, 20.0)
    area = spacing * max(shear / (_STIRRUP_YIELD * depth), 0.002 * row.number("b_mm"))
    # Thick legs would not anchor in a shallow slab, so it has more of them.
    thickest = min(max(height / 25, 4.0), 16.0)
    legs = min(2 * ceil(area / (pi * thickest**2 / 2)), 20)
    diameter = max(sqrt(4 * area / (pi * legs)), 2.0)
    return {
        "diameter": round(diameter, 2),
        "legs": legs,
        "spacing": spacing,
        "yield_strength": _STIRRUP_YIELD,
    }
