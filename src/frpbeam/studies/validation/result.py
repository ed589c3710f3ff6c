"""Tests beside their predictions, and the statistics of test/predicted."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Mapping
from dataclasses import asdict, dataclass, field
from statistics import fmean, median, stdev
from typing import Any, Literal, NamedTuple, get_args

from frpbeam.results import RESULT_FORMAT
from frpbeam.results.accuracy import kind_of
from frpbeam.results.analysis import Curve, DebondingOrigin, FailureMode
from frpbeam.results.specimen import Specimen

Status = Literal["compared", "stopped", "error", "flagged", "not_sampled"]
Measure = Literal[
    "peak_load",
    "peak_load_other_reading",
    "frp_shear",
    "deflection_at_60_percent",
    "ultimate_deflection",
]

PEAK: Measure = "peak_load"
UNITS: dict[Measure, str] = {
    "peak_load": "kN",
    "peak_load_other_reading": "kN",
    "frp_shear": "kN",
    "deflection_at_60_percent": "mm",
    "ultimate_deflection": "mm",
}

_FEWEST_FOR_A_TREND = 6


class Pair(NamedTuple):
    """One quantity, as measured and as predicted."""

    test: float
    predicted: float

    @property
    def ratio(self) -> float:
        return self.test / self.predicted


@dataclass(frozen=True, eq=False)
class Row:
    """What came of one specimen. Only a row that is "compared" has `pairs`; others a `reason`."""

    specimen: Specimen
    status: Status
    reason: str | None = None
    pairs: Mapping[Measure, Pair] = field(default_factory=dict)
    failure_mode: FailureMode | None = None
    warnings: tuple[str, ...] = ()
    curve: Curve | None = None
    outside_code: bool = False  # an "error", because a design code does not cover the beam
    debonding_origin: DebondingOrigin | None = None

    @property
    def has_right_mode(self) -> bool:
        """Debonding counts as two modes, where the test and the prediction both name its origin."""
        origins = {self.debonding_origin, self.specimen.debonding_origin} - {None}
        return self.failure_mode == self.specimen.failure_mode and len(origins) < 2

    @property
    def kind(self) -> str | None:
        """The kind of beam, by how the test failed."""
        beam = self.specimen.beam
        return kind_of(beam, self.specimen.failure_mode) if beam else None

    def to_dict(self) -> dict[str, Any]:
        """Return the row's entry in the JSON."""
        specimen = self.specimen
        return {
            "name": specimen.name,
            "study": specimen.study,
            "status": self.status,
            "reason": self.reason,
            "outside_code": self.outside_code,
            "flags": list(specimen.flags),
            "kind": self.kind,
            "test_failure_mode": specimen.failure_mode,
            "predicted_failure_mode": self.failure_mode,
            "test_debonding_origin": specimen.debonding_origin,
            "predicted_debonding_origin": self.debonding_origin,
            "measures": {
                name: {
                    f"test_{UNITS[name]}": pair.test,
                    f"predicted_{UNITS[name]}": pair.predicted,
                    "ratio": pair.ratio,
                }
                for name, pair in self.pairs.items()
            },
            "parameters": dict(specimen.parameters),
            "warnings": list(self.warnings),
        }


@dataclass(frozen=True)
class Statistics:
    """Of test/predicted. `share_right_mode` is of the `n_with_mode` rows that have both modes."""

    n: int
    mean: float | None = None
    cov: float | None = None
    least: float | None = None
    greatest: float | None = None
    share_overpredicted: float | None = None
    share_right_mode: float | None = None
    n_with_mode: int = 0
    median: float | None = None


def statistics_of(rows: Iterable[Row], measure: Measure = PEAK) -> Statistics:
    """Return the statistics of the rows that have `measure`. The COV is the sample's."""
    rows = [row for row in rows if measure in row.pairs]
    if not (ratios := [row.pairs[measure].ratio for row in rows]):
        return Statistics(0)
    modes = [
        row.has_right_mode
        for row in rows
        if measure == PEAK and row.failure_mode and row.specimen.failure_mode
    ]
    mean = fmean(ratios)
    return Statistics(
        n=len(ratios),
        mean=mean,
        cov=stdev(ratios) / mean if len(ratios) > 1 and mean > 0 else None,
        least=min(ratios),
        greatest=max(ratios),
        share_overpredicted=fmean(ratio < 1 for ratio in ratios),
        share_right_mode=fmean(modes) if modes else None,
        n_with_mode=len(modes),
        median=median(ratios),
    )


class Trend(NamedTuple):
    """Test/predicted peak load against one parameter, with Spearman's rank correlation."""

    values: list[float]
    ratios: list[float]
    correlation: float


GROUPINGS: dict[str, Callable[[Row], str | None]] = {
    "by_kind": lambda row: row.kind,
    "by_failure_mode": lambda row: row.specimen.failure_mode,
    "by_debonding_origin": lambda row: row.specimen.debonding_origin,
    "by_study": lambda row: row.specimen.study,
}


@dataclass(frozen=True, eq=False)
class Validation:
    """Every row of a table, in its order. `reused` counts the runs that were already saved."""

    name: str
    method: str
    rows: tuple[Row, ...]
    reused: int
    warnings: tuple[str, ...]
    assumptions: tuple[str, ...]

    @property
    def statistics(self) -> Statistics:
        """Of the peak load, over every row that was compared."""
        return statistics_of(self.rows)

    @property
    def counts(self) -> dict[Status, int]:
        """How many rows have each status."""
        counts = Counter(row.status for row in self.rows)
        return {status: counts[status] for status in get_args(Status)}

    def to_dict(self) -> dict[str, Any]:
        """Return the result as `--json` prints it."""
        others = [measure for measure in measures_in(self.rows) if measure != PEAK]
        return {
            "format": RESULT_FORMAT,
            "name": self.name,
            "method": self.method,
            "counts": self.counts,
            "n_outside_code": sum(row.outside_code for row in self.rows),
            **self._summary(PEAK),
            "other_measures": {measure: self._summary(measure) for measure in others},
            "trends": {name: trend.correlation for name, trend in trends(self.rows).items()},
            "warnings": list(self.warnings),
            "assumptions": list(self.assumptions),
            "rows": [row.to_dict() for row in self.rows],
        }

    def _summary(self, measure: Measure) -> dict[str, Any]:
        return asdict(statistics_of(self.rows, measure)) | {
            by: {name: asdict(group) for name, group in grouped(self.rows, by, measure).items()}
            for by in GROUPINGS
        }


def measures_in(rows: Iterable[Row]) -> list[Measure]:
    """Return what was compared in any row."""
    found = {measure for row in rows for measure in row.pairs}
    return [measure for measure in UNITS if measure in found]


def grouped(rows: Iterable[Row], by: str, measure: Measure = PEAK) -> dict[str, Statistics]:
    """Return the statistics of each group of one of GROUPINGS."""
    groups = defaultdict(list)
    for row in rows:
        if measure in row.pairs and (name := GROUPINGS[by](row)):
            groups[name].append(row)
    return {name: statistics_of(members, measure) for name, members in groups.items()}


def trends(rows: Iterable[Row]) -> dict[str, Trend]:
    """Return a trend for each parameter that varies over enough rows."""
    from scipy.stats import spearmanr

    points = defaultdict(list)
    for row in rows:
        if PEAK in row.pairs:
            for name, value in row.specimen.parameters.items():
                points[name].append((value, row.pairs[PEAK].ratio))
    found = {}
    for name, pairs in points.items():
        values, ratios = map(list, zip(*pairs, strict=True))
        varies = max(values) > 1.001 * min(values) and len(set(ratios)) > 1
        if len(pairs) >= _FEWEST_FOR_A_TREND and varies:
            found[name] = Trend(values, ratios, float(spearmanr(values, ratios)[0]))
    return found
