"""A table as text, whatever file it came from, and the limits on its size."""

import re
import unicodedata
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from itertools import islice

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from relialab.intake.text import storable

MAX_BYTES = 2_000_000
MAX_ROWS = 5000
MAX_COLUMNS = 100
MAX_SHEETS = 20

ORDINAL = re.compile(r"\d{1,3}[.)]?")
"""A row's number in a typed list."""

_INVISIBLE = dict.fromkeys(map(ord, "\u200b\u200c\u200d\u200e\u200f\u2060\ufeff\xad\x1a"))


class UnreadableSheetError(ValidationError):
    """The message names the cause and the cure."""


@dataclass(frozen=True)
class Row:
    """``number`` is as an editor shows it. A ``joined`` row was broken over several lines."""

    number: int
    cells: Sequence[str]
    hidden: bool = False
    joined: bool = False

    def cell(self, index: int) -> str:
        return self.cells[index] if index < len(self.cells) else ""

    @property
    def filled(self) -> list[str]:
        return [cell for cell in self.cells if cell]


@dataclass(frozen=True)
class Sheet:
    """``origin`` is the sheet's name, or a text file's encoding. Columns count from 0."""

    origin: str
    rows: tuple[Row, ...]
    delimiter: str = ""
    hidden_columns: frozenset[int] = frozenset()


def sheet_of(
    origin: str, rows: Iterable[Row], delimiter: str = "", hidden_columns: Iterable[int] = ()
) -> Sheet:
    """Cells are trimmed. Blank rows, and the empty cells that end a row, are dropped."""
    filled = list(islice((row for row in rows if "".join(row.cells).strip()), MAX_ROWS + 1))
    if len(filled) > MAX_ROWS:
        raise too_many_rows()
    kept = []
    for row in filled:
        cells = [cell and _tidy(cell) for cell in row.cells[:MAX_COLUMNS]]
        while cells and not cells[-1]:
            cells.pop()
        if cells:
            kept.append(replace(row, cells=tuple(cells)))
    return Sheet(storable(origin), tuple(kept), delimiter, frozenset(hidden_columns))


def _tidy(cell: str) -> str:
    text = " ".join(unicodedata.normalize("NFC", cell).translate(_INVISIBLE).split())
    # Both are ways to make a spreadsheet keep leading zeros.
    return str(storable(re.sub(r"""^(?:="([^"]*)"|'(\d+))$""", r"\1\2", text)))


def too_many_rows() -> UnreadableSheetError:
    message = _("There are more than %(limit)s rows. Split the file.")
    return UnreadableSheetError(message % {"limit": MAX_ROWS})


def too_large_unpacked() -> UnreadableSheetError:
    return UnreadableSheetError(_("The workbook is too large once unpacked."))


def not_a_table() -> UnreadableSheetError:
    return UnreadableSheetError(
        _(
            "This is not a CSV file or a readable XLSX, XLS, ODS or DOCX file. If it opens in "
            "Excel, use Save As and pick XLSX, with no password. Or paste the cells."
        )
    )
