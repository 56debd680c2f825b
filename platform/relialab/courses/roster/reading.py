"""Finds the columns of a list and reads one entry from each row."""

import re
from dataclasses import dataclass, replace
from itertools import chain

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from relialab.accounts.models import User
from relialab.courses.models import Group
from relialab.intake.tables import Row, Sheet, UnreadableSheetError, read_sheets
from relialab.intake.text import folded

_HEADINGS = {
    "full_name": r"фио(?!преп|курат|старост|родит|руковод).*|фамилия.*(имя|ио|инициалы).*"
    r"|студенты?|слушатель|обучающийся|учащийся|полноеимя|(full|student)name|students?|fio",
    "last_name": r"фамилия(студента)?|(last|family)name|surname",
    "first_name": r"имя(студента)?|(first|given|fore)?name",
    "patronymic": r"отчество.*|patronymic|middlename",
    "group": r"(номер|no|n)?(учебн(ая|ой))?групп[аы]|group(no|number|name|id)?",
    "record_number": r"(номер|no|n)?(зач(етн|етк|кн).*|зк|студ(енческ.*|билет.*))|шифр.*"
    r"|record(book)?(no|number|id)?|student(id|no|number)|idnumber",
    "email": r"(адрес)?(эл(ектронн(ая|ой))?)?почт[аы]|e?mail(address)?",
    "username": r"логин|имяпользователя|login|username",
}
_NAME_COLUMNS = {"full_name", "last_name", "first_name"}
_TOTAL_OR_RULE = re.compile(r"(итого|всего|total)\b|[\W_]*$", re.IGNORECASE)
_SUBTITLE_OR_SIGNATURE = re.compile(
    r"(список|(под)?группа|староста|куратор|декан|преподаватель|(sub)?group)\b"
    r"|(?![-=+@]).*(\b\d+\b|:|__)",  # What starts like a formula is kept, as the text that it is.
    re.IGNORECASE,
)
_GROUP_LINE = re.compile(r"(?:группа|гр\.|group) ?№? ?(\S*\d\S*)", re.IGNORECASE)
_NOTHING = re.compile(r"[-–—]+|нет|б/н|n/a|none", re.IGNORECASE)
_ORDINAL = re.compile(r"\d{1,3}[.)]?")


@dataclass(frozen=True)
class Entry:
    """One row. ``person`` is unsaved, and ``fault`` says why the row cannot be used."""

    row: int
    text: str
    person: User
    group: str = ""
    fault: str = ""


@dataclass(frozen=True)
class Listing:
    entries: list[Entry]
    notes: list[str]


def read_list(content: bytes | str, group_name: str = "") -> Listing:
    """Of several sheets, the one named after the group is read, else the first with headings."""
    sheets = read_sheets(content)
    wanted = re.compile(rf"(?<!\w){re.escape(folded(group_name))}(?!\w)")
    named = [sheet for sheet in sheets if group_name and wanted.search(folded(sheet.origin))]
    sheet = next(chain(named, filter(_header, sheets), sheets))
    notes = []
    if len(sheets) > 1:
        notes.append(_("Only the sheet “%(name)s” is read.") % {"name": sheet.origin})
    if header := _header(sheet):
        columns = _columns(header)
        # Only with commas can a surplus cell mean that a name was split; elsewhere it is a note.
        width = len(header.cells) if sheet.delimiter == "," else None
        rows = [row for row in sheet.rows if row.number > header.number]
        entries = [_entry(row, columns, width) for row in rows if not _is_header(row)]
        used = columns.values()
        if unused := [
            cell for index, cell in enumerate(header.cells) if len(cell) > 1 and index not in used
        ]:
            notes.append(_("Columns not used: %(names)s.") % {"names": ", ".join(unused)})
    else:
        entries = [_bare_entry(row) for row in sheet.rows]
        notes.append(_("No headings were found, so each row is read as a name."))
        if all(entry.fault for entry in entries):
            raise UnreadableSheetError(
                _("No column of names was found. Head it “Full name”, or “Surname” and “Name”.")
            )
    if not entries:
        raise UnreadableSheetError(_("There are headings, but no students under them."))
    return Listing(_with_groups(entries), notes)


def _with_groups(entries: list[Entry]) -> list[Entry]:
    """A group named once, in a merged cell or a line of its own, holds for the rows below it."""
    filled, group = [], ""
    for entry in entries:
        subtitle = _GROUP_LINE.fullmatch(entry.text)
        group = subtitle[1][:100] if subtitle else entry.group or group
        filled.append(replace(entry, group=group))
    return filled


def _meaning(cell: str) -> str | None:
    letters = re.sub(r"\(.*?\)|[\W\d_]", "", folded(cell))
    return next((name for name, known in _HEADINGS.items() if re.fullmatch(known, letters)), None)


def _is_header(row: Row) -> bool:
    named = (cell for cell in row.cells if not any(map(str.isdigit, cell)))
    return any(_meaning(cell) in _NAME_COLUMNS for cell in named)


def _header(sheet: Sheet) -> Row | None:
    """The best row of headings near the top: a title such as "Students" may look like one too."""
    candidates = [row for row in sheet.rows[:30] if _is_header(row)]
    return max(
        candidates, key=lambda row: len(set(map(_meaning, row.cells)) - {None}), default=None
    )


def _columns(header: Row) -> dict[str, int]:
    columns: dict[str, int] = {}
    for index, cell in enumerate(header.cells):
        if (meaning := _meaning(cell)) is None:
            continue
        if meaning in columns:
            message = _("The columns “%(first)s” and “%(second)s” mean the same. Remove one.")
            both = {"first": header.cells[columns[meaning]], "second": cell}
            raise UnreadableSheetError(message % both)
        columns[meaning] = index
    if {"last_name", "first_name"} <= columns.keys():
        columns.pop("full_name", None)
    elif "full_name" not in columns:  # A lone "Name" or "Surname" holds the whole name.
        columns["full_name"] = columns.pop("last_name" if "last_name" in columns else "first_name")
    return columns


def _entry(row: Row, columns: dict[str, int], width: int | None) -> Entry:
    cells = {name: row.cells[index] for name, index in columns.items() if index < len(row.cells)}
    cells = {
        name: "" if name != "full_name" and _NOTHING.fullmatch(cell) else cell
        for name, cell in cells.items()
    }
    group = cells.pop("group", "")
    if "full_name" in columns:
        cells |= {k: v for k, v in _name_parts(cells.pop("full_name", "")).items() if v}
    person = User(**cells)
    person.username = User.normalize_username(person.username)
    fault = (
        _("The row has more cells than there are headings.")
        if width and len(row.cells) > width
        else ""
    )
    return Entry(row.number, _text(row), person, group, fault or _fault(person, group))


def _bare_entry(row: Row) -> Entry:
    cells = [cell for cell in row.cells if cell]
    cells = cells[1:] if _ORDINAL.fullmatch(cells[0]) else cells
    name = cells[0] if cells and " " in cells[0] else " ".join(cells[:3])  # The rest are notes.
    person = User(**_name_parts(name))
    is_name = not re.search(r"[\d@]", person.full_name) and len(person.full_name.split()) <= 5
    fault = (
        _fault(person, "") if is_name else _("This is not a name. For more columns, add headings.")
    )
    return Entry(row.number, _text(row), person, fault=fault)


def _name_parts(name: str) -> dict[str, str]:
    """Drops an ordinal before the name and a note in brackets after it; initials go second."""
    name = re.sub(r"^\d{1,3}(?:[.)] *| +)(?=[^\W\d])| \([^)]*\)$|,(?= )", "", name)
    if initials := re.fullmatch(r"((?:\w\. ?){1,2})(\w[\w-]+)", name):
        name = f"{initials[2]} {initials[1]}"
    last, first, *rest = [*re.sub(r"(?<=\b\w\.)(?=\w\.)", " ", name).split(), "", ""]
    return {"last_name": last, "first_name": first, "patronymic": " ".join(rest).strip()}


def _fault(person: User, group: str) -> str:
    if not person.last_name:
        return _("The surname is missing.")
    if "\ufffd" in person.full_name + person.record_number + group or "??" in person.full_name:
        return _("The row has lost some letters. Save the list again as XLSX or UTF-8.")
    name, is_identified = person.full_name, person.record_number or person.email or person.username
    if _TOTAL_OR_RULE.match(name) or (_SUBTITLE_OR_SIGNATURE.match(name) and not is_identified):
        return _("This is not a name.")
    if any(
        re.fullmatch(r"\d[.,]\d+E\+\d+", n, re.IGNORECASE) for n in (person.record_number, group)
    ):
        return _("The spreadsheet has rounded a long number. Format its column as text.")
    try:
        person.clean_fields(exclude=["password", *([] if person.username else ["username"])])
        if group:
            Group(name=group).clean_fields()
    except ValidationError as error:
        field, (message, *_others) = next(iter(error.message_dict.items()))
        label = _("group") if field == "name" else getattr(User, field).field.verbose_name
        return f"{str(label).capitalize()}: {message}"
    return ""


def _text(row: Row) -> str:
    return " · ".join(filter(None, row.cells))[:300]
