"""The inputs of the workbench. They only read what is typed: the calculators judge the values."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from decimal import Decimal
from typing import Any, Literal, NamedTuple

from django import forms
from django.utils.translation import gettext as _

from labs.kit import (
    Field,
    NumberField,
    Reading,
    UnreadableError,
    Words,
    decimal_separator,
    read_number,
)
from labs.kit.diagrams import Names
from labs.kit.measurements import in_row
from relialab.intake.text import folded

MAX_ROWS, MAX_COLUMNS = 100_000, 100
MAX_CELLS = 500_000
"""A model with more could not be saved."""

MAX_MARKED = 300
"""The most faults that a page marks at once."""

WHOLE_ROW = -1

_LINE_ENDS = "\n\r\v\f\x1c\x1d\x1e\x85\u2028\u2029"

_PLAIN_NUMBER = re.compile(r"-?[0-9]{1,15}(?:[.,][0-9]{1,20})?")
_LISTED_NAME = re.compile(r'\s*"((?:[^"]|"")+)"\s*(?=,|$)|([^,]+)')


def typed_number(value: float | None) -> str:
    """All its digits, in a form that is easy to edit."""
    return "" if value is None else repr(value).removesuffix(".0").replace(".", decimal_separator())


def _json_number(value: Decimal) -> int | float:
    return int(value) if value == value.to_integral_value() and abs(value) < 2**64 else float(value)


def _cell_number(cell: str) -> int | float:
    """Plain digits are read the short way, since a table may hold a great many."""
    if not _PLAIN_NUMBER.fullmatch(cell):
        return _json_number(read_number(cell))
    value = float(cell.replace(",", "."))
    return int(value) if value.is_integer() else value


def _separator(text: str) -> str:
    return "\t" if "\t" in text else ";"


def _listed(name: str) -> str:
    """In quotes, as in CSV, where it would otherwise be misread."""
    return '"{}"'.format(name.replace('"', '""')) if "," in name or name.startswith('"') else name


class OwnNames(Names):
    """A person's own names may look alike, so the exact spelling comes first."""

    def find(self, typed: str) -> str | None:
        return typed if typed in self.ids else super().find(typed)


class Amount(NumberField):
    """Cleans to a JSON number, or to None when it is left empty."""

    def clean(self, value: Any) -> Any:
        return _json_number(Decimal(super().clean(value))) if str(value or "").strip() else None

    def show(self, value: Any) -> str:
        return super().show(str(value))


class Line(Field):
    """A name or a formula."""

    kind = "line"

    def clean(self, value: Any) -> str | None:
        return str(value or "").strip() or None


@dataclass(frozen=True)
class Column:
    """``names`` are several, with commas between. ``choices`` map values to their labels."""

    key: str
    label: Words
    kind: Literal["number", "name", "names", "choice"] = "number"
    choices: Mapping[Any, Words] | None = None

    def read(self, cell: str) -> Any:
        if not cell:
            return None
        if self.choices:
            for value, label in self.choices.items():
                if folded(cell) in (folded(str(value)), folded(str(label))):
                    return value
            known = ", ".join(map(str, self.choices.values()))
            raise UnreadableError(_("Choose among: %(names)s.") % {"names": known})
        if self.kind == "names":
            found = (
                quoted.replace('""', '"') or bare for quoted, bare in _LISTED_NAME.findall(cell)
            )
            return [name.strip() for name in found if name.strip()]
        return cell if self.kind == "name" else _cell_number(cell)

    def write(self, value: Any) -> str:
        if value is None or self.kind in ("name", "choice"):
            return "" if value is None else str(value)
        return ", ".join(map(_listed, value)) if self.kind == "names" else typed_number(value)


class CellFault(NamedTuple):
    """Rows and columns count from 0, and blank rows do not count. The message names the place."""

    row: int
    column: int
    message: str


class Grid(Field):
    """A table of any length. Its raw value is text: a line for each row, as Excel copies it.

    It cleans to a list of rows. With ``more``, further columns of numbers may follow its own.
    """

    kind = "grid"

    def __init__(
        self, label: Words, *columns: Column, more: Words = "", help_text: Words = ""
    ) -> None:
        super().__init__(label, help_text=help_text)
        self.columns, self.more = columns, more
        self._further: dict[int, Column] = {}

    @property
    def has_one_column(self) -> bool:
        return len(self.columns) == 1 and not self.more

    def cells(self, raw: Any) -> list[list[str]]:
        """The rows that hold anything. A table that is too large has none."""
        text = str(raw or "")
        if self._why_too_large(text):
            return []
        separator = _separator(text)
        rows = ([cell.strip() for cell in line.split(separator)] for line in text.splitlines())
        return [row for row in rows if any(row)]

    def clean(self, value: Any) -> list[list[Any]]:
        if reason := self._why_too_large(str(value or "")):
            raise forms.ValidationError(reason)
        rows, faults = self.read(value)
        if faults:
            raise forms.ValidationError(faults[0].message)
        return rows

    def read(self, raw: Any) -> tuple[list[list[Any]], list[CellFault]]:
        """The rows with None for what is unreadable, and why. It stops at ``MAX_MARKED`` faults."""
        rows, faults = [], list[CellFault]()
        for index, cells in enumerate(self.cells(raw)):
            rows.append(self._row(index, cells, faults))
            if len(faults) >= MAX_MARKED:
                break
        return rows, faults[:MAX_MARKED]

    def write(self, rows: Sequence[Sequence[Any]]) -> str:
        lines = ("\t".join(self.column(i).write(v) for i, v in enumerate(row)) for row in rows)
        return "\n".join(lines)

    def column(self, index: int) -> Column:
        if (extra := index - len(self.columns) + 1) < 1:
            return self.columns[index]
        if index not in self._further:
            self._further[index] = Column(str(index), f"{self.more} {extra}")
        return self._further[index]

    def readings(self, name: str, raw: Any) -> dict[str, Reading]:
        if reason := self._why_too_large(str(raw or "")):
            return {name: Reading(reason, readable=False)}
        if faults := self.read(raw)[1]:
            return {name: Reading(faults[0].message, readable=False, view={"faults": faults})}
        return {}

    def details(self) -> dict[str, Any]:
        def described(column: Column) -> dict[str, Any]:
            choices = [[str(value), str(label)] for value, label in (column.choices or {}).items()]
            return {"label": str(column.label), "kind": column.kind, "choices": choices}

        return {"columns": [*map(described, self.columns)], "more": str(self.more)}

    def _why_too_large(self, text: str) -> str:
        rows = 1 + max(map(text.rstrip().count, _LINE_ENDS))
        if rows > MAX_ROWS:
            message = _("There may be %(limit)s at most, not %(count)s.")
            return message % {"limit": MAX_ROWS, "count": rows}
        if (cells := rows + text.count(_separator(text))) > MAX_CELLS:
            message = _("A table may have %(limit)s cells at most, not %(count)s.")
            return message % {"limit": MAX_CELLS, "count": cells}
        return ""

    def _row(self, row: int, cells: list[str], faults: list[CellFault]) -> list[Any]:
        while len(cells) > len(self.columns) and not cells[-1]:
            cells.pop()
        if len(cells) > (width := MAX_COLUMNS if self.more else len(self.columns)):
            message = _("It has %(cells)s cells under %(columns)s headings.")
            faults.append(_fault(row, WHOLE_ROW, message % {"cells": len(cells), "columns": width}))
        values = []
        for index, cell in enumerate([*cells[:width], *[""] * (len(self.columns) - len(cells))]):
            try:
                values.append(self.column(index).read(cell))
            except UnreadableError as error:
                values.append(None)
                faults.append(_fault(row, index, f"{self.column(index).label}: {error}"))
        return values


class Records(Grid):
    """A model's objects by their names, which stand in the first column."""

    def as_objects(self, rows: Sequence[Sequence[Any]]) -> dict[str, dict[str, Any]]:
        keys = [column.key for column in self.columns[1:]]
        return {
            name: {key: value for key, value in zip(keys, rest, strict=True) if value is not None}
            for name, *rest in rows
        }

    def of_objects(self, objects: Mapping[str, Mapping[str, Any]]) -> str:
        keys = [column.key for column in self.columns[1:]]
        return self.write([[name, *map(found.get, keys)] for name, found in objects.items()])

    def read(self, raw: Any) -> tuple[list[list[Any]], list[CellFault]]:
        """A row that has no name of its own is left out."""
        (rows, faults), named = super().read(raw), dict[str, list[Any]]()
        for index, row in enumerate(rows):
            if row[0] is not None and row[0] not in named:
                named[row[0]] = row
            elif len(faults) < MAX_MARKED:
                in_use = _("The name “%(name)s” is in use already.") % {"name": row[0]}
                faults.append(_fault(index, 0, in_use if row[0] else _("Give it a name.")))
        return [*named.values()], sorted(faults)

    def names(self, raw: Any) -> tuple[str, ...]:
        """Those typed so far, whatever else is amiss."""
        return tuple(dict.fromkeys(row[0] for row in self.cells(raw) if row[0]))


def _fault(row: int, column: int, problem: str) -> CellFault:
    return CellFault(row, column, in_row(row + 1, problem).messages[0])
