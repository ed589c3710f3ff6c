"""The calculation report of a code check. Importing this loads neither matplotlib nor Word."""

from pathlib import Path

from frpbeam.report.folder import Directory, check_folder, write_folder
from frpbeam.results.checks import CodeCheck

FILES = ("result.json", "report.html", "report.docx")


def write_calculation(
    result: CodeCheck, directory: Directory, *, lang: str = "en", units: str = "si"
) -> list[Path]:
    """Write the result and both forms of the report, or nothing. Return their paths."""
    return write_folder(directory, calculation_files(result, directory, lang=lang, units=units))


def calculation_files(
    result: CodeCheck, directory: Directory, *, lang: str = "en", units: str = "si"
) -> dict[str, bytes]:
    """Return what `write_calculation` would write. Raises InputError first for a bad folder."""
    check_folder(directory, FILES)
    from frpbeam.report.calculation.contents import outline
    from frpbeam.report.calculation.page import html_page
    from frpbeam.report.calculation.word import word_file
    from frpbeam.report.language import speaking
    from frpbeam.report.output import strict_json
    from frpbeam.report.style import house_style
    from frpbeam.report.units import showing

    with speaking(lang), showing(units), house_style():
        report = outline(result, units)
        page, word = html_page(report), word_file(report)
    contents = strict_json(result.to_dict()).encode("utf-8"), page.encode("utf-8"), word
    return dict(zip(FILES, contents, strict=True))


def calculation_fragment(result: CodeCheck) -> str:
    """Return the verdict and the summary, styled so as to leave a notebook around them alone."""
    from frpbeam.report.calculation.front import findings, title
    from frpbeam.report.calculation.page import html_fragment

    return html_fragment(title(result), list(findings(result, "si")))
