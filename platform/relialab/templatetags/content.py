"""Tags and filters that every template has."""

from decimal import Decimal

from django import template

from labs.kit import Number
from relialab.rendering.html import blocks_html

register = template.Library()
register.simple_tag(blocks_html, name="blocks")


@register.filter
def number(value: float | Decimal) -> str:
    return str(Number(value, 12))
