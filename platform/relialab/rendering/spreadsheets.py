"""A table as a CSV or XLSX download. Numbers stay numbers, and text never becomes a formula."""

import csv
import io
import re

from django.http import Http404, HttpResponse
from django.utils.http import content_disposition_header

from labs.kit import Cell, Number, Table, decimal_separator
from relialab.intake.text import file_name, storable

_FORMULA_STARTS = ("=", "+", "-", "@", "\t", "\r", "\n")
_SPOILED_BY_EXCEL = re.compile(r"0\d+|\d{12,}|\d+(?:[-./:eE]\d+)+")
"""Text that would lose zeros or digits, or become a date. A trailing tab keeps it text."""
_XLSX = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"


def download(table: Table, extension: str, separator: str = "") -> HttpResponse:
    """``separator`` is the CSV's decimal one; by default, the reader's."""
    if extension == "csv":
        content = as_csv(table, separator or decimal_separator())
        return attachment(content, table.name, extension, "text/csv; charset=utf-8")
    if extension == "xlsx":
        return attachment(as_xlsx(table), table.name, extension, _XLSX)
    raise Http404


def attachment(content: bytes | str, name: str, extension: str, kind: str) -> HttpResponse:
    disposition = content_disposition_header(True, f"{file_name(name)}.{extension}")
    return HttpResponse(content, kind, headers={"Content-Disposition": disposition})


def as_csv(table: Table, separator: str) -> bytes:
    """As Excel expects it: a byte-order mark, and ";" with decimal commas."""
    out = io.StringIO()

    def text(cell: Cell) -> str:
        if isinstance(cell, Number):
            return f"{cell.rounded.normalize():f}".replace(".", separator)
        words = str(cell)
        if words.lstrip(" ").startswith(_FORMULA_STARTS):
            return f"'{words}"
        return f"{words}\t" if _SPOILED_BY_EXCEL.fullmatch(words) else words

    writer = csv.writer(out, delimiter=";" if separator == "," else ",")
    writer.writerows(map(text, row) for row in (table.columns, *table.rows))
    return out.getvalue().encode("utf-8-sig")


def as_xlsx(table: Table) -> bytes:
    from openpyxl import Workbook  # Slow to import, and seldom needed.
    from openpyxl.styles import Font

    book = Workbook()
    sheet = book.active
    for r, row in enumerate((table.columns, *table.rows), 1):
        for c, value in enumerate(row, 1):
            cell = sheet.cell(r, c)
            if isinstance(value, Number):
                cell.value = float(value.rounded)
            elif words := storable(str(value)):
                cell.value, cell.data_type = words, "s"
                cell.quotePrefix = words.startswith(_FORMULA_STARTS)
            if r == 1:
                cell.font = Font(bold=True)
            column = sheet.column_dimensions[cell.column_letter]
            column.width = min(max(column.width, len(str(value)) + 2), 50)
    sheet.freeze_panes = "A2"
    out = io.BytesIO()
    book.save(out)
    return out.getvalue()
