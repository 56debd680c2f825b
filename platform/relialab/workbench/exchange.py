"""A saved model from a file, and as one."""

import json
from contextlib import suppress
from pathlib import PurePath
from typing import Any

from django.core.files.uploadedfile import UploadedFile
from django.http import Http404, HttpResponse
from django.utils.translation import gettext as _

from engine.fault_tree import write_open_psa
from labs.kit import Number
from relialab.accounts.models import User
from relialab.rendering.spreadsheets import attachment
from relialab.workbench import keeping
from relialab.workbench.calculators import BadModelError
from relialab.workbench.calculators.xml_options import NO_OPTIONS, ModelFile, XmlOptions
from relialab.workbench.files import is_xml
from relialab.workbench.models import SavedModel
from relialab.workbench.pages import PAGES, Page
from relialab.workbench.uploads import MAX_BYTES, uploaded_model


def import_model(
    user: User, page: Page | None, file: UploadedFile, options: XmlOptions = NO_OPTIONS
) -> tuple[SavedModel, str]:
    """The model, and what to tell of how the file was read.

    Raises ``BadModelError`` or ``ValidationError``.
    """
    path, content = PurePath(file.name or ""), file.read(MAX_BYTES + 1)
    calculator = (page or PAGES["fault-tree"]).calculator
    data = uploaded_model(ModelFile(path.name, content), calculator, options)
    notice = _time_taken(data, options) if is_xml(content, path.suffix) else ""
    return keeping.create(user, page or _page_for(data), path.stem, data), notice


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


def _time_taken(data: Any, options: XmlOptions) -> str:
    if "time" in data:
        message = _(
            "The probabilities were worked out for a mission of %(time)s h. For another mission "
            "time, import the file again."
        )
        return message % {"time": Number(data["time"])}
    if options.time is None:
        return ""
    return _("The mission time was not used: no probability in this model depends on it.")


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
