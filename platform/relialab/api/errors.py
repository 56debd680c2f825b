"""The services' refusals as HTTP replies."""

from typing import Any

from django.core.exceptions import ValidationError
from rest_framework import serializers
from rest_framework.response import Response
from rest_framework.views import exception_handler

from relialab.api.tables import TableLayoutSerializer
from relialab.intake.tables import UnusableTableError
from relialab.intake.text import storable
from relialab.refusing.errors import ConflictError
from relialab.workbench.calculators import BadModelError


class ProblemSerializer(serializers.Serializer):
    detail = serializers.CharField()
    code = serializers.CharField(required=False)


def handle(error: Exception, context: dict[str, Any]) -> Response | None:
    response: Response | None
    if isinstance(error, ConflictError):
        response = Response({"detail": str(error), "code": error.code}, status=409)
    elif isinstance(error, BadModelError):
        response = Response({"detail": str(error), "problems": error.problems}, status=400)
    elif isinstance(error, UnusableTableError):
        table = TableLayoutSerializer(error.layout).data
        response = Response({"detail": " ".join(error.messages), "table": table}, status=400)
    elif isinstance(error, ValidationError):
        by_field = hasattr(error, "error_dict")
        body = error.message_dict if by_field else {"detail": " ".join(error.messages)}
        response = Response(body, status=400)
    else:
        response = exception_handler(error, context)
    if response is not None:
        response.data = storable(response.data)  # Messages may quote what was sent.
    return response
