from typing import Any

from django.db.models import QuerySet
from django.shortcuts import get_object_or_404
from drf_spectacular.utils import extend_schema
from rest_framework import mixins, serializers
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from relialab.accounts.access import require_administrator, require_teacher_role
from relialab.accounts.models import User
from relialab.accounts.passwords import password_for_slip
from relialab.accounts.people import save_person
from relialab.api.base import Id, Resource, validated
from relialab.courses import groups
from relialab.courses.access import managed_people
from relialab.courses.models import Group
from relialab.intake.serializers import StrictSerializer


class UserSerializer(StrictSerializer, serializers.ModelSerializer):
    one_time_password = serializers.SerializerMethodField()

    class Meta:
        model = User
        fields = [
            *("id", "username", "last_name", "first_name", "patronymic", "record_number"),
            *("email", "role", "is_active", "one_time_password"),
        ]
        extra_kwargs = {
            "username": {"required": False},
            "last_name": {"required": True, "allow_blank": False},
        }

    def to_internal_value(self, data: Any) -> Any:
        if isinstance(data, dict) and isinstance(name := data.get("username"), str):
            data = data | {"username": User.normalize_username(name)}
        return super().to_internal_value(data)

    def get_one_time_password(self, user: User) -> str | None:
        """What the slip says, until its owner has chosen a password."""
        return password_for_slip(user)


class PersonSerializer(serializers.ModelSerializer):
    name = serializers.CharField(source="__str__")

    class Meta:
        model = User
        fields = ["id", "name", "record_number"]


class MoveSerializer(serializers.Serializer):
    from_group = Id(required=False, allow_null=True, default=None)
    to_group = Id()


class Users(mixins.ListModelMixin, mixins.RetrieveModelMixin, Resource):
    """Everyone, for an administrator; their own students, for a teacher."""

    serializer_class = UserSerializer
    queryset = User.objects.none()

    def get_queryset(self) -> QuerySet[User]:
        require_teacher_role(self.user)
        return managed_people(self.user)

    def create(self, request: Request) -> Response:
        """For an administrator: add a person, who gets a one-time password."""
        return Response(self._save(User(), partial=False), status=201)

    def partial_update(self, request: Request, pk: str) -> Response:
        """For an administrator: correct a person, change their role or deactivate them."""
        return Response(self._save(self.get_object(), partial=True))

    @extend_schema(request=None)
    @action(detail=True, methods=["post"], url_path="reset-password")
    def reset_password(self, request: Request, pk: str) -> Response:
        """Replace the password with a one-time one."""
        groups.reset_password(self.user, person := self.get_object())
        return Response(UserSerializer(person).data)

    @extend_schema(request=MoveSerializer)
    @action(detail=True, methods=["post"])
    def move(self, request: Request, pk: str) -> Response:
        """For an administrator: move a student to a group, or only add them to it."""
        student = self.get_object()
        require_administrator(self.user)
        data = validated(MoveSerializer, request)
        source = data["from_group"] and get_object_or_404(
            student.study_groups, pk=data["from_group"]
        )
        groups.move_student(
            self.user, student, source, get_object_or_404(Group, pk=data["to_group"])
        )
        return Response(UserSerializer(student).data)

    def _save(self, person: User, *, partial: bool) -> Any:
        require_administrator(self.user)
        form = UserSerializer(person, data=self.request.data, partial=partial)
        form.is_valid(raise_exception=True)
        for name, value in form.validated_data.items():
            setattr(person, name, value)
        return UserSerializer(save_person(self.user, person)).data
