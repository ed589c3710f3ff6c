"""The outline as a Word file."""

import io

from docx.document import Document
from docx.enum.text import WD_ALIGN_PARAGRAPH
from docx.oxml import parse_xml
from docx.oxml.xmlchemy import BaseOxmlElement
from docx.shared import Mm, Pt, RGBColor
from docx.table import _Cell
from docx.text.paragraph import Paragraph

from frpbeam.report.calculation.blocks import (
    Block,
    Bullets,
    Cell,
    Equation,
    Heading,
    Outline,
    Picture,
    Table,
    Text,
    Verdict,
    cell,
)
from frpbeam.report.calculation.omml import omml
from frpbeam.report.calculation.word_styles import INK, MUTED, TEXT_WIDTH, element, new_document
from frpbeam.report.drawing.fonts import ready_for_raster

_ALIGN = {
    "l": WD_ALIGN_PARAGRAPH.LEFT,
    "c": WD_ALIGN_PARAGRAPH.CENTER,
    "r": WD_ALIGN_PARAGRAPH.RIGHT,
}
_COLOURS = {"muted": MUTED, "failed": "FFFFFF", "recalled": "8A3B00"}
_SHADES = {"failed": "8F1710", "unchecked": "D9D9D9"}
_SIDES = ("top", "left", "bottom", "right")
_RULE = "C5CCD3"
_DPI = 250


def word_file(report: Outline) -> bytes:
    """Return the whole report. Call it in the house style, which has the figures' fonts."""
    document = new_document(report)
    document.add_paragraph(report.kind, "Subtitle")
    document.add_paragraph(report.title, "Title")
    for block in report.blocks:
        _add(document, block)
    buffer = io.BytesIO()
    document.save(buffer)
    return buffer.getvalue()


def _add(document: Document, block: Block) -> None:
    match block:
        case Heading(text, level, new_page):
            document.add_heading(text, level).paragraph_format.page_break_before = new_page
        case Text():
            _write(document.add_paragraph(), block)
        case Bullets(items):
            for item in items:
                document.add_paragraph(item, "List Bullet")
        case Picture():
            _picture(document, block)
        case Verdict(headline, detail, tone):
            lines = Text(headline, "strong" if tone == "plain" else tone), Text(detail, tone)
            _table(document, Table((100,), "l", (), ((Cell(lines),),), "form"))
            document.tables[-1].cell(0, 0).paragraphs[0].runs[0].font.size = Pt(14)
        case Table():
            _table(document, block)


def _write(paragraph: Paragraph, text: Text) -> None:
    font = paragraph.add_run(text.text).font
    if text.tone not in ("plain", "muted"):
        font.bold = True
    if text.tone in _COLOURS:
        font.color.rgb = RGBColor.from_string(_COLOURS[text.tone])


def _picture(document: Document, picture: Picture) -> None:
    image = io.BytesIO()
    ready_for_raster(picture.figure)
    picture.figure.savefig(image, format="png", dpi=_DPI)
    paragraph = document.add_paragraph()
    width = Mm(min(25.4 * picture.figure.get_figwidth(), TEXT_WIDTH))
    shape = paragraph.add_run().add_picture(image, width)
    shape._inline.docPr.set("descr", picture.caption)
    paragraph.paragraph_format.keep_with_next = True
    caption = document.add_paragraph(picture.caption, "Caption")
    paragraph.alignment = caption.alignment = _ALIGN["c"]


def _table(document: Document, block: Table) -> None:
    head = [tuple(cell(text, "head") for text in block.head)] if block.head else []
    rows = [*head, *block.rows]
    table = document.add_table(len(rows), len(block.widths))
    table.autofit = False
    widths = [Mm(TEXT_WIDTH * share / 100) for share in block.widths]
    for column, width in zip(table.columns, widths, strict=True):
        column.width = width
    for index, (row, contents) in enumerate(zip(table.rows, rows, strict=True)):
        properties = row._tr.get_or_add_trPr()
        properties.append(element("cantSplit"))
        if is_head := index < len(head):
            properties.append(element("tblHeader"))
        keep = is_head or (block.kind != "ruled" and index < len(rows) - 1)
        targets, at = row.cells, 0
        for content in contents:
            target = targets[at]
            target.width = Mm(sum(width.mm for width in widths[at : at + content.span]))
            if content.span > 1:
                target._tc.grid_span = content.span
                for covered in targets[at + 1 : at + content.span]:
                    row._tr.remove(covered._tc)
            _frame(target, content, block)
            _fill(target, content, block.align[at], keep)
            at += content.span
    gap = document.add_paragraph().paragraph_format  # or Word joins one table to the next
    gap.space_after, gap.line_spacing = Pt(0), Pt(7)


def _frame(target: _Cell, content: Cell, table: Table) -> None:
    """Give a cell its rules, shade and margins, in the order that Word's schema demands."""
    properties, form = target._tc.get_or_add_tcPr(), table.kind == "form"
    dark = form or content.tone in ("head", "group")
    blank = table.kind == "whole" and content.lines == (Text(""),)
    sides = _SIDES if form else () if blank else ("bottom",)
    rule = {"val": "single", "sz": 6 if dark else 4, "color": INK if dark else _RULE}
    properties.append(_holding("tcBorders", [element(side, **rule) for side in sides]))
    if content.tone in _SHADES:
        properties.append(element("shd", val="clear", color="auto", fill=_SHADES[content.tone]))
    twips = (120, 100) * 2 if form else (30, 50) * 2
    margins = [element(side, w=w, type="dxa") for side, w in zip(_SIDES, twips, strict=True)]
    properties.append(_holding("tcMar", margins))


def _holding(tag: str, children: list[BaseOxmlElement]) -> BaseOxmlElement:
    parent = element(tag)
    parent.extend(children)
    return parent


def _fill(target: _Cell, content: Cell, align: str, keep_with_next: bool) -> None:
    for index, line in enumerate(content.lines):
        paragraph = target.add_paragraph() if index else target.paragraphs[0]
        # By id, since python-docx searches every style when given a name.
        paragraph._p.style = "Equation" if isinstance(line, Equation) else "Cell"
        paragraph.alignment = _ALIGN[align]
        if keep_with_next:
            paragraph.paragraph_format.keep_with_next = True
        if isinstance(line, Equation):
            paragraph.paragraph_format.left_indent = Mm(4 * line.indent)
            paragraph._p.append(parse_xml(omml(line.row)))
        else:
            _write(paragraph, line)
