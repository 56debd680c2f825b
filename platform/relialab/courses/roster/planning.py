"""Decides what each entry of a list means, without writing anything."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, replace

from django.utils.translation import gettext as _

from relialab.accounts.models import User
from relialab.courses.models import Group
from relialab.courses.roster import group_names
from relialab.courses.roster.lines import Action, Line
from relialab.courses.roster.matching import Matcher
from relialab.courses.roster.reading import Entry, Listing
from relialab.intake.tables import Layout
from relialab.intake.text import folded

_ByGroup = list[tuple[Group, list[Entry]]]


@dataclass(frozen=True)
class Plan:
    lines: list[Line]
    layout: Layout

    @property
    def counts(self) -> dict[str, int]:
        return {a.value: sum(line.action == a for line in self.lines) for a in Action}

    @property
    def makes_groups(self) -> bool:
        return any(line.group and line.group.pk is None for line in self.lines)

    @property
    def has_teams(self) -> bool:
        return any(line.entry.team for line in self.lines)


def plan_import(user: User, listing: Listing, group: Group | None) -> Plan:
    """Plan for one ``group``, or with None for the groups that the list itself names."""
    notes = listing.layout.notes
    lines = [Line(entry, Action.SKIP, entry.fault) for entry in listing.left_out]
    lines += [Line(entry, Action.BAD, entry.fault) for entry in listing.entries if entry.fault]
    usable = [entry for entry in listing.entries if not entry.fault]
    by_group = (
        _for_many(usable, lines, notes) if group is None else _for_one(usable, group, lines, notes)
    )
    matcher = Matcher(user)
    for target, entries in by_group:
        lines += _with_teams_kept(target, matcher.lines(target, entries))
    return Plan(sorted(lines, key=lambda line: line.entry.row), listing.layout)


def _for_one(entries: list[Entry], group: Group, lines: list[Line], notes: list[str]) -> _ByGroup:
    def named(entry: Entry) -> dict[str, str]:
        if _code(entry.group) == ours:
            return {ours: entry.group}
        found = group_names.listed_in(entry.group)
        return {
            _code(n): n for n in found if _code(n) == ours or not group_names.is_part_of_a_group(n)
        }

    ours = _code(group.name)
    of_each = [named(entry) for entry in entries]
    of_all = {code: name for found in of_each for code, name in found.items()}
    if len(of_all) == 1 and ours not in of_all:
        message = _("The list says group “%(listed)s”, and you are importing into “%(name)s”.")
        notes.append(message % {"listed": next(iter(of_all.values())), "name": group.name})
        return [(group, entries)]
    if of_all and ours not in of_all:
        message = _("No row names the group “%(name)s”. To take all, do not use the group column.")
        notes.append(message % {"name": group.name})
    notes += _on_spellings(group, (found[ours] for found in of_each if ours in found))
    members = []
    for entry, found in zip(entries, of_each, strict=True):
        if ours in found or not found:
            members.append(entry)
        else:
            remark = _("Belongs to group “%(name)s”.") % {"name": entry.group}
            lines.append(Line(entry, Action.SKIP, remark))
    return [(group, members)]


def _for_many(entries: list[Entry], lines: list[Line], notes: list[str]) -> _ByGroup:
    existing = list(Group.objects.order_by("-archived", "id"))
    exact = {folded(group.name): group for group in existing}
    # A spreadsheet may drop leading zeros, but never adds them.
    alike = {key(g.name): g for key in (_code, group_names.key) for g in existing}

    def find(name: str) -> Group | None:
        return exact.get(folded(name)) or alike.get(group_names.key(name))

    members: defaultdict[Group | str, list[Entry]] = defaultdict(list)
    several = []
    for entry in entries:
        named = [entry.group] if find(entry.group) else group_names.listed_in(entry.group)
        if not named:
            lines.append(Line(entry, Action.BAD, _("The group is missing.")))
            continue
        name = min(named, key=lambda name: (group_names.is_part_of_a_group(name), not find(name)))
        several += [other for other in named if other != name]
        if (group := find(name)) and group.archived:
            lines.append(Line(entry, Action.BAD, _("The group is archived.")))
        else:
            members[group or group_names.key(name)].append(replace(entry, group=name))
    if several:
        message = _("Where a cell names several groups, one is taken. Passed over: %(names)s.")
        notes.append(message % {"names": ", ".join(dict.fromkeys(several))[:300]})

    by_group = []
    for target, listed in members.items():
        spellings = [entry.group for entry in listed]
        if isinstance(target, str):
            target = Group(name=group_names.best_spelling(spellings))
            notes.append(_("Group “%(name)s” will be created.") % {"name": target.name})
        notes += _on_spellings(target, spellings)
        by_group.append((target, [replace(entry, group=target.name) for entry in listed]))
    return by_group


def _on_spellings(group: Group, spellings: Iterable[str]) -> list[str]:
    others = ", ".join(name for name in dict.fromkeys(spellings) if name != group.name)
    message = _("Taken as other spellings of the group “%(name)s”: %(others)s.")
    return [message % {"name": group.name, "others": others[:300]}] if others else []


def _with_teams_kept(group: Group, lines: list[Line]) -> list[Line]:
    """A team shares its work, so an import moves nobody out of one."""
    team_of = dict(group.teams.values_list("members", "name")) if group.pk else {}

    def kept(line: Line) -> Line:
        team = team_of.get(line.known.pk) if line.known else None
        if not team or group_names.key(line.entry.team or team) == group_names.key(team):
            return line
        remark = _("Stays in the team “%(name)s”.") % {"name": team}
        entry = replace(line.entry, team=team)
        return replace(line, entry=entry, remark=f"{line.remark} {remark}".strip())

    return [*map(kept, lines)]


def _code(name: str) -> str:
    """A group's name as it compares once a spreadsheet has dropped its leading zeros."""
    return group_names.key(name).lstrip("0") or name
