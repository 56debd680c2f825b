"""A model's faults, at the fields and cells of its form."""

import re
from collections.abc import Iterable, Mapping
from functools import cached_property

from django.utils.translation import gettext as _

from labs.kit import Field, Values
from relialab.workbench.fields import WHOLE_ROW, CellFault, Grid, Records

_PLACE = re.compile(
    r"(?P<key>\w*)(?:\[(?P<row>\d+)\])?(?:\[(?P<column>\d+)\])?\.?(?P<rest>.*)", re.S
)


class FormError(ValueError):
    """``faults`` has each field's first; one that belongs to no field is under "".

    ``cells`` has, for each table, the faults by row and column.
    """

    def __init__(self, faults: Mapping[str, str]) -> None:
        super().__init__()
        self.faults = dict(faults)
        self.cells: dict[str, dict[tuple[int, int], str]] = {}

    def __str__(self) -> str:
        return " ".join(self.faults.values())

    def mark(self, name: str, faults: Iterable[CellFault]) -> None:
        """A cell keeps the first thing that is said of it."""
        for row, column, message in faults:
            self.faults.setdefault(name, message)
            self.cells.setdefault(name, {}).setdefault((row, column), message)

    def add(self, other: "FormError") -> None:
        """Those faults of ``other`` that cannot have followed from what is here already."""
        for name, cells in other.cells.items():
            known = self.cells.get(name, {})
            rows = {row for row, _column in known}
            self.mark(
                name,
                [
                    CellFault(row, column, message)
                    for (row, column), message in cells.items()
                    if (row, WHOLE_ROW) not in known and not (column == WHOLE_ROW and row in rows)
                ],
            )
        self.faults = {name: fault for name, fault in other.faults.items() if name} | self.faults


def located(
    problems: Iterable[tuple[str, str]], fields: Mapping[str, Field], typed: Values
) -> FormError:
    """``problems`` pair places such as ``blocks[2][0]`` or ``devices.A.r`` with their faults."""
    error = FormError({})
    tables = {n: _Table(f, typed.get(n)) for n, f in fields.items() if isinstance(f, Grid)}
    for place, fault in problems:
        match = _PLACE.fullmatch(place)
        assert match
        key, row, column, rest = match.groups()
        if (name := f"{key}-{row or 0}") in fields:
            error.faults.setdefault(name, fault)
        elif key not in fields:
            error.faults.setdefault("", fault)
        elif key not in tables:
            error.faults.setdefault(key, _at(rest, fault))
        else:
            message = _at(tables[key].words(row, column, rest), fault)
            if cell := tables[key].cell(row, column, rest):
                error.mark(key, [CellFault(*cell, message)])
            else:
                error.faults.setdefault(key, message)
    return error


class _Table:
    """A table as it is typed."""

    def __init__(self, grid: Grid, raw: object) -> None:
        self._grid, self._raw = grid, raw

    def words(self, row: str | None, column: str | None, rest: str) -> str:
        words = [_("Row %(row)s") % {"row": int(row) + 1}] if row else []
        labels = {known.key: str(known.label) for known in self._grid.columns}
        start, dot, last = _without_indices(rest).rpartition(".")
        words += (
            [start, labels[last]] if last in labels and (row or start) else [start + dot + last]
        )
        words += [str(self._grid.column(int(column)).label)] if column else []
        return ", ".join(filter(None, words))

    def cell(self, row: str | None, column: str | None, rest: str) -> tuple[int, int] | None:
        if row:
            return int(row), int(column) if column else self._column(rest)
        if not isinstance(self._grid, Records):
            return None
        name = rest
        while name and name not in self._rows:  # A name may have dots of its own.
            name = name.rpartition(".")[0]
        return (self._rows[name], self._column(rest.removeprefix(name))) if name else None

    def _column(self, path: str) -> int:
        keys, last = [c.key for c in self._grid.columns], _without_indices(path).rpartition(".")[2]
        if last in keys:
            return keys.index(last)
        has_one_value = len(keys) == 1 + isinstance(self._grid, Records) and not self._grid.more
        return len(keys) - 1 if has_one_value else WHOLE_ROW

    @cached_property
    def _rows(self) -> dict[str, int]:
        """The first row of each name."""
        return {row[0]: n for n, row in reversed([*enumerate(self._grid.cells(self._raw))])}


def _without_indices(path: str) -> str:
    return re.sub(r"\[[\d*]+\]", "", path)


def _at(where: str, fault: str) -> str:
    return f"{where}: {fault}" if where else fault
