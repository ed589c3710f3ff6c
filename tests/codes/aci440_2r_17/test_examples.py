"""Published worked examples. The values of 16.4 and 16.6 are recalled, and were recomputed."""

from aci440_beams import beam, named, values
from example_beams import example
from pytest import approx

from frpbeam.codes.aci440_2r_17 import check
from frpbeam.model.beam import Beam

INCH, KSI, KIP, KIP_FT = 25.4, 6.894757, 4448.222, 1.355818e6


def near(value, share=0.01):
    return approx(value, rel=share)


def test_example_16_3_bonded_flexure():
    result = check(example("aci-bonded-flexure"))
    assert result.passed is True
    assert result.design_moment_capacity_kNm == near(443, 0.002)
    assert named(result, "flexure").demand == near(399)
    limit = named(result, "flexure_limit")
    assert (limit.demand, limit.capacity) == near((177 * KIP_FT / 1e6, 266 * KIP_FT / 1e6))
    initial = values(result, "Initial strain")
    assert initial["kd"] / (21.5 * INCH) == near(0.334)
    assert (initial["I_cr"], initial["ε_bi"]) == near((2471e6, 0.00061))
    # The guide prints 0.009, rounded from the psi form; this is the SI form's value.
    assert values(result, "Design values of the flexural FRP")["ε_fd"] == near(0.00877)
    strength = values(result, "Flexural strength with FRP")
    assert (strength["c"], strength["M_ns"]) == near((5.17 * INCH, 292 * KIP_FT))
    assert strength["M_nf"] == near(114e6, 0.02)
    service = values(result, "Service stresses and creep rupture")
    assert (service["kd"], service["kd"] / (21.5 * INCH)) == near((187, 0.343))
    assert (service["f_s,s"], service["f_f,s"]) == near((40.4 * KSI, 38))
    assert service["f_c,s"] == near(0.585 * 5 * KSI)


def test_example_16_3_typed_in_si_gives_the_same():
    sheet = {"type": "bonded_flexure", "width": 304.8, "thickness": 1.016, "plies": 2}
    sheet |= {"start": 152.4, "end": 7162.8, "modulus": 36956, "strength": 620.53}
    metric = beam(
        sheet | {"rupture_strain": 0.015},
        section={"width": 304.8, "height": 609.6},
        span={"length": 7315.2},
        concrete={"strength": 34.474},
        bars=[{"area": 1935.5, "depth": 546.1, "yield_strength": 413.69, "modulus": 199_948}],
        loading={"uniform": True},
        design={
            "exposure": "interior",
            "dead_moment": 97.619,
            "live_moment": 176.256,
            "installation_moment": 97.619,
        },
    )
    for si, us in zip(
        check(metric).checks, check(example("aci-bonded-flexure")).checks, strict=True
    ):
        assert (si.name, si.passed) == (us.name, us.passed)
        assert (si.demand, si.capacity) == (
            us.demand and near(us.demand, 1e-4),
            near(us.capacity, 1e-4),
        )


def test_example_16_4_nsm_flexure():
    result = check(example("aci-nsm-flexure"))
    assert result.passed is True
    assert values(result, "Design values of the flexural FRP")["ε_fd"] == near(0.00865)
    strength = values(result, "Flexural strength with FRP")
    assert strength["c"] == near(5.26 * INCH)
    moments = [strength[symbol] / KIP_FT for symbol in ("M_ns", "M_nf", "φM_n")]
    assert moments == near([291, 90, 331])
    service = values(result, "Service stresses and creep rupture")
    assert (service["f_s,s"], service["f_f,s"]) == near((40.3 * KSI, 19.35 * KSI))
    assert named(result, "flexure").status == "recalled"


def test_example_16_6_u_wraps():
    """The example gives Vc and Vs, so the web and stirrups here are sized to carry them."""
    wrap = {"type": "bonded_shear", "scheme": "u_wrap", "thickness": "0.0065 in"}
    wrap |= {"width": "10 in", "spacing": "12 in", "top_offset": "6 in", "modulus": "33000 ksi"}
    wrapped = beam(
        wrap | {"strength": "561 ksi", "rupture_strain": 0.017},
        section={"width": 455, "height": "24 in"},
        concrete={"strength": "3000 psi"},
        bars=[{"area": 3000, "depth": "22 in", "yield_strength": 414}],
        stirrups=[{"diameter": 8, "spacing": 266.7, "yield_strength": 414}],
    )
    result = check(wrapped)
    assert values(result, "The web in shear")["V_c"] == near(44.2 * KIP, 0.002)
    assert values(result, "Strength in shear")["V_s"] == near(19.6 * KIP, 0.002)
    frp = values(result, "FRP on the web")
    # The guide's psi form gives 17.7 kip = 78.7 kN, and its SI constants give 80.8 kN.
    assert frp["V_f,v"] == near(80_800, 0.002)
    assert (frp["L_e"], frp["k_2"]) == (near(2.022 * INCH), near(0.875))
    assert (frp["k_1"], frp["κ_v"]) == (near(0.825, 0.02), near(0.193, 0.025))
    assert result.design_shear_capacity_kN == near(59 * KIP / 1000)


def test_simpson_strong_tie_flexure():
    """Its εbi of 0.0013 is given, so the moment at installation is scaled to produce it."""
    sheet = {"type": "bonded_flexure", "width": "12 in", "thickness": "0.08 in"}
    tables = beam(
        sheet | {"modulus": "14200 ksi", "strength": "128 ksi", "rupture_strain": 0.009},
        section={"width": "14 in", "height": "27 in"},
        concrete={"strength": "4 ksi", "modulus": "3605 ksi"},
        bars=[
            {"area": "4 in^2", "depth": "24 in", "yield_strength": "60 ksi", "modulus": "29000 ksi"}
        ],
    ).to_dict()
    loads = {"exposure": "exterior", "dead_moment": "200 kip*ft", "live_moment": "140 kip*ft"}

    def installed(moment):
        return check(Beam.from_dict(tables | {"design": loads | {"installation_moment": moment}}))

    result = installed(0.0013 / values(installed(1), "Initial strain")["ε_bi"])
    # It uses the psi form's 0.083, which is 2% above the SI form's 0.41.
    in_psi_form = 0.083 * INCH**0.5 / 0.41
    assert values(result, "Design values of the flexural FRP")["ε_fd"] * in_psi_form == near(0.0049)
    assert named(result, "flexure_limit").capacity == near(387 * KIP_FT / 1e6)
    strength = values(result, "Flexural strength with FRP")
    assert (strength["c"], strength["φM_n"]) == near((7.49 * INCH, 481.7 * KIP_FT))
    service = values(result, "Service stresses and creep rupture")
    assert (service["kd"], service["kd"] / (24 * INCH)) == near((8.90 * INCH, 0.3709))
    assert (service["f_s,s"], service["f_f,s"]) == near((46.1 * KSI, 8.6 * KSI))
    assert service["f_c,s"] == near(0.84 * 4 * KSI)
    assert named(result, "concrete_stress").passed is False


def test_the_u_wrap_example_needs_its_wraps():
    wrapped = example("aci-u-wrap-shear")
    assert all(item.passed for item in check(wrapped).checks)
    bare = check(wrapped.model_copy(update={"strengthening": ()}))
    assert [item.name for item in bare.failed] == ["shear"]
