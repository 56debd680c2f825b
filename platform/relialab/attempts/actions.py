"""The actions on an attempt that take a short form. The pages and the API both go by this table."""

from collections.abc import Callable
from dataclasses import dataclass
from decimal import Decimal

from django.utils.translation import gettext_lazy as _
from rest_framework import serializers

from labs.kit import Words
from relialab.accounts.models import User
from relialab.attempts import overseeing, questions, reviewing
from relialab.attempts.access import require_member, require_teacher
from relialab.attempts.models import Attempt

MAX_TEXT = 5000


class ReasonSerializer(serializers.Serializer):
    reason = serializers.CharField(label=_("Reason or comment"), max_length=MAX_TEXT)


class AnswerReasonSerializer(ReasonSerializer):
    answer = serializers.IntegerField(label=_("Answer"), help_text="Its number in the history.")


class UnlockSerializer(ReasonSerializer):
    allowance = serializers.DecimalField(
        8, 2, label=_("Points"), min_value=Decimal("0.01"), required=False
    )


class WaiveSerializer(ReasonSerializer):
    points = serializers.DecimalField(
        14, 2, label=_("Points"), min_value=Decimal("0.01"), required=False
    )
    answer = serializers.IntegerField(label=_("Answer"), required=False)


class NewVariantSerializer(ReasonSerializer):
    number = serializers.IntegerField(label=_("Variant"), required=False)


class GradeSerializer(serializers.Serializer):
    grade = serializers.CharField(label=_("Grade"), max_length=20, allow_blank=True)
    reason = serializers.CharField(
        label=_("Reason or comment"), max_length=MAX_TEXT, allow_blank=True, default=""
    )


class ReplySerializer(serializers.Serializer):
    question = serializers.IntegerField(label=_("Question"), help_text="Its number in the history.")
    text = serializers.CharField(label=_("Reply"), max_length=MAX_TEXT)


@dataclass(frozen=True)
class Action:
    """``perform`` takes the user, the attempt and the serializer's fields."""

    perform: Callable[..., object]
    serializer: type[serializers.Serializer]
    done: Words
    require: Callable[[User, Attempt], None] = require_teacher


ACTIONS = {
    "unlock": Action(overseeing.unlock, UnlockSerializer, _("The work is unlocked.")),
    "waive": Action(overseeing.waive, WaiveSerializer, _("The penalty is waived.")),
    "new-variant": Action(
        overseeing.give_new_variant, NewVariantSerializer, _("A new variant is dealt.")
    ),
    "accept": Action(reviewing.accept, AnswerReasonSerializer, _("The answer is accepted.")),
    "comment": Action(reviewing.comment, ReasonSerializer, _("The comment is saved.")),
    "grade": Action(reviewing.grade, GradeSerializer, _("The grade is saved.")),
    "send-back": Action(reviewing.send_back, ReasonSerializer, _("The work is sent back.")),
    "uphold": Action(reviewing.uphold, AnswerReasonSerializer, _("The dispute is closed.")),
    "reply": Action(questions.reply, ReplySerializer, _("The reply is sent.")),
    "dispute": Action(
        reviewing.dispute,
        AnswerReasonSerializer,
        _("The teacher will see your objection."),
        require_member,
    ),
}
