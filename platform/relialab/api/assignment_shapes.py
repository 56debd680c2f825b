"""The JSON of assignments and of what teachers see of them."""

import re
from typing import Any

from django.utils import timezone
from django.utils.translation import gettext as _
from rest_framework import serializers

from relialab.api.attempt_shapes import AttemptSummarySerializer, LabField, MessageSerializer
from relialab.api.base import Id, Points
from relialab.api.users import PersonSerializer
from relialab.courses.models import Assignment
from relialab.intake.serializers import BoundedDict, BoundedList, StrictSerializer


class Moment(serializers.DateTimeField):
    """A date alone is refused: nobody means the first second of a deadline's day."""

    def to_internal_value(self, value: Any) -> Any:
        if not re.match(r"2[01]\d\d-\d\d-\d\d[T ]\d", str(value)):
            raise serializers.ValidationError(
                _("Give a date and a time, such as 2030-03-01T18:00.")
            )
        return super().to_internal_value(value)


class AssignmentSerializer(StrictSerializer, serializers.ModelSerializer):
    """Times go out with the group's offset. One sent without an offset is on the group's clock."""

    lab = LabField(source="lab_slug")
    group = Id(source="group_id")
    opens_at = Moment(required=False, allow_null=True)
    deadline = Moment(required=False, allow_null=True)
    options = BoundedDict(200, required=False)
    skipped_steps = BoundedList(200, child=serializers.CharField(), required=False)
    question_pool = BoundedList(200, child=serializers.CharField(), required=False)

    class Meta:
        model = Assignment
        fields = [
            *("id", "lab", "group", "options", "language", "opens_at", "deadline"),
            *("by_teams", "numbered", "dealt_by_hand", "variants_each"),
            *("tolerance_percent", "penalty_first", "penalty_ratio", "penalty_limit", "tries"),
            *("skipped_steps", "question_count", "question_pool", "closes_workbench"),
            *("hints", "hint_price", "solutions", "never_locks"),
            *("closes_own_calculator", "least_conclusions"),
        ]
        extra_kwargs = {"language": {"required": False}}

    def to_representation(self, instance: Assignment) -> dict[str, Any]:
        with timezone.override(instance.group.zone):
            data = super().to_representation(instance)
        private = instance.lab.private_options  # Students read this too.
        data["options"] = {k: v for k, v in data["options"].items() if k not in private}
        return data


class TargetGroupSerializer(serializers.Serializer):
    group = Id()


class ExtensionSerializer(serializers.Serializer):
    student = Id(source="student_id")
    deadline = Moment(allow_null=True, help_text="Null takes it back.")


class DealSerializer(serializers.Serializer):
    student = Id()
    number = Id(required=False, default=None, allow_null=True)


class BoardRowSerializer(serializers.Serializer):
    students = PersonSerializer(many=True)
    attempt = AttemptSummarySerializer(allow_null=True)
    step = serializers.CharField(source="attempt.step", allow_null=True, allow_blank=True)
    minutes_on_step = serializers.IntegerField(allow_null=True)
    is_stuck = serializers.BooleanField()
    questions = MessageSerializer(many=True, help_text="Those that await a reply.")


class CommonMistakeSerializer(serializers.Serializer):
    cause = serializers.CharField(allow_null=True)
    message = serializers.CharField()
    attempts = serializers.IntegerField()


class StumbleSerializer(serializers.Serializer):
    step = serializers.CharField()
    title = serializers.CharField()
    answered = serializers.IntegerField()
    tripped = serializers.IntegerField()
    wrong_answers = serializers.IntegerField()
    mistakes = CommonMistakeSerializer(many=True)
    hinted = serializers.IntegerField()
    shown = serializers.IntegerField()


class RegradeReasonSerializer(serializers.Serializer):
    reason = serializers.CharField(max_length=5000, allow_blank=True, default="")


class RegradeSerializer(serializers.Serializer):
    attempt = serializers.IntegerField(source="attempt.pk")
    owner = serializers.CharField(source="attempt.owner")
    penalty_before = Points()
    penalty_after = Points()
    accepted = serializers.ListField(child=serializers.IntegerField())
    unlocks = serializers.BooleanField()


class RegradesSerializer(serializers.Serializer):
    changes = RegradeSerializer(many=True)
