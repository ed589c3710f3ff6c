"""The files that an analysis leaves in its output folder."""

import json
import os
from collections.abc import Iterable
from contextlib import suppress
from itertools import product
from pathlib import Path
from typing import Any

from frpbeam.lab.result import Measurement, Trace
from frpbeam.model.errors import InputError
from frpbeam.model.strict import finite
from frpbeam.report.folder import Directory, check_folder, write_folder
from frpbeam.report.lab_overlay import overlay_dict
from frpbeam.results.analysis import Analysis, Curve, MomentCurvature
from frpbeam.studies.deviator_design import TradeOff

_ANALYSIS_FILES = ("result.json", "curve.csv", "fields.vtu", "moment_curvature.csv", "report.html")


def check_directory(directory: Directory, measured: Measurement | None = None) -> None:
    """Raise InputError now if `write_analysis` could not write there later."""
    check_folder(directory, _ANALYSIS_FILES)
    spare_inputs(directory, _ANALYSIS_FILES, [measured.file] if measured else [])


def spare_inputs(
    directory: Directory, names: Iterable[str], inputs: Iterable[str | os.PathLike[str]]
) -> None:
    """Raise InputError if writing files of these names would replace one of `inputs`."""
    for name, source in product(names, inputs):
        with suppress(OSError):
            if (Path(directory).expanduser() / name).samefile(source):
                raise InputError(
                    "would be replaced by the results; choose another folder", file=source
                )


def write_analysis(
    result: Analysis, directory: Directory, measured: Measurement | None = None
) -> list[Path]:
    """Write the result, its curve, its fields if it has any, and the report. Return their paths."""
    # Imported late so that a bad folder is refused without waiting for matplotlib and meshio.
    from frpbeam.report.html import analysis_page
    from frpbeam.report.vtu import vtu_bytes

    check_directory(directory, measured)
    section = result.moment_curvature
    contents = (
        strict_json(overlay_dict(result, measured)).encode("utf-8"),
        curve_csv(result.curve).encode("utf-8"),
        vtu_bytes(result.fields) if result.fields else None,
        curve_csv(section).encode("utf-8") if section else None,
        analysis_page(result, measured).encode("utf-8"),
    )
    return write_folder(directory, dict(zip(_ANALYSIS_FILES, contents, strict=True)))


def strict_json(data: Any) -> str:
    """Return JSON that any parser reads: a number that is not finite becomes null."""
    strict = finite(data)
    return json.dumps(strict, indent=2, ensure_ascii=False) + "\n"


def curve_csv(curve: Curve | Trace | MomentCurvature | TradeOff) -> str:
    """Return a curve with a row for each point."""
    columns = {name: values for name, values in vars(curve).items() if name != "position_mm"}
    steps = zip(*columns.values(), strict=True)
    rows = [",".join(columns), *(",".join(f"{value:z.10g}" for value in step) for step in steps)]
    return "\n".join(rows) + "\n"
