"""The run that builds a report's file."""

import base64
import gc
from importlib import import_module

from engine.sampling import Progress
from relialab.attempts.models import Attempt
from relialab.reports.records import document_at
from relialab.runs.jobs import Job
from relialab.runs.models import Lane, Run

CONTENT_TYPES = {
    "docx": "application/vnd.openxmlformats-officedocument.wordprocessingml.document",
    "pdf": "application/pdf",
}


class ReportJob(Job):
    kind, lane = "report", Lane.REPORT

    def execute(self, run: Run, progress: Progress) -> dict[str, str]:
        wanted = run.arguments
        document = document_at(
            Attempt.objects.get(pk=wanted["attempt"]), wanted["up_to"], wanted["site"]
        )
        # The formats bring matplotlib and Typst, which a web process should not have to load.
        writer = import_module(f"relialab.reports.formats.{wanted['format']}")
        content = writer.write(document, progress)
        gc.collect()  # Each build leaves about 20 MB in cycles, which the collector underrates.
        return {"file": base64.b64encode(content).decode()}


def built_file(run: Run) -> bytes:
    return base64.b64decode(Run.objects.values_list("result__file", flat=True).get(pk=run.pk))
