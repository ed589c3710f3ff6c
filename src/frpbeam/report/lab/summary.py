"""Measured tests in a few words and tables, for the terminal and the report alike."""

from collections.abc import Iterator, Sequence

from frpbeam.lab.result import Measurement
from frpbeam.lab.series import COMPARED, Comparison, UtilisationFit
from frpbeam.messages import in_words, msg, tr, translate
from frpbeam.report.lab import words
from frpbeam.report.tables import MISSING, Grid, Row, figures, fixed

_MOST_LISTED = 20
_UNITS = {"microstrain": msg("microstrain"), "strain": msg("strain")}
_ALWAYS = ("deflection_at_peak_mm", "cracking_load_kN", "yield_load_kN", "ductility")
_BOUNDED = ("ultimate_deflection_mm", "ductility")
_RATIO_OF = {result: ratio for ratio, result in COMPARED.items()}
_TABLES = {
    msg("Loads (kN)"): [key for key in words.HEADINGS if key.endswith("_load_kN")],
    msg("Stiffness and ductility"): [
        "deflection_at_peak_mm",
        "initial_stiffness_kN_per_mm",
        "elastic_energy_J",
        "total_energy_J",
        "ductility",
    ],
    msg("Shear ductility and FRP"): [
        "stirrup_yield_energy_J",
        "through_crack_energy_J",
        "shear_ductility",
        "frp_utilisation",
        "frp_distribution_factor",
    ],
}


def number(key: str, value: float | None) -> str:
    """Return the value of one result, without its unit."""
    if value is None:
        return MISSING
    decimals = words.RESULTS[key][2]
    return figures(value) if decimals is None else fixed(value, decimals)


def is_open_ended(result: Measurement) -> bool:
    """Tell whether the curve ends without showing a failure."""
    return result.ending in ("record_ends", "unloaded")


def column_rows(result: Measurement) -> list[Row]:
    """Return the columns that were taken, their units, and the likely ones passed over."""
    columns = result.columns
    rows = [(tr("Sheet"), columns.sheet)] if columns.sheet else []
    rows += [
        (
            tr("Load column"),
            tr("{}, read in {}", columns.load, columns.load_unit),
        ),
        (
            tr("Deflection column"),
            tr("{}, read in {}", columns.deflection, columns.deflection_unit),
        ),
    ]
    if passed := columns.passed_over:
        listed = [*passed[:_MOST_LISTED], *["..."] * (len(passed) > _MOST_LISTED)]
        rows.append((tr("Passed over"), ", ".join(listed)))
    for kind, label in words.GAUGES.items():
        if gauges := [gauge for gauge in result.gauges if gauge.kind == kind]:
            names, units = (g.name for g in gauges), dict.fromkeys(g.unit for g in gauges)
            rows.append(
                (
                    translate(label),
                    tr(
                        "{}, read in {}",
                        ", ".join(names),
                        in_words(_UNITS.get(unit, unit) for unit in units),
                    ),
                )
            )
    return rows


def result_rows(result: Measurement) -> Iterator[Row]:
    """Yield the results as labels and values."""
    for key, (label, unit, _) in words.RESULTS.items():
        if (value := getattr(result, key)) is not None:
            form = (
                msg("{} (to the end of the curve)")
                if key in _BOUNDED and is_open_ended(result)
                else "{}"
            )
            yield translate(label), tr(form, f"{number(key, value)} {unit}".rstrip())
        elif key in _ALWAYS:
            yield translate(label), tr("not shown by the curve")


def series_grids(series: Comparison) -> Iterator[Grid]:
    """Yield the tables of results, with each ratio to the control in brackets."""
    for name, wanted in _TABLES.items():
        title = translate(name)
        keys = [k for k in wanted if any(getattr(s, k) is not None for s in series.specimens)]
        if not keys:
            continue
        rows = [[tr("Specimen"), *(translate(words.HEADINGS[key]) for key in keys)]]
        rows += [[_name(series, s), *_cells(series, s, keys)] for s in series.specimens]
        means = [series.mean_ratios.get(_RATIO_OF.get(key, "")) for key in keys]
        if any(means):
            rows.append([tr("Mean ratio"), *(f"({mean:.3f})" if mean else "" for mean in means)])
            title = tr("{}, with ratios to {} in brackets", title, series.control)
        yield Grid(title, rows)


def columns_grid(series: Comparison) -> Grid:
    """Return the load and deflection columns of every specimen."""
    labels = [tr("Load column"), tr("Deflection column")]
    if any(specimen.columns.passed_over for specimen in series.specimens):
        labels.append(tr("Passed over"))
    taken = {specimen.name: dict(column_rows(specimen)) for specimen in series.specimens}
    rows = [[name, *(own.get(key, MISSING) for key in labels)] for name, own in taken.items()]
    return Grid(tr("Columns taken"), [[tr("Specimen"), *labels], *rows])


def fit_sentence(fit: UtilisationFit) -> str:
    """Return the fitted line as an equation."""
    slope = fit.slope_per_percent
    sign = "-" if slope < 0 else "+"
    return tr(
        "Du = {intercept:.3f} {sign} {slope:.3f} x FRP ratio in percent, from {count} specimens",
        intercept=fit.intercept,
        sign=sign,
        slope=abs(slope),
        count=len(fit.specimens),
    )


def _name(series: Comparison, specimen: Measurement) -> str:
    if specimen.name == series.control:
        return tr("{} (control)", specimen.name)
    counted = specimen.name in series.averaged
    return specimen.name if counted else tr("{} (not in means)", specimen.name)


def _cells(series: Comparison, specimen: Measurement, keys: Sequence[str]) -> Iterator[str]:
    for key in keys:
        text = number(key, getattr(specimen, key))
        ratio = series.ratios[specimen.name].get(_RATIO_OF.get(key, ""))
        yield f"{text} ({ratio:.3f})" if ratio and specimen.name != series.control else text
