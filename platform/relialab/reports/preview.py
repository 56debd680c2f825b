"""The report as HTML."""

from django.utils.html import format_html
from django.utils.safestring import SafeString, mark_safe

from labs.kit import Formula
from relialab.rendering.html import blocks_html
from relialab.reports.document import Document, Heading, Link, Numbered, Part, Plain


def parts_html(document: Document) -> SafeString:
    return mark_safe("".join(map(_part_html, document.parts)))


def _part_html(part: Part) -> str:
    match part:
        case Heading(level, text):
            return format_html("<h{0}>{1}</h{0}>", level + 1, text)
        case Plain(text):
            return format_html("<p>{}</p>", text)
        case Link(url):
            return format_html('<p class="verbatim">{}</p>', url)
        case Numbered(block=Formula() as formula):
            numbered = '<div class="numbered">{}<span>{}</span></div>'
            return format_html(numbered, blocks_html([formula]), part.caption)
        case Numbered():
            return blocks_html([part.captioned])
    return blocks_html([part])
