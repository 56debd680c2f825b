"""Reports, handed-in files and the title page."""

from typing import Any

from django.http import HttpResponseBase
from django.shortcuts import get_object_or_404
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import OpenApiParameter, extend_schema
from rest_framework import generics, serializers
from rest_framework.parsers import MultiPartParser
from rest_framework.request import Request
from rest_framework.response import Response

from relialab.accounts.access import require_administrator, user_of
from relialab.api.base import Download, Points, validated
from relialab.api.errors import ProblemSerializer
from relialab.attempts.access import require_member, visible_attempt
from relialab.attempts.situation import Situation
from relialab.courses.access import taught_assignments, taught_groups
from relialab.reports import files, handing_in, records
from relialab.reports.archives import Archive, advance_archive
from relialab.reports.building import Order, seconds_to_wait
from relialab.reports.jobs import CONTENT_TYPES
from relialab.reports.models import HandIn, TitlePage
from relialab.runs.seats import runs_ahead_of
from relialab.web.links import site_url


class BuildingSerializer(serializers.Serializer):
    progress = serializers.FloatField(help_text="From 0 to 1. Ask again.")


class HandInSerializer(serializers.ModelSerializer):
    class Meta:
        model = HandIn
        fields = ["id", "name", "size", "sha256", "author", "is_late", "created_at"]


class UploadSerializer(serializers.Serializer):
    file = serializers.FileField()


class RecordSerializer(serializers.Serializer):
    code = serializers.CharField()
    attempt = serializers.IntegerField()
    is_latest = serializers.BooleanField(help_text="False if the work has changed since.")
    penalty = Points()
    answers = serializers.DictField(help_text="The accepted values, by step and field.")


class TitlePageSerializer(serializers.ModelSerializer):
    class Meta:
        model = TitlePage
        fields = ["institution", "department", "course", "city"]


_FILE = {(200, "application/octet-stream"): OpenApiTypes.BINARY}
_FILE_OR_WAIT: dict[Any, Any] = {**_FILE, 202: BuildingSerializer}


class Report(Download):
    @extend_schema(
        operation_id="attempts_report",
        parameters=[OpenApiParameter("extension", str, "path", enum=list(CONTENT_TYPES))],
        responses=_FILE_OR_WAIT | {409: ProblemSerializer},
    )
    def get(self, request: Request, pk: int, extension: str) -> HttpResponseBase:
        """202 while it is being built, then the file. After a 409, asking again starts anew."""
        attempt = visible_attempt(user_of(request), pk)
        run = Order(attempt, extension, site_url(request)).place(user_of(request))
        return (
            _building(run.progress, runs_ahead_of(run))
            if run.is_active
            else files.report_file(attempt, run)
        )


class AssignmentArchive(Download):
    @extend_schema(operation_id="assignments_archive", responses=_FILE_OR_WAIT)
    def get(self, request: Request, pk: int) -> HttpResponseBase:
        """Every report as a PDF, with the handed-in files. Each request moves the work on."""
        teacher = user_of(request)
        assignment = get_object_or_404(taught_assignments(teacher), pk=pk)
        return _archive(advance_archive(teacher, assignment.group, assignment, site_url(request)))


class GroupArchive(Download):
    @extend_schema(operation_id="groups_archive", responses=_FILE_OR_WAIT)
    def get(self, request: Request, pk: int) -> HttpResponseBase:
        """The same for all of a group's assignments."""
        teacher = user_of(request)
        group = get_object_or_404(taught_groups(teacher), pk=pk)
        return _archive(advance_archive(teacher, group, None, site_url(request)))


class HandIns(generics.ListAPIView):
    """The files handed in for an attempt, newest first."""

    serializer_class = HandInSerializer
    parser_classes = [MultiPartParser]
    queryset = HandIn.objects.none()

    def get_queryset(self) -> Any:
        return handing_in.hand_ins(visible_attempt(user_of(self.request), self.kwargs["pk"]))

    @extend_schema(
        request=UploadSerializer, responses={201: HandInSerializer, 409: ProblemSerializer}
    )
    def post(self, request: Request, pk: int) -> Response:
        """Hand in a file for finished work."""
        user = user_of(request)
        require_member(user, attempt := visible_attempt(user, pk))
        kept = handing_in.hand_in(user, attempt, validated(UploadSerializer, request)["file"])
        return Response(HandInSerializer(kept).data, status=201)


class HandedIn(Download):
    @extend_schema(responses=_FILE)
    def get(self, request: Request, pk: int, file_id: int) -> HttpResponseBase:
        return files.handed_in_file(visible_attempt(user_of(request), pk), file_id)


class Verify(generics.GenericAPIView):
    serializer_class = RecordSerializer

    def get(self, request: Request, code: str) -> Response:
        """What was recorded when the report with this code was made."""
        record = records.find_record(user_of(request), code)
        ledger = Situation(record.attempt, record.up_to).ledger
        recorded = {
            "code": record.code,
            "attempt": record.attempt_id,
            "is_latest": record.up_to == records.last_reported_entry(record.attempt),
            "penalty": ledger.penalty,
            "answers": ledger.answers,
        }
        return Response(RecordSerializer(recorded).data)


class SiteTitlePage(generics.RetrieveUpdateAPIView):
    """For an administrator: what every title page says."""

    serializer_class = TitlePageSerializer

    def get_object(self) -> TitlePage:
        require_administrator(user_of(self.request))
        return TitlePage.current()


def _building(progress: float, ahead: int = 0) -> Response:
    return Response(
        {"progress": progress}, status=202, headers={"Retry-After": str(seconds_to_wait(ahead))}
    )


def _archive(archive: Archive) -> HttpResponseBase:
    if archive.is_ready:
        return files.archive_file(archive)
    return _building(archive.ready / len(archive.reports))
