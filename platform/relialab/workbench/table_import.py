"""A saved model whose data come from a table's file."""

import re
from dataclasses import dataclass

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from labs.kit import is_number
from relialab.accounts.models import User
from relialab.intake.tables import UNUSED, Choices, Layout, Row, margins, numbers
from relialab.intake.text import folded
from relialab.workbench import keeping
from relialab.workbench.fields import Grid
from relialab.workbench.models import SavedModel
from relialab.workbench.pages import Page

_FURTHER = "value"
"""The role of the columns that follow a grid's own."""

_HEADINGS = {
    "group": r".*(групп|group|выборк).*",
    "from": r"(from|source|из|от|откуда|исходное)\b.*",
    "to": r"(to|target|в|куда|конечное)\b.*",
    "rate": r"(rate|интенсивность|λ|lambda).*",
}
_READING = re.compile(r"reading|value|отсчет|показани|значени")
_TIME = re.compile(r"(t|time|hours?|время|наработка|часы?)\b")
_CLASS = re.compile(r"(номер |№ )?(class|класс)")


@dataclass(frozen=True)
class Data:
    """``text`` is what the calculator's grid would hold, had the rows been typed into it."""

    layout: Layout
    text: str


def read_data(page: Page, content: bytes | str, choices: Choices) -> Data:
    """Raises ``ValidationError``. Single bad cells are left for the grid to point out."""
    grid = page.fields({}).get(page.data_field)
    if not isinstance(grid, Grid):
        raise ValidationError(_("This calculator imports its own JSON, and not a table."))
    roles = {column.key: str(column.label) for column in grid.columns}
    further = {_FURTHER: _("Measured values")} if grid.more else {}
    layout = numbers.open_table(content, roles | further, choices)
    if grid.has_one_column:
        numbers.settle_commas(layout)
    layout.take_headings(_headings(layout))
    if all(column.kind == "number" for column in grid.columns):
        numbers.suspect_margins(layout)
        labels = numbers.label_columns(layout, may_ask=not grid.has_one_column)
    else:  # A name may be any word, or a number.
        margins.suspect_repeated_headings(layout)
        numbers.suspect_remarks(layout)
        is_wider = numbers.usual_width(layout.rows) > len(grid.columns)
        labels = numbers.label_columns(layout, may_ask=False) if is_wider else set()
    guesses = _guess_roles(layout, grid, labels)
    layout.take_roles(lambda index: guesses.get(index, UNUSED))
    if grid.has_one_column and any(_TIME.match(folded(c.heading)) for c in layout.having(UNUSED)):
        message = _(
            "The times are not read. The readings are taken as evenly spaced: enter their "
            "interval on the next page."
        )
        layout.notes.append(message)
    with layout.shown_with_faults():
        return Data(layout, _text(layout, grid))


def create_model(user: User, page: Page, name: str, data: Data) -> SavedModel:
    """The calculator's example, with these data in place of its own."""
    saved = keeping.create(user, page, name, page.example())
    keeping.keep_typed(saved, saved.name, keeping.typed_of(saved) | {page.data_field: data.text})
    return saved


def _headings(layout: Layout) -> Row | None:
    """The first full row, if it has words or a gap where the rows below have numbers."""
    if (first := numbers.first_full_row(layout)) is None or not margins.has_number(first):
        return first
    below = [row for row in layout.rows if row.number > first.number][:5]
    for index, cell in enumerate(first.cells):
        is_odd = not is_number(cell) and (cell or index == 0)
        if is_odd and below and all(is_number(row.cell(index)) for row in below):
            return first
    return first if margins.is_label_heading(first.filled[0]) else None


def _guess_roles(layout: Layout, grid: Grid, labels: set[int]) -> dict[int, str]:
    """By their headings where these are known, and otherwise in the order of the form."""
    rows = [*layout.rows, *filter(None, [layout.headings])]
    filled = {index for row in rows for index, cell in enumerate(row.cells) if cell}
    free = sorted(filled - labels - layout.sheet.hidden_columns)
    headings = {index: folded(layout.heading(index)) for index in free}
    if grid.has_one_column:
        likely = [index for index in free if _READING.match(headings[index])] or free
        return dict.fromkeys(likely[-1:], grid.columns[0].key)
    guesses: dict[int, str] = {}
    for column in grid.columns:
        known = _HEADINGS.get(column.key)
        if found := [i for i in free if known and re.fullmatch(known, headings[i])]:
            guesses[found[0]] = column.key
    for column in grid.columns:
        # A heading such as 3840 is a time, so its column is one of the further ones.
        left = [i for i in free if i not in guesses and not re.search(r"\b\d+\b", headings[i])]
        if column.key not in guesses.values():
            fitting = left if grid.more else [i for i in free if i not in guesses]
            guesses |= dict.fromkeys(fitting[:1], column.key)
    return dict.fromkeys(free if grid.more else (), _FURTHER) | guesses


def _text(layout: Layout, grid: Grid) -> str:
    if not any(map(margins.has_number, layout.rows)):
        raise ValidationError(_("There is no number in this table."))
    columns = []
    for own in grid.columns:
        if len(found := layout.having(own.key)) != 1:
            message = _("Exactly one column must have the role “%(role)s”.")
            raise ValidationError(message % {"role": own.label})
        columns += found
    further = layout.having(_FURTHER) if grid.more else []
    if grid.more and not further:
        raise ValidationError(_("No column has the role “Measured values”."))
    columns += sorted(further, key=lambda column: bool(_CLASS.match(folded(column.heading))))
    numeric = [column for at, column in enumerate(columns) if grid.column(at).kind == "number"]
    signs = numbers.thousands_signs(layout, numeric)
    layout.require_answers()
    signs_of = {column.index: signs if column in numeric else "" for column in columns}
    for row in layout.rows:
        if not any(map(row.cell, signs_of)):
            layout.suspect(row, _("The columns that are used are empty in it."))
    if not layout.rows:
        raise ValidationError(_("There is no number in this table."))
    return "\n".join(
        "\t".join(numbers.plain(row.cell(index), its) for index, its in signs_of.items())
        for row in layout.rows
    )
