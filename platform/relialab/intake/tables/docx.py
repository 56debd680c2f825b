"""The tables of a Word document."""

from collections.abc import Iterator
from xml.etree.ElementTree import Element

from defusedxml.ElementTree import fromstring
from django.utils.translation import gettext as _

from relialab.intake.tables.sheets import (
    MAX_COLUMNS,
    MAX_SHEETS,
    Row,
    Sheet,
    UnreadableSheetError,
    sheet_of,
)

PART = "word/document.xml"
_W = "{http://schemas.openxmlformats.org/wordprocessingml/2006/main}"
_SIGNS = {_W + name: " " for name in ("p", "br", "cr", "tab")} | {_W + "noBreakHyphen": "-"}


def read(xml: bytes) -> list[Sheet]:
    if not (tables := list(fromstring(xml).iter(_W + "tbl"))):
        raise UnreadableSheetError(_("The document has no table. Paste its lines instead."))
    return [sheet_of(str(n), _rows(table)) for n, table in enumerate(tables[:MAX_SHEETS], 1)]


def _rows(table: Element) -> Iterator[Row]:
    for number, row in enumerate(table.iterfind(_W + "tr"), 1):
        cells = [""] * _count(row, f"{_W}trPr/{_W}gridBefore")
        for cell in row.findall(_W + "tc")[:MAX_COLUMNS]:
            cells.append("".join(map(_text, cell.iter())))
            cells += [""] * (_count(cell, f"{_W}tcPr/{_W}gridSpan") - 1)
        yield Row(number, cells[:MAX_COLUMNS])


def _text(element: Element) -> str:
    return element.text or "" if element.tag == _W + "t" else _SIGNS.get(element.tag, "")


def _count(element: Element, path: str) -> int:
    found = element.find(path)
    return 0 if found is None else min(int(found.get(_W + "val", 0)), MAX_COLUMNS)
