"""What administrators and teachers do with a group's people. None of it deletes anyone's work."""

from collections.abc import Collection, Mapping
from datetime import timedelta

from django.core.exceptions import PermissionDenied, ValidationError
from django.db import transaction
from django.db.models import QuerySet
from django.utils import timezone
from django.utils.translation import gettext as _

from relialab.accounts.access import require_administrator
from relialab.accounts.models import Role, User
from relialab.accounts.passwords import random_password
from relialab.accounts.people import issue_one_time_password
from relialab.courses.access import managed_people, require_manager
from relialab.courses.dealt import take_back_unbegun
from relialab.courses.models import JOIN_DAYS, JOIN_PLACES, Group, Team
from relialab.intake.text import storable
from relialab.refusing.errors import ConflictError


def require_in_use(group: Group) -> None:
    if group.archived:
        raise ConflictError(_("The group is archived."), "archived")


def enrol(group: Group, student: User) -> None:
    require_in_use(group)
    if student.role != Role.STUDENT:
        raise ConflictError(_("Only a student can join a group."), "not_a_student")
    group.students.add(student)
    group.removed_students.remove(student)


@transaction.atomic
def remove_student(user: User, group: Group, student: User) -> None:
    """Their work is kept and can be read, but they can neither go on with it nor rejoin alone."""
    require_manager(user, group)
    _leave(group, student)
    group.removed_students.add(student)


def bring_back(user: User, group: Group, student: User) -> None:
    """Undo a removal."""
    require_manager(user, group)
    enrol(group, student)


@transaction.atomic
def move_student(user: User, student: User, source: Group | None, target: Group) -> None:
    """Work already begun stays with the old group's teachers, and can be finished there."""
    require_administrator(user)
    if source and source != target:
        _leave(source, student)
    enrol(target, student)


def reset_password(user: User, person: User) -> None:
    if not managed_people(user).filter(pk=person.pk).exists():
        raise PermissionDenied
    if person == user:
        raise ConflictError(_("Change your own password on your account page."), "own_account")
    issue_one_time_password(person)


def awaiting_sign_in(group: Group) -> QuerySet[User]:
    """Whose slips are still good."""
    return group.students.filter(is_active=True, role=Role.STUDENT).exclude(slip="")


def set_join_link(
    user: User, group: Group, *, active: bool, days: int = JOIN_DAYS, places: int = JOIN_PLACES
) -> None:
    """Make a new link, or none. Either way, the old one stops working.

    Its token is spelled as a slip's password is, so that it can be typed from a projector.
    """
    require_manager(user, group)
    group.join_token, group.join_places = random_password() if active else "", places
    group.join_until = timezone.now() + timedelta(days=days) if active else None
    group.save(update_fields=["join_token", "join_until", "join_places"])


@transaction.atomic
def set_teams(user: User, group: Group, teams: Mapping[str, Collection[int]]) -> None:
    """Replace the teams, given as students' ids. Attempts already begun keep their members."""
    require_manager(user, group)
    if not all(name.strip() and len(name) <= 100 and storable(name) == name for name in teams):
        raise ValidationError(_("A team needs a name of up to 100 characters."))
    listed = [member for members in teams.values() for member in members]
    if len(listed) > len(set(listed)):
        raise ValidationError(_("A student can be in one team only."))
    if set(listed) - set(group.students.values_list("pk", flat=True)):
        raise ValidationError(_("Only the group's own students can be in its teams."))
    # A name given to wholly other people is a new team, which inherits no work.
    kept = {
        name: group.teams.filter(name=name, members__in=ids).first() for name, ids in teams.items()
    }
    Team.members.through.objects.filter(team__group=group).delete()
    for name, ids in teams.items():
        (kept[name] or group.teams.create(name=name)).members.set(ids)
    group.teams.filter(members=None, attempts=None).delete()

    team_of = {member: set(ids) for ids in teams.values() for member in ids}
    for assignment in group.assignments.filter(by_teams=True):
        for attempt in assignment.attempts.filter(started_at=None):
            members = set(attempt.members.values_list("pk", flat=True))
            if any(team_of.get(member, {member}) != members for member in members):
                take_back_unbegun(assignment.attempts.filter(pk=attempt.pk))


def _leave(group: Group, student: User) -> None:
    group.students.remove(student)
    group.former_students.add(student)
    student.teams.remove(*group.teams.all())
