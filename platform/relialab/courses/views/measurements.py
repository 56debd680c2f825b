"""The page on which a teacher gives an assignment real measurements: choose, preview, confirm."""

from typing import Any

from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _

from labs.kit.measurements import OPTION
from relialab.accounts.access import user_of
from relialab.courses import measurements
from relialab.courses.models import Assignment
from relialab.courses.views.assignments import taught_assignment
from relialab.intake.forms import posted
from relialab.intake.tables import UnusableTableError, preview
from relialab.refusing.notices import reporting, reporting_on
from relialab.rendering.spreadsheets import download


def page(request: HttpRequest, assignment_id: int) -> HttpResponse:
    assignment = taught_assignment(request, assignment_id)
    measurements.field_of(assignment.lab)
    if "previewed" in request.POST:
        with reporting(request):
            if not request.POST["previewed"]:  # Back to the simulated sample.
                return _save(request, assignment, None)
            return _preview_or_save(request, assignment, preview.sent_back(request.POST))
        return redirect(request.path)
    form = preview.TableForm(posted(request), request.FILES or None)
    if form.is_valid():
        with reporting_on(form):
            return _preview_or_save(request, assignment, preview.Sent(form.cleaned_data["content"]))
    return _render(request, assignment, assignment.options.get(OPTION), {"form": form})


def pattern(request: HttpRequest, assignment_id: int, extension: str) -> HttpResponse:
    field = measurements.field_of(taught_assignment(request, assignment_id).lab)
    return download(measurements.as_table(field.sample()), extension)


def _preview_or_save(
    request: HttpRequest, assignment: Assignment, sent: preview.Sent
) -> HttpResponse:
    try:
        upload = measurements.read_upload(assignment, sent.content, sent.choices)
    except UnusableTableError as error:
        table = preview.context(sent, error.layout, error.messages)
        return _render(request, assignment, None, {"table": table, "form": preview.TableForm()})
    if sent.is_confirmed:
        return _save(request, assignment, upload.option)
    table = preview.context(sent, upload.layout)
    return _render(request, assignment, upload.option, {"table": table})


def _save(
    request: HttpRequest, assignment: Assignment, option: dict[str, Any] | None
) -> HttpResponse:
    with reporting(request, _("Saved.")):
        measurements.set_measurements(user_of(request), assignment, option)
    return redirect(request.path)


def _render(
    request: HttpRequest,
    assignment: Assignment,
    option: dict[str, Any] | None,
    more: dict[str, Any],
) -> HttpResponse:
    context = {
        "assignment": assignment,
        "tab": "measurements",
        "field": measurements.field_of(assignment.lab),
        "content": option and measurements.preview(assignment.lab, option),
    }
    return render(request, "assignments/measurements.html", context | more)
