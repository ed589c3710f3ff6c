"""Two NSM models in which each bar that a 45° crack cuts pulls out of its shorter side.

Neither paper was at hand. The bonded lengths follow from the geometry, and the tests check them by
moving a crack across the bars. The bond strength, the strain limit and the net length are recalled.
"""

from math import cos, floor, radians, sin
from typing import NamedTuple

from frpbeam.messages import msg
from frpbeam.model.strengthening import NsmShear
from frpbeam.results.steps import Source, Working
from frpbeam.shear.cracks import Crack
from frpbeam.shear.shares import GEOMETRY, NotApplicable

_BOND_STRENGTH = 6.9  # MPa
_STRAIN_LIMIT = 0.004
_PARRETTI = Source(msg("Parretti and Nanni 2004"), "recalled")
_DE_LORENZIS = Source(msg("De Lorenzis and Nanni 2001"), "recalled")


class _Bars(NamedTuple):
    """Lengths in mm along a bar, and the shear in N that one mm of bond carries on all faces.

    `shift` is how far the crack moves along the bars from one to the next. `limit` is the bonded
    length that develops the strain limit.
    """

    net: float
    shift: float
    limit: float
    shear_per_length: float

    @property
    def fewest(self) -> list[float]:
        """The shorter length of each bar when one just misses the crack, which gives the least."""
        cuts = (i * self.shift for i in range(1, floor(self.net / self.shift + 1e-9) + 1))
        return [max(min(cut, self.net - cut), 0.0) for cut in cuts]


def parretti_nanni(work: Working, crack: Crack, item: NsmShear) -> float:
    """Return Vf in N, with each bar held to its bond strength and to the strain limit."""
    bars = _bars(work, crack, item, _PARRETTI)
    lengths = [min(length, bars.limit) for length in bars.fewest]
    total = _sum(work, msg("Bonded lengths, each up to Lε"), "ΣL", lengths)
    return work.step(
        msg("FRP share"), "Vf = {w} × {ΣL}", bars.shear_per_length * total, "N", GEOMETRY
    )


def de_lorenzis_nanni(work: Working, crack: Crack, item: NsmShear) -> float:
    """Return Vf in N: the less of all bars debonding, and the middle one at the strain limit."""
    if not item.diameter or item.angle not in (45, 90):
        raise NotApplicable(msg("De Lorenzis-Nanni is for round bars at 45 or 90 degrees only."))
    bars = _bars(work, crack, item, _DE_LORENZIS)
    if bars.net > 4 * bars.shift * (1 + 1e-9):
        closest = item.spacing * bars.net / (4 * bars.shift)
        raise NotApplicable(
            msg("De Lorenzis-Nanni has no case for a spacing below {:.0f} mm.", closest)
        )
    total = _sum(work, msg("Bonded lengths"), "ΣL", bars.fewest)
    bond = work.step(
        msg("All debond"), "V1 = {w} × {ΣL}", bars.shear_per_length * total, "N", GEOMETRY
    )
    # A bar's force goes with its shorter length, and the middle bar's is half the net length.
    neighbours = 2 * (1 - 2 * bars.shift / max(bars.net, 2 * bars.shift))
    strain = bars.shear_per_length * bars.limit * (1 + neighbours)
    formula = "V2 = {w} × {Lε} × (3 − 4 × {Δ} / max({Lnet}, 2 × {Δ}))"
    work.step(msg("Middle bar at the strain limit"), formula, strain, "N", GEOMETRY)
    return work.step(msg("FRP share"), "Vf = min({V1}, {V2})", min(bond, strain), "N", _DE_LORENZIS)


def _bars(work: Working, crack: Crack, item: NsmShear, source: Source) -> _Bars:
    web, beta = crack.web, radians(item.angle)
    work.step(msg("Bond strength"), f"τb = {_BOND_STRENGTH}", _BOND_STRENGTH, "MPa", source)
    net = web.net_height / sin(beta)
    work.step(
        msg("Net length"), "Lnet = max({h} − {hf} − 2 × {cover}, 0) / sin({β})", net, "mm", source
    )
    strain = min(_STRAIN_LIMIT, item.eps_fu)
    work.step(msg("Strain limit"), f"εfe = min({_STRAIN_LIMIT}, {{εfu}})", strain, "", source)
    limit = strain * item.modulus * item.area / (item.perimeter * _BOND_STRENGTH)
    formula = "Lε = {εfe} × {Ef} × {A} / ({p} × {τb})"
    work.step(msg("Length that develops it"), formula, limit, "mm", GEOMETRY)
    shift = item.spacing / (cos(beta) + sin(beta))
    formula = "Δ = {s} / (cos({β}) + sin({β}))"
    work.step(msg("Shift of the cut from bar to bar"), formula, shift, "mm", GEOMETRY)
    shear = item.faces * item.perimeter * _BOND_STRENGTH * sin(beta)
    formula = "w = {n} × {p} × {τb} × sin({β})"
    work.step(msg("Shear per bonded length"), formula, shear, "N/mm", GEOMETRY)
    if shift >= net:
        work.warn(
            msg(
                "The FRP at {:g} mm adds nothing: a 45-degree crack can miss the anchored part of "
                "every bar unless they are within {:.0f} mm.",
                item.spacing,
                item.spacing * net / shift,
            )
        )
    elif net > 4 * shift:
        work.warn(
            msg(
                "At {:g} mm, four or more NSM bars on a face cross one crack. They may peel off "
                "together with the side cover, which a bond model does not check.",
                item.spacing,
            )
        )
    return _Bars(net, shift, limit, shear)


def _sum(work: Working, name: str, symbol: str, lengths: list[float]) -> float:
    """Record the sum of Li, where Li is the less of i Δ and Lnet - i Δ."""
    terms = {f"L{i}": length for i, length in enumerate(lengths, 1)}
    work.let(terms)
    formula = " + ".join(f"{{{term}}}" for term in terms) or "0"
    name += msg(": Li is the less of i × Δ and Lnet − i × Δ")
    return work.step(name, f"{symbol} = {formula}", float(sum(lengths)), "mm", GEOMETRY)
