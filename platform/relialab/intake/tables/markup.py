"""The HTML, and the XML of Excel 2003, that some systems save under the name of an XLS file."""

import re
from html.parser import HTMLParser

from relialab.intake.tables.sheets import (
    MAX_COLUMNS,
    MAX_ROWS,
    MAX_SHEETS,
    Row,
    Sheet,
    not_a_table,
    sheet_of,
    too_many_rows,
)

_ROWS, _CELLS, _UNSEEN = ("tr", "row"), ("td", "th", "cell"), ("script", "style", "comment")
_BREAKS = ("br", "p", "div", "li")
_Attributes = dict[str, str]


def is_markup(text: str) -> bool:
    start = r"[\s\ufeff]*<(?:[!?]|(?:html|head|body|meta|style|table|div|h\d|p|workbook)[\s>])"
    return bool(re.match(start, text, re.IGNORECASE))


def read(text: str) -> list[Sheet]:
    parser = _Parser()
    try:
        parser.feed(text[: text.rfind(">") + 1])
    except AssertionError:  # The parser's way to refuse a malformed declaration.
        raise not_a_table() from None
    if not (tables := [table for table in parser.tables if table.rows]):
        raise not_a_table()
    return [
        sheet_of(str(number), table.text()) for number, table in enumerate(tables[:MAX_SHEETS], 1)
    ]


class _Table:
    """A merged cell's text stands in its first place, as in a spreadsheet."""

    def __init__(self) -> None:
        self.rows: list[tuple[dict[int, list[str]], bool]] = []
        self.cell: list[str] = []
        self._column = 0
        self._covered_until: dict[int, int] = {}

    def add_row(self, given: _Attributes) -> None:
        is_hidden = "hidden" in given or given.get("ss:hidden") == "1"
        style = given.get("style", "").replace(" ", "").lower()
        self.rows.append(({}, is_hidden or "display:none" in style))
        self.cell, self._column = [], 0

    def add_cell(self, given: _Attributes) -> None:
        if not self.rows:
            self.add_row({})
        column = max(self._column, _count(given, "ss:index") - 1)
        while self._covered_until.get(column, 0) >= len(self.rows):
            column += 1
        across = max(_count(given, "colspan"), _count(given, "ss:mergeacross") + 1)
        down = max(_count(given, "rowspan"), _count(given, "ss:mergedown") + 1)
        self.cell, self._column = [], column + across
        if column < MAX_COLUMNS:
            self.rows[-1][0][column] = self.cell
            for covered in range(column, min(column + across, MAX_COLUMNS)):
                self._covered_until[covered] = len(self.rows) + down - 1

    def text(self) -> list[Row]:
        return [
            Row(number, ["".join(cells.get(i, ())) for i in range(max(cells) + 1)], is_hidden)
            for number, (cells, is_hidden) in enumerate(self.rows, 1)
            if cells
        ]


class _Parser(HTMLParser):
    def __init__(self) -> None:
        super().__init__()
        self.tables: list[_Table] = []
        self._open: list[_Table] = []
        self._is_unseen = False
        self._row_count = 0

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        given = {name: value or "" for name, value in attrs}
        if tag in _UNSEEN:
            self._is_unseen = True
        elif tag == "table":
            self._count_row()
            self.tables.append(_Table())
            self._open.append(self.tables[-1])
        elif self._open and tag in _ROWS:
            self._count_row()
            self._open[-1].add_row(given)
        elif self._open and tag in _CELLS:
            self._open[-1].add_cell(given)
        elif tag in _BREAKS:
            self.handle_data(" ")

    def handle_endtag(self, tag: str) -> None:
        if tag in _UNSEEN:
            self._is_unseen = False
        elif self._open and tag == "table":
            self._open.pop()
        elif self._open and tag in _CELLS:
            self._open[-1].cell = []

    def handle_data(self, data: str) -> None:
        if self._open and not self._is_unseen:
            self._open[-1].cell.append(data)

    def _count_row(self) -> None:
        self._row_count += 1
        if self._row_count > 2 * MAX_ROWS:  # In all the tables, blank rows included.
            raise too_many_rows()


def _count(given: _Attributes, name: str) -> int:
    return int(text) if re.fullmatch("[0-9]{1,6}", text := given.get(name, "")) else 0
