from drf_spectacular.utils import OpenApiParameter, extend_schema
from rest_framework import serializers
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from relialab.api.base import Resource
from relialab.courses.catalogue import all_labs, find_lab, theory_of
from relialab.rendering.data import block_json


class LabSerializer(serializers.Serializer):
    slug = serializers.SlugField()
    title = serializers.CharField()
    topic = serializers.CharField()
    aim = serializers.CharField()
    minutes = serializers.IntegerField(allow_null=True, help_text="About how long it takes.")
    builds_on = serializers.ListField(child=serializers.SlugField())
    version = serializers.IntegerField()
    default_options = serializers.DictField(source="clean_options")
    skippable_steps = serializers.ListField(child=serializers.CharField())
    numbered = serializers.ListField(child=serializers.IntegerField())
    questions = serializers.DictField(child=serializers.CharField())


class TheorySerializer(serializers.Serializer):
    content = serializers.ListField(child=serializers.DictField())


class Labs(Resource):
    serializer_class = LabSerializer
    lookup_field, lookup_value_regex = "slug", r"[-\w]+"

    def list(self, request: Request) -> Response:
        """The installed labs, in the order of the course."""
        return self.paged(LabSerializer, [*all_labs().values()])

    @extend_schema(parameters=[OpenApiParameter("slug", str, "path")], responses=TheorySerializer)
    @action(detail=True)
    def theory(self, request: Request, slug: str) -> Response:
        """The lab's theory page."""
        return Response({"content": [block_json(block) for block in theory_of(find_lab(slug))]})
