"""Content blocks as HTML."""

import re
from collections.abc import Iterable
from html import escape
from itertools import groupby

from django.template.loader import render_to_string
from django.utils.safestring import SafeString, mark_safe

from labs.kit import Attachment, Block, Calculation, Chart, Drawing, Formula, Quote, Table, Text
from labs.kit.spelling import Speller
from relialab.rendering.figures import plotly_figure, slider_json
from relialab.rendering.markup import formula_html, text_html
from relialab.rendering.tables import table_context

_READABLE_WHEN_SHRUNK = 480
"""The widest drawing, in pixels, that is shrunk to a phone's screen and not scrolled."""


def blocks_html(blocks: Iterable[Block], page_url: str = "") -> SafeString:
    """With ``page_url``, blocks link to its ``downloads/``, and long tables are paged."""
    parts, speller = [], Speller()
    for is_gallery, group in groupby(blocks, lambda b: isinstance(b, Drawing) and b.reference):
        alike = list(group)
        rendered = [mark_safe(_block_html(block, page_url, speller)) for block in alike]
        gallery = {"figures": rendered, "first": alike[0]}
        parts += [render_to_string("blocks/gallery.html", gallery)] if is_gallery else rendered
    return mark_safe("".join(parts))


def _block_html(block: Block, page_url: str, speller: Speller) -> str:
    context: dict[str, object] = {"item": block, "page_url": page_url}
    match block:
        case Text():
            html = text_html(str(block.markdown))
            return html.replace(">", f' id="{escape(block.anchor)}">', 1) if block.anchor else html
        case Calculation():
            lines = (_block_html(part, page_url, speller) for part in speller.spell(block))
            return f'<div class="calculation">{"".join(lines)}</div>'
        case Formula():
            return f'<div class="formula" tabindex="0">{formula_html(block.latex)}</div>'
        case Quote():
            return render_to_string("blocks/quote.html", context)
        case Attachment():
            return render_to_string("blocks/attachment.html", context)
        case Drawing():
            context |= {"svg": mark_safe(block.svg), "fits": _fits_a_phone(block.svg)}
            return render_to_string("blocks/drawing.html", context)
        case Chart():
            data = plotly_figure(block)
            if block.playback:
                data["playback"] = list(block.playback.times)
            if block.slider:
                data["slider"] = slider_json(block.slider)
            return render_to_string("blocks/chart.html", context | {"data": data})
        case Table():
            return render_to_string("blocks/table.html", table_context(block, page_url, {}))


def _fits_a_phone(svg: str) -> bool:
    width = re.search(r'viewBox="\S+ \S+ (\d+)', svg)
    return bool(width and int(width[1]) <= _READABLE_WHEN_SHRUNK)
