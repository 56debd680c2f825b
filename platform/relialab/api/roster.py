"""Importing a list of students."""

from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from relialab.accounts.access import require_administrator, user_of
from relialab.api.base import validated
from relialab.api.tables import TABLE_PARSERS, SentTableSerializer, TableLayoutSerializer
from relialab.courses.models import Group
from relialab.courses.roster.importing import apply_import, preview_import
from relialab.courses.roster.lines import Action


class ImportRowSerializer(serializers.Serializer):
    row = serializers.IntegerField(source="entry.row")
    action = serializers.ChoiceField(Action.choices)
    remark = serializers.CharField(allow_blank=True)
    name = serializers.CharField(source="entry.person.full_name", allow_blank=True)
    record_number = serializers.CharField(source="entry.person.record_number", allow_blank=True)
    group = serializers.CharField(source="entry.group", allow_blank=True)
    team = serializers.CharField(source="entry.team", allow_blank=True)


class ImportSerializer(serializers.Serializer):
    counts = serializers.DictField(child=serializers.IntegerField())
    notes = serializers.ListField(source="layout.remarks", child=serializers.CharField())
    rows = ImportRowSerializer(source="lines", many=True)
    table = TableLayoutSerializer(source="layout")


def import_list(request: Request, group: Group | None) -> Response:
    data = validated(SentTableSerializer, request)
    sent = (user_of(request), group, data["content"], data["choices"])
    plan = apply_import(*sent, data["time_zone"]) if data["apply"] else preview_import(*sent)
    return Response(ImportSerializer(plan).data)


class FacultyRoster(APIView):
    parser_classes = TABLE_PARSERS

    @extend_schema(request=SentTableSerializer, responses=ImportSerializer)
    def post(self, request: Request) -> Response:
        """For an administrator: import a list whose own column names the groups."""
        require_administrator(user_of(request))
        return import_list(request, None)
