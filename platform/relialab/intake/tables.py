"""Reads a table of text out of CSV, XLSX or pasted cells, as people really save them."""

import codecs
import csv
import io
import re
import unicodedata
import zipfile
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from datetime import date
from typing import Any

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from relialab.intake.text import storable

MAX_BYTES = 2_000_000
MAX_ROWS = 5000
_MAX_COLUMNS = 100
_MAX_SHEETS = 20
_MAX_UNPACKED = 40_000_000

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)
_CODE_PAGES = ("windows-1251", "cp866", "koi8-r", "mac-cyrillic", "windows-1252")
_WORD = re.compile(r"[А-ЯЁІЎЇЄ]?[а-яёіўїє]+|[А-ЯЁІЎЇЄ]+|[A-ZÀ-ÖØ-Þ]?[a-zß-öø-ÿ]+|[A-ZÀ-ÖØ-Þ]+")
_INVISIBLE = dict.fromkeys(map(ord, "\u200b\u200c\u200d\u200e\u200f\u2060\ufeff\xad\x1a"))


class UnreadableSheetError(ValidationError):
    """The message names the cause and the cure."""


@dataclass(frozen=True)
class Row:
    """``number`` is as an editor shows it. Cells are trimmed, and trailing empty ones dropped."""

    number: int
    cells: tuple[str, ...]


@dataclass(frozen=True)
class Sheet:
    """``origin`` is the sheet's name, or a text file's encoding. Blank rows are left out."""

    origin: str
    rows: tuple[Row, ...]
    delimiter: str = ""


def read_sheets(content: bytes | str) -> list[Sheet]:
    """The sheets that hold anything. The kind of file is told by its content, not its name."""
    if len(content) > MAX_BYTES:
        raise UnreadableSheetError(
            _("The file is larger than %(size)s MB.") % {"size": MAX_BYTES // 10**6}
        )
    if isinstance(content, str):
        sheets = [_split("", content)]
    elif content.startswith(b"PK\x03\x04"):
        sheets = _workbook(content)
    elif content.startswith((b"\xd0\xcf\x11\xe0", b"%PDF", b"{\\rtf")):
        raise _not_a_table()
    else:
        encoding, text = _decode(content)
        sheets = [_split(encoding.upper().removesuffix("-SIG"), text)]
    if not (filled := [sheet for sheet in sheets if sheet.rows]):
        raise UnreadableSheetError(_("There are no rows in it."))
    return filled


def _sheet(origin: str, rows: Iterable[tuple[int, Iterable[str]]], delimiter: str = "") -> Sheet:
    kept = []
    for number, raw in rows:
        cells = [_tidy(cell) for cell in raw]
        while cells and not cells[-1]:
            cells.pop()
        if cells:
            kept.append(Row(number, tuple(cells[:_MAX_COLUMNS])))
        if len(kept) > MAX_ROWS:
            message = _("There are more than %(limit)s rows. Split the file.")
            raise UnreadableSheetError(message % {"limit": MAX_ROWS})
    return Sheet(origin, tuple(kept), delimiter)


def _tidy(cell: str) -> str:
    text = " ".join(unicodedata.normalize("NFC", cell).translate(_INVISIBLE).split())
    # Both are ways to make a spreadsheet keep leading zeros.
    return str(storable(re.sub(r"""^(?:="([^"]*)"|'(\d+))$""", r"\1\2", text)))


def _decode(content: bytes) -> tuple[str, str]:
    """A few damaged bytes become U+FFFD, so that the rows that hold them can be named."""
    marked = next((encoding for mark, encoding in _MARKS if content.startswith(mark)), None)
    # UTF-16 without a mark: the high byte is 0 for Latin letters and 4 for Cyrillic ones.
    odd, even = (half.count(0) + half.count(4) for half in (content[1::2], content[::2]))
    if marked is None and max(odd, even) > 0.4 * len(content):
        marked = "utf-16-le" if odd > even else "utf-16-be"
    encoding = marked or "utf-8"
    text = content.decode(encoding, "replace")
    if len(re.findall("[\x00-\x08\x0e-\x19]", text)) > 1 + len(text) / 100:
        raise _not_a_table()
    damaged, beyond_ascii = text.count("\ufffd"), len(re.findall("[^\x00-\x7f]", text))
    if marked or damaged <= beyond_ascii / 10:
        return encoding, text
    texts = {page: content.decode(page, "replace") for page in _CODE_PAGES}
    best = max(texts, key=lambda page: _plausibility(texts[page]))
    if _plausibility(texts[best]) > 0.8:
        return best, texts[best]
    message = _("Row %(row)s is in an unknown encoding. Save the file as UTF-8.")
    raise UnreadableSheetError(message % {"row": text.count("\n", 0, text.index("\ufffd")) + 1})


def _plausibility(text: str) -> float:
    """The share of words that keep to one alphabet and a usual case.

    Statistical detectors need more text than a class list of a few names has.
    """
    pieces = (piece.strip("№«»–—") for piece in re.split(r"[\s!-@\[-`{-~’]+", text))
    words = [piece for piece in pieces if not piece.isascii()]
    return sum(bool(_WORD.fullmatch(word)) for word in words) / len(words) if words else 1.0


def _split(origin: str, text: str) -> Sheet:
    if declared := re.match(r'"?sep=(.)"?(?=[\r\n])', text.lstrip("\ufeff")):
        return _sheet(origin, _parse(text, declared[1])[1:], declared[1])

    def regularity(rows: list[tuple[int, list[str]]]) -> int:
        """How many rows it splits. A lone one among others is a comma in a title."""
        widths = [len(cells) for _number, cells in rows if any(map(str.strip, cells))]
        most = sum(width > 1 for width in widths)
        return most if most > 1 or len(widths) == 1 else 0

    parsed = {delimiter: _parse(text, delimiter) for delimiter in "\t;,|"}
    best = max(parsed, key=lambda delimiter: regularity(parsed[delimiter]))
    return _sheet(origin, parsed[best], best)


def _parse(text: str, delimiter: str) -> list[tuple[int, list[str]]]:
    lines = re.sub("\r*\n|\r", "\n", text.lstrip("\ufeff")).rstrip("\n").split("\n")
    last = len(lines)
    reader = csv.reader((line + "\n" for line in lines), delimiter=delimiter, skipinitialspace=True)
    rows, start = [], 1
    try:
        for cells in reader:
            # A heading may wrap, but a row this tall, or open to the end, has swallowed others.
            if reader.line_num - start > 3 or any(
                cell.endswith("\n") and reader.line_num == last for cell in cells
            ):
                raise csv.Error
            rows.append((start, cells))
            start = reader.line_num + 1
    except csv.Error:
        message = _("Row %(row)s opens a quotation mark that is not closed.")
        raise UnreadableSheetError(message % {"row": start}) from None
    return rows


def _workbook(content: bytes) -> list[Sheet]:
    from openpyxl import load_workbook  # Slow to import, and seldom needed.

    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            if sum(member.file_size for member in archive.infolist()) > _MAX_UNPACKED:
                raise UnreadableSheetError(_("The workbook is too large once unpacked."))
        book = load_workbook(io.BytesIO(content), read_only=True, data_only=True)
        shown = [sheet for sheet in book.worksheets if sheet.sheet_state == "visible"]
        return [_sheet(storable(sheet.title), _rows_of(sheet)) for sheet in shown[:_MAX_SHEETS]]
    except UnreadableSheetError:
        raise
    except Exception as error:  # A damaged workbook fails in too many ways to list.
        raise _not_a_table() from error


def _rows_of(sheet: Any) -> Iterator[tuple[int, Iterable[str]]]:
    sheet.reset_dimensions()  # Some programs record a wrong size.
    rows = sheet.iter_rows(max_row=4 * MAX_ROWS, max_col=_MAX_COLUMNS)
    for number, cells in enumerate(rows, 1):
        if any(cell.value is not None for cell in cells):
            yield number, map(_shown, cells)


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


def _not_a_table() -> UnreadableSheetError:
    return UnreadableSheetError(
        _(
            "This is not a CSV file or a readable XLSX workbook. "
            "In Excel, use Save As and pick XLSX."
        )
    )
