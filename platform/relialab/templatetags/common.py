"""Tags and filters that every template has."""

from decimal import Decimal

from django import template
from django.urls import reverse
from django.utils.html import format_html

from labs.kit import Number
from relialab.courses.catalogue import labs_before
from relialab.courses.schedule import on_clock
from relialab.rendering.html import blocks_html
from relialab.rendering.markup import inline_html

register = template.Library()
register.simple_tag(blocks_html, name="blocks")
register.filter("on_clock", on_clock)
register.filter("inline", inline_html)
register.filter("labs_before", labs_before)


@register.filter
def number(value: float | Decimal) -> str:
    return str(Number(value, 12))


@register.filter
def unbroken(text: object) -> str:
    """Plain text in which no line ends inside "R = 0.81" or before a dash."""
    return str(text).replace(" = ", "\u00a0=\u00a0").replace(" — ", "\u00a0— ")


@register.simple_tag(takes_context=True)
def tab(context: template.Context, name: str, route: str, argument: object, label: str) -> str:
    """A link of a tab bar, marked when the page's ``tab`` is its name."""
    current = "page" if context.get("tab") == name else "false"
    url = reverse(route, args=[argument])
    return format_html('<a href="{}" aria-current="{}">{}</a>', url, current, label)
