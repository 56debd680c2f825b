"""Creating and changing accounts. Nothing here deletes one."""

import re
from collections.abc import Container
from itertools import count

from anyascii import anyascii
from axes.utils import reset as forget_failed_sign_ins
from django.db import transaction
from django.utils.translation import gettext as _
from rest_framework.authtoken.models import Token

from relialab.accounts.access import require_administrator
from relialab.accounts.models import Role, User
from relialab.accounts.passwords import give_one_time_password
from relialab.refusing.errors import ConflictError


@transaction.atomic
def save_person(administrator: User, person: User) -> User:
    """Save validated changes. A new person gets a one-time password, and a username if need be."""
    require_administrator(administrator)
    if person.pk == administrator.pk and not (person.is_active and person.is_administrator):
        message = _(
            "You cannot deactivate yourself or give up the role. Another administrator can."
        )
        raise ConflictError(message, "own_account")
    if person.pk is None:
        give_one_time_password(person)
    person.username = person.username or free_username(person, taken_usernames())
    person.save()
    # A role decides on which side of a group one may stand.
    (person.taught_groups if person.role == Role.STUDENT else person.study_groups).clear()
    return person


@transaction.atomic
def issue_one_time_password(person: User) -> None:
    """The old password, its sessions and the API token all stop working."""
    give_one_time_password(person)
    person.save(update_fields=["password", "slip"])
    Token.objects.filter(user=person).delete()
    forget_failed_sign_ins(username=person.username)


def taken_usernames() -> set[str]:
    return set(User.objects.values_list("username", flat=True))


def free_username(person: User, taken: Container[str]) -> str:
    """The surname in Latin letters and the initials, with a number for namesakes."""

    def latin(name: str) -> str:
        return re.sub("[^a-z]", "", anyascii(name).lower())

    initials = latin(person.first_name)[:1] + latin(person.patronymic)[:1]
    base = ".".join(filter(None, (latin(person.last_name.split("-")[0])[:20], initials))) or "user"
    names = (base if number == 1 else f"{base}{number}" for number in count(1))
    return next(name for name in names if name not in taken)
