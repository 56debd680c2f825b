"""Which groups and assignments a person may reach. What is out of reach does not exist: 404."""

from typing import Any

from django.core.exceptions import PermissionDenied
from django.db.models import Q, QuerySet

from relialab.accounts.models import Role, User
from relialab.courses.catalogue import all_labs
from relialab.courses.models import Assignment, Group
from relialab.queries import ByKey

_removals: ByKey[Any] = ByKey(lambda pk: Group.removed_students.through.objects.filter(user=pk))


def taught_groups(user: User) -> QuerySet[Group]:
    return user.taught_groups.all() if user.can_teach else Group.objects.none()


def managed_groups(user: User) -> QuerySet[Group]:
    """Whose lists of people one may change. Seeing work takes an appointment as teacher."""
    return Group.objects.all() if user.is_administrator else taught_groups(user)


def managed_people(user: User) -> QuerySet[User]:
    if user.is_administrator:
        return User.objects.all()
    return User.objects.filter(role=Role.STUDENT, study_groups__in=taught_groups(user)).distinct()


def require_manager(user: User, group: Group) -> None:
    if not managed_groups(user).filter(pk=group.pk).exists():
        raise PermissionDenied


def require_group_teacher(user: User, group: Group) -> None:
    if not taught_groups(user).filter(pk=group.pk).exists():
        raise PermissionDenied


def taught_assignments(user: User) -> QuerySet[Assignment]:
    return _assignments().filter(group__in=taught_groups(user))


def studied_assignments(user: User) -> QuerySet[Assignment]:
    return _assignments().filter(group__in=user.study_groups.filter(archived=False))


def is_removed(user: User, group_id: int) -> bool:
    return any(removal.group_id == group_id for removal in _removals(user.pk))


def binding_assignments(user: User) -> QuerySet[Assignment]:
    """Those whose rules hold for a student. Leaving a group does not lift them."""
    removed_from = Group.removed_students.through.objects.filter(user=user).values("group")
    unfinished = user.attempts.exclude(status="finished").values("assignment")
    in_group = Q(group__in=user.study_groups.values("pk")) | Q(group__in=removed_from)
    bound = _assignments().filter(in_group | Q(pk__in=unfinished), group__archived=False)
    return bound.none() if user.can_teach else bound


def own_assignments(user: User) -> QuerySet[Assignment]:
    return taught_assignments(user) | studied_assignments(user)


def students_of(assignment: Assignment) -> QuerySet[User]:
    """The group's students, and those who have left it with work on this assignment."""
    in_group = Q(pk__in=assignment.group.students.values("pk"))
    return User.objects.filter(in_group | Q(pk__in=assignment.attempts.values("members")))


def _assignments() -> QuerySet[Assignment]:
    return Assignment.objects.filter(lab_slug__in=list(all_labs())).select_related("group")
