"""A table of numbers as one input."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from decimal import Decimal
from typing import Any

from django import forms
from django.utils.translation import gettext as _

from labs.kit._types import Words
from labs.kit.fields import Field, NumberField, Reading, is_blank


@dataclass(frozen=True)
class Box:
    """One cell of a table field, as the page draws it."""

    name: str
    column: NumberField
    raw: str


class TableField(Field):
    """A grid of numbers, given as a list of rows.

    With ``min_rows``, rows may be left wholly blank, and those are dropped. With ``distinct``,
    no row may repeat another.
    """

    kind = "table"

    def __init__(
        self,
        label: Words,
        columns: Sequence[NumberField],
        rows: Sequence[Words],
        *,
        min_rows: int | None = None,
        distinct: bool = False,
        **kwargs: Any,
    ) -> None:
        super().__init__(label, **kwargs)
        self.columns, self.rows = columns, rows
        self.min_rows, self.distinct = min_rows, distinct
        self.longest = (len(rows) + 1) * sum(column.longest for column in columns)

    def boxes(self, name: str, raw: Any) -> list[list[Box]]:
        """The whole grid, filled with as much of ``raw`` as fits."""
        typed = dict(enumerate(self._rows_of(raw)))
        grid = []
        for r in range(len(self.rows)):
            cells = [*typed.get(r, []), *[""] * len(self.columns)]
            grid.append([Box(f"{name}-{r}-{c}", f, cells[c]) for c, f in enumerate(self.columns)])
        return grid

    def cell_label(self, row: int, column: int) -> str:
        label = str(self.rows[row])
        return f"{label}, {self.columns[column].label}" if len(self.columns) > 1 else label

    def from_page(self, data: Mapping[str, Any], name: str) -> list[list[str]]:
        return [[data.get(box.name, "") for box in row] for row in self.boxes(name, None)]

    def clean(self, value: Any) -> list[list[str]]:
        typed = self._rows_of(value)
        if len(typed) > len(self.rows) or any(len(row) > len(self.columns) for row in typed):
            message = _("The table has only %(rows)s × %(columns)s cells.")
            size = {"rows": len(self.rows), "columns": len(self.columns)}
            raise forms.ValidationError(message % size)
        cleaned: list[list[str]] = []
        for label, row in zip(self.rows, self.boxes("", value), strict=True):
            if self.min_rows is not None and all(is_blank(box.raw) for box in row):
                continue
            try:
                numbers = [box.column.clean(box.raw) for box in row]
                if self.distinct and numbers in cleaned:
                    raise forms.ValidationError(_("This repeats an earlier row."))
            except forms.ValidationError as error:
                message = _("Row %(row)s. %(problem)s")
                problem = {"row": label, "problem": error.messages[0]}
                raise forms.ValidationError(message % problem) from None
            cleaned.append(numbers)
        if len(cleaned) < (self.min_rows or 0):
            message = _("Too few rows are filled in: at least %(count)s are needed.")
            raise forms.ValidationError(message % {"count": self.min_rows})
        return cleaned

    def readings(self, name: str, raw: Any) -> dict[str, Reading]:
        return {
            box_name: reading
            for row in self.boxes(name, raw)
            for box in row
            for box_name, reading in box.column.readings(box.name, box.raw).items()
        }

    def hint(self, tolerance: Decimal) -> str:
        return "; ".join(dict.fromkeys(filter(None, (c.hint(tolerance) for c in self.columns))))

    def note(self) -> str:
        return " ".join(dict.fromkeys(filter(None, (column.note() for column in self.columns))))

    def show(self, value: Any) -> str:
        return "; ".join(
            " | ".join(column.show(cell) for column, cell in zip(self.columns, row, strict=True))
            for row in value
        )

    def as_typed(self, raw: Any) -> str:
        return "; ".join(" | ".join(row) for row in self._rows_of(raw) if any(row))

    def details(self) -> dict[str, Any]:
        return {
            "columns": [{"label": str(c.label), **c.details()} for c in self.columns],
            "rows": [str(label) for label in self.rows],
            "min_rows": len(self.rows) if self.min_rows is None else self.min_rows,
        }

    def unreadable_examples(self) -> list[Any]:
        return [*super().unreadable_examples(), [["abc"]], [["1"]] * (len(self.rows) + 1)]

    @staticmethod
    def _rows_of(raw: Any) -> list[list[str]]:
        """A bare value in the list stands for a row of one cell."""
        rows = raw if isinstance(raw, list) else []
        return [
            ["" if cell is None else str(cell) for cell in (r if isinstance(r, list) else [r])]
            for r in rows
        ]
