"""The pages that import a list of students: choose it, look at the preview, confirm."""

import base64

from django.contrib import messages
from django.core import signing
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _

from relialab.accounts.access import require_administrator, user_of
from relialab.courses.forms import ListForm
from relialab.courses.models import Group
from relialab.courses.roster.importing import apply_import, preview_import
from relialab.courses.views.groups import managed_group
from relialab.intake.forms import posted
from relialab.refusing.notices import reporting, reporting_on

_SALT = "relialab.roster"


def import_list(request: HttpRequest, group_id: int | None = None) -> HttpResponse:
    user = user_of(request)
    if group_id is None:
        require_administrator(user)
    group = None if group_id is None else managed_group(request, group_id)
    if "previewed" in request.POST:
        return _confirm(request, group)

    form = ListForm(posted(request), request.FILES or None)
    if form.is_valid():
        with reporting_on(form):
            content = form.cleaned_data["content"]
            plan = preview_import(user, group, content)
            context = {"group": group, "plan": plan, "previewed": _pack(content)}
            return render(request, "groups/import_preview.html", context)
    return render(request, "groups/import.html", {"group": group, "form": form})


def _confirm(request: HttpRequest, group: Group | None) -> HttpResponse:
    with reporting(request):
        try:
            content = _unpack(request.POST["previewed"])
        except signing.BadSignature:
            messages.error(request, _("The preview is out of date. Choose the list again."))
            return redirect(request.path)
        counts = apply_import(user_of(request), group, content).counts
        message = _("Students added: %(added)s. Rows that could not be used: %(bad)s.")
        figures = {"added": counts["create"] + counts["join"], "bad": counts["bad"]}
        messages.success(request, message % figures)
    return redirect("roster", group.pk) if group else redirect("home")


def _pack(content: bytes | str) -> str:
    """The list travels in the preview's own form, so the server keeps nothing meanwhile."""
    packed = content if isinstance(content, str) else [base64.b85encode(content).decode()]
    return signing.dumps(packed, salt=_SALT, compress=True)


def _unpack(signed: str) -> bytes | str:
    packed = signing.loads(signed, salt=_SALT)
    return packed if isinstance(packed, str) else base64.b85decode(packed[0])
