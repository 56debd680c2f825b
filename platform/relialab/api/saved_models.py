"""The models that a person keeps on the workbench."""

from django.core.exceptions import ValidationError
from django.db.models import QuerySet
from django.shortcuts import get_object_or_404
from drf_spectacular.utils import extend_schema
from rest_framework import mixins, serializers
from rest_framework.decorators import action
from rest_framework.exceptions import UnsupportedMediaType
from rest_framework.request import Request
from rest_framework.response import Response

from labs.kit.own_systems import MAX_DESCRIPTION
from relialab.accounts.access import require_teacher_role
from relialab.api.assignment_shapes import AssignmentSerializer
from relialab.api.base import Id, Resource, validated
from relialab.api.model_files import (
    JSON,
    MODEL_PARSERS,
    MULTIPART,
    ModelFilesSerializer,
    has_files,
    model_in,
)
from relialab.api.parsers import BoundedJSONParser
from relialab.courses.access import taught_groups
from relialab.workbench import keeping
from relialab.workbench.assigning import assign_model
from relialab.workbench.models import SavedModel
from relialab.workbench.pages import PAGES, FormError


class SavedSummarySerializer(serializers.Serializer):
    id = serializers.IntegerField(read_only=True)
    kind = serializers.ChoiceField(list(PAGES))
    name = serializers.CharField(max_length=100)
    changed_at = serializers.DateTimeField(read_only=True)


class SavedModelSerializer(SavedSummarySerializer):
    model = serializers.JSONField(help_text="As its calculator takes it: the last valid one.")


class SavedFilesSerializer(ModelFilesSerializer):
    kind = serializers.ChoiceField(list(PAGES))
    name = serializers.CharField(max_length=100)


class ReplacementSerializer(serializers.Serializer):
    name = serializers.CharField(max_length=100)
    model = serializers.JSONField()


class OwnSystemSerializer(serializers.Serializer):
    group = Id()
    description = serializers.CharField(max_length=MAX_DESCRIPTION, allow_blank=True, default="")
    varied = serializers.BooleanField(default=True)


class SavedModels(mixins.ListModelMixin, mixins.RetrieveModelMixin, Resource):
    """One's own saved models. To solve one, post its `model` to its calculator."""

    queryset = SavedModel.objects.none()
    parser_classes = MODEL_PARSERS

    def get_queryset(self) -> QuerySet[SavedModel]:
        own = keeping.own_models(self.user)
        return own.defer("data", "typed", "answer") if self.action == "list" else own

    def get_serializer_class(self) -> type[serializers.Serializer]:
        return SavedSummarySerializer if self.action == "list" else SavedModelSerializer

    @extend_schema(request={JSON: SavedModelSerializer, MULTIPART: SavedFilesSerializer})
    def create(self, request: Request) -> Response:
        if has_files(request):
            sent = validated(SavedFilesSerializer, request)
            sent["model"] = model_in(sent, PAGES[sent["kind"]].calculator)
        else:
            sent = validated(SavedModelSerializer, request)
        saved = keeping.create(self.user, PAGES[sent["kind"]], sent["name"], sent["model"])
        return Response(SavedModelSerializer(saved).data, status=201)

    @extend_schema(request={JSON: ReplacementSerializer})
    def update(self, request: Request, pk: str) -> Response:
        if has_files(request):
            raise UnsupportedMediaType(request.content_type)
        saved, sent = self.get_object(), validated(ReplacementSerializer, request)
        keeping.replace(saved, sent["name"], sent["model"])
        return Response(SavedModelSerializer(saved).data)

    def destroy(self, request: Request, pk: str) -> Response:
        keeping.delete(self.get_object())
        return Response(status=204)

    @extend_schema(request=OwnSystemSerializer, responses={201: AssignmentSerializer})
    @action(detail=True, methods=["post"], parser_classes=[BoundedJSONParser])
    def assign(self, request: Request, pk: str) -> Response:
        """For a teacher: assign the lab that takes this block diagram or fault tree."""
        require_teacher_role(self.user)
        saved, sent = self.get_object(), validated(OwnSystemSerializer, request)
        group = get_object_or_404(taught_groups(self.user), pk=sent.pop("group"))
        try:
            assignment = assign_model(self.user, saved, group, **sent)
        except FormError as error:
            raise ValidationError(str(error)) from None
        return Response(AssignmentSerializer(assignment).data, status=201)
