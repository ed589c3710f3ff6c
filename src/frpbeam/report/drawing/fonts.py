"""Fonts that have Chinese characters."""

import re
import warnings
from functools import cache

from matplotlib import font_manager
from matplotlib.figure import Figure
from matplotlib.text import Text

# Those of macOS, Windows and Linux, in that order.
CHINESE_FONTS = ("PingFang SC", "Microsoft YaHei", "Noto Sans CJK SC", "Source Han Sans SC")
# matplotlib may see only the first face of a collection, which for Noto is the Japanese one.
_FALLBACKS = (
    "Hiragino Sans GB",
    "Heiti SC",
    "SimHei",
    "DengXian",
    "Noto Sans SC",
    "WenQuanYi Micro Hei",
    "WenQuanYi Zen Hei",
    "Droid Sans Fallback",
    "Arial Unicode MS",
    "SimSun",
    "Songti SC",
    "Heiti TC",
    "Noto Sans CJK JP",
)
_CHINESE = re.compile("[\u2e80-\u9fff\uf900-\ufaff\uff00-\uffef]")


def has_chinese(text: str) -> bool:
    return bool(_CHINESE.search(text))


@cache
def chinese_font() -> str | None:
    """Return the name of an installed font that has Chinese, if there is one."""
    installed = {font.name for font in font_manager.fontManager.ttflist}
    return next((name for name in CHINESE_FONTS + _FALLBACKS if name in installed), None)


def ready_for_raster(figure: Figure) -> None:
    """Give the figure's Chinese text a font that can draw it, or warn that there is none."""
    texts = [text for text in figure.findobj(Text) if has_chinese(text.get_text())]
    if font := chinese_font():
        for text in texts:
            text.set_fontfamily(list(dict.fromkeys([*text.get_fontfamily(), font])))
    elif texts:
        warnings.warn(
            "No Chinese font was found, so Chinese in this picture will show as boxes. Install "
            "Noto Sans CJK SC, and delete matplotlib's font cache. HTML reports are not affected.",
            stacklevel=2,
        )
