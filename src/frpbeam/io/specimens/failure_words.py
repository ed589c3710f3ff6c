"""How a test failed, and whether its row is suspect, in the words that people use."""

import re
import unicodedata
from typing import get_args

from frpbeam.io.tables.headings import is_blank
from frpbeam.messages import msg
from frpbeam.model.errors import InputError
from frpbeam.model.table import as_typed
from frpbeam.results.analysis import DebondingOrigin, FailureMode

FLEXURE = "flexure"
MODES: dict[str, FailureMode] = {m: m for m in get_args(FailureMode) if m != "deflection_limit"}

_FRP = r"(?:[cgab]?frp|fib(?:re|er)|sheet|plate|laminate)"
_BREAK = r"(?:rupture|fracture)d?"
_CHINESE_FRP = r"(?:(?:[cgab]?frp|[碳玻璃芳纶玄武岩]*纤维)[布板]?)"
# Without blanks. Whatever could mean two things, such as "rupture", S, F or CS, is not here.
_WORDS = {
    "frp_debonding": r"icd?|ped?|db|cdc|ccs"
    rf"|{_FRP}?(?:ic|pe|cdc|intermediate(?:flexural)?crack(?:induced)?|(?:plate)?end|interfacial"
    r"|(?:shear|flexural|diagonal)crack(?:induced)?)?"
    r"(?:debond(?:ing|ed)?|peeling(?:off)?|delamination)"
    r"|intermediatecrack|plateend|(?:concrete)?cover(?:separation|delamination|ripoff)"
    rf"|{_CHINESE_FRP}?(?:[板端中跨部间弯曲裂缝界面混凝土保护层]|引起的?)*(?:剥离|脱粘|脱黏)",
    "frp_rupture": rf"fr|frpr|{_FRP}{_BREAK}|{_BREAK}of(?:the)?{_FRP}"
    rf"|{_CHINESE_FRP}被?(?:拉断|断裂)",
    "concrete_crushing": r"cc|(?:concrete)?crush(?:ing|ed)?|crushingof(?:the)?concrete"
    r"|(?:concrete)?compression|(?:受压区)?(?:混凝土|砼)?被?压[碎溃坏]",
    "steel_rupture": rf"(?:steel|rebar){_BREAK}|(?:钢筋|纵筋)被?(?:拉断|断裂)",
    "shear": r"shear(?:compression|tension)?|diagonaltension|剪切|受剪|剪压|斜拉|斜压",
    FLEXURE: r"flex(?:ure|ural)|bending|sy|steelyield(?:ing)?|弯曲|受弯|适筋|钢筋屈服",
}
_ORIGINS: dict[DebondingOrigin, str] = {
    "plate_end": r"\b(?:ped?|ccs)\b|plate\W?end|\bend\b|cover|端|保护层",
    "intermediate_crack": r"\bicd?\b|intermediate|中部|跨中|中间",
}
_NOT_FLAGGED = re.compile(r"(?i)none|no?|false|0|ok|否|正常")


def read_mode(cell: str, field: str) -> str:
    """Return one of `MODES`, or `FLEXURE`, or nothing if the cell is blank."""
    if is_blank(cell) or cell.casefold() == "none":
        return ""
    text = unicodedata.normalize("NFKC", cell[:200]).casefold()
    parts = re.split(r"[+/,;&()、]| and ", text)
    found = {_mode(re.sub(r"[\W_]|failure|破坏", "", part)) for part in parts if part.strip()}
    if len(found) > 1 and "shear" not in found:  # the bars yield before most other failures
        found.discard(FLEXURE)
    if len(found) != 1 or None in found:
        raise InputError(
            msg(
                "{} is not plainly one mode; write frp_debonding (IC, PE), frp_rupture (FR), "
                "concrete_crushing (CC), steel_rupture, shear or flexure, or leave it empty",
                as_typed(cell),
            ),
            field,
        )
    return str(found.pop())


def read_origin(cell: str) -> DebondingOrigin | None:
    """Return where debonding began, if a cell that `read_mode` has read says so."""
    text = unicodedata.normalize("NFKC", cell[:200]).casefold().replace("_", " ")
    found = [origin for origin, words in _ORIGINS.items() if re.search(words, text)]
    return found[0] if len(found) == 1 and read_mode(cell, "") == "frp_debonding" else None


def read_flags(cell: str) -> tuple[str, ...]:
    """Return why a row is suspect; nothing for a cell that says it is not."""
    flags = () if is_blank(cell) else re.split(r" ?; ?", cell)
    return tuple(flag for flag in flags if flag and not _NOT_FLAGGED.fullmatch(flag))


def _mode(words: str) -> str | None:
    return next((mode for mode, forms in _WORDS.items() if re.fullmatch(forms, words)), None)
