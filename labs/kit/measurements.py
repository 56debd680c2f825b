"""A teacher's own measurements, as an option that replaces a lab's simulated sample.

The platform reads the file and shows the preview. A lab says only what its method needs.
"""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, TypeGuard

from django import forms
from django.utils.translation import gettext as _

from labs.kit._types import Words
from labs.kit.blocks import Block
from labs.kit.options import PrivateOption
from labs.kit.reading import UnreadableError, read_number

__all__ = ["MAX_PARTS", "OPTION", "Measurements", "MeasurementsField", "in_row"]

OPTION = "measurements"
"""The name of the field in a lab's options form."""

MAX_PARTS = 1000
_MAX_COLUMNS = 20
_MAX_HEADING = 60
_MAX_FAULTS = 10
_LARGEST, _SMALLEST = 1e30, 1e-30


@dataclass(frozen=True)
class Measurements:
    """A row for each part, with no cell missing. ``lines`` are the rows' numbers in the file.

    ``columns`` are the teacher's words: put them in tables and charts, never in ``Text``.
    """

    columns: tuple[str, ...]
    rows: tuple[tuple[float, ...], ...]
    lines: tuple[int, ...]

    @classmethod
    def of(cls, option: Mapping[str, Any]) -> "Measurements":
        """From the cleaned value of a ``MeasurementsField``."""
        rows = tuple(map(tuple, option["rows"]))
        return cls(tuple(option["columns"]), rows, tuple(option["lines"]))

    def column(self, index: int) -> list[float]:
        return [row[index] for row in self.rows]


class MeasurementsField(PrivateOption):
    """Cleans to None, or to JSON for ``Measurements.of``.

    ``help_text`` describes the columns, and ``sample`` gives a table that a teacher can download
    as a pattern. ``review`` raises ``ValidationError`` for data that the method cannot use, and
    otherwise returns what the preview says of them. ``place`` puts the columns in order by their
    headings.
    """

    def __init__(
        self,
        *,
        help_text: Words,
        sample: Callable[[], Measurements],
        review: Callable[[Measurements], list[Block]],
        place: Callable[[str], float] = lambda heading: 0,
    ) -> None:
        super().__init__(required=False, help_text=help_text)
        self.sample, self.review, self._place = sample, review, place

    def clean(self, value: Any) -> dict[str, Any] | None:
        if value is None:
            return None
        columns, rows, lines = _shape(value)
        faults: list[forms.ValidationError] = []
        numbers: list[list[Any]] = []
        for line, row in zip(lines, rows, strict=True):
            try:
                numbers.append(_numbers(columns, row))
            except UnreadableError as error:
                faults.append(in_row(line, str(error)))
        if (more := len(faults) - _MAX_FAULTS) > 0:
            rest = _("More rows with faults: %(count)s.") % {"count": more}
            faults[_MAX_FAULTS:] = [forms.ValidationError(rest)]
        if faults:
            raise forms.ValidationError(faults)
        order = sorted(range(len(columns)), key=lambda index: self._place(columns[index]))
        headings, *numbers = ([row[index] for index in order] for row in (columns, *numbers))
        cleaned = {"columns": headings, "rows": numbers, "lines": lines}
        self.review(Measurements.of(cleaned))
        return cleaned


def in_row(line: int, problem: str) -> forms.ValidationError:
    """An error in one row of the teacher's file."""
    return forms.ValidationError(_("Row %(row)s. %(problem)s") % {"row": line, "problem": problem})


def _shape(value: Any) -> tuple[list[str], list[list[Any]], list[int]]:
    given = value if isinstance(value, dict) else {}
    columns, rows = given.get("columns"), given.get("rows")
    if not _is_list_of(columns, str) or not _is_list_of(rows, list):
        raise forms.ValidationError(_("Give “columns”, a list of headings, and “rows” of numbers."))
    if not columns or not rows:
        raise forms.ValidationError(_("There are no measurements under the headings."))
    if len(rows) > MAX_PARTS or len(columns) > _MAX_COLUMNS:
        message = _("The table may have %(rows)s rows and %(columns)s columns at most.")
        raise forms.ValidationError(message % {"rows": MAX_PARTS, "columns": _MAX_COLUMNS})
    for number, heading in enumerate(columns, 1):
        if not heading.strip() or len(heading) > _MAX_HEADING or not heading.isprintable():
            message = _("Column %(column)s needs a heading of up to %(limit)s characters.")
            raise forms.ValidationError(message % {"column": number, "limit": _MAX_HEADING})
        if columns.count(heading) > 1:
            raise forms.ValidationError(_("Two columns are headed “%(name)s”.") % {"name": heading})
    lines = given.get("lines")
    if _is_list_of(lines, int) and len(lines) == len(rows):
        return columns, rows, lines
    return columns, rows, list(range(1, len(rows) + 1))


def _is_list_of(value: Any, kind: type) -> TypeGuard[list[Any]]:
    return isinstance(value, list) and all(isinstance(item, kind) for item in value)


def _numbers(columns: Sequence[str], row: Sequence[Any]) -> list[float]:
    if len(row) > len(columns):
        message = _("It has %(cells)s cells under %(columns)s headings.")
        raise UnreadableError(message % {"cells": len(row), "columns": len(columns)})
    cells = [*row, *[None] * (len(columns) - len(row))]
    return [_number(column, cell) for column, cell in zip(columns, cells, strict=True)]


def _number(column: str, cell: Any) -> float:
    words = {"column": column, "cell": str(cell)[:_MAX_HEADING]}
    if cell is None or not str(cell).strip():
        raise UnreadableError(_("The cell under “%(column)s” is empty.") % words)
    try:
        # JSON numbers come back through here at every dealing, so they take the short way.
        number = cell if type(cell) is float else float(read_number(str(cell)))
    except UnreadableError:
        raise UnreadableError(_("“%(cell)s” under “%(column)s” is not a number.") % words) from None
    if number and not _SMALLEST <= abs(number) <= _LARGEST:
        raise UnreadableError(_("“%(cell)s” under “%(column)s” is too large or too small.") % words)
    return number
