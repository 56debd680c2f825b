"""Who may calculate now."""

from django.utils.translation import gettext as _

from relialab.accounts.models import User
from relialab.courses.access import studied_assignments
from relialab.courses.schedule import deadline_for, why_closed
from relialab.errors import ConflictError


def why_switched_off(user: User) -> str:
    """Empty unless one of the student's open assignments has the workbench switched off."""
    for assignment in studied_assignments(user).filter(closes_workbench=True):
        in_team = User.objects.filter(teams__members=user) if assignment.by_teams else ()
        deadline = deadline_for(assignment, [user.pk, *(member.pk for member in in_team)])
        if not why_closed(assignment, deadline):
            message = _("The teacher has switched the calculators off while “%(lab)s” is open.")
            return message % {"lab": assignment.title}
    return ""


def require_switched_on(user: User) -> None:
    if reason := why_switched_off(user):
        raise ConflictError(reason, "workbench_closed")
