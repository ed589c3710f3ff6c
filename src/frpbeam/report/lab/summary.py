"""Measured tests in a few words and tables, for the terminal and the report alike."""

from collections.abc import Iterator, Sequence

from frpbeam.lab.result import Measurement
from frpbeam.lab.series import COMPARED, Comparison, UtilisationFit
from frpbeam.model.table import in_words
from frpbeam.report.lab import words
from frpbeam.report.language import fill, translate
from frpbeam.report.page.tables import MISSING, Grid, Row, figures, fixed

_MOST_LISTED = 20
_ALWAYS = ("deflection_at_peak_mm", "cracking_load_kN", "yield_load_kN", "ductility")
_BOUNDED = ("ultimate_deflection_mm", "ductility")
_RATIO_OF = {result: ratio for ratio, result in COMPARED.items()}
_TABLES = {
    words.LOADS_TABLE: [key for key in words.HEADINGS if key.endswith("_load_kN")],
    words.DEFORMATION_TABLE: [
        "deflection_at_peak_mm",
        "initial_stiffness_kN_per_mm",
        "elastic_energy_J",
        "total_energy_J",
        "ductility",
    ],
    words.SHEAR_TABLE: [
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
    rows = [(translate(words.SHEET), columns.sheet)] if columns.sheet else []
    rows += [
        (
            translate(words.LOAD_COLUMN),
            fill(words.READ_IN, translate(columns.load), columns.load_unit),
        ),
        (
            translate(words.DEFLECTION_COLUMN),
            fill(words.READ_IN, translate(columns.deflection), columns.deflection_unit),
        ),
    ]
    if passed := columns.passed_over:
        listed = [*passed[:_MOST_LISTED], *["..."] * (len(passed) > _MOST_LISTED)]
        rows.append((translate(words.PASSED_OVER), ", ".join(listed)))
    for kind, label in words.GAUGES.items():
        if gauges := [gauge for gauge in result.gauges if gauge.kind == kind]:
            names, units = (g.name for g in gauges), dict.fromkeys(g.unit for g in gauges)
            rows.append((translate(label), fill(words.READ_IN, ", ".join(names), in_words(units))))
    return rows


def result_rows(result: Measurement) -> Iterator[Row]:
    """Yield the results as labels and values."""
    for key, (label, unit, _) in words.RESULTS.items():
        if (value := getattr(result, key)) is not None:
            form = words.TO_THE_END if key in _BOUNDED and is_open_ended(result) else "{}"
            yield translate(label), fill(form, f"{number(key, value)} {unit}".rstrip())
        elif key in _ALWAYS:
            yield translate(label), translate(words.NOT_SHOWN)


def series_grids(series: Comparison) -> Iterator[Grid]:
    """Yield the tables of results, with each ratio to the control in brackets."""
    for name, wanted in _TABLES.items():
        title = translate(name)
        keys = [k for k in wanted if any(getattr(s, k) is not None for s in series.specimens)]
        if not keys:
            continue
        rows = [[translate(words.SPECIMEN), *(translate(words.HEADINGS[key]) for key in keys)]]
        rows += [[_name(series, s), *_cells(series, s, keys)] for s in series.specimens]
        means = [series.mean_ratios.get(_RATIO_OF.get(key, "")) for key in keys]
        if any(means):
            rows.append(
                [translate(words.MEAN), *(f"({mean:.3f})" if mean else "" for mean in means)]
            )
            title = fill(words.RATIOS_TABLE, title, series.control)
        yield Grid(title, rows)


def columns_grid(series: Comparison) -> Grid:
    """Return the load and deflection columns of every specimen."""
    labels = [translate(words.LOAD_COLUMN), translate(words.DEFLECTION_COLUMN)]
    if any(specimen.columns.passed_over for specimen in series.specimens):
        labels.append(translate(words.PASSED_OVER))
    taken = {specimen.name: dict(column_rows(specimen)) for specimen in series.specimens}
    rows = [[name, *(own.get(key, MISSING) for key in labels)] for name, own in taken.items()]
    return Grid(translate(words.COLUMNS_TABLE), [[translate(words.SPECIMEN), *labels], *rows])


def fit_sentence(fit: UtilisationFit) -> str:
    """Return the fitted line as an equation."""
    slope = fit.slope_per_percent
    sign = "-" if slope < 0 else "+"
    return fill(
        words.FIT, intercept=fit.intercept, sign=sign, slope=abs(slope), count=len(fit.specimens)
    )


def _name(series: Comparison, specimen: Measurement) -> str:
    if specimen.name == series.control:
        return fill(words.CONTROL, specimen.name)
    counted = specimen.name in series.averaged
    return specimen.name if counted else fill(words.NOT_AVERAGED, specimen.name)


def _cells(series: Comparison, specimen: Measurement, keys: Sequence[str]) -> Iterator[str]:
    for key in keys:
        text = number(key, getattr(specimen, key))
        ratio = series.ratios[specimen.name].get(_RATIO_OF.get(key, ""))
        yield f"{text} ({ratio:.3f})" if ratio and specimen.name != series.control else text
