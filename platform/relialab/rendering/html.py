"""Content blocks as HTML."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import replace
from html import escape
from itertools import groupby

from django.core.paginator import Paginator
from django.template.loader import render_to_string
from django.utils.safestring import SafeString, mark_safe

from labs.kit import Attachment, Block, Cell, Chart, Drawing, Formula, Number, Quote, Table, Text
from relialab.rendering.figures import plotly_figure
from relialab.rendering.markup import formula_html, text_html

_SUPERSCRIPTS = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻", "0123456789−")


PAGE_ROWS = 50


def blocks_html(blocks: Iterable[Block], page_url: str = "") -> SafeString:
    """With ``page_url``, blocks link to its ``downloads/``, and long tables are paged."""
    parts = []
    for is_gallery, group in groupby(blocks, lambda b: isinstance(b, Drawing) and b.reference):
        rendered = [mark_safe(_block_html(block, page_url)) for block in group]
        parts += (
            [render_to_string("blocks/gallery.html", {"figures": rendered})]
            if is_gallery
            else rendered
        )
    return mark_safe("".join(parts))


def table_page_html(table: Table, page_url: str, number: str | None) -> str:
    return render_to_string("blocks/_table_page.html", _table_context(table, page_url, number))


def _block_html(block: Block, page_url: str) -> str:
    context: dict[str, object] = {"item": block, "page_url": page_url}
    match block:
        case Text():
            return text_html(str(block.markdown))
        case Formula():
            return f'<div class="formula" tabindex="0">{formula_html(block.latex)}</div>'
        case Quote():
            return render_to_string("blocks/quote.html", context)
        case Attachment():
            return render_to_string("blocks/attachment.html", context)
        case Drawing():
            return render_to_string("blocks/drawing.html", context | {"svg": mark_safe(block.svg)})
        case Chart():
            data = plotly_figure(block)
            if block.playback:
                data["playback"] = list(block.playback.times)
            return render_to_string("blocks/chart.html", context | {"data": data})
        case Table():
            return render_to_string("blocks/table.html", _table_context(block, page_url, None))


def _table_context(table: Table, page_url: str, number: str | None) -> dict[str, object]:
    page = Paginator(table.rows, PAGE_ROWS if page_url else len(table.rows) + 1).get_page(number)
    rows = _rows_html(replace(table, rows=list(page)))
    return {"item": table, "page_url": page_url, "page": page, "rows": rows}


def _rows_html(table: Table) -> SafeString:
    """Built here, since a template takes ten times as long over a table of 400 cells."""
    numeric = table.numeric_columns

    def row_html(cells: Sequence[Cell], tag: str, attributes: str = "") -> str:
        return "".join(
            f"<{tag}{attributes}{' class=number' if is_number else ''}>{_cell_html(cell)}</{tag}>"
            for cell, is_number in zip(cells, numeric, strict=True)
        )

    body = "".join(f"<tr>{row_html(row, 'td')}</tr>" for row in table.rows)
    head = row_html(table.columns, "th", " scope=col")
    return mark_safe(f"<thead><tr>{head}</tr></thead><tbody>{body}</tbody>")


def _cell_html(cell: Cell) -> str:
    """Superscript characters are too small to read on a phone, and a misread power costs points."""
    text = escape(str(cell))
    if not isinstance(cell, Number):
        return text
    return re.sub(
        "[⁻⁰¹²³⁴-⁹]+", lambda power: f"<sup>{power[0].translate(_SUPERSCRIPTS)}</sup>", text
    )
