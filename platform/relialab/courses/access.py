"""Which groups and assignments a person may reach. What is out of reach does not exist: 404."""

from django.db.models import QuerySet

from relialab.accounts.models import User
from relialab.catalogue import all_labs
from relialab.courses.models import Assignment, Group


def taught_groups(user: User) -> QuerySet[Group]:
    return user.taught_groups.all() if user.can_teach else Group.objects.none()


def taught_assignments(user: User) -> QuerySet[Assignment]:
    return _assignments().filter(group__in=taught_groups(user))


def studied_assignments(user: User) -> QuerySet[Assignment]:
    return _assignments().filter(group__in=user.study_groups.filter(archived=False))


def own_assignments(user: User) -> QuerySet[Assignment]:
    return taught_assignments(user) | studied_assignments(user)


def _assignments() -> QuerySet[Assignment]:
    return Assignment.objects.filter(lab_slug__in=list(all_labs())).select_related("group")
