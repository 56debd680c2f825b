"""The formats that are zipped XML. Their size is checked before any of it is parsed."""

import io
import re
import zipfile
from itertools import islice

from relialab.intake.tables import docx, ods, xlsx
from relialab.intake.tables.sheets import (
    MAX_ROWS,
    Sheet,
    UnreadableSheetError,
    not_a_table,
    too_large_unpacked,
    too_many_rows,
)

_MAX_UNPACKED = 20_000_000
_MAX_TAGS, _MAX_OTHER_TAGS = 600_000, 250_000
"""In the sheets of an XLSX workbook, and in all the parts that are read whole."""
_FILLED_ROW = re.compile(rb"</(?:v|is)></c>(?:<c [^<>]*/>)*+</row>")


def read(content: bytes) -> list[Sheet]:
    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            _require_small(archive)
            if ods.PART in archive.namelist():
                return ods.read(archive.read(ods.PART))
            if docx.PART in archive.namelist():
                return docx.read(archive.read(docx.PART))
            return xlsx.read(content, archive)
    except UnreadableSheetError:
        raise
    except Exception as error:  # A damaged file fails in too many ways to list.
        raise not_a_table() from error


def _require_small(archive: zipfile.ZipFile) -> None:
    """Told from the bytes of its XML, which is a hundred times quicker than parsing them."""
    if sum(member.file_size for member in archive.infolist()) > _MAX_UNPACKED:
        raise too_large_unpacked()
    parts = [archive.read(member) for member in archive.infolist()]
    sheets = [part for part in parts if b"sheetData>" in part]
    if len(sheets) == 1 and any(islice(_FILLED_ROW.finditer(sheets[0]), MAX_ROWS, None)):
        raise too_many_rows()
    in_sheets, in_all = (sum(part.count(b"<") for part in some) for some in (sheets, parts))
    if in_sheets > _MAX_TAGS or in_all - in_sheets > _MAX_OTHER_TAGS:
        raise too_large_unpacked()
