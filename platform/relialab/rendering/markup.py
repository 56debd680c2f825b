"""The labs' Markdown and LaTeX as HTML with MathML. Users' text never comes here."""

import re
from functools import lru_cache
from typing import Any

from django.utils.safestring import SafeString, mark_safe
from latex2mathml.converter import convert
from markdown_it import MarkdownIt
from mdit_py_plugins.dollarmath import dollarmath_plugin

from labs.kit import decimal_separator

MARKDOWN = MarkdownIt("commonmark", {"html": False}).disable("image").use(dollarmath_plugin)

_BEFORE_A_UNIT = re.compile(r"(?<=\d) (?=%|°C|(?:[мк]{0,2}(?:Вт|В|А|Ом)|ч|[mkµ]?[VWΩh])\b)")

_AS_TEX_SETS_IT = (
    # Upright capital Greek letters.
    (r"<mi>(&#x0*3(?:9[1-9A-F]|A[0-9]);)", r'<mi mathvariant="normal">\1'),
    # A prime is raised already, so as a superscript it would be a speck.
    (r"<msup>(<mi>[^<]*</mi>)(<mi>&#x02032;</mi>)</msup>", r"<mrow>\1\2</mrow>"),
    (
        r"<msubsup>(<mi>[^<]*</mi>)((?:(?!<msubsup>).)*?)(<mi>&#x02032;</mi>)</msubsup>",
        r"<msub><mrow>\1\3</mrow>\2</msub>",
    ),
    # Thin spaces around a function's name.
    (r"<mi>(ln|lg|log|exp|min|max|sin|cos)</mi>", r'<mo lspace="0.17em" rspace="0.17em">\1</mo>'),
    # No spaces around a slash, or after the sign of a negative value.
    (r"<mo>(&#x0002F;)", r'<mo lspace="0" rspace="0">\1'),
    (
        r"((?:&#x0003D;|&#x00028;|form=.prefix.>[^<]*)</mo>)<mo>(&#x02212;)",
        r'\1<mo lspace="0" rspace="0">\2',
    ),
)


def text_html(markdown: str) -> SafeString:
    return mark_safe(_text(markdown, decimal_separator()))


def inline_html(markdown: object) -> SafeString:
    """A lab's short text, with no paragraph around it."""
    html: str = MARKDOWN.renderInline(str(markdown), {"separator": decimal_separator()})
    return mark_safe(html)


def formula_html(latex: str) -> SafeString:
    """Parts that ``\\quad`` separates become formulas of their own, and so wrap on a phone.

    The terms of a sum move to a new line together: "= 15" left behind would read as the result.
    """
    # "{}" keeps a sign that begins a part from being set as that of a number.
    parts = re.split(r"\\q?quad\b", re.sub(r"(?<=quad)\s*(?=[-+])", " {}", latex))
    sides: list[list[str]] = []
    for part in parts:
        if not sides or not re.match(r"\s*(\{\}|\\(cdot|times)\b)", part):
            sides.append([])
        sides[-1].append(_displayed(part, decimal_separator()))
    held = (
        f'<span class="terms">{"".join(side)}</span>' if side[1:] else side[0] for side in sides
    )
    return mark_safe("".join(held))


def _displayed(latex: str, separator: str) -> str:
    mathml = _mathml(latex, "block", separator)
    goes_on = re.match(r"\s*(\{\}|=|\\(approx|cdot|times)\b)", latex)
    return mathml.replace("<math", '<math class="goes-on"', 1) if goes_on else mathml


@lru_cache(maxsize=2048)
def _text(markdown: str, separator: str) -> str:
    html = _BEFORE_A_UNIT.sub("\u00a0", MARKDOWN.render(markdown, {"separator": separator}))
    # A line may break beside a formula, which would part it from its comma, bracket or dash.
    formula = "<math(?:(?!</math>).)*</math>"
    held = rf"\({formula}[,.;:?)]*|{formula}(?:[,.;:?)]+| —)"
    return re.sub(held, r'<span class="whole">\g<0></span>', html)


@lru_cache(maxsize=4096)
def _mathml(latex: str, display: str, separator: str) -> str:
    mathml = re.sub(r"(<mn>\d*)\.", rf"\g<1>{separator}", convert(latex, display=display))
    for pattern, replacement in _AS_TEX_SETS_IT:
        mathml = re.sub(pattern, replacement, mathml)
    return mathml


def _inline_math(renderer: Any, tokens: Any, index: int, options: Any, env: Any) -> str:
    return _mathml(tokens[index].content, "inline", env["separator"])


MARKDOWN.add_render_rule("math_inline", _inline_math)
