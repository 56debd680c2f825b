"""A student's assignments, each with what can be done about it now."""

from dataclasses import dataclass
from datetime import datetime

from django.db.models import Q

from relialab.accounts.models import User
from relialab.attempts.access import own_attempts
from relialab.attempts.models import Attempt, Status
from relialab.courses.access import is_removed, studied_assignments
from relialab.courses.models import Assignment
from relialab.courses.schedule import deadline_for, why_closed


@dataclass(frozen=True)
class Task:
    assignment: Assignment
    begun: list[Attempt]
    deadline: datetime | None
    why_closed: str
    has_more: bool
    """Whether there is a variant still to be started."""
    awaits_dealing: bool
    is_removed: bool


def agenda(student: User) -> list[Task]:
    """Work begun in a group that one has left stays on the list."""
    attempts = list(own_attempts(student).exclude(assignment=None).order_by("position"))
    studied = set(studied_assignments(student).values_list("pk", flat=True))
    wanted = Q(pk__in=studied) | Q(pk__in=[attempt.assignment_id for attempt in attempts])
    teammates = list(User.objects.filter(teams__members=student).values_list("pk", flat=True))
    tasks = []
    listed = Assignment.objects.filter(wanted).select_related("group")
    for assignment in listed.prefetch_related("extensions"):
        own = [attempt for attempt in attempts if attempt.assignment_id == assignment.pk]
        begun = [attempt for attempt in own if attempt.started_at]
        deadline = deadline_for(
            assignment, [student.pk, *(teammates if assignment.by_teams else [])]
        )
        has_more = (
            assignment.pk in studied
            and len(begun) < max(assignment.variants_each, len(own))
            and all(attempt.status == Status.FINISHED for attempt in begun)
        )
        in_team = assignment.by_teams and bool(teammates)
        awaits = assignment.dealt_by_hand and len(own) == len(begun) and not in_team
        removed = assignment.pk not in studied and is_removed(student, assignment.group_id)
        closed = why_closed(assignment, deadline)
        tasks.append(Task(assignment, begun, deadline, closed, has_more, awaits, removed))
    return tasks
