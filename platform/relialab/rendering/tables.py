"""A table block as HTML: in pages, and where it is sortable, ordered and filtered by the query."""

import operator
import re
import zlib
from collections.abc import Callable, Mapping, Sequence
from decimal import Decimal
from html import escape
from typing import Any
from urllib.parse import urlencode

from django.core.paginator import Paginator
from django.utils.safestring import SafeString, mark_safe

from labs.kit import Cell, Number, Table, UnreadableError, decimal_separator, read_number

_PAGE_ROWS, _SORTABLE_PAGE_ROWS = 50, 200
_MAX_CHOICES = 5
"""A column with this few different values is filtered by a list, not by bounds."""

_BOUNDS = {"from": operator.ge, "to": operator.le}
_SUPERSCRIPTS = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻", "0123456789−")

RAISED = re.compile(r"\^\((.*?)\)")

Row = Sequence[Cell]


def table_context(table: Table, page_url: str, query: Mapping[str, Any]) -> dict[str, object]:
    """Without ``page_url`` there is nowhere to ask for more, so the table is whole and still."""
    address = f"{page_url}downloads/{table.name}"
    context: dict[str, object] = {"item": table, "page_url": page_url, "address": address}
    rows, size = table.rows, _PAGE_ROWS if page_url else len(table.rows) + 1
    headings = [_cell_html(cell, decimal_separator()) for cell in table.columns]
    if table.sortable and page_url:
        view = _View(table, query, address)
        rows, size, headings = view.rows, _SORTABLE_PAGE_ROWS, view.headings()
        context["view"] = view
    page = Paginator(rows, size).get_page(query.get("page"))
    return context | {"page": page, "rows": _rows_html(table, headings, list(page))}


class _View:
    """Bounds are included, and apply to the numbers as they are shown."""

    def __init__(self, table: Table, query: Mapping[str, Any], address: str) -> None:
        self.table, self.address = table, address
        self.id = f"t{zlib.crc32(address.encode()):x}"
        self.fault, self.asked = "", dict[str, str]()
        self.rows = list(table.rows)
        for index in range(len(table.columns)):
            self._filter(index, query)
        self.sort = query.get("sort", "")
        for index in range(len(table.columns)):
            if self.sort in (str(index), f"-{index}"):
                self.rows.sort(key=_order_by(index), reverse=self.sort.startswith("-"))

    @property
    def query(self) -> str:
        return urlencode({**self.asked, "sort": self.sort})

    def headings(self) -> list[str]:
        links = []
        for index, cell in enumerate(self.table.columns):
            arrow = {str(index): "▲", f"-{index}": "▼"}.get(self.sort, "↕")
            query = urlencode({**self.asked, "sort": f"-{index}" if arrow == "▲" else index})
            url = escape(f"{self.address}.html?{query}")
            attributes = f'id="{self.id}-{index}" href="{url}" hx-get="{url}" data-order="{arrow}"'
            links.append(f"<a {attributes}>{_cell_html(cell, decimal_separator())}</a>")
        return links

    def filters(self) -> list[dict[str, Any]]:
        found = []
        for index, is_numeric in enumerate(self.table.numeric_columns):
            values = {row[index] for row in self.table.rows}
            is_listed = len(values) <= _MAX_CHOICES or not is_numeric
            choices = sorted(set(map(str, values))) if is_listed else []
            asked = {kind: self.asked.get(f"{kind}{index}", "") for kind in ("is", *_BOUNDS)}
            label = self.table.columns[index]
            found.append({"index": index, "label": label, "choices": choices, "asked": asked})
        return found

    def _filter(self, index: int, query: Mapping[str, Any]) -> None:
        if wanted := query.get(f"is{index}"):
            self.asked[f"is{index}"] = wanted
            self.rows = [row for row in self.rows if str(row[index]) == wanted]
        for kind, holds in _BOUNDS.items():
            if not (typed := query.get(f"{kind}{index}", "").strip()):
                continue
            self.asked[f"{kind}{index}"] = typed
            try:
                bound = read_number(typed)
            except UnreadableError as error:
                self.fault = f"{self.table.columns[index]}: {error}"
                continue
            self.rows = [
                row
                for row in self.rows
                if isinstance(value := _value(row[index]), Decimal) and holds(value, bound)
            ]


def _value(cell: Cell) -> Decimal | str:
    return cell.rounded if isinstance(cell, Number) else str(cell)


def _order_by(index: int) -> Callable[[Row], tuple[bool, Decimal | str]]:
    return lambda row: (not isinstance(row[index], Number), _value(row[index]))


def _rows_html(table: Table, headings: Sequence[str], rows: Sequence[Row]) -> SafeString:
    """Built here, since a template takes ten times as long over a table of 400 cells."""
    classes = [" class=number" if is_number else "" for is_number in table.numeric_columns]

    def row_html(cells: Sequence[str], tag: str, attributes: str = "") -> str:
        pairs = zip(cells, classes, strict=True)
        return "".join(f"<{tag}{attributes}{kind}>{cell}</{tag}>" for cell, kind in pairs)

    separator = decimal_separator()
    cells = ([_cell_html(cell, separator) for cell in row] for row in rows)
    body = "".join(f"<tr>{row_html(row, 'td')}</tr>" for row in cells)
    head = row_html(headings, "th", " scope=col")
    return mark_safe(f"<thead><tr>{head}</tr></thead><tbody>{body}</tbody>")


def _cell_html(cell: Cell, separator: str) -> str:
    """Superscript characters are too small to read on a phone, and a misread power costs points."""
    if not isinstance(cell, Number):
        text = escape(str(cell))
        if "1/" in text:  # A line would break inside the unit 1/h.
            text = re.sub(r"\b1/[hч]\b", r"<span class=whole>\g<0></span>", text)
        return RAISED.sub(r"<sup class=raised>\1</sup>", text) if "^" in text else text
    if (text := cell.text(separator))[-1].isdecimal():
        return text
    return re.sub(
        "[⁻⁰¹²³⁴-⁹]+", lambda power: f"<sup>{power[0].translate(_SUPERSCRIPTS)}</sup>", text
    )
