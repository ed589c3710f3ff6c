"""Made-up tests, as files and as readings."""

import re
from pathlib import Path

import numpy as np
import xlsxwriter

from frpbeam.lab.analysis import analyze
from frpbeam.lab.readings import Columns, Readings
from frpbeam.lab.specimen import Specimen
from frpbeam.messages import speaking, translate

LAB_EXAMPLES = Path(__file__).parents[1] / "examples" / "lab"
TRILINEAR = [(0, 0), (1, 30), (12, 140), (45, 160)]
# By hand: the area is 15 + 935 + 4950, and the unloading slope (30 × 30 + 110 × 10) / 140.
TRILINEAR_DUCTILITY = (5900 / (160**2 / 2 / (2000 / 140)) + 1) / 2


def sampled(corners, each=1, noise=0.0, seed=0):
    """Return deflections and loads with `each` steps between corners, and noise as a share."""
    at = np.linspace(0, len(corners) - 1, (len(corners) - 1) * each + 1)
    random = np.random.default_rng(seed)
    return [
        np.interp(at, range(len(corners)), values) + random.normal(0, noise * max(values), len(at))
        for values in zip(*corners, strict=True)
    ]


def measure(deflection, load, gauges=(), beam=None, **keys):
    channels = np.array(load, dtype=float), (np.array(deflection, dtype=float),)
    readings = Readings(*channels, Columns("P", "kN", "d", "mm"), tuple(gauges))
    return analyze(readings, Specimen.from_dict({"file": "made-up"} | keys), "made-up", beam)


def write(path, header, *columns, separator=",", encoding="utf-8", comma=False, footer=""):
    rows = [separator.join(f"{v:.10g}" for v in row) for row in zip(*columns, strict=True)]
    body = "\n".join(rows).replace(".", ",") if comma else "\n".join(rows)
    path.write_text(f"{header}\n{body}\n{footer}".lstrip("\n"), encoding=encoding)
    return path


def says(sentences, words):
    return any(words in sentence for sentence in sentences)


def table(path, rows, separator=",", encoding="utf-8"):
    """Write rows of numbers, words and blanks as text, or as a workbook if `path` ends in .xlsx."""
    rows = [row.split(",") if isinstance(row, str) else row for row in rows]
    if path.suffix == ".xlsx":
        with xlsxwriter.Workbook(path) as book:
            sheet = book.add_worksheet("Data")
            for index, row in enumerate(rows):
                sheet.write_row(index, 0, row)
    else:
        cells = ([c if isinstance(c, str) else f"{c:.10g}" for c in row] for row in rows)
        path.write_text("".join(f"{separator.join(row)}\n" for row in cells), encoding=encoding)
    return path


def points(corners, each=1, noise=0.0, seed=0):
    """Return a curve as rows of a deflection and a load."""
    return np.column_stack(sampled(corners, each, noise, seed)).tolist()


def key_loads(result):
    """Return the cracking, yield and peak loads, and the deflection at the peak."""
    loads = result.cracking_load_kN, result.yield_load_kN, result.peak_load_kN
    return (*loads, result.deflection_at_peak_mm)


def key_loads_of(corners):
    """Return what `key_loads` should give for a curve of three straight branches."""
    return corners[1][1], corners[2][1], corners[3][1], corners[3][0]


def in_chinese(result):
    """Tell whether every remark of a result has its Chinese. Users' words are short or quoted."""
    with speaking("zh"):
        said = [translate(text) for text in (*result.warnings, *result.assumptions)]
    return not any(re.search(r"[a-z]+ [a-z]+ [a-z]+", re.sub('“.*?”|".*?"', "", s)) for s in said)
