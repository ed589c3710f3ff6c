"""The charts of a shear calculation."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from frpbeam.messages import tr, translate
from frpbeam.report.drawing import style
from frpbeam.report.shear import words
from frpbeam.report.shear.summary import answers, in_order, not_for_design
from frpbeam.report.tables import fixed
from frpbeam.shear.cracks import nsm_zones
from frpbeam.shear.result import ShearCapacity
from frpbeam.shear.variation import Key, capacities, models_to_vary

_SHARE_COLORS = ("#b9b4a5", "#e4cf9c", style.STEEL, style.FRP)
_LINE_COLORS = (style.FRP, style.STEEL, style.CRUSHED, "#c77700", style.MUTED)
_DASHED = (0, (5, 3))
_ROW = 15.0  # points


def plot_shares(result: ShearCapacity, ax: Axes | None = None) -> Axes:
    """Plot each model's shares as a stacked bar, on `ax` or on a new pyplot figure."""
    if ax is None:
        from matplotlib import pyplot  # only here: it picks a window system and keeps its figures

        size = (9, 1.5 + 0.3 * len(result.models))
        ax = pyplot.figure(figsize=size, layout="constrained").add_subplot()
    names = in_order(result)
    models, rows = [result.models[name] for name in names], np.arange(len(names))
    ends = np.zeros(len(rows))
    for (key, label), color in zip(words.SHARES.items(), _SHARE_COLORS, strict=True):
        widths = np.array([getattr(model, key) or 0.0 for model in models])
        if widths.any():
            ax.barh(rows, widths, 0.68, ends, color=color, label=translate(label))
        ends = ends + widths
    flexure = result.shear_at_flexural_capacity_kN
    ax.axvline(
        flexure, color=style.ALERT, lw=0.9, ls=_DASHED, label=tr("Shear at flexural capacity")
    )
    backing = {"facecolor": "white", "edgecolor": "none", "pad": 0.5}
    for row, end in zip(rows, ends, strict=True):
        offset = {"xytext": (3, 0), "textcoords": "offset points"}
        ax.annotate(fixed(end), (end, row), va="center", bbox=backing, **offset)  # type: ignore[arg-type]
    ax.set_yticks(rows, [_label(result, name) for name in names])
    ax.tick_params(axis="y", length=0, labelcolor=style.INK)
    for text in ax.get_yticklabels()[: len(answers(result))]:
        text.set_fontweight("bold")
    ax.set(xlabel=tr("Nominal shear capacity (kN)"), xlim=(0, 1.1 * max(ends.max(), flexure)))
    ax.set_ylim(len(rows) - 0.4, -0.6)
    ax.legend(loc="lower right", bbox_to_anchor=(1, 1), ncols=5, frameon=False, borderaxespad=0)
    return ax


def shares_figure(result: ShearCapacity) -> Figure:
    """Return the chart of shares, as wide as the page."""
    figure = _figure(55 + _ROW * len(result.models))
    plot_shares(result, figure.add_subplot())
    return figure


def variation_figure(result: ShearCapacity) -> Figure:
    """Return capacity against the NSM's spacing and against its angle, side by side."""
    figure, beam = _figure(265), result.beam
    left, right = figure.subplots(1, 2, sharey=True)
    spacings = [item.spacing for item in nsm_zones(beam)]
    height = beam.section.height
    closest, widest = min(height / 6, *spacings), max(1.5 * height, *spacings)
    _vary(result, left, "spacing", np.linspace(closest, widest, 60).tolist())
    _vary(result, right, "angle", np.arange(30, 91, 2.5).tolist())
    right.set_xticks(np.arange(30, 91, 15))
    left.set_ylim(bottom=0)
    left.set_ylabel(tr("Nominal shear capacity (kN)"))
    entries = {x.get_label(): x for ax in (left, right) for x in ax.get_legend_handles_labels()[0]}
    figure.legend(handles=list(entries.values()), loc="outside lower center", ncols=3)
    return figure


def _vary(result: ShearCapacity, ax: Axes, key: Key, values: list[float]) -> None:
    own = {getattr(item, key) for item in nsm_zones(result.beam)}
    values = sorted({*values, *own})
    titles = models_to_vary(result.beam)
    for (name, line), color in zip(
        capacities(result.beam, titles, key, values).items(),
        _LINE_COLORS[: len(titles)],
        strict=True,
    ):
        known = np.pad(np.isfinite(line), 1)
        if known.any():
            alone = known[1:-1] & ~known[:-2] & ~known[2:]  # a lone point draws no line
            label = _label(result, name) if name in result.models else translate(titles[name])
            weight = 2.0 if name == result.recommended else 1.1
            marks = {"marker": "o", "ms": 4, "markevery": alone.tolist()} if alone.any() else {}
            ax.plot(values, line, color=color, lw=weight, label=label, **marks)
    flexure = result.shear_at_flexural_capacity_kN
    ax.axhline(
        flexure, color=style.ALERT, lw=0.9, ls=_DASHED, label=tr("Shear at flexural capacity")
    )
    if len(own) == 1:
        ax.axvline(own.pop(), color=style.INK, lw=0.6, ls=":", label=tr("This beam"))
    ax.set_xlabel(translate(words.VARIED_AXIS[key]))
    ax.grid(color=style.GRID, linewidth=0.5)


def _figure(height: float) -> Figure:
    return Figure(figsize=(style.PAGE_WIDTH / 72, height / 72), layout="constrained")


def _label(result: ShearCapacity, name: str) -> str:
    title = translate(result.models[name].title)
    if name == result.recommended:
        return tr("{} (recommended)", title)
    return tr(words.MARK_UNSAFE, title) if not_for_design(name) else title
