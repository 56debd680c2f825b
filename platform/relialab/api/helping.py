"""The routes of help on a step: hints, the check of working, the solution, and a question."""

from typing import Any

from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.decorators import api_view
from rest_framework.request import Request
from rest_framework.response import Response

from relialab.accounts.access import user_of
from relialab.api import attempt_shapes as shapes
from relialab.api.base import Points, validated
from relialab.api.errors import ProblemSerializer
from relialab.attempts import access, helping, questions, visible
from relialab.attempts.actions import MAX_TEXT
from relialab.attempts.situation import Situation
from relialab.intake.serializers import BoundedDict
from relialab.rendering.data import block_json


class StepRequestSerializer(serializers.Serializer):
    step = serializers.CharField()
    variant = serializers.IntegerField(required=False, help_text="As the attempt gave it.")


class HintRequestSerializer(StepRequestSerializer):
    number = serializers.IntegerField(
        required=False, min_value=1, help_text="From 1. A hint that was given is repeated free."
    )


class HintSerializer(serializers.Serializer):
    content = serializers.ListField(child=serializers.DictField())
    number = serializers.IntegerField()
    hints_left = serializers.IntegerField()
    charged = Points()
    penalty = Points()


class WorkingRequestSerializer(StepRequestSerializer):
    values = BoundedDict(1000)


class CheckedWorkingSerializer(serializers.Serializer):
    working = shapes.WorkingBoxSerializer(many=True)


class QuestionSerializer(serializers.Serializer):
    step = serializers.CharField()
    text = serializers.CharField(max_length=MAX_TEXT)


def _route(name: str, request: type[serializers.Serializer], reply: type) -> Any:
    def described(view: Any) -> Any:
        responses = {200: reply, 409: ProblemSerializer}
        schema = extend_schema(
            operation_id=f"attempts_{name}", request=request, responses=responses
        )
        return schema(api_view(["POST"])(view))

    return described


@_route("hints", HintRequestSerializer, HintSerializer)
def hints(request: Request, pk: int) -> Response:
    """The next hint on the step in hand."""
    attempt = access.own_attempt(user := user_of(request), pk)
    sent = validated(HintRequestSerializer, request)
    hinted = helping.hint(user, attempt, sent["step"], sent.get("number"), sent.get("variant"))
    situation, step = hinted.situation, hinted.step
    reply = {
        "content": map(block_json, visible.hints_given(situation, step)[hinted.number - 1]),
        "number": hinted.number,
        "hints_left": helping.hints_left(situation, step),
        "charged": hinted.charged,
        "penalty": situation.ledger.penalty,
    }
    return Response(HintSerializer(reply).data)


@_route("working", WorkingRequestSerializer, CheckedWorkingSerializer)
def working(request: Request, pk: int) -> Response:
    """After a wrong answer: check intermediate values, free of charge."""
    attempt = access.own_attempt(user := user_of(request), pk)
    sent = validated(WorkingRequestSerializer, request)
    now = helping.check_my_working(user, attempt, sent["step"], sent["values"], sent.get("variant"))
    return Response({"working": shapes.working_json(now, now.lab.step(sent["step"]))})


@_route("reveal", StepRequestSerializer, shapes.AttemptSerializer)
def reveal(request: Request, pk: int) -> Response:
    """End the step in hand as shown. On a step with a run, start it with the example's choices."""
    attempt = access.own_attempt(user := user_of(request), pk)
    sent = validated(StepRequestSerializer, request)
    situation = helping.reveal(user, attempt, sent["step"], sent.get("variant"))
    return Response(shapes.attempt_json(Situation(situation.attempt)))


@_route("ask", QuestionSerializer, shapes.AttemptSerializer)
def ask(request: Request, pk: int) -> Response:
    """Ask the teacher about a step."""
    attempt = access.own_attempt(user := user_of(request), pk)
    situation = questions.ask(user, attempt, **validated(QuestionSerializer, request))
    return Response(shapes.attempt_json(Situation(situation.attempt)))


ROUTES = {"hints": hints, "working": working, "reveal": reveal, "ask": ask}
