"""The inputs of the workbench. They only read what is typed: the calculators judge the values."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from decimal import Decimal
from typing import Any, Literal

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
        return [self._row(number, row) for number, row in enumerate(self.cells(value), 1)]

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
        try:
            self.clean(raw)
        except forms.ValidationError as error:
            return {name: Reading(error.messages[0], readable=False)}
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

    def _row(self, number: int, cells: list[str]) -> list[Any]:
        while len(cells) > len(self.columns) and not cells[-1]:
            cells.pop()
        if len(cells) > (MAX_COLUMNS if self.more else len(self.columns)):
            message = _("It has %(cells)s cells under %(columns)s headings.")
            raise in_row(number, message % {"cells": len(cells), "columns": len(self.columns)})
        values = []
        for index, cell in enumerate([*cells, *[""] * (len(self.columns) - len(cells))]):
            try:
                values.append(self.column(index).read(cell))
            except UnreadableError as error:
                raise in_row(number, f"{self.column(index).label}: {error}") from None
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

    def clean(self, value: Any) -> list[list[Any]]:
        rows, seen = super().clean(value), set()
        for number, (name, *_rest) in enumerate(rows, 1):
            if name is None:
                raise in_row(number, _("Give it a name."))
            if name in seen:
                raise in_row(number, _("The name “%(name)s” is in use already.") % {"name": name})
            seen.add(name)
        return rows

    def names(self, raw: Any) -> tuple[str, ...]:
        """Those typed so far, whatever else is amiss."""
        return tuple(dict.fromkeys(row[0] for row in self.cells(raw) if row[0]))
