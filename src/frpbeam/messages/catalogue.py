"""The language that is being spoken, and its gettext catalogue."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from functools import cache
from gettext import GNUTranslations
from pathlib import Path

from frpbeam.messages.message import Message, form_of, msg

LOCALE = Path(__file__).with_name("locale")
LANGUAGES = ("en", *sorted(path.name for path in LOCALE.iterdir() if path.is_dir()))

_current = ContextVar("language", default="en")


@contextmanager
def speaking(lang: str) -> Iterator[None]:
    """Make `lang`, one of `LANGUAGES`, the language of `translate` within the block."""
    token = _current.set(lang)
    try:
        yield
    finally:
        _current.reset(token)


def current_language() -> str:
    return _current.get()


def translate(text: str) -> str:
    """Return a message in the current language. Any other text, such as a user's, stays as it is.

    A translation takes the parts in order, by number or by name. They are already formatted.
    """
    if not isinstance(text, Message) or _current.get() == "en":
        return text
    template = entries(_current.get()).get(text.template)
    if not text.parts:
        return template or text
    form, parts = form_of(text.template), list(map(translate, text.parts))
    named = dict(zip(form.names, parts, strict=False))  # a first clause keeps all the parts
    return (template or form.bare).format(*parts, **named)


def tr(template: str, /, *values: object, **named: object) -> str:
    """Return `msg(...)` in the current language, for text that is shown at once."""
    return translate(msg(template, *values, **named))


@cache
def entries(lang: str) -> dict[str, str]:
    """Return the translation of each template. A context stands before it, with U+0004."""
    if lang == "en":
        return {}
    with (LOCALE / lang / "LC_MESSAGES" / "frpbeam.mo").open("rb") as file:
        whole: dict[str, str] = vars(GNUTranslations(file))["_catalog"]
    cured = (key for key in whole if ";" in key)
    cut = {key.partition(";")[0]: re.split("[;；]", whole[key])[0] for key in cured}
    return cut | whole | {"": ""}  # the cut ones are for `first_clause`; "" held the header


def in_context(lang: str, context: str) -> dict[str, str]:
    """Return the translations that have this context."""
    split = ((*key.rpartition("\x04"), value) for key, value in entries(lang).items())
    return {key: value for own, _, key, value in split if own == context}
