"""Entering a group by its join link, which has an end date and a cap."""

from django.db import transaction
from django.db.models import F
from django.utils import timezone
from django.utils.translation import gettext as _

from relialab.accounts.models import User
from relialab.courses.groups import enrol
from relialab.courses.models import Group, SignUp
from relialab.refusing.errors import ConflictError

SIGN_UPS_FROM_AN_ADDRESS = 300
"""Within ``SignUp.COUNTED_FOR``. A whole lecture hall may share one address."""


def why_link_is_spent(group: Group) -> str:
    """Empty while it admits."""
    if group.join_until and timezone.now() > group.join_until:
        return _("This link has expired.")
    return "" if group.join_places else _("All the places that this link offered are taken.")


def why_not_admitted(group: Group, student: User) -> str:
    if group.former_students.filter(pk=student.pk).exclude(study_groups=group).exists():
        return _("You were taken out of this group, and only its teacher can bring you back.")
    return ""


def is_throttled(address: str) -> bool:
    recent = SignUp.objects.filter(created_at__gt=timezone.now() - SignUp.COUNTED_FOR)
    return recent.filter(address=address).count() >= SIGN_UPS_FROM_AN_ADDRESS


@transaction.atomic
def sign_up(group: Group, person: User, address: str) -> None:
    """Save a new account in the group. If the link admits nobody, no account is made."""
    person.save()
    join(group, person)
    SignUp.objects.create(address=address)


@transaction.atomic
def join(group: Group, student: User) -> None:
    if group.students.filter(pk=student.pk).exists():
        return
    if reason := why_not_admitted(group, student):
        raise ConflictError(reason, "removed")
    with_room = Group.objects.filter(pk=group.pk, join_places__gt=0)
    if not with_room.update(join_places=F("join_places") - 1):
        raise ConflictError(_("All the places that this link offered are taken."), "full")
    enrol(group, student)


def clear_sign_ups() -> None:
    SignUp.objects.filter(created_at__lt=timezone.now() - SignUp.COUNTED_FOR).delete()
