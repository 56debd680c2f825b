"""A table as text with the widths of its columns, the same in both formats."""

from dataclasses import dataclass

from labs.kit import Table


@dataclass(frozen=True)
class Grid:
    """The first of ``rows`` is the heading. ``shares`` of the width add up to 1."""

    rows: list[list[str]]
    numeric: list[bool]
    shares: list[float]


def grid_of(table: Table) -> Grid:
    rows = [[str(cell) for cell in row] for row in (table.columns, *table.rows)]
    needs = [_need(column) for column in zip(*rows, strict=True)]
    return Grid(rows, table.numeric_columns, [need / sum(needs) for need in needs])


def _need(column: tuple[str, ...]) -> float:
    """Characters: all of the longest word, and half of what could wrap."""
    word = max(len(word) for cell in column for word in cell.split(" "))
    return (min(word, 25) + min(max(map(len, column)), 60)) / 2 + 3
