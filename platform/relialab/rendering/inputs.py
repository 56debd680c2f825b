"""Fields as a page draws them, and a submitted page as raw values."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from dataclasses import field as dataclass_field
from decimal import Decimal
from functools import cached_property
from typing import Any

from django.http import QueryDict

from labs.kit import Block, Field, Reading, TableField, Values, Verdict
from relialab.rendering.html import blocks_html

PREFIX = "a-"
"""Keeps a lab's field names apart from the page's own."""


@dataclass(frozen=True)
class Remark:
    """The word on one field, and in a table on each wrong cell, by row and column."""

    verdict: Verdict
    message: str
    pictures: Sequence[Block] = ()
    cells: Mapping[tuple[int, int], str] = dataclass_field(default_factory=dict)

    def kept(self, sent: Any, typed: Any) -> "Remark | None":
        """What still holds of it, now that the boxes hold ``typed`` in place of ``sent``."""
        if typed == sent:
            return self
        cells = {at: said for at, said in self.cells.items() if _cell(typed, at) == _cell(sent, at)}
        return replace(self, message="", cells=cells) if cells else None

    def in_full(self, field: Field) -> str:
        """As one text, which names each wrong cell."""
        if not isinstance(field, TableField):
            return self.message
        cells = (f"{field.cell_label(*at)}: {said}" for at, said in self.cells.items())
        return " ".join([self.message, *cells])


@dataclass(frozen=True)
class Input:
    name: str
    field: Field
    raw: Any
    hint: str
    remark: Remark | None

    @property
    def template(self) -> str:
        return f"inputs/{getattr(self.field, 'editor', self.field.kind)}.html"

    @property
    def text(self) -> str:
        return self.field.as_typed(self.raw)

    @cached_property
    def reading(self) -> Reading | None:
        return self.field.readings(self.name, self.raw).get(self.name)

    @property
    def editor_data(self) -> dict[str, Any]:
        """What an editor starts from: the field's names, and the first picture."""
        return self.field.details() | {"view": self.reading and self.reading.view}

    @property
    def rows(self) -> list[tuple[Any, Any]]:
        """For a table: each row's label, and its boxes, each with its fault if it has one."""
        if not isinstance(self.field, TableField):
            return []
        faults = self.remark.cells if self.remark else {}
        return [
            (self.field.rows[r], [(box, faults.get((r, c), "")) for c, box in enumerate(boxes)])
            for r, boxes in enumerate(self.field.boxes(self.name, self.raw))
        ]

    @property
    def is_faulty(self) -> bool:
        return self.remark is not None and self.remark.verdict != Verdict.CORRECT


def inputs_of(
    fields: Mapping[str, Field],
    typed: Values,
    remarks: Mapping[str, Remark],
    tolerance: Decimal | None = None,
) -> list[Input]:
    """Without a ``tolerance`` nothing is judged, so no field tells its accepted error."""
    inputs = []
    for name, field in fields.items():
        raw = typed.get(name, field.initial)
        shown = "" if raw is None else raw if isinstance(raw, list) else str(raw)
        hint = "" if tolerance is None else field.hint(tolerance)
        inputs.append(Input(PREFIX + name, field, shown, hint, remarks.get(name)))
    return inputs


def raw_values(fields: Mapping[str, Field], posted: QueryDict) -> Values:
    return {name: f.from_page(posted, PREFIX + name) for name, f in fields.items()}


def readings(fields: Mapping[str, Field], raw: Values) -> dict[str, dict[str, Any]]:
    return {
        box: _reading_json(reading)
        for name, field in fields.items()
        for box, reading in field.readings(PREFIX + name, raw[name]).items()
    }


def _reading_json(reading: Reading) -> dict[str, Any]:
    said: dict[str, Any] = {"text": reading.text, "readable": reading.readable}
    if reading.view is None:
        return said
    return said | {"view": reading.view, "html": blocks_html(reading.blocks)}


def _cell(raw: Any, at: tuple[int, int]) -> Any:
    try:
        return raw[at[0]][at[1]]
    except (LookupError, TypeError):
        return None
