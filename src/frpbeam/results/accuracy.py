"""How well each method has predicted tests, by kind of beam. `frpbeam validate` measures it."""

from typing import Literal, NamedTuple

from frpbeam.mechanics.cuts import is_even
from frpbeam.mechanics.member import member_of
from frpbeam.messages import msg, sentences
from frpbeam.model.beam import Beam
from frpbeam.model.strengthening import Pretensioned

Kind = Literal[
    "bonded_flexure",
    "anchored_flexure",
    "nsm_flexure",
    "unstrengthened_flexure",
    "shear_without_stirrups",
    "shear_with_stirrups",
    "short_span_shear",
    "nsm_shear",
    "prestressed_plate",
    "bonded_shear",
]


class Accuracy(NamedTuple):
    """Test/predicted peak load on `n` tests. `note` is a sentence on what limits the figures.

    `middle` holds 90% of the ratios. It takes 20 tests; `note` says if any were fitted.
    """

    n: int
    mean: float
    cov: float | None  # None for a single test
    share_overpredicted: float
    note: str = ""
    middle: tuple[float, float] | None = None


# docs/validation.md gives the commands.
_DUCTILITY = msg("The ultimate deflection scatters far more, with a COV of {}.")
_ANCHORS = msg("Their table has many errors, and does not say how each was anchored.")
_PARTLY_FITTED = msg("These tests helped to set its constants.")
_LARGE = sentences((_PARTLY_FITTED, msg("Beams deeper than 600 mm averaged 0.95.")))
_SIDES = sentences((_PARTLY_FITTED, msg("Side bonding averaged 0.90.")))
_AMBIGUOUS = msg("Their loads are ambiguous: read as shear forces, the mean is twice that.")
MEASURED: dict[tuple[str, Kind], Accuracy] = {
    ("fe", "bonded_flexure"): Accuracy(236, 1.008, 0.134, 0.46, middle=(0.79, 1.22)),
    ("fibre", "bonded_flexure"): Accuracy(344, 1.004, 0.156, 0.48, middle=(0.74, 1.25)),
    ("fe", "anchored_flexure"): Accuracy(47, 0.897, 0.231, 0.66, _ANCHORS, (0.42, 1.13)),
    ("fibre", "anchored_flexure"): Accuracy(122, 0.854, 0.222, 0.79, _ANCHORS, (0.42, 1.12)),
    ("fe", "nsm_flexure"): Accuracy(4, 0.942, 0.056, 0.75),
    ("fibre", "nsm_flexure"): Accuracy(4, 0.951, 0.062, 0.75),
    ("fe", "unstrengthened_flexure"): Accuracy(
        26, 1.108, 0.127, 0.19, _DUCTILITY.format(0.55), (0.94, 1.32)
    ),
    ("fibre", "unstrengthened_flexure"): Accuracy(
        26, 1.121, 0.118, 0.19, _DUCTILITY.format(0.55), (0.97, 1.37)
    ),
    ("fe", "shear_without_stirrups"): Accuracy(227, 1.001, 0.140, 0.50, middle=(0.80, 1.24)),
    ("fe", "shear_with_stirrups"): Accuracy(21, 0.965, 0.175, 0.67, _PARTLY_FITTED, (0.71, 1.30)),
    ("fe", "short_span_shear"): Accuracy(120, 1.043, 0.182, 0.43, middle=(0.76, 1.33)),
    ("best_estimate", "shear_without_stirrups"): Accuracy(
        227, 1.023, 0.139, 0.48, _LARGE, (0.84, 1.28)
    ),
    ("best_estimate", "shear_with_stirrups"): Accuracy(
        21, 1.132, 0.235, 0.33, _PARTLY_FITTED, (0.81, 1.55)
    ),
    ("best_estimate", "short_span_shear"): Accuracy(
        191, 1.021, 0.171, 0.48, _PARTLY_FITTED, (0.74, 1.32)
    ),
    ("best_estimate", "bonded_shear"): Accuracy(119, 1.022, 0.227, 0.45, _SIDES, (0.69, 1.41)),
    ("fe", "nsm_shear"): Accuracy(7, 0.675, 0.132, 1.0, _AMBIGUOUS),
    ("best_estimate", "nsm_shear"): Accuracy(7, 0.779, 0.139, 1.0, _AMBIGUOUS),
}

KINDS: dict[Kind, str] = {
    "bonded_flexure": msg("beams with bonded FRP in flexure"),
    "anchored_flexure": msg("beams with anchored, bonded FRP in flexure"),
    "nsm_flexure": msg("beams with NSM FRP in flexure"),
    "unstrengthened_flexure": msg("unstrengthened beams in flexure"),
    "shear_without_stirrups": msg("beams without stirrups in shear"),
    "shear_with_stirrups": msg("beams with stirrups in shear"),
    "short_span_shear": msg("short spans in shear"),
    "nsm_shear": msg("beams with NSM FRP in shear"),
    "prestressed_plate": msg("beams with a prestressed plate"),
    "bonded_shear": msg("beams with bonded FRP in shear"),
}
_FEW = 10


def kind_of(beam: Beam, failure_mode: str | None) -> Kind | None:
    """Return the kind of test that this beam and its failure belong with, if there is one."""
    schemes = {item.type for item in beam.strengthening}
    if len(schemes) > 1 or _has_untested_details(beam) or not _like_a_test(beam):
        return None
    scheme = schemes.pop() if schemes else None
    if scheme == "nsm_shear" or scheme == "bonded_shear":
        return None if member_of(beam).uniform else scheme
    if failure_mode == "shear":
        return None if scheme or member_of(beam).uniform else _kind_of_web(beam)
    if any(isinstance(item, Pretensioned) and item.anchored for item in beam.strengthening):
        return "anchored_flexure" if scheme == "bonded_flexure" else None
    return scheme or "unstrengthened_flexure"


def _kind_of_web(beam: Beam) -> Kind | None:
    """A beam with both a short span and a slender one is like no test."""
    depth = max(layer.depth for layer in beam.bars)
    member = member_of(beam)
    short = {member.reach_at(span.middle).strut_share(depth) > 0.5 for span in member.shear_spans()}
    if short == {False}:
        return "shear_with_stirrups" if beam.stirrups else "shear_without_stirrups"
    return "short_span_shear" if short == {True} else None


def _like_a_test(beam: Beam) -> bool:
    """The tests are single spans with whole bars and no bottom flange, loaded once, by a jack."""
    shaped = beam.section.web.bottom < beam.section.height
    return is_even(member_of(beam)) and not (beam.loads or beam.loading.precrack or shaped)


def _has_untested_details(beam: Beam) -> bool:
    plate = beam.plate
    along = [item for item in beam.strengthening if isinstance(item, Pretensioned)]
    return bool(
        (beam.strengthening and beam.loading.preload)
        or (plate and plate.deviator_yield)
        or any(item.prestress for item in along)
    )


def _measured(method: str, kind: Kind | None, failure_mode: str | None) -> Accuracy | None:
    """The fibre method takes its load in shear from the closed-form best estimate."""
    by = "best_estimate" if (method, failure_mode) == ("fibre", "shear") else method
    return kind and MEASURED.get((by, kind))


def _other_preset(beam: Beam, method: str) -> bool:
    return method != "best_estimate" and beam.analysis.preset_in_force != "default"


def load_range(beam: Beam, method: str, failure_mode: str | None) -> tuple[float, float] | None:
    """Return the shares of a result's peak load between which 90% of such tests fell."""
    if failure_mode in (None, "deflection_limit") or _other_preset(beam, method):
        return None
    found = _measured(method, kind_of(beam, failure_mode), failure_mode)
    return found.middle if found else None


def accuracy_statement(beam: Beam, method: str, failure_mode: str | None) -> str:
    """Return what tests say of a result's peak load, or that they say nothing."""
    if failure_mode is None:
        return msg("The analysis found no capacity, so no measured accuracy applies.")
    if _other_preset(beam, method):
        return msg(
            "There is no measured accuracy for the preset {}.", beam.analysis.preset_in_force
        )
    if not _like_a_test(beam):
        return msg(
            "The accuracy is not measured for this member. The method has been compared only with "
            "tests of single spans, loaded once, without strands, cut-off bars, a bottom flange "
            "or dead loads."
        )
    if (kind := kind_of(beam, failure_mode)) is None:
        return msg(
            "There is no measured accuracy for this beam: the method has not been compared with "
            "tests that have its combination of strengthening, loading and failure mode."
        )
    if (found := _measured(method, kind, failure_mode)) is None:
        return msg("There is no measured accuracy for this method on {}.", KINDS[kind])
    spread = "" if found.cov is None else msg(" with a COV of {:.2f}", found.cov)
    said = (
        msg(
            "On {} test{} of {}, the measured peak load averaged {:.2f} times this method's{}, "
            "and {:.0%} failed below the prediction.",
            found.n,
            "s" * (found.n > 1),
            KINDS[kind],
            found.mean,
            spread,
            found.share_overpredicted,
        ),
        msg("So few tests are only a rough guide.") if found.n < _FEW else "",
        found.note,
    )
    return sentences(said)
