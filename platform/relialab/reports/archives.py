"""A group's reports as one ZIP file."""

import tempfile
import zipfile
from dataclasses import dataclass
from typing import IO

from django.utils.translation import gettext as _

from relialab.accounts.models import User
from relialab.attempts.models import Attempt, Status
from relialab.courses.access import require_group_teacher, taught_assignments
from relialab.courses.models import Assignment, Group
from relialab.intake.text import file_name
from relialab.reports.building import Order
from relialab.reports.jobs import built_file
from relialab.runs.models import Run, RunStatus

_BUILT_AT_ONCE = 2
"""So that an archive never keeps a class's own runs waiting."""


@dataclass(frozen=True)
class Archive:
    """Each begun attempt with the run of its PDF, if that has been started."""

    name: str
    reports: list[tuple[Attempt, Run | None]]

    @property
    def ready(self) -> int:
        return sum(run is not None and not run.is_active for _attempt, run in self.reports)

    @property
    def is_ready(self) -> bool:
        return self.ready == len(self.reports)


def advance_archive(
    teacher: User, group: Group, assignment: Assignment | None, site: str
) -> Archive:
    """Start the next few reports. Ask again until the archive is ready."""
    require_group_teacher(teacher, group)
    assignments = [assignment] if assignment else taught_assignments(teacher).filter(group=group)
    attempts = Attempt.objects.filter(assignment__in=assignments).exclude(started_at=None)
    attempts = attempts.select_related(
        "assignment__group", "assignment__created_by", "student", "team"
    )
    listed = list(attempts.prefetch_related("members").order_by("assignment", "id"))
    orders = [Order(attempt, "pdf", site) for attempt in listed]
    runs = [order.existing_run() for order in orders]
    room = _BUILT_AT_ONCE - sum(run.is_active for run in runs if run)
    for index in [index for index, run in enumerate(runs) if run is None][: max(room, 0)]:
        runs[index] = orders[index].place(teacher)
    name = file_name(f"{_('Reports')} {assignment or group}")
    return Archive(name, list(zip(listed, runs, strict=True)))


def pack(archive: Archive) -> IO[bytes]:
    """A folder for each assignment. A failed report leaves a note, and is tried next time."""
    out = tempfile.TemporaryFile()  # noqa: SIM115 (the response closes it)
    folders = list(dict.fromkeys(attempt.assignment_id for attempt, _run in archive.reports))
    with zipfile.ZipFile(out, "w") as packed:
        for attempt, run in archive.reports:
            folder = f"{folders.index(attempt.assignment_id) + 1} {file_name(attempt.title)}"
            stem = f"{folder}/{file_name(str(attempt.owner))} [{attempt.pk}]"
            if run and run.status == RunStatus.DONE:
                draft = "" if attempt.status == Status.FINISHED else f" ({_('draft')})"
                packed.writestr(f"{stem}{draft}.pdf", built_file(run))
            elif run:
                packed.writestr(f"{stem}.txt", run.error.encode("utf-8-sig"))
                run.delete()
            if own := attempt.hand_ins.first():
                extension = own.name.rpartition(".")[2]
                packed.writestr(f"{stem} ({_('handed in')}).{extension}", bytes(own.content))
    out.seek(0)
    return out
