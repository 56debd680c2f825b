"""A calculator's model sent as files, in place of JSON."""

from typing import Any

from django.conf import settings
from rest_framework import serializers
from rest_framework.parsers import MultiPartParser
from rest_framework.request import Request

from relialab.api.parsers import BoundedJSONParser
from relialab.intake.serializers import BoundedList, StrictSerializer
from relialab.workbench.calculators import Calculator
from relialab.workbench.uploads import file_of, options_of, uploaded_model

JSON, MULTIPART = BoundedJSONParser.media_type, MultiPartParser.media_type
MODEL_PARSERS = [BoundedJSONParser, MultiPartParser]


class ModelFilesSerializer(StrictSerializer):
    file = serializers.FileField(help_text="JSON, or a fault tree in Open-PSA XML.")
    top = serializers.CharField(required=False, allow_blank=True, help_text="For XML: the top.")
    time = serializers.FloatField(required=False, help_text="For XML: hours, by default 8760.")

    def get_fields(self) -> dict[str, serializers.Field]:
        """``with`` is named as the command's option is, and no attribute can have that name."""
        more = BoundedList(
            (settings.DATA_UPLOAD_MAX_NUMBER_FILES or 1) - 1,
            child=serializers.FileField(),
            required=False,
            help_text="For XML: the model's other files.",
        )
        return super().get_fields() | {"with": more}


def has_files(request: Request) -> bool:
    return request.content_type.lower().startswith(MULTIPART)


def model_in(sent: dict[str, Any], calculator: Calculator) -> Any:
    """From what ``ModelFilesSerializer`` has found valid."""
    options = options_of(sent.get("with", ()), sent.get("top", ""), sent.get("time"))
    return uploaded_model(file_of(sent["file"]), calculator, options)
