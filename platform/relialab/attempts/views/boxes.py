"""A step's fields as the page draws them, and a submitted page as raw values."""

from dataclasses import dataclass
from decimal import Decimal
from functools import cached_property
from typing import Any

from django.http import QueryDict

from labs.kit import Field, Reading, Step, TableField, Values, Work
from relialab.attempts.feedback import Remark
from relialab.rendering.html import blocks_html

PREFIX = "a-"
"""Keeps a lab's field names apart from the page's own."""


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
    step: Step, work: Work, typed: Values, tolerance: Decimal, remarks: dict[str, Remark]
) -> list[Input]:
    inputs = []
    for name, field in step.fields(work).items():
        raw = typed.get(name, field.initial)
        shown = "" if raw is None else raw if isinstance(raw, list) else str(raw)
        inputs.append(Input(PREFIX + name, field, shown, field.hint(tolerance), remarks.get(name)))
    return inputs


def raw_values(step: Step, work: Work, posted: QueryDict) -> Values:
    return {name: f.from_page(posted, PREFIX + name) for name, f in step.fields(work).items()}


def readings(step: Step, work: Work, raw: Values) -> dict[str, dict[str, object]]:
    return {
        box: _reading_json(reading)
        for name, field in step.fields(work).items()
        for box, reading in field.readings(PREFIX + name, raw[name]).items()
    }


def _reading_json(reading: Reading) -> dict[str, object]:
    said: dict[str, object] = {"text": reading.text, "readable": reading.readable}
    if reading.view is None:
        return said
    return said | {"view": reading.view, "html": blocks_html(reading.blocks)}
