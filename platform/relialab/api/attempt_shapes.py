"""The JSON of attempts, going in and coming out."""

from typing import Any

from django.utils.translation import gettext as _
from rest_framework import serializers

from labs.kit import Block, Field, Step, Verdict
from relialab.api.base import Id, Points
from relialab.api.runs import ProgressSerializer
from relialab.attempts import helping, visible
from relialab.attempts.answering import Answered
from relialab.attempts.feedback import feedback_on, working_remarks
from relialab.attempts.models import Attempt, Status
from relialab.attempts.situation import Situation
from relialab.courses.catalogue import all_labs
from relialab.intake.serializers import BoundedDict
from relialab.rendering.data import block_json
from relialab.rendering.inputs import Remark


class LabField(serializers.SlugField):
    def to_internal_value(self, data: Any) -> str:
        if (slug := super().to_internal_value(data)) not in all_labs():
            message = _("There is no such lab. The labs are: %(labs)s.")
            raise serializers.ValidationError(message % {"labs": ", ".join(all_labs())})
        return slug


class StartSerializer(serializers.Serializer):
    assignment = Id(required=False)
    lab = LabField(required=False)

    def validate(self, attrs: dict[str, Any]) -> dict[str, Any]:
        if len(attrs) != 1:
            raise serializers.ValidationError(_("Give either an assignment or a lab."))
        return attrs


class AnswerSerializer(serializers.Serializer):
    step = serializers.CharField()
    values = BoundedDict(1000, default=dict)
    variant = serializers.IntegerField(required=False, help_text="As the attempt gave it.")


class KeySerializer(serializers.Serializer):
    step = serializers.CharField()
    values = serializers.DictField()


class KeyedValueSerializer(serializers.Serializer):
    name = serializers.CharField()
    label = serializers.CharField()  # type: ignore[assignment]
    answer = serializers.JSONField()
    shown = serializers.CharField()


class KeyedStepSerializer(serializers.Serializer):
    id = serializers.CharField()
    title = serializers.CharField()
    values = KeyedValueSerializer(many=True)


class FullKeySerializer(serializers.Serializer):
    steps = KeyedStepSerializer(many=True)


class TypedValueSerializer(serializers.Serializer):
    name = serializers.CharField()
    typed = serializers.CharField(allow_blank=True)
    verdict = serializers.CharField(allow_null=True)
    message = serializers.CharField(allow_blank=True)
    key = serializers.CharField(allow_null=True, help_text="Null for all but the teacher.")


class EntrySerializer(serializers.Serializer):
    number = serializers.IntegerField(source="event.number")
    kind = serializers.CharField(source="event.kind")
    at = serializers.DateTimeField(source="event.created_at")
    actor = serializers.IntegerField(source="event.actor_id", allow_null=True)
    step = serializers.CharField(source="event.step", allow_blank=True)
    points = Points(source="event.points")
    verdict = serializers.CharField(source="event.data.verdict", allow_null=True)
    reason = serializers.CharField(source="event.data.reason", allow_null=True, allow_blank=True)
    text = serializers.CharField(
        source="event.data.text", allow_null=True, help_text="Of a question or a reply."
    )
    values = TypedValueSerializer(many=True)


class MessageSerializer(serializers.Serializer):
    number = serializers.IntegerField(help_text="Of its entry in the history.")
    at = serializers.DateTimeField(source="created_at")
    step = serializers.CharField()
    text = serializers.CharField(source="data.text")


class ThreadSerializer(serializers.Serializer):
    question = MessageSerializer()
    replies = MessageSerializer(many=True)


class WorkingBoxSerializer(serializers.Serializer):
    name = serializers.CharField()
    label = serializers.CharField(help_text="Markdown with LaTeX.")  # type: ignore[assignment]
    unit = serializers.CharField(allow_blank=True)
    tries_left = serializers.IntegerField()
    verdict = serializers.CharField(allow_null=True, help_text="On the value last sent.")
    message = serializers.CharField(allow_blank=True)


class InputSerializer(serializers.Serializer):
    name = serializers.CharField()
    kind = serializers.CharField(
        help_text="number, choice, choices, table, states, diagram or text"
    )
    label = serializers.CharField()  # type: ignore[assignment]
    hint = serializers.CharField(allow_blank=True)
    unit = serializers.CharField(required=False, allow_blank=True)
    choices = serializers.ListField(child=serializers.DictField(), required=False)


class StepSerializer(serializers.Serializer):
    id = serializers.CharField()
    title = serializers.CharField()
    content = serializers.ListField(child=serializers.DictField())
    outcome = serializers.ListField(child=serializers.DictField())
    shown = serializers.BooleanField(help_text="Whether it ended as shown, not solved.")
    hints = serializers.ListField(
        child=serializers.ListField(child=serializers.DictField()),
        help_text="The content of those taken.",
    )
    hints_left = serializers.IntegerField()
    working = WorkingBoxSerializer(many=True, help_text="Empty until a wrong answer.")

    def get_fields(self) -> dict[str, Any]:
        return super().get_fields() | {"fields": InputSerializer(many=True)}


class AttemptSummarySerializer(serializers.ModelSerializer):
    lab = serializers.SlugField(source="lab_slug")
    penalty = Points()

    class Meta:
        model = Attempt
        fields = [
            *("id", "lab", "assignment", "student", "team", "position"),
            *("status", "penalty", "grade", "disputes", "hints", "shown", "questions"),
        ]


class AttemptSerializer(AttemptSummarySerializer):
    limit = Points(allow_null=True)
    variant = serializers.IntegerField(help_text="How many variants have been dealt so far.")
    deadline = serializers.DateTimeField(allow_null=True)
    why_closed = serializers.CharField(allow_blank=True, help_text="Empty while answers are taken.")
    step = StepSerializer(allow_null=True)
    finished_steps = serializers.ListField(child=serializers.CharField())
    run = ProgressSerializer(allow_null=True)
    hint_price = Points(allow_null=True, help_text="Null where hints are off.")
    solutions = serializers.BooleanField()
    threads = ThreadSerializer(many=True)

    class Meta:
        model = Attempt
        fields = [
            *AttemptSummarySerializer.Meta.fields,
            *("limit", "variant", "deadline", "why_closed", "step", "finished_steps", "run"),
            *("hint_price", "solutions", "threads"),
        ]


class WrongCellSerializer(serializers.Serializer):
    row = serializers.IntegerField(help_text="From 0.")
    column = serializers.IntegerField(help_text="From 0.")
    message = serializers.CharField()


class RemarkSerializer(serializers.Serializer):
    verdict = serializers.ChoiceField([verdict.value for verdict in Verdict])
    message = serializers.CharField()
    cells = WrongCellSerializer(many=True, required=False)


class VerdictSerializer(serializers.Serializer):
    verdict = serializers.ChoiceField([verdict.value for verdict in Verdict])
    feedback = serializers.CharField()
    remarks = serializers.DictField(child=RemarkSerializer())
    charged = Points()
    penalty = Points()
    status = serializers.ChoiceField(Status.choices)


def attempt_json(situation: Situation) -> dict[str, Any]:
    step, run, points = situation.step, situation.record.run, Points().to_representation
    rules, threads = situation.rules, list(situation.ledger.threads.values())
    return {
        **AttemptSummarySerializer(situation.attempt).data,
        "status": situation.status,
        "penalty": points(situation.ledger.penalty),
        "limit": None if situation.limit is None else points(situation.limit),
        "variant": situation.ledger.variants_dealt,
        "deadline": situation.deadline,
        "why_closed": situation.why_closed,
        "step": step_json(situation, step) if step else None,
        "finished_steps": [done.id for done in situation.plan if situation.is_done(done)],
        "run": ProgressSerializer(run).data if run else None,
        "hint_price": None if rules.hint_price is None else points(rules.hint_price),
        "solutions": rules.solutions,
        "threads": ThreadSerializer(threads, many=True).data if threads else [],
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
            {"name": name, "kind": f.kind, "label": str(f.label)}
            | {"hint": ". ".join(filter(None, (f.hint(tolerance), f.note())))}
            | f.details()
            for name, f in step.fields(work).items()
        ],
        "shown": situation.ledger.steps[step.id].is_unsolved,
        "hints": [listed(hint) for hint in visible.hints_given(situation, step)],
        "hints_left": 0
        if situation.rules.hint_price is None
        else helping.hints_left(situation, step),
        "working": working_json(situation, step),
    }


def working_json(situation: Situation, step: Step) -> list[dict[str, Any]]:
    last = situation.ledger.steps[step.id].last_working
    remarks = working_remarks(last, situation.lab, situation.work) if last else {}
    return [
        {
            "name": name,
            "label": str(point.box.label),
            "unit": point.box.unit.code,
            "tries_left": helping.working_tries_left(situation, step, name),
            "verdict": remarks[name].verdict if name in remarks else None,
            "message": remarks[name].message if name in remarks else "",
        }
        for name, point in helping.checkpoints(situation, step).items()
    ]


def verdict_json(answered: Answered) -> dict[str, Any]:
    situation = answered.situation
    feedback = feedback_on(answered.event, situation.lab, situation.work)
    fields = situation.lab.step(answered.event.step).fields(situation.work)
    faults = [
        f"{fields[name].label}: {remark.in_full(fields[name])}"
        for name, remark in feedback.remarks.items()
        if remark.verdict != Verdict.CORRECT
    ]
    points = Points().to_representation
    # As VerdictSerializer would give it, which would take a tenth of the request's time.
    return {
        "verdict": feedback.verdict,
        "feedback": " ".join([feedback.summary, *faults]),
        "remarks": {
            name: _remark_json(remark, fields[name]) for name, remark in feedback.remarks.items()
        },
        "charged": points(answered.charged),
        "penalty": points(situation.ledger.penalty),
        "status": situation.status,
    }


def _remark_json(remark: Remark, field: Field) -> dict[str, Any]:
    said = {"verdict": remark.verdict, "message": remark.in_full(field)}
    cells = [{"row": r, "column": c, "message": text} for (r, c), text in remark.cells.items()]
    return {**said, "cells": cells} if cells else said
