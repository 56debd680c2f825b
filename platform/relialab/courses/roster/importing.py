"""Previewing and applying an import."""

from django.db import transaction

from relialab.accounts.access import require_administrator
from relialab.accounts.models import User
from relialab.accounts.passwords import give_one_time_password
from relialab.accounts.people import free_username, taken_usernames
from relialab.courses.access import require_manager
from relialab.courses.groups import enrol, require_in_use
from relialab.courses.models import Group
from relialab.courses.roster.planning import Plan, plan_import
from relialab.courses.roster.reading import read_list


def preview_import(user: User, group: Group | None, content: bytes | str) -> Plan:
    """With no ``group``, the list's own column names the groups; that is for administrators."""
    if group is None:
        require_administrator(user)
    else:
        require_manager(user, group)
        require_in_use(group)
    return plan_import(user, read_list(content, group.name if group else ""), group)


@transaction.atomic
def apply_import(user: User, group: Group | None, content: bytes | str) -> Plan:
    """Plan again and write the usable rows. What is on record is filled in, never overwritten."""
    # The importer's row serialises a double click.
    User.objects.select_for_update(no_key=True).get(pk=user.pk)
    plan = preview_import(user, group, content)
    taken = taken_usernames() | {line.entry.person.username for line in plan.lines}
    for line in plan.lines:
        if line.group is None:
            continue
        listed = line.entry.person
        if person := line.known:
            person.record_number = person.record_number or listed.record_number
            person.email = person.email or listed.email
            person.save(update_fields=["record_number", "email", "search_text"])
        else:
            person = listed
            person.username = person.username or free_username(person, taken)
            taken.add(person.username)
            give_one_time_password(person)
            person.save()
        if line.group.pk is None:
            line.group.save()
        enrol(line.group, person)
    return plan
