"""Calculators, and the runs that their long work becomes."""

from django.db.models import QuerySet
from django.http import Http404
from django.urls import reverse
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import OpenApiParameter, PolymorphicProxySerializer, extend_schema
from rest_framework import mixins, serializers, viewsets
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from relialab.accounts.access import user_of
from relialab.api.base import validated
from relialab.api.errors import ProblemSerializer
from relialab.api.model_files import (
    JSON,
    MODEL_PARSERS,
    MULTIPART,
    ModelFilesSerializer,
    has_files,
    model_in,
)
from relialab.runs.models import Run
from relialab.runs.services import cancel_run
from relialab.workbench.calculators import CALCULATORS
from relialab.workbench.jobs import CalculatorJob
from relialab.workbench.solving import solve


class ProgressSerializer(serializers.ModelSerializer):
    error = serializers.CharField(read_only=True, allow_blank=True)

    class Meta:
        model = Run
        fields = ["id", "status", "progress", "error"]


class RunSerializer(ProgressSerializer):
    url = serializers.SerializerMethodField()

    class Meta:
        model = Run
        fields = [*ProgressSerializer.Meta.fields, "url", "result"]

    def get_url(self, run: Run) -> str:
        return reverse("api:run-detail", args=[run.id])


class Runs(mixins.RetrieveModelMixin, viewsets.GenericViewSet):
    """One's own calculator runs. A lab's run is followed through its attempt."""

    serializer_class = RunSerializer
    queryset = Run.objects.none()

    def get_queryset(self) -> QuerySet[Run]:
        return user_of(self.request).runs.filter(kind=CalculatorJob.kind)

    @extend_schema(request=None)
    @action(detail=True, methods=["post"])
    def cancel(self, request: Request, pk: str) -> Response:
        """Stop the run. One that has ended already is left as it is."""
        run = self.get_object()
        cancel_run(run)
        return Response(RunSerializer(run).data)


class Calculate(APIView):
    parser_classes = MODEL_PARSERS

    @extend_schema(
        parameters=[
            OpenApiParameter("kind", str, "path", enum=sorted(CALCULATORS)),
            OpenApiParameter("only", str, many=True, description="Work out these keys alone."),
        ],
        request={
            JSON: PolymorphicProxySerializer(
                "Model", [c.serializer for c in CALCULATORS.values()], resource_type_field_name=None
            ),
            MULTIPART: ModelFilesSerializer,
        },
        responses={
            200: OpenApiTypes.OBJECT,
            202: RunSerializer,
            400: ProblemSerializer,
            409: ProblemSerializer,
        },
    )
    def post(self, request: Request, kind: str) -> Response:
        """Solve a model, as `relialab calc` does. Long work answers 202 with a run to follow."""
        if kind not in CALCULATORS:
            raise Http404
        calculator, model = CALCULATORS[kind], request.data
        if has_files(request):
            model = model_in(validated(ModelFilesSerializer, request), calculator)
        found = solve(user_of(request), calculator, model, request.query_params.getlist("only"))
        if not isinstance(found, Run):
            return Response(found)
        data = RunSerializer(found).data
        return Response(data, status=202, headers={"Location": data["url"]})
