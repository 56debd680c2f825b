"""What the API's views share."""

from typing import Any

from rest_framework import serializers
from rest_framework.request import Request

ID_PATTERN = "[0-9]{1,18}"


def validated(serializer: type[serializers.Serializer], request: Request) -> dict[str, Any]:
    """The request's body, or a 400 that names what is wrong with it."""
    bound = serializer(data=request.data)
    bound.is_valid(raise_exception=True)
    return dict(bound.validated_data)
