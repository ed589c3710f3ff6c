"""Messages inside JSON that frpbeam itself reads back."""

import re
from functools import cache, lru_cache
from typing import Any

from frpbeam.messages.catalogue import LANGUAGES, entries
from frpbeam.messages.message import Message, form_of

TEMPLATE, _PARTS = "$template", "$parts"
_WORD = re.compile(r"\b[A-Za-z][a-z]{2,}\b")


def packed(value: Any) -> Any:
    """Return JSON data with a table in place of each message."""
    if isinstance(value, Message):
        return {TEMPLATE: value.template, _PARTS: packed(value.parts)}
    if isinstance(value, dict):
        return {key: packed(item) for key, item in value.items()}
    return list(map(packed, value)) if isinstance(value, list | tuple) else value


def unpacked(table: dict[str, Any]) -> Any:
    """Undo `packed`, as the `object_hook` of `json.loads`."""
    return Message(table[TEMPLATE], tuple(table[_PARTS])) if TEMPLATE in table else table


@lru_cache(maxsize=4096)
def recognised(text: str) -> str:
    """Return the message that reads as `text`, if there is one. Version 0.1.0 stored only text."""
    for template, pattern in _patterns() if _WORD.search(text) else ():
        if found := pattern.fullmatch(text):
            parts = tuple(map(recognised, found.groups()))
            if all(isinstance(part, Message) or not _WORD.search(part) for part in parts):
                return Message(template, parts)
    return text


@cache
def _patterns() -> list[tuple[str, re.Pattern[str]]]:
    """Return each template's pattern, those with the most fixed text first."""
    known = {t: form_of(t).bare.split("{}") for lang in LANGUAGES for t in entries(lang)}
    ordered = sorted(known.items(), key=lambda item: -sum(map(len, item[1])))
    return [
        (t, re.compile("(.+?)".join(map(re.escape, fixed)))) for t, fixed in ordered if any(fixed)
    ]
