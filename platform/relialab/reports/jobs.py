"""The run that builds a report's file."""

import base64
import gc
from importlib import import_module
from types import ModuleType
from typing import Any

from django.db import close_old_connections
from django.utils import timezone, translation

from engine.sampling import Progress
from relialab.attempts.models import Attempt
from relialab.reports.builder import build_apart
from relialab.reports.records import document_at
from relialab.runs.jobs import Job
from relialab.runs.models import Lane, Run
from relialab.runs.seats import this_worker

CONTENT_TYPES = {
    "docx": "application/vnd.openxmlformats-officedocument.wordprocessingml.document",
    "pdf": "application/pdf",
}


class ReportJob(Job):
    kind, lane = "report", Lane.REPORT

    def execute(self, run: Run, progress: Progress) -> dict[str, str]:
        if not this_worker.serves_pages:
            return _build(run.arguments, progress)
        reader = {"language": run.language, "time_zone": run.time_zone}
        return build_apart(run.arguments | reader, progress)


def build_task(task: Any, progress: Progress) -> dict[str, str]:
    """In the builder's process."""
    close_old_connections()
    with translation.override(task["language"]), timezone.override(task["time_zone"]):
        return _build(task, progress)


def load_formats() -> None:
    for extension in CONTENT_TYPES:
        _format(extension)
    gc.freeze()


def _build(wanted: Any, progress: Progress) -> dict[str, str]:
    attempt = Attempt.objects.get(pk=wanted["attempt"])
    document = document_at(attempt, wanted["up_to"], wanted["site"])
    content = _format(wanted["format"]).write(document, progress)
    gc.collect()  # Each build leaves about 20 MB in cycles, which the collector underrates.
    return {"file": base64.b64encode(content).decode()}


def _format(extension: str) -> ModuleType:
    """The formats bring matplotlib and Typst, which a web process should not have to load."""
    return import_module(f"relialab.reports.formats.{extension}")


def built_file(run: Run) -> bytes:
    return base64.b64decode(Run.objects.values_list("result__file", flat=True).get(pk=run.pk))
