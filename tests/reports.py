"""Reports of plain records, made as the public results make theirs."""

from pathlib import Path
from tempfile import TemporaryDirectory

import frpbeam

_RESULTS = (frpbeam.AnalysisResult, frpbeam.CheckResult, frpbeam.ShearResult, frpbeam.LabResult)


def public(record):
    kind = next(kind for kind in _RESULTS if isinstance(record, kind.__bases__[0]))
    return kind(**vars(record))


def save(record, folder, **options):
    return public(record).save(folder, **options)


def page_of(record):
    with TemporaryDirectory() as folder:
        save(record, folder)
        return Path(folder, "report.html").read_text("utf-8")


def fragment_of(record):
    return public(record)._repr_html_()
