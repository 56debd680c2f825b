"""A program that takes an XLS file on its input and prints its sheets as JSON, or null if too long.

calamine gives the cells. What is hidden is read from the records that [MS-XLS] describes, inside
the container of [MS-CFB].
"""

import io
import json
import sys
from collections.abc import Iterator, Sequence
from datetime import date
from itertools import islice
from struct import unpack_from
from typing import Any

from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

_MEMORY = 500_000_000
_END, _COLUMNS, _SHEET, _ROW = 0x000A, 0x007D, 0x0085, 0x0208
_SMALL_STREAM, _SMALL_SECTOR, _ENTRY = 4096, 64, 128


def sheets(content: bytes, most_sheets: int, most_rows: int, most_columns: int) -> Iterator[Any]:
    book, stream = CalamineWorkbook.from_filelike(io.BytesIO(content)), _workbook_stream(content)
    starts = [unpack_from("<I", data)[0] for kind, data in _records(stream, 0) if kind == _SHEET]
    shown = (
        (about.name, start)
        for about, start in zip(book.sheets_metadata, starts, strict=True)
        if about.visible == SheetVisibleEnum.Visible and about.typ == SheetTypeEnum.WorkSheet
    )
    for name, start in islice(shown, most_sheets):
        hidden_rows, hidden_columns = _hidden(stream, start, most_columns)
        values = book.get_sheet_by_name(name).to_python(skip_empty_area=False)
        texts = ([*map(_shown, row[:most_columns])] for row in values)
        rows = ((at + 1, cells, at in hidden_rows) for at, cells in enumerate(texts) if any(cells))
        yield name, [*islice(rows, most_rows)], sorted(hidden_columns)


def _shown(value: object) -> str:
    if isinstance(value, date):
        return f"{value:%Y-%m-%d}"
    return str(value).removesuffix(".0") if isinstance(value, float) else str(value)


def _hidden(stream: bytes, start: int, most_columns: int) -> tuple[set[int], set[int]]:
    rows, columns = set(), set[int]()
    for kind, data in _records(stream, start):
        if kind == _ROW and data[12] & 0x20:
            rows.add(unpack_from("<H", data)[0])
        elif kind == _COLUMNS and data[8] & 0x01:
            first, last = unpack_from("<HH", data)
            columns.update(range(first, min(last + 1, most_columns)))
    return rows, columns


def _records(stream: bytes, at: int) -> Iterator[tuple[int, bytes]]:
    while (head := unpack_from("<HH", stream, at))[0] != _END:
        yield head[0], stream[at + 4 : at + 4 + head[1]]
        at += 4 + head[1]


def _workbook_stream(content: bytes) -> bytes:
    size = 1 << unpack_from("<H", content, 30)[0]
    sectors = _pieces(content[size:], size)
    places = _integers(content[76:512])
    links = _integers(b"".join(sectors[place] for place in places if place >= 0))
    directory, small_table = unpack_from("<i8xi", content, 48)
    entries = _pieces(_chain(sectors, links, directory), _ENTRY)
    by_name = {e[:64].decode("utf-16-le", "replace").split("\0")[0].lower(): e for e in entries}
    first, length = unpack_from("<iI", by_name.get("workbook") or by_name["book"], 116)
    if length < _SMALL_STREAM:
        store = _chain(sectors, links, unpack_from("<i", entries[0], 116)[0])
        links = _integers(_chain(sectors, links, small_table))
        sectors = _pieces(store, _SMALL_SECTOR)
    return _chain(sectors, links, first)


def _chain(sectors: Sequence[bytes], links: Sequence[int], place: int) -> bytes:
    found: list[bytes] = []
    while place >= 0 and len(found) < len(sectors):
        found.append(sectors[place])
        place = links[place]
    return b"".join(found)


def _pieces(data: bytes, size: int) -> list[bytes]:
    return [data[at : at + size] for at in range(0, len(data), size)]


def _integers(data: bytes) -> tuple[int, ...]:
    return unpack_from(f"<{len(data) // 4}i", data)


def main(most_sheets: int, most_rows: int, most_columns: int, most_characters: int) -> None:
    if sys.platform == "linux":
        import resource

        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
        resource.setrlimit(resource.RLIMIT_AS, (_MEMORY, _MEMORY))
    found = list(sheets(sys.stdin.buffer.read(), most_sheets, most_rows, most_columns))
    text = json.dumps(found, ensure_ascii=False)
    sys.stdout.buffer.write(text.encode() if len(text) <= most_characters else b"null")


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
