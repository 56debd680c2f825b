"""A report as a tree, which the preview and both file formats render.

Only a ``Text`` block holds markup, and only labs make those. Every other string here is plain
text and reaches each format as data.
"""

from dataclasses import dataclass, replace
from typing import TypeAlias

from django.utils.translation import gettext as _

from labs.kit import Chart, Drawing, Formula, Quote, Table, Text


@dataclass(frozen=True)
class Cover:
    """The title page, as groups of lines from top to bottom."""

    top: list[str]
    kind: str
    title: str
    draft_mark: str
    signatures: list[str]
    bottom: str


@dataclass(frozen=True)
class Heading:
    level: int
    text: str


@dataclass(frozen=True)
class Plain:
    """A paragraph. One that ``leads`` into what follows stays on its page."""

    text: str
    leads: bool = False


@dataclass(frozen=True)
class Link:
    url: str


@dataclass(frozen=True)
class Numbered:
    number: int
    block: Formula | Table | Chart | Drawing

    @property
    def kind_word(self) -> str:
        return _("Table") if isinstance(self.block, Table) else _("Figure")

    @property
    def caption(self) -> str:
        """The label: "(3)" for a formula, "Table 3 – Its caption" for the rest."""
        if isinstance(self.block, Formula):
            return f"({self.number})"
        return f"{self.kind_word} {self.number} – {self.block.caption}"

    @property
    def captioned(self) -> Formula | Table | Chart | Drawing:
        if isinstance(self.block, Formula):
            return self.block
        block = replace(self.block, playback=None) if isinstance(self.block, Chart) else self.block
        return replace(block, caption=self.caption)


Part: TypeAlias = Heading | Plain | Link | Text | Quote | Numbered


@dataclass(frozen=True)
class Document:
    language: str
    cover: Cover
    parts: list[Part]
