"""OpenDocument. It is read from its XML, since calamine drops hidden rows and leading zeros."""

import re
from collections.abc import Iterator
from xml.etree.ElementTree import Element

from defusedxml.ElementTree import fromstring

from relialab.intake.tables.sheets import (
    MAX_BYTES,
    MAX_COLUMNS,
    MAX_ROWS,
    MAX_SHEETS,
    Row,
    Sheet,
    sheet_of,
    too_large_unpacked,
    too_many_rows,
)

PART = "content.xml"
_TABLE, _OFFICE, _STYLE, _TEXT = (
    f"{{urn:oasis:names:tc:opendocument:xmlns:{name}:1.0}}"
    for name in ("table", "office", "style", "text")
)
_SPACES = {_TEXT + name for name in ("s", "tab", "line-break")}


def read(xml: bytes) -> list[Sheet]:
    root = fromstring(xml)
    unseen = {
        style.get(_STYLE + "name")
        for style in root.iter(_STYLE + "style")
        if any(part.get(_TABLE + "display") == "false" for part in style)
    }
    tables = [t for t in root.iter(_TABLE + "table") if t.get(_TABLE + "style-name") not in unseen]
    sheets, left = [], 2 * MAX_BYTES
    for table in tables[:MAX_SHEETS]:
        rows: list[Row] = []
        for row in _rows(table):  # A few bytes may repeat a cell a million times.
            rows.append(row)
            left -= len(row.cells) + sum(map(len, row.cells))
            if len(rows) > MAX_ROWS:
                raise too_many_rows()
            if left < 0:
                raise too_large_unpacked()
        sheets.append(sheet_of(table.get(_TABLE + "name", ""), rows, "", _hidden_columns(table)))
    return sheets


def _rows(table: Element) -> Iterator[Row]:
    number = 1
    for row in table.iter(_TABLE + "table-row"):
        cells: list[str] = []
        for cell in row:
            cells += [_shown(cell)] * min(_repeats(cell, "columns"), MAX_COLUMNS - len(cells))
        if any(cells):
            for repeat in range(_repeats(row, "rows")):
                yield Row(number + repeat, cells, _is_hidden(row))
        number += _repeats(row, "rows")


def _hidden_columns(table: Element) -> list[int]:
    hidden: list[bool] = []
    for column in table.iter(_TABLE + "table-column"):
        hidden += [_is_hidden(column)] * min(_repeats(column, "columns"), MAX_COLUMNS - len(hidden))
    return [index for index, is_hidden in enumerate(hidden) if is_hidden]


def _shown(cell: Element) -> str:
    """A number has all its digits, and the leading zeros that its format shows."""
    text = " ".join(map(_text, cell.iterfind(_TEXT + "p")))
    value = cell.get(_OFFICE + "value")
    return text if value is None or re.fullmatch("0[0-9]+", text) else value.removesuffix(".0")


def _text(element: Element) -> str:
    inner = ((" " if e.tag in _SPACES else _text(e)) + (e.tail or "") for e in element)
    return (element.text or "") + "".join(inner)


def _repeats(element: Element, what: str) -> int:
    return max(int(element.get(f"{_TABLE}number-{what}-repeated", 1)), 1)


def _is_hidden(element: Element) -> bool:
    return element.get(_TABLE + "visibility", "visible") != "visible"
