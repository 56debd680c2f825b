"""Finds a list's headings, and guesses what each of its columns holds."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import pairwise

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from relialab.courses.roster import group_names, names
from relialab.intake.tables import UNUSED, Layout, Row, Sheet
from relialab.intake.tables.layout import NEAR_THE_TOP, Column
from relialab.intake.tables.sheets import ORDINAL
from relialab.intake.text import folded

NAME_ROLES = ("full_name", "last_name", "first_name")

_HEADINGS = {
    "full_name": r"фио(?!преп|курат|старост|родит|руковод).*|фамили[яю].*(имя|ио|инициалы).*"
    r"|студенты?|слушатель|обучающийся|учащийся|полноеимя(пользователя)?|имя.*фамилия"
    r"|(full|student|sortable)name|students?|fio|(first)?name(and)?(lastname|surname)"
    r"|(lastname|surname)(and)?(first)?name|каквасзовут",
    "last_name": r"фамили[яю](студента)?|(last|family)name|surname",
    "first_name": r"имя(студента|и?отчество)?|(first|given|fore)?name",
    "patronymic": r"отчество.*|patronymic|middlename",
    "group": r"(изкакойвы|вкакойвы|ваша|укажите)групп[аыеу]"
    r"|(номер|no|n|шифр)?((учебн|академическ)(ая|ой|ую))?групп[аыу]"
    r"|groups?|group(no|number|name|id)",
    "record_number": r"(номер|no|n)?(зач(етн|етк|кн).*|зк|студ(енческ.*|билет.*))|шифр.*"
    r"|record(book)?(no|number|id)?|student(id|no|number)|idnumber|индивидуальныйномер"
    r"|sisuserid|sisid|idпользователяsis",
    "email": r"(адрес)?(эл(ектронн(ая|ой|ую))?)?почт[аыу]|электронныйадрес|e?mail(address)?",
    "username": r"логин|имяпользователя|login|username",
    "team": r"(номер|no|n|название)?(бригад|команд)[аыу]|звено|team(no|number|name)?",
}
_QUESTION = re.compile(
    r"\b(укажите|введите|напишите|выберите|пожалуйста|ваш\w*|сво[еийю]\w?|полностью"
    r"|please|enter|select|what is|your)\b"
)
"""The words that turn a heading into a form's question."""
_SECTIONS = ("section", "sections", "раздел", "разделы", "секция")
_LOGINS = ("sisloginid", "loginid")
_TIMESTAMPS = ("timestamp", "отметкавремени")


@dataclass(frozen=True)
class Block:
    """One list's columns by their roles. Several lists may stand side by side."""

    columns: dict[str, int]
    group: str = ""


def roles() -> dict[str, str]:
    return {
        "full_name": _("Full name"),
        "last_name": _("surname").capitalize(),
        "first_name": _("given name").capitalize(),
        "patronymic": _("patronymic").capitalize(),
        "group": _("Group"),
        "record_number": _("Record book number"),
        "email": _("e-mail").capitalize(),
        "username": _("username").capitalize(),
        "team": _("Team"),
    }


def is_header(row: Row) -> bool:
    named = (cell for cell in row.cells if not re.search(r"\d", re.sub(r"^\d\. |\(.*\)", "", cell)))
    return any(_meaning(cell) in NAME_ROLES for cell in named)


def find_headings(sheet: Sheet) -> Row | None:
    """The best row near the top: a title such as "Students" may look like headings too."""
    top = sheet.rows[:NEAR_THE_TOP]
    if candidates := [row for row in top if is_header(row)]:
        return max(candidates, key=lambda row: len(set(map(_meaning, row.cells)) - {None}))
    for row, below in pairwise(top):
        if any(map(names.is_name, row.cells)):
            break
        groups = [cell for cell in row.filled if cell != "№"]
        is_over_names = sum(map(names.is_name, below.cells)) > 1
        if len(groups) > 1 and is_over_names and all(map(group_names.in_heading, groups)):
            return row
    return None


def guess_roles(layout: Layout) -> dict[int, str]:
    if layout.headings is None or not any(map(_meaning, layout.headings.cells)):
        return _by_content(layout.rows)
    shown = {
        i: cell
        for i, cell in enumerate(layout.headings.cells)
        if i not in layout.sheet.hidden_columns
    }
    guesses = {index: meaning for index, cell in shown.items() if (meaning := _meaning(cell))}
    letters = {_letters(cell): index for index, cell in shown.items()}

    def fall_back(role: str, headings: Sequence[str], fits: Callable[[str], bool] = bool) -> None:
        found = (letters[heading] for heading in headings if heading in letters)
        fitting = [index for index in found if _mostly(layout.rows, index, fits)]
        if fitting and role not in guesses.values():
            guesses[fitting[0]] = role

    if "canvasuserid" in letters:  # Canvas's groups are teams, and its sections are groups.
        guesses = {index: role for index, role in guesses.items() if role != "group"}
        fall_back("team", ["groupname"], lambda cell: True)
        fall_back("record_number", ["userid"])
    fall_back("group", _SECTIONS)
    # Google Forms heads a verified address "Username".
    logins = (*_LOGINS, "username", "имяпользователя") if is_form(layout) else _LOGINS
    fall_back("email", logins, lambda cell: "@" in cell)

    found = set(guesses.values())
    if {"last_name", "first_name"} <= found:
        return {index: role for index, role in guesses.items() if role != "full_name"}
    if "full_name" in found:
        return guesses
    # A lone "Name" or "Surname" holds the whole name.
    return {index: "full_name" if r in NAME_ROLES else r for index, r in guesses.items()}


def is_form(layout: Layout) -> bool:
    return _has_heading(layout, _TIMESTAMPS)


def is_export(layout: Layout) -> bool:
    """Whether a program wrote it, so that an empty cell is not the rest of a merged one."""
    return _has_heading(layout, (*_TIMESTAMPS, *_SECTIONS, "groups", "группы"))


def is_moodle_worksheet(layout: Layout) -> bool:
    return _has_heading(layout, ("identifier", "идентификатор"))


def blocks(layout: Layout) -> list[Block]:
    """A further list begins where the first one's roles begin to repeat, names among them."""
    used = [column for column in layout.columns if column.role != UNUSED]
    if not (anchors := layout.having("last_name") or layout.having("full_name")):
        raise no_names()
    starts = [at for at, column in enumerate(used) if column.role == used[0].role]
    # Under unlike headings, the second column of names may be that of the students' supervisors.
    headings = {_letters(column.heading) for column in anchors if _meaning(column.heading)}
    if len(starts) != len(anchors) or (len(headings) > 1 and not layout.choices.roles):
        starts = [0]
    found, first = [], 0
    for start, end in pairwise([*starts, len(used)]):
        last = used[end - 1].index
        group = _group_above(layout, range(first, last + 1)) if len(starts) > 1 else ""
        found.append(Block(_by_role(used[start:end]), group))
        first = last + 1
    return found


def no_names() -> ValidationError:
    return ValidationError(
        _("No column of names was found. Head it “Full name”, or “Surname” and “Name”.")
    )


def _by_role(columns: Sequence[Column]) -> dict[str, int]:
    found: dict[str, Column] = {}
    for column in columns:
        if (first := found.setdefault(column.role, column)) is not column:
            message = _("The columns “%(first)s” and “%(second)s” mean the same. Use only one.")
            raise ValidationError(message % {"first": first.name, "second": column.name})
    return {role: column.index for role, column in found.items()}


def _group_above(layout: Layout, indices: range) -> str:
    top = [
        row for row in layout.sheet.rows if layout.headings and row.number <= layout.headings.number
    ]
    cells = (row.cell(index) for row in reversed(top[-2:]) for index in indices)
    return next(filter(None, map(group_names.in_heading, cells)), "")


def _by_content(rows: Sequence[Row]) -> dict[int, str]:
    indices = range(max((len(row.cells) for row in rows), default=0))
    texts = [i for i in indices if _mostly(rows, i, lambda cell: not ORDINAL.fullmatch(cell))]
    whole = [index for index in texts if _mostly(rows, index, names.is_name)]
    if whole[:1] == texts[:1]:
        return dict.fromkeys(whole, "full_name")
    if len(texts) == 1:
        return {texts[0]: "full_name"}
    return dict(zip(texts, ("last_name", "first_name", "patronymic"), strict=False))


def _mostly(rows: Sequence[Row], index: int, fits: Callable[[str], bool]) -> bool:
    cells = [cell for row in rows[:100] if (cell := row.cell(index))]
    return 2 * sum(map(fits, cells)) > len(cells)


def _has_heading(layout: Layout, headings: Sequence[str]) -> bool:
    cells = layout.headings.cells if layout.headings else ()
    return any(_letters(cell) in headings for cell in cells)


def _letters(cell: str) -> str:
    return re.sub(r"\(.*?\)|[\W\d_]", "", _QUESTION.sub("", folded(cell[:200])))


def _meaning(cell: str) -> str | None:
    letters = _letters(cell)
    return next((name for name, known in _HEADINGS.items() if re.fullmatch(known, letters)), None)
