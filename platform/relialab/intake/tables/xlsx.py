"""Excel's present format. It is read by openpyxl, since calamine drops the formats of numbers."""

import io
import re
from collections.abc import Iterator
from datetime import date
from typing import Any
from zipfile import ZipFile

from defusedxml.ElementTree import fromstring, iterparse

from relialab.intake.tables.sheets import MAX_COLUMNS, MAX_ROWS, MAX_SHEETS, Row, Sheet, sheet_of

_RELATION = "{http://schemas.openxmlformats.org/officeDocument/2006/relationships}id"


def read(content: bytes, archive: ZipFile) -> list[Sheet]:
    from openpyxl import load_workbook  # Slow to import, and seldom needed.

    book = load_workbook(io.BytesIO(content), read_only=True, data_only=True)
    shown = [sheet for sheet in book.worksheets if sheet.sheet_state == "visible"]
    parts, sheets = _parts(archive), []
    for sheet in shown[:MAX_SHEETS]:
        rows, columns = _hidden(archive, parts[sheet.title])
        sheets.append(sheet_of(sheet.title, _rows_of(sheet, rows), hidden_columns=columns))
    return sheets


def _parts(archive: ZipFile) -> dict[str, str]:
    """The path of each sheet in the archive, by its name."""
    relations = fromstring(archive.read("xl/_rels/workbook.xml.rels"))
    targets = {relation.get("Id"): relation.get("Target") for relation in relations}
    paths = {key: to[1:] if to.startswith("/") else f"xl/{to}" for key, to in targets.items()}
    sheets = fromstring(archive.read("xl/workbook.xml")).iterfind("{*}sheets/{*}sheet")
    return {sheet.get("name"): paths.get(sheet.get(_RELATION), "") for sheet in sheets}


def _hidden(archive: ZipFile, part: str) -> tuple[set[int], set[int]]:
    """Rows and columns. openpyxl tells of them only if it holds the whole workbook in memory."""
    rows, columns, number = set(), set[int](), 0
    with archive.open(part) as file:
        for _event, element in iterparse(file):
            is_hidden = element.get("hidden") in ("1", "true")
            if element.tag.endswith("}row"):
                number = int(float(element.get("r", number + 1)))
                if is_hidden:
                    rows.add(number)
                element.clear()
            elif is_hidden and element.tag.endswith("}col"):
                first, last = int(element.get("min")), int(element.get("max"))
                columns.update(range(MAX_COLUMNS)[first - 1 : last])
    return rows, columns


def _rows_of(sheet: Any, hidden: set[int]) -> Iterator[Row]:
    sheet.reset_dimensions()  # Some programs record a wrong size.
    rows = sheet.iter_rows(max_row=4 * MAX_ROWS, max_col=MAX_COLUMNS)
    for number, cells in enumerate(rows, 1):
        if any(cell.value is not None for cell in cells):
            yield Row(number, [_shown(cell) for cell in cells], number in hidden)


def _shown(cell: Any) -> str:
    """A cell as Excel shows it: 123 in the format 000000 is 000123."""
    value = cell.value
    if isinstance(value, float) and value.is_integer():
        value = int(value)
    if isinstance(value, int) and re.fullmatch("0+", cell.number_format or ""):
        return str(value).zfill(len(cell.number_format))
    if isinstance(value, date):
        return f"{value:%Y-%m-%d}"
    return "" if value is None else str(value)
