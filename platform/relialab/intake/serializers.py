"""What the API's and the calculators' serializers share."""

from collections.abc import Mapping
from typing import Any

from django.utils.translation import gettext as _
from rest_framework import serializers


class StrictSerializer(serializers.Serializer):
    """Refuses unknown keys: a misspelt one would otherwise be ignored in silence."""

    def to_internal_value(self, data: Any) -> Any:
        if isinstance(data, Mapping) and (unknown := [k for k in data if k not in self.fields]):
            message = _("Unknown key. The known ones are: %(keys)s.")
            raise serializers.ValidationError(
                {unknown[0]: [message % {"keys": ", ".join(self.fields)}]}
            )
        return super().to_internal_value(data)
