"""The preview of a table that is to become a saved model."""

from pathlib import PurePath

from django.contrib import messages
from django.core.exceptions import ValidationError
from django.core.files.uploadedfile import UploadedFile
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from relialab.accounts.access import user_of
from relialab.intake.tables import MAX_BYTES, SUFFIXES, UnusableTableError, preview
from relialab.refusing.notices import reporting
from relialab.workbench.pages import PAGES, Page
from relialab.workbench.table_import import create_model, read_data


def is_table(file: UploadedFile) -> bool:
    """A model's JSON may have been saved as plain text, so that is looked into."""
    suffix, start = PurePath(file.name or "").suffix.lower(), file.read(100)
    file.seek(0)
    return suffix in SUFFIXES and not (suffix == ".txt" and b"{" in start)


def first_preview(request: HttpRequest, page: Page | None, file: UploadedFile) -> HttpResponse:
    """Raises ``ValidationError`` if there is no table to show."""
    if page is None:
        raise ValidationError({"kind": _("Choose the calculator that this table is for.")})
    sent = preview.Sent(file.read(MAX_BYTES + 1))
    return _preview_or_create(request, page, PurePath(file.name or "").stem, sent)


@require_POST
def chosen(request: HttpRequest, kind: str) -> HttpResponse:
    if (page := PAGES.get(kind)) is None:
        raise Http404
    with reporting(request):
        sent = preview.sent_back(request.POST)
        return _preview_or_create(request, page, request.POST.get("name", ""), sent)
    return redirect("workbench")


def _preview_or_create(
    request: HttpRequest, page: Page, name: str, sent: preview.Sent
) -> HttpResponse:
    try:
        data = read_data(page, sent.content, sent.choices)
    except UnusableTableError as error:
        table = preview.context(sent, error.layout, error.messages)
    else:
        if sent.is_confirmed:
            saved = create_model(user_of(request), page, name, data)
            messages.warning(request, _("The other fields hold the example's values: check them."))
            return redirect("model", saved.pk)
        table = preview.context(sent, data.layout)
    context = {"page": page, "name": name, "table": table}
    return render(request, "workbench/table_preview.html", context)
