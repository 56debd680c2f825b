"""A table sent as a file or as pasted text."""

from typing import Any

from django.utils.translation import gettext as _
from drf_spectacular.utils import extend_schema_serializer
from rest_framework import serializers
from rest_framework.parsers import MultiPartParser

from relialab.api.parsers import BoundedJSONParser
from relialab.intake.tables import MAX_BYTES

TABLE_PARSERS = [BoundedJSONParser, MultiPartParser]


@extend_schema_serializer(component_name="Sheet")  # Generated clients hold the released name.
class SentTableSerializer(serializers.Serializer):
    file = serializers.FileField(required=False)
    text = serializers.CharField(required=False, trim_whitespace=False)
    apply = serializers.BooleanField(default=False, help_text="False gives only the preview.")

    def validate(self, attrs: dict[str, Any]) -> dict[str, Any]:
        if ("file" in attrs) == ("text" in attrs):
            raise serializers.ValidationError(_("Either choose a file or paste the cells."))
        content = attrs["file"].read(MAX_BYTES + 1) if "file" in attrs else attrs["text"]
        return {"content": content, "apply": attrs["apply"]}
