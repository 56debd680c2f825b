"""Reads a lab's ``theory/LANGUAGE.md`` into content blocks."""

import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from importlib import resources
from typing import TypeAlias

from django.utils.translation import get_language

from labs.kit.blocks import Block, Formula, Text

Figures: TypeAlias = Mapping[str, Callable[[], Block | Sequence[Block]]]
"""What a theory page takes from the lab's code, by name: pictures, tables and calculations."""

_OWN_LINE = re.compile(r"^(\$\$.+\$\$|\{\{ *[\w-]+ *\}\}|#+ .+\{#[\w-]+\})$", re.MULTILINE)


def read_theory(package: str, figures: Figures | None = None) -> list[Block]:
    """Three kinds of line stand alone: ``$$formula$$``, ``{{ figure }}`` and ``## Title {#name}``.

    The rest is text.
    """
    return list(_blocks(_source(package), figures or {}))


def read_sections(package: str) -> dict[str, str]:
    """The titles of the page's named sections, by name. No figure is drawn for this."""
    headings = re.findall(r"^#+ (.+?) *\{#([\w-]+)\}$", _source(package), re.MULTILINE)
    return {name: title for title, name in headings}


def _source(package: str) -> str:
    folder = resources.files(package) / "theory"
    page = folder / f"{(get_language() or 'en').partition('-')[0]}.md"
    return (page if page.is_file() else folder / "en.md").read_text(encoding="utf-8")


def _blocks(source: str, figures: Figures) -> Iterator[Block]:
    for index, part in enumerate(map(str.strip, _OWN_LINE.split(source))):
        if index % 2 == 0:
            yield from [Text(part)] if part else []
        elif part.startswith("$$"):
            yield Formula(part[2:-2].strip())
        elif part.startswith("#"):
            title, _mark, name = part[:-1].rpartition("{#")
            yield Text(title.strip(), anchor=name)
        else:
            drawn = figures[part.strip("{ }")]()
            yield from drawn if isinstance(drawn, Sequence) else [drawn]
