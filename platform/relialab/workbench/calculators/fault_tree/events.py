"""What a tree's model may say of a basic event."""

from typing import Any

from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers

from engine.laws import Law
from relialab.workbench.calculators.base import Probability
from relialab.workbench.calculators.laws import LawSerializer


@extend_schema_field({"oneOf": [{"type": "number"}, {"type": "boolean"}, {"type": "object"}]})
class EventField(serializers.Field):
    """A probability or a law; null while that is unknown; or true or false for a house event."""

    def __init__(self) -> None:
        super().__init__(allow_null=True)
        self._probability, self._law = Probability(), LawSerializer()

    def to_internal_value(self, data: Any) -> float | bool | Law:
        if isinstance(data, dict):
            law: Law = self._law.run_validation(data)
            return law
        return data if isinstance(data, bool) else self._probability.to_internal_value(data)
