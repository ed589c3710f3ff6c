"""How well each method has predicted tests, by kind of beam. `frpbeam validate` measures it."""

from typing import Literal, NamedTuple

from frpbeam.model.beam import Beam
from frpbeam.model.strengthening import Pretensioned

Kind = Literal[
    "bonded_flexure",
    "nsm_flexure",
    "unstrengthened_flexure",
    "shear_without_stirrups",
    "nsm_shear",
    "prestressed_plate",
    "bonded_shear",
]


class Accuracy(NamedTuple):
    """Test/predicted peak load on `n` tests. `note` is a sentence on what limits the figures.

    `middle` holds 90% of the ratios. It takes 20 tests, none predicted by a fit to its own study.
    """

    n: int
    mean: float
    cov: float | None  # None for a single test
    share_overpredicted: float
    note: str = ""
    middle: tuple[float, float] | None = None


# docs/validation.md gives the commands.
_DUCTILITY = "The tests were much less ductile than the FE."
MEASURED: dict[tuple[str, Kind], Accuracy] = {
    ("fe", "bonded_flexure"): Accuracy(197, 0.994, 0.125, 0.55),
    ("fibre", "bonded_flexure"): Accuracy(197, 1.033, 0.131, 0.41),
    ("fe", "nsm_flexure"): Accuracy(4, 0.937, 0.060, 0.75),
    ("fibre", "nsm_flexure"): Accuracy(4, 0.949, 0.061, 0.75),
    ("fe", "unstrengthened_flexure"): Accuracy(5, 0.971, 0.052, 0.6, _DUCTILITY),
    ("fibre", "unstrengthened_flexure"): Accuracy(5, 1.003, 0.045, 0.6),
    ("fe", "shear_without_stirrups"): Accuracy(
        303, 0.989, 0.157, 0.54, "Concrete over 60 MPa averaged 0.86."
    ),
    ("fe", "nsm_shear"): Accuracy(
        7, 0.751, 0.125, 1.0, "Their loads are ambiguous: read as shear forces, the mean is 1.50."
    ),
}

KINDS: dict[Kind, str] = {
    "bonded_flexure": "beams with bonded FRP in flexure",
    "nsm_flexure": "beams with NSM FRP in flexure",
    "unstrengthened_flexure": "unstrengthened beams in flexure",
    "shear_without_stirrups": "beams without stirrups in shear",
    "nsm_shear": "beams with NSM FRP in shear",
    "prestressed_plate": "beams with a prestressed plate",
    "bonded_shear": "beams with bonded FRP in shear",
}
_FEW = 10


def kind_of(beam: Beam, failure_mode: str | None) -> Kind | None:
    """Return the kind of test that this beam and its failure belong with, if there is one."""
    schemes = {item.type for item in beam.strengthening}
    if len(schemes) > 1 or _has_untested_details(beam):
        return None
    scheme = schemes.pop() if schemes else None
    if scheme == "nsm_shear" or scheme == "bonded_shear":
        return scheme
    if failure_mode == "shear":
        return None if scheme or beam.stirrups else "shear_without_stirrups"
    return scheme or "unstrengthened_flexure"


def _has_untested_details(beam: Beam) -> bool:
    plate = beam.plate
    along = [item for item in beam.strengthening if isinstance(item, Pretensioned)]
    return bool(
        (beam.strengthening and beam.loading.preload)
        or (plate and plate.deviator_yield)
        or any(item.prestress or item.anchored for item in along)
    )


def load_range(beam: Beam, method: str, failure_mode: str | None) -> tuple[float, float] | None:
    """Return the shares of a result's peak load between which 90% of such tests fell."""
    if failure_mode in (None, "deflection_limit") or beam.analysis.preset_in_force != "default":
        return None
    kind = kind_of(beam, failure_mode)
    found = kind and MEASURED.get((method, kind))
    return found.middle if found else None


def accuracy_statement(beam: Beam, method: str, failure_mode: str | None) -> str:
    """Return what tests say of a result's peak load, or that they say nothing."""
    if failure_mode is None:
        return "The analysis found no capacity, so no measured accuracy applies."
    if (preset := beam.analysis.preset_in_force) != "default":
        return f"There is no measured accuracy for the preset {preset}."
    if (kind := kind_of(beam, failure_mode)) is None:
        return (
            "There is no measured accuracy for this beam: the method has not been compared with "
            "tests that have its combination of strengthening, loading and failure mode."
        )
    if (found := MEASURED.get((method, kind))) is None:
        return f"There is no measured accuracy for this method on {KINDS[kind]}."
    spread = "" if found.cov is None else f" with a COV of {found.cov:.2f}"
    sentences = (
        f"On {found.n} test{'s' * (found.n > 1)} of {KINDS[kind]}, the measured peak load averaged "
        f"{found.mean:.2f} times this method's{spread}, and {found.share_overpredicted:.0%} failed "
        "below the prediction.",
        "So few tests are only a rough guide." if found.n < _FEW else "",
        found.note,
    )
    return " ".join(filter(None, sentences))
