"""What a diagram's model may say of a device."""

from collections.abc import Mapping
from typing import Any

from django.utils.translation import gettext as _
from drf_spectacular.utils import extend_schema_serializer
from rest_framework import serializers

from engine.laws import Law
from relialab.workbench.calculators.base import Probability
from relialab.workbench.calculators.laws import LawSerializer


@extend_schema_serializer(component_name="Device")
class DeviceSerializer(LawSerializer):
    """Either ``r`` or a law. In the validated device, ``r`` is whichever was given."""

    r = Probability(required=False, help_text="The chance that it works.")
    p = Probability(required=False, help_text="The chance that it then handles the signal.")

    def get_fields(self) -> dict[str, serializers.Field]:
        fields = super().get_fields()
        fields["law"].required = False
        return {key: fields[key] for key in ("r", "p", *fields)}

    def validate(self, attrs: dict[str, Any]) -> Any:
        law = {key: value for key, value in attrs.items() if key not in ("r", "p")}
        if "r" in attrs and not law:
            return attrs
        if "r" in attrs or "law" not in law:
            message = _("A device needs either r or a law with its parameters, but not both.")
            raise serializers.ValidationError({"law" if law and "r" not in attrs else "r": message})
        return {key: attrs[key] for key in attrs.keys() - law} | {"r": super().validate(law)}


def laws_among(given: Mapping[str, Any], time: float | None) -> dict[str, Law]:
    """Those of the devices or events that have a law, for which the model needs a time."""
    laws = {name: law for name, law in given.items() if isinstance(law, Law)}
    if laws and time is None:
        message = _("“%(name)s” has a law, so the mission time is needed, in hours.")
        raise serializers.ValidationError({"time": message % {"name": next(iter(laws))}})
    return laws
