"""The JSON of attempts, going in and coming out."""

from decimal import Decimal
from typing import Any

from django.utils.translation import gettext as _
from rest_framework import serializers

from labs.kit import Block, Step, Verdict
from relialab.api.runs import ProgressSerializer
from relialab.attempts import visible
from relialab.attempts.answering import Answered
from relialab.attempts.feedback import feedback_on
from relialab.attempts.models import Attempt, Status
from relialab.attempts.situation import Situation
from relialab.catalogue import all_labs
from relialab.rendering.data import block_json


class Points(serializers.FloatField):
    """Whole points go out as JSON integers."""

    def to_representation(self, value: Any) -> float:
        return int(value) if value == int(value) else float(value)


class StartSerializer(serializers.Serializer):
    assignment = serializers.IntegerField(required=False, min_value=0, max_value=2**63 - 1)
    lab = serializers.SlugField(required=False)

    def validate_lab(self, slug: str) -> str:
        if slug not in all_labs():
            message = _("There is no such lab. The labs are: %(labs)s.")
            raise serializers.ValidationError(message % {"labs": ", ".join(all_labs())})
        return slug

    def validate(self, attrs: dict[str, Any]) -> dict[str, Any]:
        if len(attrs) != 1:
            raise serializers.ValidationError(_("Give either an assignment or a lab."))
        return attrs


class AnswerSerializer(serializers.Serializer):
    step = serializers.CharField()
    values = serializers.DictField(default=dict)
    variant = serializers.IntegerField(required=False, help_text="As the attempt gave it.")


class KeySerializer(serializers.Serializer):
    step = serializers.CharField()
    values = serializers.DictField()


class ReasonSerializer(serializers.Serializer):
    reason = serializers.CharField(max_length=1000)


class UnlockSerializer(ReasonSerializer):
    allowance = serializers.DecimalField(8, 2, min_value=Decimal("0.01"), required=False)


class WaiveSerializer(ReasonSerializer):
    points = serializers.DecimalField(14, 2, min_value=Decimal("0.01"), required=False)


class InputSerializer(serializers.Serializer):
    name = serializers.CharField()
    kind = serializers.CharField(help_text="number, choice, choices, table or text")
    label = serializers.CharField()  # type: ignore[assignment]
    hint = serializers.CharField(allow_blank=True)
    unit = serializers.CharField(required=False, allow_blank=True)
    choices = serializers.ListField(child=serializers.DictField(), required=False)


class StepSerializer(serializers.Serializer):
    id = serializers.CharField()
    title = serializers.CharField()
    content = serializers.ListField(child=serializers.DictField())
    outcome = serializers.ListField(child=serializers.DictField())

    def get_fields(self) -> dict[str, Any]:
        return super().get_fields() | {"fields": InputSerializer(many=True)}


class AttemptSummarySerializer(serializers.ModelSerializer):
    lab = serializers.SlugField(source="lab_slug")
    penalty = Points()

    class Meta:
        model = Attempt
        fields = ["id", "lab", "assignment", "student", "team", "status", "penalty"]


class AttemptSerializer(AttemptSummarySerializer):
    limit = Points(allow_null=True)
    variant = serializers.IntegerField(help_text="How many variants have been dealt so far.")
    step = StepSerializer(allow_null=True)
    finished_steps = serializers.ListField(child=serializers.CharField())
    run = ProgressSerializer(allow_null=True)

    class Meta:
        model = Attempt
        fields = [
            *AttemptSummarySerializer.Meta.fields,
            *("limit", "variant", "step", "finished_steps", "run"),
        ]


class RemarkSerializer(serializers.Serializer):
    verdict = serializers.ChoiceField([verdict.value for verdict in Verdict])
    message = serializers.CharField()


class VerdictSerializer(serializers.Serializer):
    verdict = serializers.ChoiceField([verdict.value for verdict in Verdict])
    feedback = serializers.CharField()
    remarks = serializers.DictField(child=RemarkSerializer())
    charged = Points()
    penalty = Points()
    status = serializers.ChoiceField(Status.choices)


def attempt_json(situation: Situation) -> dict[str, Any]:
    step, run, points = situation.step, situation.record.run, Points().to_representation
    return {
        **AttemptSummarySerializer(situation.attempt).data,
        "status": situation.status,
        "penalty": points(situation.ledger.penalty),
        "limit": None if situation.limit is None else points(situation.limit),
        "variant": situation.ledger.variants_dealt,
        "step": step_json(situation, step) if step else None,
        "finished_steps": [done.id for done in situation.plan if situation.is_done(done)],
        "run": ProgressSerializer(run).data if run else None,
    }


def step_json(situation: Situation, step: Step) -> dict[str, Any]:
    def listed(blocks: list[Block]) -> list[dict[str, Any]]:
        return [block_json(block) for block in blocks]

    work, tolerance = situation.work, situation.rules.tolerance
    return {
        "id": step.id,
        "title": str(step.title),
        "content": listed(visible.posed(step, work)),
        "outcome": listed(visible.solved(situation, step)),
        "fields": [
            {"name": name, "kind": f.kind, "label": str(f.label), "hint": f.hint(tolerance)}
            | f.details()
            for name, f in step.fields(work).items()
        ],
    }


def verdict_json(answered: Answered) -> dict[str, Any]:
    situation = answered.situation
    feedback = feedback_on(answered.event, situation.lab, situation.work)
    fields = situation.lab.step(answered.event.step).fields(situation.work)
    faults = [
        f"{fields[name].label}: {remark.message}"
        for name, remark in feedback.remarks.items()
        if remark.verdict != Verdict.CORRECT
    ]
    reply = {
        "verdict": feedback.verdict,
        "feedback": " ".join([feedback.summary, *faults]),
        "remarks": feedback.remarks,
        "charged": answered.charged,
        "penalty": situation.ledger.penalty,
        "status": situation.status,
    }
    return dict(VerdictSerializer(reply).data)
