"""Previewing and applying an import."""

from collections import defaultdict

from django.db import transaction

from relialab.accounts.access import require_administrator
from relialab.accounts.models import User
from relialab.accounts.passwords import give_one_time_password
from relialab.accounts.people import free_username, taken_usernames
from relialab.courses.access import require_manager
from relialab.courses.groups import enrol, require_in_use, set_teams
from relialab.courses.models import Group
from relialab.courses.roster import group_names
from relialab.courses.roster.planning import Plan, plan_import
from relialab.courses.roster.reading import read_list
from relialab.intake.tables import NO_CHOICES, Choices


def preview_import(
    user: User, group: Group | None, content: bytes | str, choices: Choices = NO_CHOICES
) -> Plan:
    """With no ``group``, the list's own column names the groups; that is for administrators."""
    if group is None:
        require_administrator(user)
    else:
        require_manager(user, group)
        require_in_use(group)
    return plan_import(user, read_list(content, group.name if group else "", choices), group)


@transaction.atomic
def apply_import(
    user: User,
    group: Group | None,
    content: bytes | str,
    choices: Choices = NO_CHOICES,
    time_zone: str = "",
) -> Plan:
    """Plan again and write the usable rows. What is on record is filled in, never overwritten.

    ``time_zone`` is for the groups that are created, in place of the site's.
    """
    # The importer's row serialises a double click.
    User.objects.select_for_update(no_key=True).get(pk=user.pk)
    plan = preview_import(user, group, content, choices)
    taken = taken_usernames() | {line.entry.person.username for line in plan.lines}
    teams: defaultdict[Group, dict[int, str]] = defaultdict(dict)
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
            line.group.time_zone = time_zone or line.group.time_zone
            line.group.clean_fields()
            line.group.save()
        enrol(line.group, person)
        if line.entry.team:
            teams[line.group][person.pk] = line.entry.team
    for target, listed_teams in teams.items():
        _add_to_teams(user, target, listed_teams)
    return plan


def _add_to_teams(user: User, group: Group, listed: dict[int, str]) -> None:
    """``listed`` gives a team's name for each student's id. Whoever has a team stays in it."""
    present = dict(group.teams.exclude(members=None).values_list("members", "name"))
    if not (joining := {pk: name for pk, name in listed.items() if pk not in present}):
        return
    spellings = {group_names.key(name): name for name in present.values()}
    teams = defaultdict(list)
    for pk, name in present.items():
        teams[name].append(pk)
    for pk, name in joining.items():
        teams[spellings.setdefault(group_names.key(name), name)].append(pk)
    set_teams(user, group, teams)
