from django.db.models import QuerySet
from django.http import HttpResponse
from django.shortcuts import get_object_or_404
from django.urls import reverse
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import OpenApiParameter, extend_schema
from rest_framework import mixins, serializers
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from relialab.accounts.access import require_administrator, require_teacher_role
from relialab.api.base import ID_PATTERN, Id, Points, Resource, validated
from relialab.api.roster import ImportSerializer, import_list
from relialab.api.tables import TABLE_PARSERS, SentTableSerializer
from relialab.api.users import PersonSerializer, UserSerializer
from relialab.attempts.gradebook import export, gradebook
from relialab.courses import groups
from relialab.courses.access import managed_groups
from relialab.courses.models import JOIN_DAYS, JOIN_PLACES, MAX_JOIN_DAYS, MAX_JOIN_PLACES, Group
from relialab.intake.serializers import BoundedDict, BoundedList, StrictSerializer
from relialab.intake.tables import MAX_ROWS
from relialab.web.links import absolute_url


class GroupSerializer(StrictSerializer, serializers.ModelSerializer):
    join_url = serializers.SerializerMethodField()

    class Meta:
        model = Group
        fields = ["id", "name", "time_zone", "teachers", "archived"]
        fields += ["join_url", "join_until", "join_places"]
        read_only_fields = ["join_until", "join_places"]

    def get_join_url(self, group: Group) -> str | None:
        if not group.join_token:
            return None
        return absolute_url(self.context["request"], reverse("join", args=[group.join_token]))


class JoinLinkSerializer(serializers.Serializer):
    days = serializers.IntegerField(min_value=1, max_value=MAX_JOIN_DAYS, default=JOIN_DAYS)
    places = serializers.IntegerField(min_value=1, max_value=MAX_JOIN_PLACES, default=JOIN_PLACES)


class TeamsSerializer(serializers.Serializer):
    teams = BoundedDict(
        MAX_ROWS,
        child=BoundedList(MAX_ROWS, child=Id()),
        help_text="Students' ids, by the team's name.",
    )


class MarkSerializer(serializers.Serializer):
    assignment = serializers.IntegerField(source="assignment.pk")
    attempts = serializers.ListField(source="attempt_ids", child=serializers.IntegerField())
    status = serializers.CharField(allow_null=True, help_text="Null if not started.")
    penalty = Points()
    grade = serializers.CharField(allow_blank=True)


class GradebookRowSerializer(serializers.Serializer):
    student = PersonSerializer()
    in_group = serializers.BooleanField()
    marks = MarkSerializer(many=True)


class Groups(mixins.ListModelMixin, mixins.RetrieveModelMixin, Resource):
    """All groups, for an administrator; their own, for a teacher."""

    serializer_class = GroupSerializer
    queryset = Group.objects.none()

    def get_queryset(self) -> QuerySet[Group]:
        require_teacher_role(self.user)
        return managed_groups(self.user).prefetch_related("teachers")

    def create(self, request: Request) -> Response:
        """For an administrator."""
        return self._save(None, status=201)

    def partial_update(self, request: Request, pk: str) -> Response:
        """For an administrator: rename or archive the group, or appoint its teachers."""
        return self._save(self.get_object(), status=200)

    @extend_schema(responses=UserSerializer(many=True))
    @action(detail=True, parser_classes=TABLE_PARSERS)
    def roster(self, request: Request, pk: str) -> Response:
        """The students, with the one-time passwords of those who have not signed in yet."""
        return self.paged(UserSerializer, self.get_object().students.all())

    @extend_schema(request=SentTableSerializer, responses=ImportSerializer)
    @roster.mapping.post
    def import_roster(self, request: Request, pk: str) -> Response:
        """Preview a list, from a file or text; with `apply`, write it."""
        return import_list(request, self.get_object())

    @extend_schema(parameters=[OpenApiParameter("student", int, "path")], responses={204: None})
    @action(detail=True, methods=["delete"], url_path=f"roster/(?P<student>{ID_PATTERN})")
    def remove(self, request: Request, pk: str, student: str) -> Response:
        """Take a student out of the group. Their work is kept."""
        group = self.get_object()
        groups.remove_student(self.user, group, get_object_or_404(group.students, pk=student))
        return Response(status=204)

    @extend_schema(request=JoinLinkSerializer, responses=GroupSerializer)
    @action(detail=True, methods=["post", "delete"], url_path="join-link")
    def join_link(self, request: Request, pk: str) -> Response:
        """POST makes a new link, and DELETE withdraws it."""
        group, is_json = self.get_object(), request.content_type.startswith("application/json")
        terms = validated(JoinLinkSerializer, request) if is_json else {}  # The body is optional.
        groups.set_join_link(self.user, group, active=request.method == "POST", **terms)
        return self.retrieve(request)

    @extend_schema(request=TeamsSerializer, responses=TeamsSerializer)
    @action(detail=True, methods=["get", "put"])
    def teams(self, request: Request, pk: str) -> Response:
        """The group's teams. PUT replaces them all."""
        group = self.get_object()
        if request.method == "PUT":
            groups.set_teams(self.user, group, validated(TeamsSerializer, request)["teams"])
        listed = group.teams.exclude(members=None).prefetch_related("members")
        return Response({"teams": {t.name: [m.pk for m in t.members.all()] for t in listed}})

    @extend_schema(responses=GradebookRowSerializer(many=True))
    @action(detail=True)
    def gradebook(self, request: Request, pk: str) -> Response:
        """For the group's teacher."""
        return self.paged(GradebookRowSerializer, gradebook(self.user, self.get_object()).rows)

    @extend_schema(
        operation_id="groups_gradebook_file",
        parameters=[OpenApiParameter("extension", str, "path", enum=["csv", "xlsx"])],
        responses={(200, "application/octet-stream"): OpenApiTypes.BINARY},
    )
    def gradebook_file(self, request: Request, pk: str, extension: str) -> HttpResponse:
        """For the group's teacher."""
        return export(gradebook(self.user, self.get_object()), extension)

    def _save(self, group: Group | None, status: int) -> Response:
        require_administrator(self.user)
        form = self.get_serializer(group, data=self.request.data, partial=group is not None)
        form.is_valid(raise_exception=True)
        form.save()
        return Response(form.data, status=status)
