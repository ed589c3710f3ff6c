"""The layouts of published tables of tests, and the headings that other people give their keys."""

import re
from collections import defaultdict
from collections.abc import Callable, Collection, Sequence
from functools import cache, cached_property

from frpbeam.io.specimens import flexure_tests, shear_tests
from frpbeam.io.tables.columns import Keys, stem
from frpbeam.io.tables.headings import Heading, folded, read_heading
from frpbeam.io.tables.named_rows import Row
from frpbeam.results.specimen import Specimen

LABELS = ("source_study", "specimen", "flags")
POINTS = ("beam_id", "deflection_mm", "total_load_kN")


class Layout:
    """The keys that a kind of table `needs`, those that it may have, and those that it may not."""

    def __init__(
        self,
        reader: Callable[[Row], Specimen] | None,
        needs: str,
        optional: str = "",
        barred: str = "",
    ) -> None:
        self.reader = reader
        self.needs = [tuple(either.split("|")) for either in needs.split()]
        self.optional = optional.split()
        self.barred = set(barred.split())

    @cached_property
    def keys(self) -> Keys:
        return Keys((*(key for either in self.needs for key in either), *self.optional, *LABELS))

    def missing(self, present: Collection[str]) -> list[tuple[str, ...]]:
        """Return each need that is not met, as the keys that would meet it."""
        return [either for either in self.needs if not any(key in present for key in either)]

    def fit(self, present: Collection[str]) -> int:
        """Return the needs that are met, less those that are not."""
        return len(self.needs) - 2 * len(self.missing(present))


_BEAM = "b_mm h_mm d_mm span_mm shear_span_mm fc_cyl_MPa As_mm2 fy_MPa"
_BEAM_MAY = (
    "Es_GPa flange_width_mm flange_thickness_mm As_comp_mm2 d_comp_mm fy_comp_MPa Es_comp_GPa fibre"
)
_FRP = "Ef_GPa ffu_MPa tf_total_mm Af_mm2"  # a layout of bare beams would leave their FRP out
CURVES = Layout(None, f"beam_id {_BEAM}", f"{_BEAM_MAY} note Af_mm2 df_mm Ef_GPa ffu_MPa")
LAYOUTS = (
    Layout(
        flexure_tests.bonded_flexure,
        f"{_BEAM} Ef_GPa ffu_MPa tf_total_mm bf_mm M_test_kNm|P_test_kN",
        f"{_BEAM_MAY} test_setup plate_end_to_support_mm anchored failure_mode",
    ),
    Layout(
        flexure_tests.bare_flexure,
        f"{_BEAM} ultimate_deflection_mm M_test_kNm|P_test_kN",
        f"{_BEAM_MAY} test_setup fu_MPa bar_dia_mm stirrup_dia_mm stirrup_spacing_mm "
        "stirrup_fy_MPa",
        barred=_FRP,
    ),
    Layout(
        shear_tests.bonded_shear,
        "scheme bw_mm h_mm d_mm shear_span_mm fc_cyl_MPa Ef_GPa ffu_MPa tf_total_mm wf_mm sf_mm "
        "fibre_angle_deg V_test_kN",
        "Vf_test_kN fibre frp_top_offset_mm frp_bottom_depth_mm stirrup_dia_mm stirrup_spacing_mm "
        "stirrup_fy_MPa",
    ),
    Layout(
        shear_tests.unstrengthened_shear,
        "bw_mm d_mm shear_span_mm As_mm2 fc_cyl_MPa V_test_kN",
        "h_mm fy_MPa span_mm load_pad_mm support_pad_mm stirrup_ratio stirrup_fy_MPa "
        "stirrup_ratio_x_fy_MPa stirrup_spacing_mm horizontal_web_ratio horizontal_web_fy_MPa",
        barred=_FRP,
    ),
    Layout(
        shear_tests.bond_joint, "bc_mm fc_cyl_MPa Ef_GPa tf_total_mm bf_mm bond_length_mm P_test_kN"
    ),
    CURVES,
)
ALL_KEYS = Keys((*(key for layout in LAYOUTS for key in layout.keys.all), *POINTS))

# Only ever suggested: L may be the whole length, tf one ply, and Pu one of two loads.
_USUAL = {
    "source_study": "study reference ref source author authors 文献 来源 文献来源 作者",
    "specimen": "name beam id specimen_id beam_name 试件 试件编号 编号 梁号 名称",
    "flags": "flag",
    "b_mm": "bw width beam_b section_b beam_width 梁宽 宽度 截面宽度",
    "bw_mm": "b width beam_b section_b web_width 梁宽 腹板宽度 截面宽度",
    "bc_mm": "b concrete_b 混凝土宽度",
    "h_mm": "height beam_h section_h beam_height 梁高 高度 截面高度",
    "d_mm": "h0 effective_depth beam_d section_d 有效高度",
    "span_mm": "l l0 beam_l 跨度 净跨 计算跨度",
    "shear_span_mm": "a av beam_a 剪跨 剪跨长度",
    "fc_cyl_MPa": "fc f'_c fc' fcm concrete_strength 混凝土强度 圆柱体抗压强度",
    "As_mm2": "steel_a steel_area 钢筋_a 钢筋面积 纵筋面积 受拉钢筋面积",
    "fy_MPa": "steel_f yield_strength 钢筋_f 屈服强度 钢筋屈服强度",
    "As_comp_mm2": "as' a'_s as2 asc 受压钢筋面积",
    "d_comp_mm": "d' d2",
    "flange_width_mm": "bf' flange_b 翼缘宽度",
    "flange_thickness_mm": "hf hf' flange_t flange_h 翼缘厚度",
    "Ef_GPa": "efrp frp_e frp_modulus 弹性模量 frp弹性模量",
    "ffu_MPa": "ff ffrp frp_f frp_strength 抗拉强度 frp抗拉强度 frp强度",
    "tf_total_mm": "tf tfrp frp_t frp_thickness 厚度 frp厚度",
    "bf_mm": "wf bfrp frp_b frp_width frp宽度",
    "wf_mm": "bf frp_w strip_width 条带宽度",
    "sf_mm": "frp_s strip_spacing 条带间距",
    "fibre_angle_deg": "angle β α 角度",
    "bond_length_mm": "l lf lb 粘结长度",
    "M_test_kNm": "mu mexp m_exp 极限弯矩",
    "P_test_kN": "pu pmax pexp p_exp peak_load ultimate_load 极限荷载 破坏荷载 峰值荷载",
    "V_test_kN": "vu vexp v_exp 极限剪力 受剪承载力",
    "failure_mode": "mode failure 破坏模式 破坏形态",
    "anchored": "anchor anchors anchorage 锚固",
    "test_setup": "setup loading 加载方式",
}


def suggestions(heading: Heading) -> Sequence[str]:
    """Return the keys that a heading may stand for."""
    names = f"{read_heading(heading.group).name} {heading.name}", heading.name
    return next(filter(None, (_by_usual_name().get(_run_together(name)) for name in names)), ())


@cache
def _by_usual_name() -> dict[str, list[str]]:
    keys = defaultdict(list)
    for key in ALL_KEYS.all:
        for name in (stem(key), *_USUAL.get(key, "").split()):
            keys[_run_together(name)].append(key)
    return dict(keys)


def _run_together(name: str) -> str:
    return re.sub("^[cgab]frp", "frp", folded(name).replace("_", ""))
