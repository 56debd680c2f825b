"""The pages that import a list of students: choose it, look at the preview, confirm."""

from typing import Any

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _

from relialab.accounts.access import require_administrator, user_of
from relialab.courses.forms import NewGroupsForm
from relialab.courses.models import Group
from relialab.courses.roster.importing import apply_import, preview_import
from relialab.courses.views.groups import managed_group
from relialab.intake.forms import posted
from relialab.intake.tables import UnusableTableError, preview
from relialab.refusing.notices import reporting, reporting_on


def import_list(request: HttpRequest, group_id: int | None = None) -> HttpResponse:
    if group_id is None:
        require_administrator(user_of(request))
    group = None if group_id is None else managed_group(request, group_id)
    if "previewed" in request.POST:
        with reporting(request):
            sent = preview.sent_back(request.POST)
            return (_confirm if sent.is_confirmed else _preview)(request, group, sent)
        return redirect(request.path)

    form = preview.TableForm(posted(request), request.FILES or None)
    if form.is_valid():
        with reporting_on(form):
            return _preview(request, group, preview.Sent(form.cleaned_data["content"]))
    return render(request, "groups/import.html", {"group": group, "form": form})


def _preview(request: HttpRequest, group: Group | None, sent: preview.Sent) -> HttpResponse:
    context: dict[str, Any] = {"group": group}
    try:
        plan = preview_import(user_of(request), group, sent.content, sent.choices)
    except UnusableTableError as error:
        context["table"] = preview.context(sent, error.layout, error.messages)
    else:
        context |= {"plan": plan, "table": preview.context(sent, plan.layout)}
        if plan.makes_groups:
            context["form"] = NewGroupsForm(request.POST if "time_zone" in request.POST else None)
    return render(request, "groups/import_preview.html", context)


def _confirm(request: HttpRequest, group: Group | None, sent: preview.Sent) -> HttpResponse:
    zone = request.POST.get("time_zone", "")
    counts = apply_import(user_of(request), group, sent.content, sent.choices, zone).counts
    message = _("Students added: %(added)s. Rows that could not be used: %(bad)s.")
    figures = {"added": counts["create"] + counts["join"], "bad": counts["bad"]}
    messages.success(request, message % figures)
    return redirect("roster", group.pk) if group else redirect("home")
