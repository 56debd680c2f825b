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
from itertools import islice
from typing import Any

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from relialab.intake.text import storable

MAX_BYTES = 2_000_000
MAX_ROWS = 5000
_MAX_COLUMNS = 100
_MAX_SHEETS = 20
_MAX_LINES = 10 * MAX_ROWS
"""Blank ones included."""
_MAX_UNPACKED = 20_000_000
_MAX_TAGS, _MAX_OTHER_TAGS = 600_000, 250_000
"""Of a workbook's XML: in its sheets, and in its texts and styles, which are read whole."""
_SAMPLE_BYTES = 50_000
_ASCII = bytes(range(128))
_FILLED_ROW = re.compile(rb"</(?:v|is)></c>(?:<c [^<>]*/>)*+</row>")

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


def _sheet(origin: str, rows: Iterable[tuple[int, list[str]]], delimiter: str = "") -> Sheet:
    filled = list(islice(((n, raw) for n, raw in rows if "".join(raw).strip()), MAX_ROWS + 1))
    if len(filled) > MAX_ROWS:
        raise _too_many_rows()
    kept = []
    for number, raw in filled:
        cells = [cell and _tidy(cell) for cell in raw]
        while cells and not cells[-1]:
            cells.pop()
        if cells:
            kept.append(Row(number, tuple(cells)))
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
    damaged, beyond_ascii = text.count("\ufffd"), len(text) - len(text.encode("ascii", "ignore"))
    if marked or damaged <= beyond_ascii / 10:
        return encoding, text
    first = len(content) - len(content.lstrip(_ASCII))
    sample = content[max(first - 100, 0) :][:_SAMPLE_BYTES]
    shares = {page: _plausibility(sample.decode(page, "replace")) for page in _CODE_PAGES}
    if shares[best := max(shares, key=shares.__getitem__)] > 0.8:
        return best, content.decode(best, "replace")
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
    lines = _lines(text)
    if declared := re.match(r'"?sep=(.)"?\n', lines[0]):
        return _sheet(origin, islice(_parse(lines, declared[1]), 1, None), declared[1])

    def regularity(delimiter: str) -> int:
        """How many rows it splits. A lone one among others is a comma in a title."""
        rows = (cells for _number, cells in _parse(lines, delimiter) if "".join(cells).strip())
        widths = [len(cells) for cells in islice(rows, MAX_ROWS + 1)]
        most = sum(width > 1 for width in widths)
        return most if most > 1 or len(widths) == 1 else 0

    best = max("\t;,|", key=regularity)
    return _sheet(origin, _parse(lines, best), best)


def _lines(text: str) -> list[str]:
    """Without the rows of empty cells that a spreadsheet may leave at the end."""
    text = re.sub("\r\r?\n", "\n", text.lstrip("\ufeff")).replace("\r", "\n")
    end = text.find("\n", len(text.rstrip("\n\t;,| ")))
    text = text if end < 0 else text[:end]
    if text.count("\n") > _MAX_LINES:
        raise _too_many_rows()
    return [line + "\n" for line in text.split("\n")]


def _parse(lines: list[str], delimiter: str) -> Iterator[tuple[int, list[str]]]:
    reader, start = csv.reader(lines, delimiter=delimiter, skipinitialspace=True), 1
    try:
        for cells in reader:
            # A heading may wrap, but a row this tall, or open to the end, has swallowed others.
            is_open = reader.line_num == len(lines) and cells and cells[-1].endswith("\n")
            if reader.line_num - start > 3 or is_open:
                raise csv.Error
            yield start, cells[:_MAX_COLUMNS]
            start = reader.line_num + 1
    except csv.Error:
        message = _("Row %(row)s opens a quotation mark that is not closed.")
        raise UnreadableSheetError(message % {"row": start}) from None


def _workbook(content: bytes) -> list[Sheet]:
    from openpyxl import load_workbook  # Slow to import, and seldom needed.

    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            _require_small(archive)
        book = load_workbook(io.BytesIO(content), read_only=True, data_only=True)
        shown = [sheet for sheet in book.worksheets if sheet.sheet_state == "visible"]
        return [_sheet(storable(sheet.title), _rows_of(sheet)) for sheet in shown[:_MAX_SHEETS]]
    except UnreadableSheetError:
        raise
    except Exception as error:  # A damaged workbook fails in too many ways to list.
        raise _not_a_table() from error


def _require_small(archive: zipfile.ZipFile) -> None:
    """Told from the bytes of its XML, which is a hundred times quicker than parsing them."""
    too_large = UnreadableSheetError(_("The workbook is too large once unpacked."))
    if sum(member.file_size for member in archive.infolist()) > _MAX_UNPACKED:
        raise too_large
    parts = [archive.read(member) for member in archive.infolist()]
    sheets = [part for part in parts if b"sheetData>" in part]
    if len(sheets) == 1 and any(islice(_FILLED_ROW.finditer(sheets[0]), MAX_ROWS, None)):
        raise _too_many_rows()
    in_sheets, in_all = (sum(part.count(b"<") for part in some) for some in (sheets, parts))
    if in_sheets > _MAX_TAGS or in_all - in_sheets > _MAX_OTHER_TAGS:
        raise too_large


def _rows_of(sheet: Any) -> Iterator[tuple[int, list[str]]]:
    sheet.reset_dimensions()  # Some programs record a wrong size.
    rows = sheet.iter_rows(max_row=4 * MAX_ROWS, max_col=_MAX_COLUMNS)
    for number, cells in enumerate(rows, 1):
        if any(cell.value is not None for cell in cells):
            yield number, [_shown(cell) for cell in cells]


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


def _too_many_rows() -> UnreadableSheetError:
    message = _("There are more than %(limit)s rows. Split the file.")
    return UnreadableSheetError(message % {"limit": MAX_ROWS})


def _not_a_table() -> UnreadableSheetError:
    return UnreadableSheetError(
        _(
            "This is not a CSV file or a readable XLSX workbook. "
            "In Excel, use Save As and pick XLSX."
        )
    )
