"""Decides who each entry of a list is.

Within a group a person is known by record book number, then username, then name. The second
namesake in a list stands for the second in the group, so importing again changes nothing.
"""

from collections import defaultdict

from django.utils.translation import gettext as _

from relialab.accounts.models import Role, User
from relialab.accounts.people import taken_usernames
from relialab.courses.access import managed_people
from relialab.courses.models import Group
from relialab.courses.roster.lines import Action, Line
from relialab.courses.roster.reading import Entry
from relialab.intake.text import folded


class Matcher:
    def __init__(self, user: User) -> None:
        self._usernames = taken_usernames()
        reachable = (managed_people(user), User.objects.filter(study_groups=None))
        students = (people.filter(role=Role.STUDENT) for people in reachable)
        self._managed = {pk for people in students for pk in people.values_list("pk", flat=True)}
        numbered = User.objects.filter(role=Role.STUDENT).exclude(record_number="")
        self._numbered = {_identity(person): person for person in numbered}
        self._holders = {_code(person.record_number): person for person in numbered}
        self._firsts: dict[tuple[str, str], Entry] = {}

    def lines(self, group: Group, entries: list[Entry]) -> list[Line]:
        self._group = group
        present = list(group.students.order_by("id")) if group.pk else []
        former = group.former_students.exclude(study_groups=group) if group.pk else []
        self._present = set(present)
        self._unclaimed: defaultdict[str, list[User]] = defaultdict(list)
        for member in (*present, *former):
            self._unclaimed[folded(member.full_name)].append(member)
        self._names: dict[str, Entry] = {}
        self._addresses: dict[str, Entry] = {}
        listed = {folded(entry.person.full_name) for entry in entries}
        self._unlisted = [member for member in present if folded(member.full_name) not in listed]

        # Rows that can be told apart choose first, and plain names take who is left.
        def is_plain(entry: Entry) -> bool:
            return not (entry.person.record_number or entry.person.username or entry.person.email)

        return [self._line(entry) for entry in sorted(entries, key=is_plain)]

    def _line(self, entry: Entry) -> Line:
        person, name = entry.person, folded(entry.person.full_name)
        if (first := self._first_of(entry)) is not entry:
            return Line(entry, Action.SKIP, _("Repeats row %(row)s.") % {"row": first.row})
        candidates = self._candidates(person) or self._spelt_otherwise(person)
        if remark := self._number_taken(person, candidates):
            return Line(entry, Action.BAD, remark)
        if len(candidates) > 1 and (person.record_number or person.email):
            remark = _("Several students have this name. Add a username column to tell them apart.")
            return Line(entry, Action.BAD, remark)
        namesake = self._names.setdefault(name, entry)
        if not candidates:
            return self._newcomer(entry, namesake)
        known = candidates[0]
        self._unclaimed[folded(known.full_name)].remove(known)
        if known not in self._present:
            return self._joiner(entry, known)
        remark = "" if known.is_active else _("The account is deactivated.")
        if not remark and folded(known.full_name) != name:
            remark = _("Taken to be %(name)s.") % {"name": known}
        return Line(entry, Action.KEEP, remark, self._group, known)

    def _first_of(self, entry: Entry) -> Entry:
        """The first row of the same person, such as one who has sent a form twice."""
        person = entry.person
        if (
            person.record_number
            and (first := self._firsts.setdefault(_identity(person), entry)) is not entry
        ):
            return first
        if person.email:
            first = self._addresses.setdefault(person.email.lower(), entry)
            is_apart = first.person.username != person.username
            if not is_apart and _may_be_one(first.person, person):
                return first
        return entry

    def _number_taken(self, person: User, candidates: list[User]) -> str:
        """Who else holds the row's number. Another teacher's student is not named."""
        number = _code(person.record_number)
        if not number or any(_code(known.record_number) == number for known in candidates):
            return ""
        holder = self._numbered.get(_identity(person)) or self._holders.setdefault(number, person)
        if folded(holder.full_name) == folded(person.full_name):
            return ""
        if holder.pk is None or holder.pk in self._managed:
            return _("This record book number belongs to %(name)s.") % {"name": holder}
        return _("This record book number belongs to a student of another group.")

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

    def _spelt_otherwise(self, person: User) -> list[User]:
        """The one member whom the list does not name, and whom this row can only be."""
        found = [
            member
            for member in self._unlisted
            if member in self._unclaimed[folded(member.full_name)] and _is_surely(member, person)
        ]
        return found if len(found) == 1 else []

    def _newcomer(self, entry: Entry, namesake: Entry) -> Line:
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
        if namesake is not entry:
            remark = _("Has the same name as row %(row)s, and is taken as another person.")
            remark %= {"row": namesake.row}
        elif not person.first_name:
            remark = _("The name is a single word.")
        return Line(entry, Action.CREATE, remark, self._group)

    def _joiner(self, entry: Entry, known: User) -> Line:
        """Whoever adds a student can reset their password, so not everyone may add anyone."""
        if known.pk in self._managed:
            return Line(entry, Action.JOIN, "", self._group, known)
        remark = _("This student is in a group of another teacher. An administrator can add them.")
        return Line(entry, Action.BAD, remark)


def _is_surely(known: User, listed: User) -> bool:
    """Whether the names fit and a number or address agrees, or else only a patronymic is missing.

    A name whose order was mistaken has the same words.
    """
    pairs = (
        (_code(known.record_number), _code(listed.record_number)),
        (known.email.lower(), listed.email.lower()),
        (known.username, listed.username),
    )
    agreements = [one == other for one, other in pairs if one and other]
    words = sorted(folded(listed.full_name).split())
    spellings = (known.full_name, f"{known.last_name} {known.first_name}")
    if words in (sorted(folded(spelling).split()) for spelling in spellings):
        return all(agreements)
    return bool(agreements) and all(agreements) and _names_fit(known, listed)


def _may_be_one(known: User, listed: User) -> bool:
    return not (known.record_number and listed.record_number) and _names_fit(known, listed)


def _names_fit(known: User, listed: User) -> bool:
    """Whether one name is the other, perhaps with initials or no patronymic."""

    def fit(one: str, other: str) -> bool:
        short, long = sorted((folded(one), folded(other)), key=len)
        return short == long or (len(short) < 2 and long.startswith(short))

    return (
        folded(known.last_name) == folded(listed.last_name)
        and fit(known.first_name, listed.first_name)
        and fit(known.patronymic, listed.patronymic)
    )


def _identity(person: User) -> tuple[str, str]:
    return _code(person.record_number), folded(person.full_name)


def _code(text: str) -> str:
    """A number as it compares once a spreadsheet has dropped its leading zeros."""
    return folded(text).lstrip("0") or text
