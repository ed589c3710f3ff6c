"""Bring the catalogues up to date with the source: python tools/catalogues.py [NEW_LANGUAGE]

Then translate what is empty in each frpbeam.po, and run this again to compile it.
"""

import ast
import io
import re
import sys
from pathlib import Path

from babel.messages import Catalog, mofile, pofile
from babel.messages.extract import extract_from_file

import frpbeam
from frpbeam.io.specimens.reading import paper_specimens
from frpbeam.messages.catalogue import LOCALE
from frpbeam.web import form

SOURCE = Path(frpbeam.__file__).parent
NOT_WORDS = {"GET", "POST", "DELETE", "Content-Type", "Enter", "Files", "FRP", "M", "L"}


def calls(file, keywords, comment_tags, options):
    """Babel's own extractor for Python drops a message that has an f-string among its values."""
    for node in ast.walk(ast.parse(file.read())):
        name = isinstance(node, ast.Call) and getattr(node.func, "id", None)
        if name in keywords and isinstance(node.args[0], ast.Constant):
            yield node.lineno, name, node.args[0].value, []


def python_messages():
    for path in sorted(SOURCE.rglob("*.py")):
        for _, text, *_ in extract_from_file(calls, path, {"msg": None, "tr": None}):
            yield text


def template_messages():
    for path in sorted(SOURCE.glob("report/page/templates/*.html")):
        for _, text, *_ in extract_from_file("jinja2.ext:babel_extract", path, {"_": None}):
            yield re.sub(r"\s*\n\s*", " ", text)


def form_labels(node):
    """The app's form makes its labels from the keys of the beam file."""
    if isinstance(node, list):
        for item in node:
            yield from form_labels(item)
    elif isinstance(node, dict):
        yield from (str(node[key]) for key in ("label", "unit") if node.get(key))
        yield from form_labels(list(node.values()))


def page_words():
    """In the app's scripts, every string that is said or starts with a capital is for reading."""
    for path in sorted(SOURCE.glob("web/static/*.*")):
        patterns = {
            ".js": r'(?:say\("|"(?=[A-Z▲]))([^"\n]+)"',
            ".html": 'data-(?:say|name)="(.+?)"',
        }
        if pattern := patterns.get(path.suffix):
            found = re.findall(pattern, path.read_text("utf-8"))
            yield from (text for text in found if text not in NOT_WORDS)


def extracted():
    """Return every message of the product, untranslated."""
    catalogue = Catalog()
    for text in (*python_messages(), *template_messages(), *form_labels(form.tables())):
        catalogue.add(text)
    for specimen in paper_specimens():
        for flag in specimen.flags:
            catalogue.add(str(flag))
    for text in page_words():
        catalogue.add(text, context="page")
    return catalogue


def path_of(lang):
    return LOCALE / lang / "LC_MESSAGES" / "frpbeam.po"


def read(lang):
    with path_of(lang).open("rb") as file:
        return pofile.read_po(file, abort_invalid=True)


def compiled(catalogue):
    data = io.BytesIO()
    mofile.write_mo(data, catalogue)
    return data.getvalue()


def update(lang, source):
    path = path_of(lang)
    catalogue = read(lang) if path.exists() else Catalog(lang, fuzzy=False)
    catalogue.header_comment = "# Kept up to date by tools/catalogues.py."
    catalogue.project, catalogue.version = "frpbeam", frpbeam.__version__
    catalogue.msgid_bugs_address = catalogue.last_translator = catalogue.language_team = "frpbeam"
    catalogue.update(source, no_fuzzy_matching=True, update_creation_date=False)
    for message in catalogue:
        message.flags.clear()  # Babel takes "5% of" for a format, and fields here need no formats
    path.parent.mkdir(parents=True, exist_ok=True)
    with path.open("wb") as file:
        pofile.write_po(file, catalogue, width=None, sort_output=True, ignore_obsolete=True)
    path.with_suffix(".mo").write_bytes(compiled(read(lang)))
    print(f"{path}: {sum(not message.string for message in catalogue)} to translate")


if __name__ == "__main__":
    every = extracted()
    for language in {*sys.argv[1:], *(path.name for path in LOCALE.iterdir())}:
        update(language, every)
