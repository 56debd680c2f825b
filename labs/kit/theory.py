"""Reads a lab's ``theory/LANGUAGE.md`` into content blocks."""

import re
from importlib import resources

from django.utils.translation import get_language

from labs.kit.blocks import Block, Formula, Text


def read_theory(package: str) -> list[Block]:
    """A line that starts and ends with ``$$`` is a formula; the rest is text."""
    folder = resources.files(package) / "theory"
    page = folder / f"{(get_language() or 'en').partition('-')[0]}.md"
    source = (page if page.is_file() else folder / "en.md").read_text(encoding="utf-8")
    parts = re.split(r"^\$\$(.+)\$\$$", source, flags=re.MULTILINE)
    return [
        Formula(part.strip()) if index % 2 else Text(part.strip())
        for index, part in enumerate(parts)
        if part.strip()
    ]
