import inspect
from collections.abc import Callable
from typing import Any

from django.db.models import QuerySet
from django.shortcuts import get_object_or_404
from drf_spectacular.utils import OpenApiParameter, extend_schema
from rest_framework import mixins
from rest_framework.decorators import action, api_view
from rest_framework.request import Request
from rest_framework.response import Response

from relialab.accounts.access import user_of
from relialab.api import attempt_shapes as shapes
from relialab.api.base import Resource, validated
from relialab.api.errors import ProblemSerializer
from relialab.attempts import access, answering, overseeing, starting, visible
from relialab.attempts.actions import Action
from relialab.attempts.history import full_key, history
from relialab.attempts.models import Attempt
from relialab.attempts.situation import Situation
from relialab.courses.access import own_assignments
from relialab.courses.catalogue import find_lab

_CHANGED = {200: shapes.AttemptSerializer, 409: ProblemSerializer}


class Attempts(mixins.ListModelMixin, Resource):
    """One's own attempts."""

    serializer_class = shapes.AttemptSummarySerializer
    queryset = Attempt.objects.none()

    def get_queryset(self) -> QuerySet[Attempt]:
        return access.own_attempts(self.user).exclude(started_at=None).order_by("id")

    @extend_schema(
        request=shapes.StartSerializer, responses={201: shapes.AttemptSerializer} | _CHANGED
    )
    def create(self, request: Request) -> Response:
        """Start (201) or resume (200) an assignment, or start a practice attempt at a lab."""
        user, wanted = self.user, validated(shapes.StartSerializer, request)
        if "lab" in wanted:
            attempt, is_new = starting.start_practice(user, find_lab(wanted["lab"])), True
        else:
            assignment = get_object_or_404(own_assignments(user), pk=wanted["assignment"])
            attempt, is_new = starting.start_assignment(user, assignment)
        return Response(shapes.attempt_json(Situation(attempt)), status=201 if is_new else 200)

    @extend_schema(responses=shapes.AttemptSerializer)
    def retrieve(self, request: Request, pk: str) -> Response:
        """The attempt with its step in hand, for its owner and their teacher."""
        return Response(shapes.attempt_json(Situation(self._visible(pk))))

    @extend_schema(
        parameters=[OpenApiParameter("step", str, "path")], responses=shapes.StepSerializer
    )
    @action(detail=True, url_path=r"steps/(?P<step>[-\w]+)")
    def step(self, request: Request, pk: str, step: str) -> Response:
        """A step that has been reached. Once it is finished, `outcome` holds its results."""
        situation = Situation(self._visible(pk))
        return Response(shapes.step_json(situation, visible.reached_step(situation, step)))

    @extend_schema(
        request=shapes.AnswerSerializer,
        responses={200: shapes.VerdictSerializer, 409: ProblemSerializer},
    )
    @action(detail=True, methods=["post"])
    def answers(self, request: Request, pk: str) -> Response:
        """Answer the step in hand. After a failed or cancelled run, this starts it again."""
        attempt = access.own_attempt(user := self.user, pk)
        sent = validated(shapes.AnswerSerializer, request)
        answered = answering.answer(
            user, attempt, sent["step"], sent["values"], sent.get("variant")
        )
        return Response(shapes.verdict_json(answered))

    @extend_schema(request=None, responses=shapes.AttemptSerializer)
    @action(detail=True, methods=["post"])
    def cancel(self, request: Request, pk: str) -> Response:
        """Cancel the run that the attempt is waiting for."""
        answering.cancel(self.user, self._visible(pk))
        return self.retrieve(request, pk)

    @extend_schema(responses={200: shapes.KeySerializer, 409: ProblemSerializer})
    @action(detail=True)
    def key(self, request: Request, pk: str) -> Response:
        """For the teacher: a right answer to the step in hand, ready to post."""
        return Response(overseeing.current_key(self.user, self._visible(pk)))

    @extend_schema(responses=shapes.FullKeySerializer)
    @action(detail=True, url_path="full-key")
    def full_key(self, request: Request, pk: str) -> Response:
        """For the teacher: the key of every checked step."""
        steps = full_key(self.user, Situation(self._visible(pk)))
        return Response(shapes.FullKeySerializer({"steps": steps}).data)

    @extend_schema(responses=shapes.EntrySerializer(many=True))
    @action(detail=True)
    def history(self, request: Request, pk: str) -> Response:
        """The log, with every answer as it was typed."""
        return self.paged(shapes.EntrySerializer, history(self.user, Situation(self._visible(pk))))

    def _visible(self, pk: str) -> Attempt:
        return access.visible_attempt(self.user, pk)


def action_view(name: str, action: Action) -> Callable[..., Any]:
    """The route of one of ``ACTIONS``. It answers with the attempt as it then stands."""

    @extend_schema(
        operation_id=f"attempts_{name.replace('-', '_')}",
        description=inspect.getdoc(action.perform),
        request=action.serializer,
        responses=_CHANGED,
    )
    @api_view(["POST"])
    def view(request: Request, pk: int) -> Response:
        user = user_of(request)
        attempt = access.visible_attempt(user, pk)
        action.require(user, attempt)
        action.perform(user, attempt, **validated(action.serializer, request))
        return Response(shapes.attempt_json(Situation(access.visible_attempt(user, pk))))

    return view
