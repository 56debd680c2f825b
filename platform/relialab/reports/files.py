"""Reports and handed-in files as downloads, for the pages and the API alike."""

import io

from django.http import FileResponse
from django.shortcuts import get_object_or_404

from relialab.attempts.models import Attempt
from relialab.reports.archives import Archive, pack
from relialab.reports.building import report_name
from relialab.reports.jobs import CONTENT_TYPES, built_file
from relialab.runs.models import Run


def report_file(attempt: Attempt, run: Run) -> FileResponse:
    extension = run.arguments["format"]
    return FileResponse(
        io.BytesIO(built_file(run)),
        as_attachment=True,
        filename=f"{report_name(attempt)}.{extension}",
        content_type=CONTENT_TYPES[extension],
    )


def handed_in_file(attempt: Attempt, file_id: int) -> FileResponse:
    """Always saved and never shown, since a browser must not act on what a student uploaded."""
    own = get_object_or_404(attempt.hand_ins, pk=file_id)
    return FileResponse(
        io.BytesIO(own.content),
        as_attachment=True,
        filename=own.name,
        content_type="application/octet-stream",
    )


def archive_file(archive: Archive) -> FileResponse:
    return FileResponse(pack(archive), as_attachment=True, filename=f"{archive.name}.zip")
