"""Who may calculate now."""

from django.db.models import Q
from django.utils.translation import gettext as _

from relialab.accounts.models import User
from relialab.courses.access import binding_assignments
from relialab.courses.catalogue import all_labs
from relialab.courses.models import Assignment
from relialab.courses.schedule import deadline_for, why_closed
from relialab.refusing.errors import ConflictError


def why_switched_off(user: User, kind: str = "") -> str:
    """Empty unless an open assignment of the student's closes all calculators, or this one."""
    own_labs = [slug for slug, lab in all_labs().items() if kind in lab.calculators]
    closing = Q(closes_workbench=True) | Q(closes_own_calculator=True, lab_slug__in=own_labs)
    for assignment in binding_assignments(user).filter(closing):
        if not _is_open(assignment, user):
            continue
        if assignment.closes_workbench:
            message = _("The teacher has switched the calculators off while “%(lab)s” is open.")
            return message % {"lab": assignment.title}
        if not _has_finished(assignment, user):
            message = _("This calculator opens once you have finished the assignment “%(lab)s”.")
            return message % {"lab": assignment.title}
    return ""


def require_switched_on(user: User, kind: str) -> None:
    if reason := why_switched_off(user, kind):
        raise ConflictError(reason, "workbench_closed")


def _is_open(assignment: Assignment, user: User) -> bool:
    in_team = User.objects.filter(teams__members=user) if assignment.by_teams else ()
    deadline = deadline_for(assignment, [user.pk, *(member.pk for member in in_team)])
    return not why_closed(assignment, deadline)


def _has_finished(assignment: Assignment, user: User) -> bool:
    statuses = list(assignment.attempts.filter(members=user).values_list("status", flat=True))
    due = 1 if assignment.dealt_by_hand else assignment.variants_each
    return len(statuses) >= due and set(statuses) == {"finished"}
