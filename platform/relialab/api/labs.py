from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from relialab.api.base import Resource
from relialab.catalogue import all_labs


class LabSerializer(serializers.Serializer):
    slug = serializers.SlugField()
    title = serializers.CharField()
    topic = serializers.CharField()
    aim = serializers.CharField()
    version = serializers.IntegerField()
    default_options = serializers.DictField(source="clean_options")
    skippable_steps = serializers.ListField(child=serializers.CharField())
    numbered = serializers.ListField(child=serializers.IntegerField())
    questions = serializers.DictField(child=serializers.CharField())


class Labs(Resource):
    serializer_class = LabSerializer

    def list(self, request: Request) -> Response:
        """The installed labs, in the order of the course."""
        return self.paged(LabSerializer, [*all_labs().values()])
