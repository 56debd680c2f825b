"""An assignment's real measurements. They hold the truth about parts, so they are the teacher's."""

from django.shortcuts import get_object_or_404
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from labs.kit.measurements import OPTION
from relialab.accounts.access import user_of
from relialab.api.base import validated
from relialab.api.tables import TABLE_PARSERS, SentTableSerializer, TableLayoutSerializer
from relialab.courses import measurements
from relialab.courses.access import taught_assignments
from relialab.courses.models import Assignment


class MeasurementsSerializer(serializers.Serializer):
    columns = serializers.ListField(child=serializers.CharField())
    rows = serializers.ListField(child=serializers.ListField(child=serializers.FloatField()))
    notes = serializers.ListField(child=serializers.CharField(), required=False)
    table = TableLayoutSerializer(required=False)


class AssignmentMeasurements(APIView):
    parser_classes = TABLE_PARSERS

    @extend_schema(responses=MeasurementsSerializer)
    def get(self, request: Request, pk: int) -> Response:
        """For the teacher. Both lists are empty while the sample is simulated."""
        option = self._taught(pk).options.get(OPTION) or {"columns": [], "rows": []}
        return Response(MeasurementsSerializer(option).data)

    @extend_schema(request=SentTableSerializer, responses=MeasurementsSerializer)
    def post(self, request: Request, pk: int) -> Response:
        """Read a table, and with ``apply`` use it for variants dealt from now on."""
        assignment, data = self._taught(pk), validated(SentTableSerializer, request)
        upload = measurements.read_upload(assignment, data["content"], data["choices"])
        if data["apply"]:
            measurements.set_measurements(user_of(request), assignment, upload.option)
        how_read = {"notes": upload.layout.remarks, "table": upload.layout}
        return Response(MeasurementsSerializer(upload.option | how_read).data)

    @extend_schema(responses={204: None})
    def delete(self, request: Request, pk: int) -> Response:
        """Go back to the simulated sample."""
        measurements.set_measurements(user_of(request), self._taught(pk), None)
        return Response(status=204)

    def _taught(self, pk: int) -> Assignment:
        assignment = get_object_or_404(taught_assignments(user_of(self.request)), pk=pk)
        measurements.field_of(assignment.lab)
        return assignment
