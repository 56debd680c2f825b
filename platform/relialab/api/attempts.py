from django.db.models import QuerySet
from django.shortcuts import get_object_or_404
from drf_spectacular.utils import OpenApiParameter, extend_schema
from rest_framework import mixins, viewsets
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from relialab.accounts.access import user_of
from relialab.accounts.models import User
from relialab.api import attempt_shapes as shapes
from relialab.api.base import ID_PATTERN, validated
from relialab.api.errors import ProblemSerializer
from relialab.attempts import access, answering, overseeing, starting, visible
from relialab.attempts.models import Attempt
from relialab.attempts.situation import Situation
from relialab.catalogue import find_lab
from relialab.courses.access import own_assignments

_CHANGED = {200: shapes.AttemptSerializer, 409: ProblemSerializer}


class Attempts(mixins.ListModelMixin, viewsets.GenericViewSet):
    """One's own attempts."""

    serializer_class = shapes.AttemptSummarySerializer
    queryset = Attempt.objects.none()
    lookup_value_regex = ID_PATTERN

    def get_queryset(self) -> QuerySet[Attempt]:
        return access.own_attempts(user_of(self.request)).order_by("id")

    @extend_schema(request=shapes.StartSerializer, responses={201: shapes.AttemptSerializer} | _CHANGED)
    def create(self, request: Request) -> Response:
        """Start (201) or resume (200) an assignment, or start a practice attempt at a lab."""
        user, wanted = user_of(request), validated(shapes.StartSerializer, request)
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
        user, attempt = user_of(request), self._visible(pk)
        access.require_member(user, attempt)
        sent = validated(shapes.AnswerSerializer, request)
        answered = answering.answer(user, attempt, sent["step"], sent["values"], sent.get("variant"))
        return Response(shapes.verdict_json(answered))

    @extend_schema(request=None, responses=shapes.AttemptSerializer)
    @action(detail=True, methods=["post"])
    def cancel(self, request: Request, pk: str) -> Response:
        """Cancel the run that the attempt is waiting for."""
        answering.cancel(user_of(request), self._visible(pk))
        return self.retrieve(request, pk)

    @extend_schema(responses={200: shapes.KeySerializer, 409: ProblemSerializer})
    @action(detail=True)
    def key(self, request: Request, pk: str) -> Response:
        """For the teacher: a right answer to the step in hand, ready to post."""
        return Response(overseeing.current_key(*self._overseen(pk)))

    @extend_schema(request=shapes.UnlockSerializer, responses=_CHANGED)
    @action(detail=True, methods=["post"])
    def unlock(self, request: Request, pk: str) -> Response:
        """For the teacher: lift the lock."""
        overseeing.unlock(*self._overseen(pk), **validated(shapes.UnlockSerializer, request))
        return self.retrieve(request, pk)

    @extend_schema(request=shapes.WaiveSerializer, responses=_CHANGED)
    @action(detail=True, methods=["post"])
    def waive(self, request: Request, pk: str) -> Response:
        """For the teacher: take off some points, or the whole penalty."""
        overseeing.waive(*self._overseen(pk), **validated(shapes.WaiveSerializer, request))
        return self.retrieve(request, pk)

    @extend_schema(request=shapes.ReasonSerializer, responses=_CHANGED)
    @action(detail=True, methods=["post"], url_path="new-variant")
    def new_variant(self, request: Request, pk: str) -> Response:
        """For the teacher: start the steps again on another variant."""
        teacher, attempt = self._overseen(pk)
        overseeing.give_new_variant(teacher, attempt, **validated(shapes.ReasonSerializer, request))
        return self.retrieve(request, pk)

    def _visible(self, pk: str) -> Attempt:
        return access.visible_attempt(user_of(self.request), pk)

    def _overseen(self, pk: str) -> tuple[User, Attempt]:
        teacher, attempt = user_of(self.request), self._visible(pk)
        access.require_teacher(teacher, attempt)
        return teacher, attempt
