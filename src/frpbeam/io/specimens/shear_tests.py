"""Published compilations of beams that failed in shear, and of pull tests on bonded joints."""

from math import ceil, pi, radians, sin, sqrt

from frpbeam.io.specimens.flexure_tests import NO_SELF_WEIGHT, UNKNOWN_YIELD, Tables, frp_material
from frpbeam.io.tables.named_rows import Row
from frpbeam.messages import msg
from frpbeam.model.beam import Beam
from frpbeam.model.errors import InputError
from frpbeam.results.specimen import Joint, Specimen, parameters_of

_SCHEMES = {"side": "side", "U": "u_wrap", "wrap": "full_wrap"}
_SCHEMES |= {name: name for name in _SCHEMES.values()}
_STEEL_RATIO = 0.025
_NARROWEST_STRIP = 5.0  # mm; below it, a table's width and spacing give only their ratio
_PLAIN = msg(
    "Each beam is 1.15 d high, with {:g} MPa bars and two loads one height apart, and overhangs "
    "its supports by half its height. The measured load is twice V_test_kN.",
    UNKNOWN_YIELD,
)
_GIVEN = msg(
    "Where the table gives the height, the bars' strength, the span or the pads, it is followed."
)
_STIRRUP_YIELD = 500.0
_THICKEST_LEG = 20.0
_MOST_WEB_STEEL = 0.04
_STIRRUPS = msg(
    "Stirrups cover the span. Unless the table says otherwise, they are a quarter of the "
    "effective depth apart, and yield at {:g} MPa.",
    _STIRRUP_YIELD,
)
_SIDE_BARS = msg("Horizontal web steel is three layers, at the quarters of the effective depth.")
_BONDED = (
    msg(
        "Each beam is a rectangle as wide as its web, under one central load of twice V_test_kN. "
        "Any stirrups have two legs."
    ),
    msg(
        "The table gives no longitudinal bars. Terms that need them take {:.1%} of the web at "
        "{:g} MPa; that affects the concrete's share, and not the FRP's.",
        _STEEL_RATIO,
        UNKNOWN_YIELD,
    ),
    msg(
        "The FRP has no anchorage, and runs down to the soffit. It is continuous where wf_mm is "
        "at least sf_mm times the sine of the fibres' angle."
    ),
    NO_SELF_WEIGHT,
)


def unstrengthened_shear(row: Row) -> Specimen:
    """Read a beam without FRP, slender or deep, with any web steel that it has."""
    arm, height = row.number("shear_span_mm"), row.optional("h_mm") or 1.15 * row.number("d_mm")
    pad, seat = row.optional("load_pad_mm"), row.optional("support_pad_mm")
    second = arm + max(height, 1.5 * pad)
    if length := row.optional("span_mm"):
        if arm > 0.51 * length:
            raise InputError(
                msg("is over half of span_mm; give the shear span that failed"), "shear_span_mm"
            )
        second = arm if arm > 0.49 * length else length - arm
    tables = _web(row, height, row.number("As_mm2"), sorted({arm, second}))
    tables["bars"][0]["yield_strength"] = row.optional("fy_MPa") or UNKNOWN_YIELD
    tables["span"]["overhang"] = max(height / 2, seat)
    tables["span"] |= {"support_width": seat} if seat else {}
    tables["loading"] |= {"plate_width": pad} if pad else {}
    tables["bars"] += (side_bars := _side_bars(row))
    tables |= {"stirrups": [stirrups]} if (stirrups := _stirrups(row)) else {}
    beam = Beam.from_dict(tables)
    given = any(map(row.optional, ("h_mm", "fy_MPa", "span_mm"))) or pad or seat
    assumed = {_PLAIN: True, _GIVEN: given, _STIRRUPS: stirrups, _SIDE_BARS: side_bars}
    ratio = (
        {"stirrup_ratio_percent": _stirrup_percent(beam)} if "stirrup_ratio" in row.cells else {}
    )
    return Specimen(
        "",
        beam=beam,
        load_kN=2 * row.number("V_test_kN"),
        failure_mode="shear",
        parameters=parameters_of(beam) | ratio,
        assumptions=(*(text for text, holds in assumed.items() if holds), NO_SELF_WEIGHT),
    )


def _stirrups(row: Row) -> Tables:
    ratio, key = _web_ratio(row, "stirrup_ratio"), "stirrup_ratio_x_fy_MPa"
    stress = row.optional(key) and row.number(key)
    if not ratio and not stress:
        if not row.text("stirrup_ratio") and not row.text(key):
            for other in filter(row.optional, ("stirrup_spacing_mm", "stirrup_fy_MPa")):
                raise InputError(
                    msg("is missing; {} needs it, or 0 for none", other), "stirrup_ratio"
                )
        return {}
    fy = row.optional("stirrup_fy_MPa") or (stress / ratio if ratio and stress else _STIRRUP_YIELD)
    if row.text("stirrup_ratio") and stress and abs(ratio * fy / stress - 1) > 0.1:
        raise InputError(
            msg("is {:g}, but the ratio and strength give {:.3g}", stress, ratio * fy), key
        )
    per_length = (stress / fy or ratio) * row.number("bw_mm")  # the product has the more digits
    spacing = row.optional("stirrup_spacing_mm") or max(row.number("d_mm") / 4, 20.0)
    legs = 2 * max(ceil(2 * per_length * spacing / (pi * _THICKEST_LEG**2)), 1)
    diameter = sqrt(4 * per_length * spacing / (pi * legs))
    return {"diameter": diameter, "legs": legs, "spacing": spacing, "yield_strength": fy}


def _side_bars(row: Row) -> list[Tables]:
    if not (ratio := _web_ratio(row, "horizontal_web_ratio")):
        return []
    pitch = row.number("d_mm") / 4
    fy = row.optional("horizontal_web_fy_MPa") or row.optional("stirrup_fy_MPa") or _STIRRUP_YIELD
    layer = {"area": ratio * row.number("bw_mm") * pitch, "yield_strength": fy}
    return [layer | {"depth": n * pitch} for n in (1, 2, 3)]


def _web_ratio(row: Row, key: str) -> float:
    if not 0 <= (ratio := row.optional(key)) <= _MOST_WEB_STEEL:
        raise InputError(
            msg(
                "must be a fraction from 0 to {:g}, not {:g}; for percentages, head the column "
                '"{} (%)"',
                _MOST_WEB_STEEL,
                ratio,
                key,
            ),
            key,
        )
    return ratio


def _stirrup_percent(beam: Beam) -> float:
    return sum(100 * zone.Av / (beam.section.width * zone.spacing) for zone in beam.stirrups)


def bonded_shear(row: Row) -> Specimen:
    """Read a beam with sheets or strips on its web."""
    width, depth = row.number("bw_mm"), row.number("d_mm")
    tables = _web(
        row, row.number("h_mm"), _STEEL_RATIO * width * depth, [row.number("shear_span_mm")]
    )
    if row.optional("stirrup_dia_mm"):
        tables["stirrups"] = [
            {
                "diameter": row.number("stirrup_dia_mm"),
                "spacing": row.number("stirrup_spacing_mm"),
                "yield_strength": row.number("stirrup_fy_MPa"),
            }
        ]
    frp, cover = _web_frp(row)
    beam = Beam.from_dict(tables | {"strengthening": [frp]})
    parameters = parameters_of(beam)
    del parameters["steel_ratio_percent"]
    return Specimen(
        "",
        beam=beam,
        load_kN=2 * row.number("V_test_kN"),
        failure_mode="shear",
        frp_shear_kN=row.optional("Vf_test_kN") if row.text("Vf_test_kN") else None,
        bars_known=False,
        parameters=parameters
        | {
            "stirrup_ratio_percent": _stirrup_percent(beam),
            "frp_rigidity_MPa": 2 * frp["thickness"] * cover / width * frp["modulus"],
        },
        assumptions=_BONDED,
    )


def _web(row: Row, height: float, area: float, points: list[float]) -> Tables:
    return {
        "format": 1,
        "section": {"width": row.number("bw_mm"), "height": height},
        "span": {"length": points[0] + points[-1]},
        "concrete": {"strength": row.number("fc_cyl_MPa")},
        "bars": [{"depth": row.number("d_mm"), "area": area, "yield_strength": UNKNOWN_YIELD}],
        "loading": {"points": points},
    }


def _web_frp(row: Row) -> tuple[Tables, float]:
    """Return the scheme, and the share of the web's length that it covers."""
    if 0 < row.optional("frp_bottom_depth_mm") < row.number("d_mm"):
        raise InputError(
            msg("ends above the tension bars, which a beam file cannot describe"),
            "frp_bottom_depth_mm",
        )
    width, spacing, angle = map(row.number, ("wf_mm", "sf_mm", "fibre_angle_deg"))
    frp = {
        "type": "bonded_shear",
        "scheme": _SCHEMES[row.choice("scheme", tuple(_SCHEMES))],
        "thickness": row.number("tf_total_mm"),
        "angle": angle,
        "top_offset": row.optional("frp_top_offset_mm"),
        **frp_material(row),
    }
    if (cover := width / (spacing * sin(radians(min(angle, 90))))) > 0.999:
        return frp, 1.0
    scale = max(_NARROWEST_STRIP / width, 1)
    return frp | {"width": width * scale, "spacing": spacing * scale}, cover


def bond_joint(row: Row) -> Specimen:
    """Read a pull test."""
    joint = Joint(
        fc=row.number("fc_cyl_MPa"),
        modulus=1000 * row.number("Ef_GPa"),
        thickness=row.number("tf_total_mm"),
        width=row.number("bf_mm"),
        concrete_width=row.number("bc_mm"),
        length=row.number("bond_length_mm"),
    )
    if joint.fc > 200:
        raise InputError(msg("must be at most 200 MPa, not {:g}", joint.fc), "fc_cyl_MPa")
    return Specimen(
        "",
        joint=joint,
        load_kN=row.number("P_test_kN"),
        parameters={
            "concrete_strength_MPa": joint.fc,
            "frp_stiffness_kN_per_mm": joint.modulus * joint.thickness / 1000,
            "frp_width_ratio": joint.width / joint.concrete_width,
            "bond_length_mm": joint.length,
        },
    )
