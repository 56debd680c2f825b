"""A table sent as a file or as pasted text, with the choices that the pages' preview offers."""

import json
import re
from typing import Any

from django.utils.translation import gettext as _
from drf_spectacular.utils import extend_schema_field, extend_schema_serializer
from rest_framework import serializers
from rest_framework.parsers import MultiPartParser

from relialab.api.parsers import BoundedJSONParser
from relialab.intake.serializers import BoundedDict, BoundedList, StrictSerializer
from relialab.intake.tables import (
    MAX_BYTES,
    MAX_COLUMNS,
    MAX_ROWS,
    NO_CHOICES,
    Choices,
    Layout,
)

TABLE_PARSERS = [BoundedJSONParser, MultiPartParser]
_MAX_WORD, _MAX_CHOICES_TEXT = 40, 100_000


class TableAnswersSerializer(StrictSerializer):
    """One of a question's options. An answer to a question that is not asked has no effect."""

    sheet = serializers.CharField(max_length=_MAX_WORD, required=False)
    headings = serializers.CharField(max_length=_MAX_WORD, required=False)
    name_order = serializers.CharField(max_length=_MAX_WORD, required=False)
    first_column = serializers.CharField(max_length=_MAX_WORD, required=False)
    comma_means = serializers.CharField(max_length=_MAX_WORD, required=False)
    point_means = serializers.CharField(max_length=_MAX_WORD, required=False)


class TableChoicesSerializer(StrictSerializer):
    roles = BoundedDict(
        MAX_COLUMNS,
        child=serializers.CharField(max_length=_MAX_WORD),
        required=False,
        help_text="A role for each column's number, from 1.",
    )
    answers = TableAnswersSerializer(required=False)
    keep = BoundedList(
        MAX_ROWS,
        child=serializers.IntegerField(min_value=1),
        required=False,
        help_text="Rows to use although they do not look like data.",
    )
    omit = BoundedList(
        MAX_ROWS,
        child=serializers.IntegerField(min_value=1),
        required=False,
        help_text="Rows to leave out.",
    )

    def validate_roles(self, roles: dict[str, str]) -> dict[int, str]:
        if not all(re.fullmatch("[1-9][0-9]{0,2}", number) for number in roles):
            raise serializers.ValidationError(_("Name each column by its number, from 1."))
        return {int(number): role for number, role in roles.items()}


@extend_schema_field(TableChoicesSerializer)
class ChoicesField(serializers.Field):
    """An object, which beside a multipart file comes as JSON text."""

    def to_internal_value(self, data: Any) -> Choices:
        if isinstance(data, str):
            try:
                data = json.loads(data[:_MAX_CHOICES_TEXT])
            except (ValueError, RecursionError):
                raise serializers.ValidationError(_("Give the choices as a JSON object.")) from None
        found = TableChoicesSerializer().run_validation(data)
        keep, omit = (frozenset(found.get(name, ())) for name in ("keep", "omit"))
        return Choices(found.get("roles", {}), found.get("answers", {}), keep, omit)


@extend_schema_serializer(component_name="Sheet")  # Generated clients hold the released name.
class SentTableSerializer(serializers.Serializer):
    file = serializers.FileField(required=False)
    text = serializers.CharField(required=False, trim_whitespace=False)
    apply = serializers.BooleanField(default=False, help_text="False gives only the preview.")
    choices = ChoicesField(required=False)
    time_zone = serializers.CharField(
        required=False, max_length=64, help_text="For the groups that a list creates."
    )

    def validate(self, attrs: dict[str, Any]) -> dict[str, Any]:
        if ("file" in attrs) == ("text" in attrs):
            raise serializers.ValidationError(_("Either choose a file or paste the cells."))
        content = attrs["file"].read(MAX_BYTES + 1) if "file" in attrs else attrs["text"]
        return {"choices": NO_CHOICES, "time_zone": "", **attrs, "content": content}


class TableColumnSerializer(serializers.Serializer):
    number = serializers.IntegerField()
    heading = serializers.CharField(allow_blank=True)
    role = serializers.CharField()


class TableRowSerializer(serializers.Serializer):
    row = serializers.IntegerField()
    cells = serializers.ListField(child=serializers.CharField(allow_blank=True))
    left_out = serializers.CharField(allow_blank=True, help_text="The cause, if it is.")


class TableQuestionSerializer(serializers.Serializer):
    key = serializers.CharField()
    text = serializers.CharField()
    options = serializers.DictField(child=serializers.CharField(allow_blank=True))
    answer = serializers.CharField(allow_blank=True, help_text="Empty while it must be given.")


class TableLayoutSerializer(serializers.Serializer):
    """The table as it was read."""

    roles = serializers.DictField(child=serializers.CharField())
    columns = TableColumnSerializer(many=True)
    questions = TableQuestionSerializer(many=True)
    rows = serializers.SerializerMethodField()

    @extend_schema_field(TableRowSerializer(many=True))
    def get_rows(self, layout: Layout) -> list[dict[str, Any]]:
        return [
            {"row": row.number, "cells": list(row.cells), "left_out": layout.cause(row)}
            for row in layout.sheet.rows
        ]
