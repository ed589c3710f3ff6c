"""What the words of an export's headings and titles mean, in English, Chinese or German."""

import re
import unicodedata
from functools import lru_cache

_SPECIMEN = (
    r"\b(specimens?|beams?|girder|slab|sample|test|probe|balken|versuch)\b"
    r"|试[件样]|試[件樣]|构件|(?<!横)梁"
)
_WORDS = {
    "load": r"load|force|reaction|kraft|last\b|belastung|荷[载載重]|[载載负負]荷|(?<![应應])力"
    r"|^[pf]$|^(cell|lc) \w+$",
    "cell": r"\b(cell|lc|jack|actuator|ram|machine|reaction)\b|dose|zylinder"
    r"|传感器|千斤顶|作动器|反力",
    "instrument": r"\b(cell|lc|jack|actuator|lvdt|transducer)\b|dose|aufnehmer"
    r"|传感器|位移计|千斤顶",
    "part": r"\b(per|each)\b|^half\b|\b[pf] over 2\b|^shear$|shear force|reaction|querkraft"
    r"|auflager|单[点侧]|剪力|反力(?!架)",
    "total": r"total|\bsum\b|gesamt|summe|总|合计",
    "deflection": r"\bdefl|durchbieg|挠度|撓度|^(δ|delta)$",
    "movement": r"\bdisp|lvdt|\bdial\b|transducer|weg\b|wegauf|verschieb|verform|deformation"
    r"|\biwa\b|位移|变形|[百千]分表",
    "stroke": r"stroke|cross ?head|actuator|piston|\bram\b|\bjack\b|position|extension|travel"
    r"|travers|kolben|zylinder|maschine|machine|\bhub\b|行程|横梁|作动器|活塞",
    "middle": r"\bmid|\bcent(re|er|ral)|mitte\b|mittig|\bm\b|\bl 2\b|\b[l1] over 2\b|half span"
    r"|\b0 50? l\b|跨中|中点|中[央心部]",
    "midspan": r"\bmid|cent(re|er|ral) (of )?span|feldmitte|跨中",
    "face": r"front|\bback\b|\brear\b|vorn|hinten|前|后",
    "side": r"left|right|\b(north|south|east|west|li|re)\b|links|rechts|[左右东西南北]",
    "elsewhere": r"support|bearing|abutment|settle|quarter|\bqtr\b|third|shear span|\bend\b"
    r"|off cent|\b[l1-3] over [3-8]\b|\b0 [27]5 l\b|lager|viertel|drittel"
    r"|支[座点承]|[三四]分|剪跨|[梁端]端|端部",
    "load_point": r"load(ing)? (point|pt|line)|(under|below|at) (the )?(\w+ )?load|point load"
    r"|last(punkt|einleit)|加[载荷]点|荷载点",
    "not_vertical": r"crack|slip|(?<!mid )width|cmod|horizont|lateral|riss|schlupf|裂缝|滑移|水平"
    r"|^(shear |clear )?span( length)?$",
    "not_measured": r"set ?point|command|\bcmd\b|target|soll|\b(step|stage|rate|cycle)\b"
    r"|stufe|目标|设定|指令|级|速[度率]",
    "counter": r"\b(no|index)\b(?! \w)|序号",
    "factor": r"scale|factor|multiplier|faktor|倍[率数]|系数",
    "time": r"\btime|\bdate\b|zeit|datum|时间|日期|^t$",
    "strain": r"strain|dehnung|\bdms\b|\bsg\b|应变|應變|ε",
    "frp": r"frp|\bnsm\b|[cg]fk|纤维",
    "stirrup": r"stirrup|\blink\b|b(ü|ue)gel|箍筋",
    "unit": r"\bunits?\b|einheit|单位|單位",
    "extreme": r"\b(peak|max|maximum|ultimate)\b|峰值|极限|最大",
    "specimen": _SPECIMEN,
    "one_specimen": rf"({_SPECIMEN}) ?(no )?([a-z]{{0,4}} ?\d|[a-z]\b)|(control|reference) beam"
    r"|(对比|加固)梁",
    "name": r"\b(id|name|label|series|curve|dataset)\b|bezeichnung|编号|名称",
    "stage": r"cycle|stage|step|phase|segment|status|(un|re|pre) ?load|loading|zyklus|stufe"
    r"|循环|阶段|[加卸]载|级",
}
_PATTERNS = {meaning: re.compile(words) for meaning, words in _WORDS.items()}
_BETWEEN_WORDS = re.compile(
    r"[\W_]+|(?<=[a-z])(?=[A-Z])|(?<=[^\W\d])(?=\d)|(?<=\d)(?=[^\W\d])"
    r"|(?<=[A-Za-z])(?=[\u4e00-\u9fff])|(?<=[\u4e00-\u9fff])(?=[A-Za-z])"
)
# "Midspan less support settlement" is at midspan.
_CORRECTION = re.compile(r"(?<=.)(\b(minus|less|net of|relative|corrected|between)\b|扣除|减去).*")
_QUANTITY = re.compile(
    rf"(?i)\b(applied|total|cell)\b|总|{_WORDS['load']}|\b(deflection|displacement)\b|挠度|位移"
)


@lru_cache(maxsize=4096)
def words_of(text: str) -> str:
    """Return `text` as small letters and numbers, with a blank between each word."""
    text = re.sub(
        r"(?<=[LlPF\d]) ?[/⁄] ?(?=\d)", " over ", unicodedata.normalize("NFKC", text[:200])
    )
    words = _BETWEEN_WORDS.sub(" ", text).casefold().strip()
    return _CORRECTION.sub("", re.sub(r"\bmid span\b", "midspan", words)).strip()


def says(text: str, *meanings: str) -> bool:
    """Tell whether `text` has a word with any of these meanings."""
    return any(_PATTERNS[meaning].search(words_of(text)) for meaning in meanings)


def is_title(text: str) -> bool:
    """Tell words that name a specimen, or a column of their names, from those for a channel."""
    channel = says(text, "load", "deflection", "movement", "stroke", "strain", "time", "stage")
    return says(text, "specimen", "name") and not channel


def side_of(text: str) -> str:
    """Return the word for a side, such as "left", that `text` has."""
    found = _PATTERNS["side"].search(words_of(text))
    return found[0] if found else ""


def owner(name: str) -> str:
    """Return what a column's name says besides its quantity: "B1" of "B1 load"."""
    return " ".join(_QUANTITY.sub(" ", name).split()).strip(" _-–.,:/()[]")
