"""What the API's views share."""

from typing import Any

from rest_framework import serializers, viewsets
from rest_framework.negotiation import DefaultContentNegotiation
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from relialab.accounts.access import user_of
from relialab.accounts.models import User

ID_PATTERN = "[0-9]{1,18}"


class Points(serializers.FloatField):
    """Whole points go out as JSON integers."""

    def to_representation(self, value: Any) -> Any:
        return int(value) if value == int(value) else float(value)


class Id(serializers.IntegerField):
    def __init__(self, **kwargs: Any) -> None:
        super().__init__(min_value=0, max_value=2**63 - 1, **kwargs)


class Resource(viewsets.GenericViewSet):
    lookup_value_regex = ID_PATTERN

    @property
    def user(self) -> User:
        return user_of(self.request)

    def paged(self, serializer: type[serializers.Serializer], items: Any) -> Response:
        page = self.paginate_queryset(items)
        return self.get_paginated_response(serializer(page, many=True).data)


class AnyAccept(DefaultContentNegotiation):
    """A client that asks for the file's own type must get the file, and errors as JSON."""

    def select_renderer(self, request: Request, renderers: Any, format_suffix: Any = None) -> Any:
        return renderers[0], renderers[0].media_type


class Download(APIView):
    content_negotiation_class = AnyAccept


def validated(serializer: type[serializers.Serializer], request: Request) -> dict[str, Any]:
    """The request's body, or a 400 that names what is wrong with it."""
    bound = serializer(data=request.data)
    bound.is_valid(raise_exception=True)
    return dict(bound.validated_data)
