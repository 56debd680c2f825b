"""Tells the kind of a file by its content, since its name often lies."""

from django.utils.translation import gettext as _

from relialab.intake.tables import archives, delimited, markup, xls
from relialab.intake.tables.decoding import decode
from relialab.intake.tables.sheets import MAX_BYTES, Sheet, UnreadableSheetError, not_a_table

SUFFIXES = (".xlsx", ".xls", ".ods", ".csv", ".tsv", ".txt", ".docx", ".html", ".htm")


def read_sheets(content: bytes | str) -> list[Sheet]:
    """The visible sheets that hold anything. Each table of a document counts as a sheet."""
    if len(content) > MAX_BYTES:
        raise UnreadableSheetError(
            _("The file is larger than %(size)s MB.") % {"size": MAX_BYTES // 10**6}
        )
    if isinstance(content, str):
        sheets = _of_text("", content)
    elif content.startswith(b"PK\x03\x04"):
        sheets = archives.read(content)
    elif content.startswith(b"\xd0\xcf\x11\xe0"):
        sheets = xls.read(content)
    elif content.startswith((b"%PDF", b"{\\rtf")):
        raise not_a_table()
    else:
        encoding, text = decode(content)
        sheets = _of_text(encoding.upper().removesuffix("-SIG"), text)
    if not (filled := [sheet for sheet in sheets if sheet.rows]):
        raise UnreadableSheetError(_("There are no rows in it."))
    return filled


def _of_text(origin: str, text: str) -> list[Sheet]:
    return markup.read(text) if markup.is_markup(text) else [delimited.read(origin, text)]
