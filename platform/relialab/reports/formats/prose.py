"""A lab's Markdown as paragraphs of styled spans."""

import math
from dataclasses import dataclass

from markdown_it.token import Token

from labs.kit import Formula, Text
from relialab.rendering.markup import MARKDOWN
from relialab.reports.document import Document, Numbered
from relialab.reports.formats.long_formulas import lines_of

_MOST_PARAGRAPHS = 150


@dataclass(frozen=True)
class Span:
    """With ``math``, the text is LaTeX."""

    text: str
    bold: bool = False
    italic: bool = False
    math: bool = False


def paragraphs(text: Text) -> list[list[Span]]:
    """List items become paragraphs that start with a dash or a number, as the standard has them."""
    found: list[list[Span]] = []
    marker: list[Span] = []
    is_heading = False
    for token in MARKDOWN.parse(str(text.markdown)):
        if token.type == "list_item_open":
            marker = [Span(f"{token.info}) " if token.info else "– ")]
        elif token.type == "inline":
            found.append([*marker, *_spans(token.children or [], bold=is_heading)])
            marker = []
        elif token.content.strip():
            found.append([Span(token.content.strip(), math=token.type.startswith("math"))])
        is_heading = token.type == "heading_open"
    return found


def quoted_lines(text: str) -> list[str]:
    """A person's own lines. Where there are very many, several share a paragraph."""
    lines = text.splitlines()
    each = math.ceil(len(lines) / _MOST_PARAGRAPHS) or 1
    return [" ".join(lines[start : start + each]) for start in range(0, len(lines), each)]


def all_latex(document: Document) -> list[str]:
    """Each inline formula of the document, and each line of a displayed one, once."""
    found = []
    for part in document.parts:
        if isinstance(part, Text):
            found += [span.text for spans in paragraphs(part) for span in spans if span.math]
        elif isinstance(part, Numbered) and isinstance(part.block, Formula):
            found += lines_of(part.block.latex)
    return list(dict.fromkeys(found))


def _spans(tokens: list[Token], *, bold: bool) -> list[Span]:
    spans, italic = [], False
    for token in tokens:
        if token.tag == "strong":
            bold = token.nesting > 0
        elif token.tag == "em":
            italic = token.nesting > 0
        elif text := (" " if token.tag == "br" else token.content):
            spans.append(Span(text, bold, italic, token.type == "math_inline"))
    return spans
