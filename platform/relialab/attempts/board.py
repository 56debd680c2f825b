"""Where each student of an assignment stands, in the same few queries for any size of group."""

from dataclasses import dataclass, field
from datetime import timedelta

from django.utils import timezone

from relialab.accounts.models import User
from relialab.attempts.models import Attempt, Event, Status
from relialab.attempts.questions import open_questions
from relialab.courses.access import require_group_teacher
from relialab.courses.models import Assignment

STUCK_AFTER = timedelta(minutes=20)


@dataclass(frozen=True)
class BoardRow:
    """An attempt with its members, or a student who has none yet."""

    students: list[User]
    attempt: Attempt | None = None
    minutes_on_step: int | None = None
    can_be_dealt: bool = True
    questions: list[Event] = field(default_factory=list)
    is_removed: bool = False

    @property
    def is_stuck(self) -> bool:
        is_open = self.attempt is not None and self.attempt.status == Status.OPEN
        return is_open and timedelta(minutes=self.minutes_on_step or 0) >= STUCK_AFTER


def board(teacher: User, assignment: Assignment) -> list[BoardRow]:
    """In the order of names, so that a row stays under the teacher's pointer."""
    require_group_teacher(teacher, assignment.group)
    attempts = assignment.attempts.select_related("team", "variant").defer("variant__data")
    attempts = attempts.order_by("position").prefetch_related("members")
    last = {(a.team_id, a.student_id): a.position for a in attempts}
    now, rows, asked = timezone.now(), [], open_questions(attempts)
    removed = set(assignment.group.removed_students.values_list("pk", flat=True))
    for attempt in attempts:
        is_going = attempt.started_at and attempt.status != Status.FINISHED
        minutes = (now - attempt.step_since) // timedelta(minutes=1) if is_going else None
        is_last = attempt.position == last[attempt.team_id, attempt.student_id]
        has_room = is_last and attempt.position < assignment.variants_each
        members = list(attempt.members.all())
        is_removed = attempt.student_id in removed
        rows.append(BoardRow(members, attempt, minutes, has_room, asked[attempt.pk], is_removed))
    working = {student.pk for row in rows for student in row.students}
    idle = assignment.group.students.filter(is_active=True)
    rows += [BoardRow([student]) for student in idle if student.pk not in working]
    return sorted(rows, key=lambda row: min(student.sort_key for student in row.students))
