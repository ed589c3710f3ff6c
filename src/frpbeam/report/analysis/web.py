"""How shear crosses the critical crack: the shares, and the strain along each web bar."""

from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from frpbeam.messages import tr, translate
from frpbeam.report import words
from frpbeam.report.drawing import style
from frpbeam.results.analysis import Analysis, KeyPointName, ShearTransfer

_STAGES: dict[KeyPointName, str] = {
    "diagonal_cracking": "#4c9f70",
    "stirrup_yield": "#d98a00",
    "peak": "#1f3a5f",
}
_SHARE_COLOURS = {"concrete_kN": "#c9ced4", "stirrups_kN": "#4a78a8", "frp_kN": style.FRP}
_MOST_PROFILES = 7


def web_figures(result: Analysis) -> dict[str, Figure]:
    """Return the figures that this result has data for."""
    transfer = result.shear_transfer
    if transfer is None or not result.curve.load_kN.any():
        return {}
    figures = {"shares": _shares(result, transfer)}
    if transfer.bars:
        figures["profiles"] = _profiles(result, transfer)
    return figures


def share_rows(result: Analysis) -> list[tuple[str, list[float]]]:
    """Return the load, the shear and its three shares at each redistribution and at the peak."""
    transfer = result.shear_transfer
    if transfer is None:
        return []
    shares = [getattr(transfer, name) for name in _SHARE_COLOURS]
    columns = [result.curve.load_kN, transfer.shear_kN, *shares]
    return [
        (_label(result, name), [column[step] for column in columns])
        for name, step in _stages(result).items()
    ]


def _stages(result: Analysis) -> dict[KeyPointName, int]:
    """Return the step of each redistribution that comes before the highest load, and of that."""
    load = result.curve.load_kN
    peak = int(load.argmax())
    steps = {
        point.name: int((result.curve.deflection_mm == point.deflection_mm).argmax())
        for point in result.key_points
        if point.name in _STAGES
    }
    return {name: step for name, step in steps.items() if step < peak} | {"peak": peak}


def _label(result: Analysis, name: KeyPointName) -> str:
    if name == "peak" and result.status == "stopped":
        return tr("Highest load")
    return translate(words.KEY_POINTS[name])


def _shares(result: Analysis, transfer: ShearTransfer) -> Figure:
    ax, stages = style.chart_axes(220), _stages(result)
    load = result.curve.load_kN[: stages["peak"] + 1]
    rising = [step for step in range(len(load)) if load[step] >= load[: step + 1].max()]
    names = [name for name in _SHARE_COLOURS if getattr(transfer, name).any()]
    ax.stackplot(
        load[rising],
        *(getattr(transfer, name)[rising] for name in names),
        colors=[_SHARE_COLOURS[name] for name in names],
        labels=[translate(words.SHARES[name]) for name in names],
    )
    for name, step in stages.items():
        if name != "peak":
            ax.axvline(load[step], color=style.MUTED, linewidth=0.8, linestyle=(0, (4, 3)))
            ax.annotate(
                tr("{}, {:.0f} kN", words.KEY_POINTS[name], load[step]),
                (load[step], 1),
                (-4, -3),
                xycoords=ax.get_xaxis_transform(),
                textcoords="offset points",
                rotation=90,
                ha="right",
                va="top",
                bbox={"facecolor": "white", "edgecolor": "none", "pad": 1},
            )
    ax.set(
        xlabel=tr("Total load (kN)"), ylabel=tr("Shear across the crack (kN)"), xlim=(0, load.max())
    )
    ax.legend(loc="upper left", reverse=True)
    figure = ax.figure
    assert isinstance(figure, Figure)
    return figure


def _profiles(result: Analysis, transfer: ShearTransfer) -> Figure:
    middle = transfer.crack_x_mm.mean()
    nearest = sorted(
        transfer.bars, key=lambda b: (not b.crosses_crack, abs(b.position_mm - middle))
    )
    bars = sorted(nearest[:_MOST_PROFILES], key=lambda bar: bar.position_mm)
    figure = Figure((style.PAGE_WIDTH / 72, 190 / 72), layout="constrained")
    axes = figure.subplots(1, len(bars), sharex=True, sharey=True, squeeze=False)[0]
    for ax, bar in zip(axes, bars, strict=True):
        for name, step in _stages(result).items():
            label = tr("{}, {:.0f} kN", _label(result, name), result.curve.load_kN[step])
            ax.plot(1000 * bar.strain[name], bar.depth_mm, color=_STAGES[name], lw=1.2, label=label)
        weight = "bold" if bar.crosses_crack else "normal"
        ax.set_title(tr(words.WEB_BARS[bar.kind], bar.position_mm), size="small", weight=weight)
        ax.xaxis.set_major_locator(MaxNLocator(3))
        ax.grid(color=style.GRID, linewidth=0.5)
    axes[0].set(ylabel=tr("Depth (mm)"), ylim=(result.beam.section.height, 0))
    axes[len(axes) // 2].set_xlabel(tr("Strain (‰)"))
    figure.legend(handles=axes[0].lines, loc="outside lower center", ncols=3, frameon=False)
    return figure
