"""A saved model from a file, and as one."""

import json
from contextlib import suppress
from pathlib import PurePath
from typing import Any

from django.core.files.uploadedfile import UploadedFile
from django.http import Http404, HttpResponse
from django.utils.translation import gettext as _

from engine.fault_tree import write_open_psa
from relialab.accounts.models import User
from relialab.rendering.spreadsheets import attachment
from relialab.workbench import keeping
from relialab.workbench.calculators import BadModelError
from relialab.workbench.files import parse_model
from relialab.workbench.models import SavedModel
from relialab.workbench.pages import PAGES, Page
from relialab.workbench.table_import import TABLE_SUFFIXES, import_table

_MAX_BYTES, _MAX_TAGS = 8 * keeping.MAX_MODEL_BYTES, 100_000
"""Indents and XML's tags make a file several times larger than the model that is saved."""


def import_model(user: User, page: Page | None, file: UploadedFile) -> tuple[SavedModel, str]:
    """The model, and what to tell of how the file was read. A table fills the example's data.

    Raises ``BadModelError`` or ``ValidationError``.
    """
    path, content = PurePath(file.name or ""), file.read(_MAX_BYTES + 1)
    if path.suffix.lower() not in TABLE_SUFFIXES:
        if len(content) > _MAX_BYTES or content.count(b"<") > _MAX_TAGS:
            raise keeping.too_large_to_save()
        data = parse_model(content, path.suffix, (page or PAGES["fault-tree"]).calculator)
        return keeping.create(user, page or _page_for(data), path.stem, data), ""
    return import_table(user, page, path.stem, content)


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
