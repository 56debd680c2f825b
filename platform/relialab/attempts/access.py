"""Who may see an attempt, work on it, or oversee it. A stranger is told that it does not exist."""

from django.core.exceptions import PermissionDenied
from django.db.models import QuerySet
from django.shortcuts import get_object_or_404
from django.utils.translation import gettext as _

from relialab.accounts.models import User
from relialab.attempts.models import Attempt
from relialab.courses.access import is_removed, taught_groups
from relialab.courses.catalogue import all_labs
from relialab.queries import ByKey
from relialab.refusing.errors import ConflictError

_attempts = ByKey(lambda pk: Attempt.objects.filter(pk=pk).select_related("assignment__group"))


def own_attempts(user: User) -> QuerySet[Attempt]:
    return user.attempts.filter(lab_slug__in=list(all_labs())).select_related("assignment__group")


def is_member(user: User, attempt: Attempt) -> bool:
    """A variant dealt beforehand is not the student's to see until they have started it."""
    is_own = user.pk == attempt.student_id or user.pk in attempt.member_ids
    return attempt.started_at is not None and is_own


def is_teacher(user: User, attempt: Attempt) -> bool:
    """Assigned work is its group's teachers'; practice, the student's teachers' or one's own."""
    if not user.can_teach:
        return False
    if attempt.assignment is None:
        if attempt.started_at is None:  # Dealt, and then taken back.
            return False
        in_group = taught_groups(user).filter(students=attempt.student_id)
        return attempt.student_id == user.pk or in_group.exists()
    its_group = taught_groups(user).filter(pk=attempt.assignment.group_id)
    return its_group.exists() and user.pk not in attempt.member_ids


def visible_attempt(user: User, attempt_id: int | str) -> Attempt:
    for attempt in _attempts(int(attempt_id)):
        if is_member(user, attempt) or is_teacher(user, attempt):
            return attempt
    return get_object_or_404(Attempt.objects.none())


def own_attempt(user: User, attempt_id: int | str) -> Attempt:
    """One that the user may work on."""
    attempt = visible_attempt(user, attempt_id)
    require_member(user, attempt)
    return attempt


def require_member(user: User, attempt: Attempt) -> None:
    if not is_member(user, attempt):
        raise PermissionDenied


def why_barred(user: User, attempt: Attempt) -> str:
    """Empty unless the person was removed from the attempt's group. They may still read it."""
    if (
        attempt.assignment is None
        or user.can_teach
        or not is_removed(user, attempt.assignment.group_id)
    ):
        return ""
    return _("You were removed from the group. Your work is kept, but you cannot go on with it.")


def require_at_work(user: User, attempt: Attempt) -> None:
    require_member(user, attempt)
    if reason := why_barred(user, attempt):
        raise ConflictError(reason, "removed")


def require_teacher(user: User, attempt: Attempt) -> None:
    if not is_teacher(user, attempt):
        raise PermissionDenied
