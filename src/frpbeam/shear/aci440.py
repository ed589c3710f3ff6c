"""The share of bonded sheets and strips by ACI 440.2R-17 11.4, with ψf and CE taken as one."""

from frpbeam.mechanics.placing import lie_of
from frpbeam.messages import msg
from frpbeam.model.strengthening import BondedShear
from frpbeam.results.steps import Source, Working
from frpbeam.shear import bonded
from frpbeam.shear.cracks import Crack

_STRAIN_LIMIT = 0.004  # beyond it, the concrete loses its aggregate interlock


def _clause(number: str) -> Source:
    return Source(f"ACI 440.2R-17 {number}")


def frp_term(work: Working, crack: Crack, item: BondedShear) -> float:
    """Return Vf in N."""
    web, source = crack.web, _clause("11.4")
    lie = lie_of(item, web.section)
    height = max(web.d - lie.top, 0.0)
    work.step(
        msg("Effective depth of the FRP, dfv"), "hfe = max({d} − {dt}, 0)", height, "mm", source
    )
    if not height:
        return bonded.nothing(work, msg("it does not reach past the tension bars"))
    rupture = item.rupture_stress / item.modulus
    work.let({"εfu": rupture})
    if ends := bonded.FREE_ENDS[lie.scheme]:
        strain = _bond_strain(work, item, web.concrete.fc, height, ends)
        if not strain:
            return bonded.nothing(work, msg("by ACI 440.2R, the web is too shallow to anchor it"))
    else:
        strain = min(_STRAIN_LIMIT, 0.75 * rupture)
        equation = f"εfe = min({_STRAIN_LIMIT}, 0.75 × {{εfu}})"
        work.step(msg("Effective strain"), equation, strain, "", _clause("11.4.1.1"))
    stress = work.step(
        msg("Effective stress"), "ffe = {εfe} × {Ef}", strain * item.modulus, "MPa", source
    )
    ratio = bonded.covered_ratio(work, item)
    return bonded.truss(work, crack, item, ratio=ratio, height=height, stress=stress, source=source)


def _bond_strain(work: Working, item: BondedShear, fc: float, height: float, ends: int) -> float:
    source, rupture = _clause("11.4.1.2"), item.rupture_stress / item.modulus
    length = 23_300 / (item.plies * item.thickness * item.modulus) ** 0.58
    work.step(msg("Active bond length"), "Le = 23300 / ({tf} × {Ef})^0.58", length, "mm", source)
    k1 = work.step(
        msg("Concrete factor"), "k1 = ({f'c} / 27)^(2/3)", (fc / 27) ** (2 / 3), "", source
    )
    k2 = max(1 - ends * length / height, 0.0)
    equation = f"k2 = max(1 − {ends} × {{Le}} / {{hfe}}, 0)"
    work.step(msg("Scheme factor, by the free ends on a face"), equation, k2, "", source)
    reduction = min(k1 * k2 * length / (11_900 * rupture), 0.75)
    equation = "κv = min({k1} × {k2} × {Le} / (11900 × {εfu}), 0.75)"
    work.step(msg("Bond reduction"), equation, reduction, "", source)
    equation = f"εfe = min({{κv}} × {{εfu}}, {_STRAIN_LIMIT})"
    strain: float = min(reduction * rupture, _STRAIN_LIMIT)
    return work.step(msg("Effective strain"), equation, strain, "", source)
