"""The Word file, with equations and tables that can be edited."""

import copy
import io
from collections.abc import Sequence
from typing import Any

from docx.enum.table import WD_CELL_VERTICAL_ALIGNMENT as VERTICAL
from docx.enum.text import WD_ALIGN_PARAGRAPH as ALIGN
from docx.opc.constants import RELATIONSHIP_TYPE
from docx.oxml import OxmlElement
from docx.oxml.ns import qn
from docx.shared import Mm, Pt

from engine.sampling import Progress
from labs.kit import Chart, Drawing, Formula, Quote, Table, Text
from relialab.intake.text import storable
from relialab.rendering.drawings import TEXT_WIDTH_MM, drawing_png, drawing_width_mm
from relialab.rendering.tables import RAISED
from relialab.reports.document import Cover, Document, Heading, Link, Numbered, Part, Plain
from relialab.reports.formats import charts, prose, tables
from relialab.reports.formats.equations import word_equations
from relialab.reports.formats.long_formulas import lines_of
from relialab.reports.formats.word_styles import add_field, blank_document, element

_SHORT_TABLE = 13
"""Up to this many rows, a table is kept on one page."""


def write(document: Document, progress: Progress) -> bytes:
    writer = _Writer(document)
    writer.cover(document.cover)
    for index, part in enumerate(document.parts):
        writer.part(part)
        progress(index / len(document.parts))
    out = io.BytesIO()
    writer.word.save(out)
    return out.getvalue()


class _Writer:
    def __init__(self, document: Document) -> None:
        self.word = blank_document(document)
        self._equations = word_equations(prose.all_latex(document))
        self._style_ids = {style.name: style.style_id for style in self.word.styles}
        self._page_break = False
        self._after_table = False

    def cover(self, cover: Cover) -> None:
        for line in cover.top:
            self._paragraph(line, "Title Page")
        crowding = max(len(cover.top) + len(cover.signatures) - 10, 0)
        gap = Mm(max(50 - 3 * crowding, 5))
        self._paragraph(cover.kind, "Title Page").paragraph_format.space_before = gap
        for line in filter(None, (cover.title.upper(), cover.draft_mark)):
            paragraph = self._paragraph(line, "Title Page")
            paragraph.runs[0].bold, paragraph.paragraph_format.space_before = True, Pt(12)
        for index, line in enumerate(cover.signatures):
            layout = self._paragraph(line, "Normal").paragraph_format
            layout.left_indent, layout.space_before = Mm(TEXT_WIDTH_MM / 2), 0 if index else gap
        # A frame pins the city and year to the foot of the page, whatever stands above.
        place = {"w": "9638", "hAnchor": "margin", "vAnchor": "margin", "xAlign": "center"}
        frame = element("framePr", wrap="notBeside", yAlign="bottom", **place)
        self._paragraph(cover.bottom, "Title Page")._p.pPr.append(frame)
        self._paragraph("", "Normal")
        self._page_break = True

    def part(self, part: Part) -> None:
        match part:
            case Heading(level, text):
                self._paragraph(text, f"Heading {level}")
            case Plain(text, leads):
                layout = self._paragraph(text).paragraph_format
                layout.keep_with_next = leads or None
            case Link(url):
                self._link(url)
            case Text():
                for spans in prose.paragraphs(part):
                    self._prose(spans)
            case Quote(label, text):
                if label:
                    lead = self._paragraph(str(label))
                    lead.runs[0].italic = lead.paragraph_format.keep_with_next = True
                    lead.paragraph_format.space_before = Pt(12)
                for line in prose.quoted_lines(text):
                    self._paragraph(line)
            case Numbered(block=Formula(latex)):
                self._formula(latex, part.number)
            case Numbered(block=Table() as table):
                self._caption(part, str(table.caption), "Table Caption")
                self._table(table)
            case Numbered(block=Chart() | Drawing() as figure):
                self._picture(figure)
                self._caption(part, str(figure.caption), "Caption")

    def _paragraph(self, text: str, style: str = "Body Text") -> Any:
        paragraph = self.word.add_paragraph(storable(text))
        paragraph._p.style = self._style_ids[style]  # By name, python-docx searches every time.
        if self._page_break:
            paragraph.paragraph_format.page_break_before = True
        if self._after_table and style in ("Body Text", "Normal"):
            paragraph.paragraph_format.space_before = Pt(12)
        self._page_break = self._after_table = False
        return paragraph

    def _prose(self, spans: list[prose.Span]) -> None:
        paragraph = self._paragraph("")
        paragraph.paragraph_format.keep_with_next = spans[-1].text.endswith(":") or None
        for span in spans:
            if span.math:
                paragraph._p.append(copy.deepcopy(self._equations[span.text]))
            else:
                run = paragraph.add_run(storable(span.text))
                run.bold, run.italic = span.bold or None, span.italic or None

    def _link(self, url: str) -> None:
        paragraph, link = self._paragraph(""), element("hyperlink")
        relation = self.word.part.relate_to(url, RELATIONSHIP_TYPE.HYPERLINK, is_external=True)
        link.set(qn("r:id"), relation)
        link.append(paragraph.add_run(url)._r)
        paragraph._p.append(link)
        paragraph.alignment = ALIGN.LEFT

    def _caption(self, part: Numbered, caption: str, style: str) -> None:
        paragraph = self._paragraph(f"{part.kind_word} ", style)
        add_field(paragraph, f"SEQ {part.kind_word} \\* ARABIC", str(part.number))
        paragraph.add_run(storable(f" – {caption}"))

    def _formula(self, latex: str, number: int) -> None:
        """A borderless row: on one line with its number, Word would shrink the formula."""
        if self._after_table:  # Tables that touch would merge.
            self._paragraph("", "Table Text")
        (row,) = self._grid(1, [15, TEXT_WIDTH_MM - 30, 15], "Formula")
        _empty, middle, right = row
        *above, last = lines_of(latex)
        for line in above:
            self._display(middle.insert_paragraph_before(style="Formula"), line)
        self._display(middle, last)
        right.alignment = ALIGN.RIGHT
        right.add_run("(")
        add_field(right, "SEQ Formula \\* ARABIC", str(number))
        right.add_run(")")

    def _display(self, paragraph: Any, latex: str) -> None:
        paragraph._p.append(displayed := OxmlElement("m:oMathPara"))
        displayed.append(copy.deepcopy(self._equations[latex]))

    def _table(self, table: Table) -> None:
        grid = tables.grid_of(table)
        widths = [share * TEXT_WIDTH_MM for share in grid.shares]
        cells = self._grid(len(grid.rows), widths, "Table Text", ruled=True)
        for index, (texts, paragraphs) in enumerate(zip(grid.rows, cells, strict=True)):
            for text, paragraph, is_number in zip(texts, paragraphs, grid.numeric, strict=True):
                for place, piece in enumerate(RAISED.split(storable(text))):
                    paragraph.add_run(piece).font.superscript = bool(place % 2) or None
                if is_number or index == 0:
                    paragraph.alignment = ALIGN.CENTER
                if index == 0 or index + 1 < len(grid.rows) <= _SHORT_TABLE:
                    paragraph.paragraph_format.keep_with_next = True
        self._after_table = True

    def _grid(
        self, rows: int, widths_mm: Sequence[float], style: str, *, ruled: bool = False
    ) -> list[list[Any]]:
        """Add a table, and give the paragraph of each of its cells."""
        table = self.word.add_table(0, len(widths_mm), "Table Grid" if ruled else None)
        table.autofit = False
        for column, width in zip(table.columns, widths_mm, strict=True):
            column.width = Mm(width)
        paragraphs = []
        for index in range(rows):
            row = table.add_row()
            row._tr.get_or_add_trPr().append(element("cantSplit"))
            row.height = Mm(8)
            if ruled and index == 0:
                row._tr.trPr.append(element("tblHeader"))
            cells = row.cells
            for cell in cells:
                cell.vertical_alignment = VERTICAL.CENTER
                cell.paragraphs[0]._p.style = self._style_ids[style]
            paragraphs.append([cell.paragraphs[0] for cell in cells])
        return paragraphs

    def _picture(self, figure: Chart | Drawing) -> None:
        if isinstance(figure, Chart):
            image, width = charts.chart_image(figure, "png"), float(charts.CHART_MM[0])
        else:
            image, width = drawing_png(figure), drawing_width_mm(figure)
        shape = self._paragraph("", "Figure").add_run().add_picture(io.BytesIO(image), Mm(width))
        shape._inline.docPr.set("descr", storable(str(figure.description)))
