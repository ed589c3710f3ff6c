"""Make the README's picture, docs/b1-1200.png: three curves over the cracks of B1-1200."""

import io
from pathlib import Path

import numpy as np
from matplotlib import image
from matplotlib.figure import Figure

import frpbeam
from frpbeam.arrays import Floats
from frpbeam.report.analysis.cracks import draw_cracks
from frpbeam.report.analysis.plots import plot_curve
from frpbeam.report.drawing import style
from frpbeam.results.analysis import Analysis

ROOT = Path(__file__).parents[1]
PIXELS_WIDE = 1500
BESIDE = {
    "b0": ("B0: not strengthened", style.MUTED),
    "b1": ("B1: prestressed plate, rigid deviator", style.FRP),
}


def analyze(example: str) -> Analysis:
    result = frpbeam.analyze(frpbeam.read_beam(ROOT / "examples" / f"{example}.toml"))
    if result.status != "completed":
        raise SystemExit(f"{example} did not complete: {result.reason}")
    return result


def draw_curves(main: Analysis) -> Figure:
    ax = style.chart_axes(250)
    for example, (label, color) in BESIDE.items():
        curve = analyze(example).curve
        ax.plot(curve.deflection_mm, curve.load_kN, color=color, linewidth=1.2, label=label)
    plot_curve(main, ax)
    lines, labels = ax.get_legend_handles_labels()
    labels[-1] += ": prestressed plate, yielding deviator (its cracks are below)"
    ax.legend(lines, labels, loc="lower right")
    return ax.figure


def pixels(figure: Figure) -> Floats:
    buffer = io.BytesIO()
    figure.savefig(buffer, format="png", dpi=(PIXELS_WIDE + 0.5) / figure.get_figwidth())
    buffer.seek(0)
    return image.imread(buffer)


def main() -> None:
    result = analyze("b1-1200")
    assert result.fields
    with style.house_style():
        figures = draw_curves(result), draw_cracks(result.beam, result.fields)
        picture = np.vstack([pixels(figure) for figure in figures])
    image.imsave(ROOT / "docs" / "b1-1200.png", picture)


if __name__ == "__main__":
    main()
