"""A sentence that reads as plain English, and still knows its template and its values."""

from collections.abc import Iterable
from functools import cache, reduce
from string import Formatter
from typing import Any, Literal, NamedTuple


class Form(NamedTuple):
    """A template taken apart: `bare` has `{}` for each field."""

    bare: str
    names: tuple[str, ...]  # empty for a field that is taken in order
    formats: tuple[str, ...]


class Message(str):
    """English text. Each of its `parts` is a message too, or text that is never translated."""

    __slots__ = ("parts", "template")
    template: str
    parts: tuple[str, ...]

    def __new__(cls, template: str, parts: tuple[str, ...] = ()) -> "Message":
        self = super().__new__(cls, form_of(template).bare.format(*parts) if parts else template)
        self.template, self.parts = str(template), parts
        return self

    def __reduce__(self) -> tuple[Any, ...]:
        return Message, (self.template, self.parts)

    def __add__(self, other: str) -> "Message":
        return Message("{}{}", (self, other))

    def __radd__(self, other: str) -> "Message":
        return Message("{}{}", (other, self))

    def format(self, *values: object, **named: object) -> str:
        """Fill a template that was kept for later."""
        return msg(self.template, *values, **named)


@cache
def form_of(template: str) -> Form:
    bare, names, formats = "", [], []
    for fixed, name, spec, _ in Formatter().parse(template):
        bare += fixed.replace("{", "{{").replace("}", "}}")
        if name is not None:
            bare += "{}"
            names.append(name)
            formats.append(spec or "")
    return Form(bare, tuple(names), tuple(formats))


_constant = cache(Message)


def msg(template: str, /, *values: object, **named: object) -> str:
    """Return `template.format(...)`. The template must be a literal, for the catalogue to find."""
    if not (values or named):
        return _constant(template)
    (_, names, formats), in_order = form_of(template), iter(values)
    given = (named[name] if name else next(in_order) for name in names)
    return Message(template, tuple(map(_part, given, formats)))


def _part(value: object, spec: str) -> str:
    return value if isinstance(value, Message) else format(value, spec)


def joined(separator: str, items: Iterable[str]) -> str:
    """Return `separator.join(items)`, but keep what is a message."""
    parts = [part for item in items for part in (separator, item)][1:]
    return Message("{}" * len(parts), tuple(parts))


def sentences(items: Iterable[str]) -> str:
    """Return sentences as one paragraph, leaving out any that are empty."""
    given = [item for item in items if item]
    return reduce(msg("{} {}").format, given) if given else ""


def in_words(items: Iterable[str], joiner: Literal["or", "and"] = "or") -> str:
    """Return "a, b or c"."""
    *rest, last = items
    form = msg("{} or {}") if joiner == "or" else msg("{} and {}")
    return form.format(joined(msg(", "), rest), last) if rest else last


def replaced(text: str, old: str, new: str) -> str:
    """Return `text` with `new` for `old` in its values."""
    if not isinstance(text, Message):
        return new if text == old else text.replace(old, new)
    return Message(text.template, tuple(replaced(part, old, new) for part in text.parts))


def first_clause(text: str) -> str:
    """Return an error's problem, without the cure that follows its semicolon."""
    if not isinstance(text, Message):
        return text
    template, parts = text.template.partition(";")[0], text.parts
    if not text.template.replace("{}", ""):  # pieces that were joined
        parts = parts[: next((i + 1 for i, part in enumerate(parts) if ";" in part), None)]
        template = "{}" * len(parts)
    return Message(template, tuple(map(first_clause, parts)))
