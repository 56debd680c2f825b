"""Reads one entry from each row of a list."""

import re
from dataclasses import dataclass, replace
from functools import partial
from itertools import chain

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from relialab.accounts.models import User
from relialab.courses.models import Group, Team
from relialab.courses.roster import columns, group_names, names
from relialab.intake.tables import NO_CHOICES, UNUSED, Choices, Layout, Row, margins, read_sheets
from relialab.intake.tables.sheets import MAX_ROWS, ORDINAL, too_many_rows
from relialab.intake.text import folded

_TOTAL_OR_RULE = re.compile(
    r"(итого?|всего|количество|кол-во|число|численность|total|count|number of)\b|[\W_]*$",
    re.IGNORECASE,
)
_SUBTITLE_OR_SIGNATURE = re.compile(
    r"(список|(под)?группа|староста|куратор|декан|преподаватель|(sub)?group)\b"
    r"|(?![-=+@]).*(\b\d+\b|:|__)",  # What starts like a formula is kept, as the text that it is.
    re.IGNORECASE,
)
_NOT_A_STUDENT = re.compile(
    r"points possible|(возможн|максимальн|максимум|макс)\w* (количество )?балл\w*|баллов возможно"
    r"|manual posting.*|muted|student, test|test student|студент, тестовый|тестовый студент"
    r"|(общее )?средн(ее|ий|яя)( (балл|оценка|значение|по группе))?:?"
    r"|(overall |group )?average|mean"
)
"""The rows that gradebooks add, such as Canvas's two under its headings and its trial student."""
_NOTHING = re.compile(r"[-–—]+|нет|б/н|n/a|none|нет групп|no groups?", re.IGNORECASE)


@dataclass(frozen=True)
class Entry:
    """One row. ``person`` is unsaved, and ``fault`` says why the row cannot be used."""

    row: int
    text: str
    person: User
    group: str = ""
    fault: str = ""
    team: str = ""


@dataclass(frozen=True)
class Listing:
    """``left_out`` are the rows under the headings that are not data, with the cause as fault."""

    entries: list[Entry]
    left_out: list[Entry]
    layout: Layout


def read_list(content: bytes | str, group_name: str = "", choices: Choices = NO_CHOICES) -> Listing:
    """Of several sheets, the one named after the group is read, else the first with headings."""
    sheets = read_sheets(content)
    wanted = re.compile(rf"(?<!\w){re.escape(folded(group_name))}(?!\w)")
    named = [
        sheet
        for sheet in sheets
        if group_name
        and (
            wanted.search(folded(sheet.origin))
            or group_names.key(sheet.origin) == group_names.key(group_name)
        )
    ]
    likeliest = next(chain(named, filter(columns.find_headings, sheets), sheets))
    layout = Layout(sheets, likeliest, columns.roles(), choices)
    layout.take_headings(columns.find_headings(layout.sheet))
    _suspect_rows(layout)
    guesses = columns.guess_roles(layout)
    layout.take_roles(lambda index: guesses.get(index, UNUSED))
    with layout.shown_with_faults():
        if not layout.rows:
            raise ValidationError(_("There are headings, but no students under them."))
        entries = _entries(layout)
    top = layout.headings.number if layout.headings else 0
    left_out = [
        Entry(row.number, _text(row), User(), fault=cause)
        for row in layout.sheet.rows
        if row.number > top and (cause := layout.cause(row))
    ]
    return Listing(entries, left_out, layout)


def _suspect_rows(layout: Layout) -> None:
    margins.suspect_column_numbers(layout)
    for row in layout.rows:
        if any(_NOT_A_STUDENT.fullmatch(folded(cell)) for cell in row.filled[:1]):
            layout.suspect(row, _("A gradebook's own row, not a student."))
        elif layout.headings and columns.is_header(row) and _is_all_headings(row, layout.headings):
            layout.suspect(row, _("It repeats the headings."))


def _is_all_headings(row: Row, headings: Row) -> bool:
    """A student's row may hold the word "Student" too, as their role."""
    places = (index for index, cell in enumerate(row.cells) if columns.is_header(Row(0, [cell])))
    return any(columns.is_header(Row(0, [headings.cell(index)])) for index in places)


def _entries(layout: Layout) -> list[Entry]:
    whole = layout.having("full_name")
    if not layout.headings and not layout.choices.roles and len(whole) < 2:
        layout.notes.append(_("No headings were found, so each row is read as a name."))
        split = _splitter(layout, [*map(_bare_name, layout.rows)])
        entries = [_bare_entry(row, split) for row in layout.rows]
        if all(entry.fault for entry in entries):
            raise columns.no_names()
        return _with_groups(entries, "", is_merged=True)

    blocks = columns.blocks(layout)
    if len(blocks) * len(layout.rows) > MAX_ROWS:
        raise too_many_rows()
    split = _splitter(layout, [row.cell(column.index) for row in layout.rows for column in whole])
    # Only with commas can a surplus cell mean that a name was split; elsewhere it is a note.
    width = len(layout.headings.cells) if layout.headings and layout.sheet.delimiter == "," else 0
    if len(blocks) > 1:
        layout.notes.append(_("Lists read side by side: %(count)s.") % {"count": len(blocks)})
    entries = []
    for block in blocks:
        rows = [
            r for r in layout.rows if len(blocks) == 1 or any(map(r.cell, block.columns.values()))
        ]
        found = [_entry(row, block.columns, width, split) for row in rows]
        grouped = _with_groups(found, block.group, is_merged=not columns.is_export(layout))
        has_gaps = any(
            new.group != old.group and not old.fault
            for old, new in zip(found, grouped, strict=True)
        )
        if has_gaps and "group" in block.columns:
            layout.notes.append(_("A student with no group is put in that of the row above."))
        entries += grouped
    return entries


def _splitter(layout: Layout, whole_names: list[str]) -> partial[dict[str, str]]:
    """What splits this list's names, once their order is settled."""
    is_moodle = columns.is_moodle_worksheet(layout)
    order, usual = names.order_of(whole_names, is_given_first_usual=is_moodle)
    if whole_names:
        options = {
            names.SURNAME_FIRST: _("The surname comes first"),
            names.GIVEN_FIRST: _("The given name comes first"),
            names.MIXED: _("It differs from row to row"),
        }
        order = layout.ask("name_order", _("Order of the names"), options, order)
    if order != names.SURNAME_FIRST:
        layout.notes.append(_("Names were found with the given name first. Check the surnames."))
    elif whole_names and not names.show_their_order(whole_names):
        layout.notes.append(_("The first word of each name is taken as the surname. Check that."))
    return partial(names.parts, order=order, usual=usual)


def _with_groups(entries: list[Entry], group: str, *, is_merged: bool) -> list[Entry]:
    """A group named once, in a merged cell or a line of its own, holds for the rows below it."""
    filled = []
    for entry in entries:
        is_code = entry.fault and "-" in entry.text
        subtitle = (group_names.in_heading if is_code else group_names.in_subtitle)(entry.text)
        group = subtitle or entry.group or (group if is_merged else "")
        filled.append(replace(entry, group=group))
    return filled


def _entry(row: Row, places: dict[str, int], width: int, split: partial[dict[str, str]]) -> Entry:
    cells = {
        role: "" if role != "full_name" and _NOTHING.fullmatch(row.cell(index)) else row.cell(index)
        for role, index in places.items()
    }
    group, team = cells.pop("group", ""), cells.pop("team", "")
    if "full_name" in cells:
        cells |= {role: part for role, part in split(cells.pop("full_name")).items() if part}
    elif not cells.get("patronymic"):
        cells |= names.given_parts(cells.get("first_name", ""))
    person = _person(cells)
    if width and len(row.cells) > width:
        fault = _("The row has more cells than there are headings.")
    else:
        fault = _fault(person, group, team)
    return Entry(row.number, _text(row), person, group, fault, team)


def _bare_name(row: Row) -> str:
    cells = row.filled[1:] if ORDINAL.fullmatch(row.filled[0]) else row.filled
    return cells[0] if cells and " " in cells[0] else " ".join(cells[:3])  # The rest are notes.


def _bare_entry(row: Row, split: partial[dict[str, str]]) -> Entry:
    person = _person(split(_bare_name(row)))
    is_name = not re.search(r"[\d@]", person.full_name) and len(person.full_name.split()) <= 5
    fault = _fault(person) if is_name else _("This is not a name. For more columns, add headings.")
    return Entry(row.number, _text(row), person, fault=fault)


def _person(cells: dict[str, str]) -> User:
    person = User(**cells)
    person.username = User.normalize_username(person.username)
    if person.full_name.islower():
        for part in ("last_name", "first_name", "patronymic"):
            setattr(person, part, names.capitalised(getattr(person, part)))
    return person


def _fault(person: User, group: str = "", team: str = "") -> str:
    if not person.last_name:
        return _("The surname is missing.")
    if (
        "\ufffd" in person.full_name + person.record_number + group + team
        or "??" in person.full_name
    ):
        return _("The row has lost some letters. Save the list again as XLSX or UTF-8.")
    name, is_identified = person.full_name, person.record_number or person.email or person.username
    # A line that is no name may have been turned round with the names.
    orders = (name, f"{person.first_name} {person.patronymic} {person.last_name}".strip())
    if any(map(_TOTAL_OR_RULE.match, orders)) or (
        not is_identified
        and not name.startswith(tuple("-=+@"))
        and any(map(_SUBTITLE_OR_SIGNATURE.match, orders))
    ):
        return _("This is not a name.")
    if any(
        re.fullmatch(r"\d[.,]\d+E\+\d+", n, re.IGNORECASE) for n in (person.record_number, group)
    ):
        return _("The spreadsheet has rounded a long number. Format its column as text.")
    label = ""
    try:
        person.clean_fields(exclude=["password", *([] if person.username else ["username"])])
        label = _("Group")
        for listed in group_names.listed_in(group):
            Group(name=listed).clean_fields()
        label = _("Team")
        if team:
            Team(name=team).clean_fields(exclude=["group"])
    except ValidationError as error:
        field, (message, *_others) = next(iter(error.message_dict.items()))
        return f"{label or columns.roles()[field]}: {message}"
    return ""


def _text(row: Row) -> str:
    return " · ".join(row.filled)[:300]
