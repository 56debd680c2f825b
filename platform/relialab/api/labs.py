from drf_spectacular.utils import extend_schema
from rest_framework import serializers, viewsets
from rest_framework.request import Request
from rest_framework.response import Response

from relialab.catalogue import all_labs


class LabSerializer(serializers.Serializer):
    slug = serializers.SlugField()
    title = serializers.CharField()
    aim = serializers.CharField()
    version = serializers.IntegerField()


class Labs(viewsets.GenericViewSet):
    serializer_class = LabSerializer

    @extend_schema(responses=LabSerializer(many=True))
    def list(self, request: Request) -> Response:
        """The installed labs, in the order of the course."""
        page = self.paginate_queryset([*all_labs().values()])
        return self.get_paginated_response(LabSerializer(page, many=True).data)
