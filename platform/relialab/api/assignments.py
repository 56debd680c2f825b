from typing import Any

from django.conf import settings
from django.db.models import QuerySet
from django.shortcuts import get_object_or_404
from django.utils import timezone, translation
from django.utils.translation import gettext as _
from drf_spectacular.utils import OpenApiParameter, extend_schema
from rest_framework import mixins, serializers
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from relialab.accounts.access import require_teacher_role
from relialab.api import assignment_shapes as shapes
from relialab.api.attempt_shapes import AttemptSerializer, FullKeySerializer, attempt_json
from relialab.api.base import ID_PATTERN, Resource, validated
from relialab.attempts import regrading, starting
from relialab.attempts.board import board
from relialab.attempts.history import numbered_key
from relialab.attempts.situation import Situation
from relialab.attempts.stumbles import stumbles
from relialab.courses import assigning
from relialab.courses.access import (
    own_assignments,
    require_group_teacher,
    students_of,
    taught_groups,
)
from relialab.courses.models import Assignment, Group


class Assignments(mixins.ListModelMixin, mixins.RetrieveModelMixin, Resource):
    """The assignments of the groups that one studies in or teaches."""

    serializer_class = shapes.AssignmentSerializer
    queryset = Assignment.objects.none()

    def get_queryset(self) -> QuerySet[Assignment]:
        return own_assignments(self.user)

    def create(self, request: Request) -> Response:
        """For the group's teacher. Whatever is left out takes its default."""
        language = translation.get_language() or settings.LANGUAGE_CODE
        assignment = Assignment(group=self._target_group(), language=language)
        return Response(self._save(assignment), status=201)

    def partial_update(self, request: Request, pk: str) -> Response:
        """For the teacher. New rules apply to later answers; regrade to apply them to earlier."""
        return Response(self._save(self._taught()))

    def destroy(self, request: Request, pk: str) -> Response:
        """For the teacher, while no student has work on it."""
        assigning.withdraw_assignment(self.user, self._taught())
        return Response(status=204)

    @extend_schema(
        request=shapes.TargetGroupSerializer, responses={201: shapes.AssignmentSerializer}
    )
    @action(detail=True, methods=["post"])
    def copy(self, request: Request, pk: str) -> Response:
        """The same assignment for another of one's groups."""
        copy = assigning.copy_assignment(self.user, self._taught(), self._target_group())
        return Response(shapes.AssignmentSerializer(copy).data, status=201)

    @extend_schema(
        request=shapes.ExtensionSerializer, responses=shapes.ExtensionSerializer(many=True)
    )
    @action(detail=True, methods=["get", "post"])
    def extensions(self, request: Request, pk: str) -> Response:
        """Students' own deadlines. POST gives or takes back one."""
        assignment = self._taught()
        with timezone.override(assignment.group.zone):
            if request.method == "POST":
                data = validated(shapes.ExtensionSerializer, request)
                student = get_object_or_404(students_of(assignment), pk=data["student_id"])
                assigning.extend(self.user, assignment, student, data["deadline"])
            return self.paged(shapes.ExtensionSerializer, assignment.extensions.order_by("id"))

    @extend_schema(request=shapes.DealSerializer, responses={201: AttemptSerializer})
    @action(detail=True, methods=["post"])
    def deal(self, request: Request, pk: str) -> Response:
        """Deal a student, or their team, their next variant."""
        assignment = self._taught()
        data = validated(shapes.DealSerializer, request)
        student = get_object_or_404(assignment.group.students, pk=data["student"])
        attempt = starting.deal_by_hand(self.user, assignment, student, data["number"])
        return Response(attempt_json(Situation(attempt)), status=201)

    @extend_schema(parameters=[OpenApiParameter("attempt", int, "path")], responses={204: None})
    @action(detail=True, methods=["delete"], url_path=f"deal/(?P<attempt>{ID_PATTERN})")
    def take_back(self, request: Request, pk: str, attempt: str) -> Response:
        """Undo a dealing that the student has not begun."""
        starting.take_back(self.user, self._taught(), int(attempt))
        return Response(status=204)

    @extend_schema(request=None, responses={201: AttemptSerializer})
    @action(detail=True, methods=["post"])
    def preview(self, request: Request, pk: str) -> Response:
        """An attempt of the teacher's own, under the assignment's rules."""
        attempt = starting.start_preview(self.user, self._taught())
        return Response(attempt_json(Situation(attempt)), status=201)

    @extend_schema(
        parameters=[OpenApiParameter("number", int, "path")], responses=FullKeySerializer
    )
    @action(detail=True, url_path=f"variants/(?P<number>{ID_PATTERN})/key")
    def variant_key(self, request: Request, pk: str, number: str) -> Response:
        """The whole key of a numbered variant."""
        steps = numbered_key(self.user, self._taught(), int(number))
        return Response(FullKeySerializer({"steps": steps}).data)

    @extend_schema(responses=shapes.BoardRowSerializer(many=True))
    @action(detail=True)
    def board(self, request: Request, pk: str) -> Response:
        """Who is on which step."""
        return self.paged(shapes.BoardRowSerializer, board(self.user, self._taught()))

    @extend_schema(responses=shapes.StumbleSerializer(many=True))
    @action(detail=True)
    def mistakes(self, request: Request, pk: str) -> Response:
        """The steps and mistakes that trip the group most."""
        return self.paged(shapes.StumbleSerializer, stumbles(self.user, self._taught()))

    @extend_schema(request=shapes.RegradeReasonSerializer, responses=shapes.RegradesSerializer)
    @action(detail=True, methods=["get", "post"])
    def regrade(self, request: Request, pk: str) -> Response:
        """GET previews whom the present rules would change, and POST applies that."""
        assignment = self._taught()
        if request.method == "POST":
            reason = validated(shapes.RegradeReasonSerializer, request)["reason"]
            changes = regrading.apply_regrade(self.user, assignment, reason)
        else:
            changes = regrading.preview_regrade(self.user, assignment)
        return Response(shapes.RegradesSerializer({"changes": changes}).data)

    def _taught(self) -> Assignment:
        assignment: Assignment = self.get_object()
        require_group_teacher(self.user, assignment.group)
        return assignment

    def _target_group(self) -> Group:
        require_teacher_role(self.user)
        wanted = validated(shapes.TargetGroupSerializer, self.request)["group"]
        return get_object_or_404(taught_groups(self.user), pk=wanted)

    def _save(self, assignment: Assignment) -> Any:
        is_new = assignment.pk is None
        form = shapes.AssignmentSerializer(data=self.request.data, partial=not is_new)
        with timezone.override(assignment.group.zone):
            form.is_valid(raise_exception=True)
        for name, value in form.validated_data.items():
            if (
                not is_new
                and name in ("lab_slug", "group_id")
                and value != getattr(assignment, name)
            ):
                raise serializers.ValidationError(_("An assignment keeps its lab and its group."))
            setattr(assignment, name, assignment.options | value if name == "options" else value)
        return shapes.AssignmentSerializer(assigning.save_assignment(self.user, assignment)).data
