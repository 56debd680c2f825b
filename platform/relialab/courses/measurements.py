"""A teacher's file of real measurements, for a lab that can use one in place of its sample."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from django.core.exceptions import ValidationError
from django.db import transaction
from django.http import Http404
from django.utils.translation import gettext as _

from labs.kit import Block, Cell, Lab, Number, Table
from labs.kit.measurements import OPTION, Measurements, MeasurementsField, in_row
from relialab.accounts.models import User
from relialab.courses.assigning import save_assignment
from relialab.courses.models import Assignment
from relialab.intake.tables import Row, read_sheets

_LABELS = re.compile(
    r"(№|#|n|no|nr|id|number|part|sample|name|номер|№ ?п/?п|п/п|образец|экземпляр|прибор)\.?"
    r"|(№|номер) .+|.+ (no\.?|number)|",
    re.IGNORECASE,
)
"""Headings of a first column that only names the parts."""

_REMARKS = re.compile(r"remarks?|notes?|comments?|примечани[ея]|комментари[йи]", re.IGNORECASE)


@dataclass(frozen=True)
class Upload:
    """``option`` is ready to store. ``notes`` say what was left out on the way."""

    option: dict[str, Any]
    notes: list[str]


def field_of(lab: Lab) -> MeasurementsField:
    if lab.measurements is None:
        raise Http404
    return lab.measurements


def read_upload(assignment: Assignment, content: bytes | str) -> Upload:
    """Raises ``ValidationError``, with a message for each faulty row."""
    sheets, notes = read_sheets(content), []
    sheet = max(sheets, key=lambda sheet: len(sheet.rows))
    if len(sheets) > 1:
        notes.append(_("Only the longest sheet is read: “%(name)s”.") % {"name": sheet.origin})
    headings, *rows = _without_margins(sheet.rows, notes)
    filled = {index for row in (headings, *rows) for index, cell in enumerate(row.cells) if cell}
    kept = sorted(filled)
    if kept[0] >= len(headings.cells) or _LABELS.fullmatch(headings.cells[kept[0]]):
        notes.append(_("The first column only names the parts, and is left out."))
        del kept[0]
    for index in [index for index in kept if index < len(headings.cells)]:
        if _REMARKS.fullmatch(headings.cells[index]):
            notes.append(_("The column “%(name)s” is left out.") % {"name": headings.cells[index]})
            kept.remove(index)

    def cells(row: Row) -> list[str]:
        return [row.cells[index] for index in kept if index < len(row.cells)]

    _require_one_decimal_sign(rows)
    raw = {"columns": cells(headings), "rows": [*map(cells, rows)]}
    option = field_of(assignment.lab).clean(raw | {"lines": [row.number for row in rows]})
    assert option is not None
    assignment.lab.clean_options(assignment.options | {OPTION: option})
    return Upload(option, notes)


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


def _without_margins(rows: Sequence[Row], notes: list[str]) -> Sequence[Row]:
    """Less the titles above the headings and the remarks under the last row."""

    def width(row: Row) -> int:
        return sum(map(bool, row.cells))

    usual = Counter(map(width, rows)).most_common(1)[0][0]
    if usual < 2:
        raise ValidationError(
            _("Only one column was found. Separate the columns with semicolons or tabs.")
        )
    start = next(at for at, row in enumerate(rows) if width(row) >= max(usual - 1, 2))
    end = len(rows)
    while width(rows[end - 1]) == 1 and re.search(r"[^\W\d]{3}", rows[end - 1].cells[-1]):
        end -= 1
    if skipped := [str(row.number) for row in (*rows[:start], *rows[end:])]:
        message = _("Rows left out as titles or remarks: %(rows)s.")
        notes.append(message % {"rows": ", ".join(skipped)})
    return rows[start:end]


def _require_one_decimal_sign(rows: Sequence[Row]) -> None:
    """Beside 2.5, the cell 1,250 may be a thousand times what it seems."""
    cells = [(row.number, cell) for row in rows for cell in row.cells]
    for sign, other in (".,", ",."):
        grouped = re.compile(rf"[-−]?[1-9]\d{{0,2}}[{other}]\d{{3}}")
        uses_sign = (cell for _line, cell in cells if re.fullmatch(rf"[-−]?\d+[{sign}]\d+", cell))
        doubtful = next(((line, cell) for line, cell in cells if grouped.fullmatch(cell)), None)
        if doubtful and any(uses_sign):
            message = _(
                "“%(cell)s” can be read in two ways, since the file has both points and commas. "
                "Use one decimal sign, and no sign between thousands."
            )
            raise in_row(doubtful[0], message % {"cell": doubtful[1]})
