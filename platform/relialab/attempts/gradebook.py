"""A group's results, student by assignment, in the same few queries for any size of group."""

import re
from collections import defaultdict
from dataclasses import dataclass
from decimal import Decimal

from django.db.models import Q
from django.http import HttpResponse
from django.utils.translation import gettext as _

from labs.kit import Cell, Number, Table
from relialab.accounts.models import User
from relialab.attempts.models import Attempt, Status
from relialab.courses.access import require_group_teacher, taught_assignments
from relialab.courses.models import Assignment, Group
from relialab.rendering.spreadsheets import download


@dataclass(frozen=True)
class Mark:
    """One student's attempts at one assignment, taken together."""

    assignment: Assignment
    attempts: list[Attempt]

    @property
    def attempt_ids(self) -> list[int]:
        return [attempt.pk for attempt in self.attempts]

    @property
    def status(self) -> Status | None:
        statuses = {attempt.status for attempt in self.attempts if attempt.started_at}
        if not statuses:
            return None
        if Status.LOCKED in statuses:
            return Status.LOCKED
        finished = sum(attempt.status == Status.FINISHED for attempt in self.attempts)
        wanted = max(self.assignment.variants_each, len(self.attempts))
        return Status.FINISHED if finished == wanted else Status.OPEN

    @property
    def status_label(self) -> str:
        return str(self.status.label) if self.status else _("Not started")

    @property
    def penalty(self) -> Decimal:
        return sum((attempt.penalty for attempt in self.attempts), Decimal(0))

    @property
    def grade(self) -> str:
        return "; ".join(attempt.grade for attempt in self.attempts if attempt.grade)


@dataclass(frozen=True)
class GradebookRow:
    student: User
    in_group: bool
    marks: list[Mark]


@dataclass(frozen=True)
class Gradebook:
    group: Group
    assignments: list[Assignment]
    rows: list[GradebookRow]


def gradebook(teacher: User, group: Group) -> Gradebook:
    """Those who have left the group stay in it for as long as they have work there."""
    require_group_teacher(teacher, group)
    assignments = list(taught_assignments(teacher).filter(group=group))
    links = Attempt.members.through.objects.filter(attempt__assignment__group=group)
    work: defaultdict[tuple[int, int | None], list[Attempt]] = defaultdict(list)
    for link in links.select_related("attempt").order_by("attempt__position"):
        work[link.user_id, link.attempt.assignment_id].append(link.attempt)
    present = group.students.values_list("pk", flat=True)
    people = User.objects.filter(Q(pk__in=present) | Q(pk__in=links.values("user")))
    members = set(present)
    rows = [
        GradebookRow(
            person, person.pk in members, [Mark(a, work[person.pk, a.pk]) for a in assignments]
        )
        for person in sorted(people, key=lambda person: person.sort_key)
    ]
    return Gradebook(group, assignments, rows)


def export(book: Gradebook, extension: str) -> HttpResponse:
    """The CSV is for Russian Excel whatever the reader's language; XLSX suits every locale."""
    columns = [_("Student"), _("Record book number"), _("Group")]
    for number, assignment in enumerate(book.assignments, 1):
        title = f"{number}. {assignment.title}"
        columns += [f"{title}: {part}" for part in (_("status"), _("penalty"), _("grade"))]
    rows = []
    for row in book.rows:
        group = book.group.name if row.in_group else _("Has left")
        cells: list[Cell] = [str(row.student), row.student.record_number, group]
        for mark in row.marks:
            penalty: Cell = Number(mark.penalty, 14) if mark.status else ""
            cells += [mark.status_label, penalty, _grade_cell(mark.grade)]
        rows.append(cells)
    name = f"{_('Gradebook')} {book.group.name}"
    return download(Table(name, name, columns, rows), extension, separator=",")


def _grade_cell(grade: str) -> Cell:
    is_number = re.fullmatch(r"[0-9]{1,3}([.,][0-9]{1,2})?", grade)
    return Number(Decimal(grade.replace(",", "."))) if is_number else grade
