"""A teacher's file of real measurements, for a lab that can use one in place of its sample."""

from dataclasses import dataclass
from typing import Any

from django.core.exceptions import ValidationError
from django.db import transaction
from django.http import Http404
from django.utils.translation import gettext as _

from labs.kit import Block, Cell, Lab, Number, Table
from labs.kit.measurements import OPTION, Measurements, MeasurementsField
from relialab.accounts.models import User
from relialab.courses.assigning import save_assignment
from relialab.courses.models import Assignment
from relialab.intake.tables import NO_CHOICES, UNUSED, Choices, Layout, Row, numbers

_VALUE = "value"


@dataclass(frozen=True)
class Upload:
    """``option`` is ready to store. ``layout`` says what was left out on the way."""

    option: dict[str, Any]
    layout: Layout


def field_of(lab: Lab) -> MeasurementsField:
    if lab.measurements is None:
        raise Http404
    return lab.measurements


def read_upload(
    assignment: Assignment, content: bytes | str, choices: Choices = NO_CHOICES
) -> Upload:
    """Raises ``ValidationError``, with a message for each faulty row."""
    layout = numbers.open_table(content, {_VALUE: _("Measured values")}, choices)
    layout.take_headings(numbers.first_full_row(layout))
    numbers.suspect_margins(layout)
    labels = numbers.label_columns(layout)
    layout.take_roles(lambda index: UNUSED if index in labels else _VALUE)
    with layout.shown_with_faults():
        option = field_of(assignment.lab).clean(_raw_option(layout))
        assert option is not None
        assignment.lab.clean_options(assignment.options | {OPTION: option})
    return Upload(option, layout)


def _raw_option(layout: Layout) -> dict[str, Any]:
    if numbers.usual_width(layout.sheet.rows) < 2 and len(layout.columns) < 2:
        raise ValidationError(
            _("Only one column was found. Separate the columns with semicolons or tabs.")
        )
    if layout.headings is None:
        raise ValidationError(_("Each column needs a heading. Choose the row that has them."))
    columns = layout.having(_VALUE)
    signs = numbers.thousands_signs(layout, columns)
    layout.require_answers()

    def cells(row: Row) -> list[str]:
        return [row.cells[column.index] for column in columns if column.index < len(row.cells)]

    return {
        "columns": [numbers.plain(cell, signs) for cell in cells(layout.headings)],
        "rows": [[numbers.plain(cell, signs) for cell in cells(row)] for row in layout.rows],
        "lines": [row.number for row in layout.rows],
    }


@transaction.atomic
def set_measurements(teacher: User, assignment: Assignment, option: dict[str, Any] | None) -> None:
    """None goes back to the simulated sample. Variants already dealt stay as they are."""
    field_of(assignment.lab)
    assignment.options = assignment.options | {OPTION: option}
    save_assignment(teacher, assignment)


def preview(lab: Lab, option: dict[str, Any]) -> list[Block]:
    measurements = Measurements.of(option)
    return [*field_of(lab).review(measurements), as_table(measurements, with_lines=True)]


def as_table(measurements: Measurements, with_lines: bool = False) -> Table:
    """With lines, each row begins with its number in the file."""
    columns: list[Cell] = list(measurements.columns)
    rows: list[list[Cell]] = [[Number(value, 15) for value in row] for row in measurements.rows]
    if with_lines:
        columns.insert(0, _("Row"))
        rows = [[Number(line), *row] for line, row in zip(measurements.lines, rows, strict=True)]
    return Table("measurements", _("Measurements"), columns, rows)
