"""Pages from templates, and the piece of a notebook that any result shows."""

import re
from collections.abc import Iterable
from functools import cache
from importlib.metadata import version
from typing import Any

import jinja2
from markupsafe import Markup
from matplotlib.figure import Figure

from frpbeam.mechanics.member import member_of
from frpbeam.messages import current_language, tr, translate
from frpbeam.messages.message import form_of
from frpbeam.report.drawing.svg import inline_svg
from frpbeam.report.tables import Grid, fixed


def render(template: str, **values: Any) -> str:
    """Fill a template. Text is escaped, messages are translated, and `svg` puts a figure in place.

    A template's own words are written as `_("... {} ...", value)`, and may hold HTML.
    """
    return _environment().get_template(template).render(values)


def notebook(
    title: str,
    figure: Figure,
    caption: str,
    warnings: Iterable[str],
    *,
    reason: str = "",
    alarm: bool = False,
    grids: Iterable[Grid] = (),
    notes: Iterable[str] = (),
) -> str:
    """Return a summary and a figure, styled so as to leave the page around them alone."""
    return render(
        "fragment.html",
        title=title,
        figure=figure,
        caption=caption,
        warnings=warnings,
        reason=reason,
        alarm=alarm,
        grids=grids,
        notes=notes,
    )


@cache
def _environment() -> jinja2.Environment:
    environment = jinja2.Environment(
        loader=jinja2.PackageLoader("frpbeam.report.page"),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        finalize=_shown,
    )
    environment.filters.update(svg=inline_svg, fixed=fixed, translate=translate)
    environment.globals.update(version=version("frpbeam"), _=_prose, member_of=member_of)
    environment.globals.update(language_tag=language_tag)
    return environment


def language_tag() -> str:
    """Return the current language as HTML and Word name it."""
    return tr("en")


@jinja2.pass_context  # or Jinja would call it only once for a constant
def _shown(context: object, value: Any) -> Any:
    return translate(value)


def _prose(html: str, *values: object) -> Markup:
    """In the catalogue, the lines of `html` are joined."""
    if current_language() == "en":
        return Markup(html).format(*values)
    fields = zip(values, form_of(html).formats, strict=True)
    parts = (format(value, spec) if spec else _shown(None, value) for value, spec in fields)
    return Markup(tr(re.sub(r"\s*\n\s*", " ", html))).format(*parts)
