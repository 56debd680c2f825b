"""Fields as a page draws them, and a submitted page as raw values."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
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
    """The word on one field."""

    verdict: Verdict
    message: str
    pictures: Sequence[Block] = ()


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
        """For a table: each row's label and boxes."""
        if not isinstance(self.field, TableField):
            return []
        return list(zip(self.field.rows, self.field.boxes(self.name, self.raw), strict=True))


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
