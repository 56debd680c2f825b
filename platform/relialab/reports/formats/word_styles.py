"""A blank Word document with the standard's page, styles and header."""

from typing import Any

import docx
from docx.enum.style import WD_STYLE_TYPE
from docx.enum.text import WD_ALIGN_PARAGRAPH as ALIGN
from docx.enum.text import WD_TAB_ALIGNMENT
from docx.oxml import OxmlElement
from docx.oxml.ns import qn
from docx.shared import Mm, Pt, RGBColor

from relialab.rendering.drawings import TEXT_WIDTH_MM
from relialab.reports.document import Document

_FONT = "Times New Roman"
_INDENT = Mm(12.5)

_STYLES: dict[str, tuple[int, bool, dict[str, Any]]] = {
    "Normal": (14, False, {"space_after": 0, "line_spacing": 1}),
    "Body Text": (
        14,
        False,
        {"alignment": ALIGN.JUSTIFY, "first_line_indent": _INDENT, "space_after": 0},
    ),
    **dict.fromkeys(
        ("Heading 1", "Heading 2"),
        (14, True, {"left_indent": _INDENT, "space_before": Pt(16), "space_after": Pt(8)}),
    ),
    "Header": (12, False, {}),
    "Caption": (
        12,
        False,
        {"alignment": ALIGN.CENTER, "space_before": Pt(4), "space_after": Pt(12)},
    ),
    "Table Caption": (
        12,
        False,
        {"space_before": Pt(12), "space_after": Pt(4), "keep_with_next": True},
    ),
    "Table Text": (12, False, {}),
    "Figure": (
        14,
        False,
        {"alignment": ALIGN.CENTER, "space_before": Pt(12), "keep_with_next": True},
    ),
    "Formula": (14, False, {"space_before": Pt(6), "space_after": Pt(6)}),
    "Title Page": (14, False, {"alignment": ALIGN.CENTER}),
}
"""Each style's size in points, whether it is bold, and its paragraph format."""


def element(tag: str, **attributes: str) -> Any:
    """A WordprocessingML element, for what python-docx has no call for."""
    return OxmlElement(f"w:{tag}", {qn(f"w:{name}"): value for name, value in attributes.items()})


def add_field(paragraph: Any, instruction: str, shown: str) -> None:
    """A value that Word keeps up to date, such as a page's or a figure's number."""
    field = element("fldSimple", instr=instruction)
    field.append(paragraph.add_run(shown)._r)
    paragraph._p.append(field)


def blank_document(report: Document) -> Any:
    word = docx.Document()
    properties = word.core_properties
    properties.title, properties.language = report.cover.title, report.language
    properties.author = properties.comments = ""
    word.styles.element.find(".//" + qn("w:lang")).set(qn("w:val"), report.language)
    for setting in word.settings.element.iter(qn("w:compatSetting")):
        if setting.get(qn("w:name")) == "compatibilityMode":
            setting.set(qn("w:val"), "15")
    for name, (size, bold, layout) in _STYLES.items():
        _define(word.styles, name, size, bold, layout)

    (section,) = word.sections
    section.page_width, section.page_height = Mm(210), Mm(297)
    section.left_margin, section.right_margin = Mm(30), Mm(10)
    section.top_margin = section.bottom_margin = Mm(20)
    section.header_distance = section.footer_distance = Mm(10)
    section.different_first_page_header_footer = True
    section.first_page_header.is_linked_to_previous = False
    header = section.header.paragraphs[0]
    if mark := report.cover.draft_mark:
        stops = word.styles["Header"].paragraph_format.tab_stops
        stops.clear_all()
        stops.add_tab_stop(Mm(TEXT_WIDTH_MM), WD_TAB_ALIGNMENT.RIGHT)
        header.add_run(f"{mark}\t")
    else:
        header.alignment = ALIGN.RIGHT
    add_field(header, "PAGE", "2")
    return word


def _define(styles: Any, name: str, size: int, bold: bool, layout: dict[str, Any]) -> None:
    if name not in styles:
        styles.add_style(name, WD_STYLE_TYPE.PARAGRAPH).base_style = styles["Normal"]
    style = styles[name]
    style.element.get_or_add_rPr().get_or_add_rFonts().attrib.clear()  # Drops the theme's fonts.
    style.font.name, style.font.size, style.font.bold = _FONT, Pt(size), bold
    style.font.color.rgb = RGBColor(0, 0, 0)
    for setting, value in layout.items():
        setattr(style.paragraph_format, setting, value)
