"""A saved model from a file, and as one."""

import json
from contextlib import suppress
from itertools import takewhile, zip_longest
from pathlib import PurePath
from typing import Any

from django.core.files.uploadedfile import UploadedFile
from django.http import Http404, HttpResponse
from django.utils.translation import gettext as _

from engine.fault_tree import write_open_psa
from labs.kit import Field, is_number
from relialab.accounts.models import User
from relialab.intake.tables import read_sheets
from relialab.rendering.spreadsheets import attachment
from relialab.workbench import keeping
from relialab.workbench.calculators import BadModelError
from relialab.workbench.fields import Grid
from relialab.workbench.files import parse_model
from relialab.workbench.models import SavedModel
from relialab.workbench.pages import PAGES, Page

_TABLES = (".csv", ".tsv", ".xlsx")
_MAX_BYTES, _MAX_TAGS = 8 * keeping.MAX_MODEL_BYTES, 100_000
"""Indents and XML's tags make a file several times larger than the model that is saved."""
_Rows = list[tuple[str, ...]]


def import_model(user: User, page: Page | None, file: UploadedFile) -> tuple[SavedModel, str]:
    """The model, and what to tell of how the file was read. A table fills the example's data.

    Raises ``BadModelError`` or ``ValidationError``.
    """
    path, content = PurePath(file.name or ""), file.read(_MAX_BYTES + 1)
    if path.suffix.lower() not in _TABLES:
        if len(content) > _MAX_BYTES or content.count(b"<") > _MAX_TAGS:
            raise keeping.too_large_to_save()
        data = parse_model(content, path.suffix, (page or PAGES["fault-tree"]).calculator)
        return keeping.create(user, page or _page_for(data), path.stem, data), ""
    if page is None:
        raise BadModelError({"": _("Choose the calculator that this table is for.")})
    if not page.data_field:
        raise BadModelError({"": _("This calculator imports its own JSON, and not a table.")})
    headings, rows = _read_table(content, page.fields({})[page.data_field])
    saved = keeping.create(user, page, path.stem, page.example())
    text = "\n".join("\t".join(row) for row in rows)
    keeping.keep_typed(saved, saved.name, keeping.typed_of(saved) | {page.data_field: text})
    notice = _(
        "The columns are taken in the order of the form, and the other fields hold the example's "
        "values: check both. Left out as headings: %(rows)s."
    )
    return saved, notice % {"rows": "; ".join(" ".join(row) for row in headings)[:300] or "—"}


def export_model(saved: SavedModel, extension: str) -> HttpResponse:
    """Raises ``FormError`` while the form holds no valid model."""
    data = keeping.present_model(saved)
    if extension == "json":
        text = json.dumps(data, ensure_ascii=False, indent=1)
        return attachment(text.encode(errors="replace"), saved.name, extension, "application/json")
    if (saved.kind, extension) != ("fault-tree", "xml"):
        raise Http404
    model = PAGES[saved.kind].calculator.validate(data)
    xml = write_open_psa(model["tree"], model["events"])
    return attachment(xml, saved.name, extension, "application/octet-stream")


def _page_for(data: Any) -> Page:
    """Of the calculators that know the most of its keys, the first that takes it, if any does."""
    keys = data.keys() if isinstance(data, dict) else set()
    known = {s: len(keys & s.calculator.serializer().fields.keys()) for s in PAGES.values()}
    if not (most := max(known.values())):
        raise BadModelError({"": _("This is not a model of any calculator.")})
    likeliest = [page for page, count in known.items() if count == most]
    for page in likeliest:
        with suppress(BadModelError):
            page.calculator.validate(data)
            return page
    return likeliest[0]


def _read_table(content: bytes, grid: Field) -> tuple[_Rows, _Rows]:
    """The rows above the first number, and the rest without their empty columns."""
    table = max(read_sheets(content), key=lambda sheet: len(sheet.rows))
    rows = [row.cells for row in table.rows]
    if table.delimiter == "," and isinstance(grid, Grid) and grid.has_one_column:
        rows = [(",".join(cells),) for cells in rows]  # The commas were decimal ones.
    headings = [*takewhile(lambda cells: not any(map(is_number, cells)), rows)]
    if not (rows := rows[len(headings) :]):
        raise BadModelError({"": _("There is no number in this table.")})
    columns = [column for column in zip_longest(*rows, fillvalue="") if any(column)]
    return headings, [*zip(*columns, strict=True)]
