"""What a tree's model may say of a basic event."""

from typing import Any

from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers

from relialab.workbench.calculators.base import Probability


@extend_schema_field({"oneOf": [{"type": "number"}, {"type": "boolean"}]})
class EventField(serializers.Field):
    """A probability, null while that is unknown, or true or false for a house event."""

    def __init__(self) -> None:
        super().__init__(allow_null=True)
        self._probability = Probability()

    def to_internal_value(self, data: Any) -> float | bool:
        return data if isinstance(data, bool) else self._probability.to_internal_value(data)
