"""Pages from templates, and the piece of a notebook that any result shows."""

from collections.abc import Iterable
from functools import cache
from importlib.metadata import version
from typing import Any

import jinja2
from markupsafe import Markup
from matplotlib.figure import Figure

from frpbeam.mechanics.member import member_of
from frpbeam.report.drawing.svg import inline_svg
from frpbeam.report.language import current_language, fill, translate
from frpbeam.report.page.tables import Grid, fixed


def render(template: str, **values: Any) -> str:
    """Fill a template. Text is escaped, and the filter `svg` puts a figure in place.

    `_("...")` and the filter `prose` translate a template's own words, and `translate` a result's.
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
    return render("fragment.html", **locals())


@cache
def _environment() -> jinja2.Environment:
    environment = jinja2.Environment(
        loader=jinja2.PackageLoader("frpbeam.report.page"),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters.update(svg=inline_svg, fixed=fixed, translate=translate, prose=_prose)
    environment.globals.update(version=version("frpbeam"), language=current_language)
    environment.globals.update(_=_prose, fill=fill, member_of=member_of)
    return environment


def _prose(html: str) -> Markup:
    """Translate a template's own HTML, however its lines are broken. It holds no user's text."""
    if current_language() == "en":
        return Markup(html)
    words = str(html).replace("&nbsp;", " ").replace("&#39;", "'").split()
    return Markup(translate(" ".join(words)))
