"""Decides what each entry of a list means, without writing anything.

Within a group a person is known by record book number, then username, then name. The second
namesake in a list stands for the second in the group, so importing again changes nothing.
"""

from collections import defaultdict
from dataclasses import dataclass

from django.db import models
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from relialab.accounts.models import Role, User
from relialab.accounts.people import taken_usernames
from relialab.courses.access import managed_people
from relialab.courses.models import Group
from relialab.courses.roster.reading import Entry, Listing
from relialab.intake.text import folded


class Action(models.TextChoices):
    CREATE = "create", gettext_lazy("New student")
    JOIN = "join", gettext_lazy("Has an account; will be added")
    KEEP = "keep", gettext_lazy("Already in the group")
    SKIP = "skip", gettext_lazy("Left out")
    BAD = "bad", gettext_lazy("Cannot be used")


@dataclass(frozen=True)
class Line:
    """``group`` is unsaved if the import will create it."""

    entry: Entry
    action: Action
    remark: str = ""
    group: Group | None = None
    known: User | None = None


@dataclass(frozen=True)
class Plan:
    lines: list[Line]
    notes: list[str]

    @property
    def counts(self) -> dict[str, int]:
        return {a.value: sum(line.action == a for line in self.lines) for a in Action}


def plan_import(user: User, listing: Listing, group: Group | None) -> Plan:
    """Plan for one ``group``, or with None for the groups that the list itself names."""
    notes, lines = list(listing.notes), []
    usable = [entry for entry in listing.entries if not entry.fault]
    lines += [Line(entry, Action.BAD, entry.fault) for entry in listing.entries if entry.fault]
    by_group = (
        _for_many(usable, lines, notes) if group is None else _for_one(usable, group, lines, notes)
    )
    matcher = _Matcher(user)
    for target, entries in by_group:
        lines += matcher.lines(target, entries)
    return Plan(sorted(lines, key=lambda line: line.entry.row), notes)


def _for_one(
    entries: list[Entry], group: Group, lines: list[Line], notes: list[str]
) -> list[tuple[Group, list[Entry]]]:
    named = {_code(entry.group): entry.group for entry in entries if entry.group}
    ours = {"", _code(group.name)}
    if len(named) == 1 and not ours & named.keys():
        message = _("The list says group “%(listed)s”, and you are importing into “%(name)s”.")
        notes.append(message % {"listed": next(iter(named.values())), "name": group.name})
        return [(group, entries)]
    for entry in entries:
        if _code(entry.group) not in ours:
            remark = _("Belongs to group “%(name)s”.") % {"name": entry.group}
            lines.append(Line(entry, Action.SKIP, remark))
    return [(group, [entry for entry in entries if _code(entry.group) in ours])]


def _for_many(
    entries: list[Entry], lines: list[Line], notes: list[str]
) -> list[tuple[Group, list[Entry]]]:
    existing = list(Group.objects.all())
    groups = {_code(g.name): g for g in existing} | {folded(g.name): g for g in existing}
    members: defaultdict[str, list[Entry]] = defaultdict(list)
    for entry in entries:
        if not entry.group:
            lines.append(Line(entry, Action.BAD, _("The group is missing.")))
            continue
        group = groups.get(folded(entry.group))
        if group is None and not entry.group.startswith("0"):
            group = groups.get(_code(entry.group))
        if group is None:
            group = groups[folded(entry.group)] = Group(name=entry.group)
            notes.append(_("Group “%(name)s” will be created.") % {"name": entry.group})
        if group.archived:
            lines.append(Line(entry, Action.BAD, _("The group is archived.")))
        else:
            members[folded(group.name)].append(entry)
    return [(groups[name], listed) for name, listed in members.items()]


class _Matcher:
    def __init__(self, user: User) -> None:
        self._usernames = taken_usernames()
        reachable = (managed_people(user), User.objects.filter(study_groups=None))
        students = (people.filter(role=Role.STUDENT) for people in reachable)
        self._managed = {pk for people in students for pk in people.values_list("pk", flat=True)}
        self._numbered = {
            _identity(person): person
            for person in User.objects.filter(role=Role.STUDENT).exclude(record_number="")
        }
        self._rows: dict[tuple[str, str], int] = {}

    def lines(self, group: Group, entries: list[Entry]) -> list[Line]:
        self._group = group
        present = list(group.students.order_by("id")) if group.pk else []
        former = group.former_students.exclude(study_groups=group) if group.pk else []
        self._present, self._members = set(present), [*present, *former]
        self._unclaimed: defaultdict[str, list[User]] = defaultdict(list)
        for member in self._members:
            self._unclaimed[folded(member.full_name)].append(member)
        self._holders = {m.record_number.casefold(): m for m in self._members if m.record_number}
        self._names: dict[str, int] = {}
        listed = {folded(entry.person.full_name) for entry in entries}
        self._unlisted = [member for member in present if folded(member.full_name) not in listed]

        # Rows that can be told apart choose first, and plain names take who is left.
        def is_plain(entry: Entry) -> bool:
            return not (entry.person.record_number or entry.person.username or entry.person.email)

        return [self._line(entry) for entry in sorted(entries, key=is_plain)]

    def _line(self, entry: Entry) -> Line:
        person, name = entry.person, folded(entry.person.full_name)
        if person.record_number:
            earlier = self._rows.setdefault(_identity(person), entry.row)
            if earlier != entry.row:
                return Line(entry, Action.SKIP, _("Repeats row %(row)s.") % {"row": earlier})
            holder = self._holders.setdefault(person.record_number.casefold(), person)
            if folded(holder.full_name) != name:
                remark = _("This record book number belongs to %(name)s.") % {"name": holder}
                return Line(entry, Action.BAD, remark)

        candidates = self._candidates(person)
        if len(candidates) > 1 and (person.record_number or person.email):
            remark = _("Several students have this name. Add a username column to tell them apart.")
            return Line(entry, Action.BAD, remark)
        first_row = self._names.setdefault(name, entry.row)
        if candidates:
            self._unclaimed[name].remove(known := candidates[0])
            if known not in self._present:
                return self._joiner(entry, known)
            remark = "" if known.is_active else _("The account is deactivated.")
            return Line(entry, Action.KEEP, remark, self._group, known)
        return self._newcomer(entry, first_row)

    def _candidates(self, person: User) -> list[User]:
        """Namesakes in the group whom the row does not rule out, narrowed by what it confirms."""
        found = self._unclaimed[folded(person.full_name)]
        if number := _code(person.record_number):
            same = [member for member in found if _code(member.record_number) == number]
            found = same or [member for member in found if not member.record_number]
            if same:
                return same[:1]
        if person.username:
            found = [member for member in found if member.username == person.username]
        email = person.email.lower()
        same = [member for member in found if member.email.lower() == email]
        return (same or [member for member in found if not member.email]) if email else found

    def _newcomer(self, entry: Entry, first_row: int) -> Line:
        person = entry.person
        if person.record_number and (known := self._numbered.get(_identity(person))):
            return self._joiner(entry, known)
        if alike := next((m for m in self._unlisted if _may_be_one(m, person)), None):
            remark = _(
                "May be %(name)s, who is in the group. Spell the name the same, or list them both."
            )
            return Line(entry, Action.BAD, remark % {"name": alike})
        if person.username:
            if person.username in self._usernames:
                return Line(entry, Action.BAD, _("This username is taken."))
            self._usernames.add(person.username)
        remark = ""
        if first_row != entry.row:
            remark = _("Has the same name as row %(row)s, and is taken as another person.")
            remark %= {"row": first_row}
        elif not person.first_name:
            remark = _("The name is a single word.")
        return Line(entry, Action.CREATE, remark, self._group)

    def _joiner(self, entry: Entry, known: User) -> Line:
        """Whoever adds a student can reset their password, so not everyone may add anyone."""
        if known.pk in self._managed:
            return Line(entry, Action.JOIN, "", self._group, known)
        remark = _("This student is in a group of another teacher. An administrator can add them.")
        return Line(entry, Action.BAD, remark)


def _may_be_one(known: User, listed: User) -> bool:
    """Whether one name is the other with initials or no patronymic, and no numbers part them."""

    def fit(one: str, other: str) -> bool:
        short, long = sorted((folded(one), folded(other)), key=len)
        return short == long or (len(short) < 2 and long.startswith(short))

    return (
        not (known.record_number and listed.record_number)
        and folded(known.last_name) == folded(listed.last_name)
        and fit(known.first_name, listed.first_name)
        and fit(known.patronymic, listed.patronymic)
    )


def _identity(person: User) -> tuple[str, str]:
    return _code(person.record_number), folded(person.full_name)


def _code(text: str) -> str:
    """A number as it compares once a spreadsheet has dropped its leading zeros."""
    return folded(text).lstrip("0") or text
