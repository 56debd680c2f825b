"""The page on which a teacher gives an assignment real measurements: choose, preview, confirm."""

from django.contrib import messages
from django.core import signing
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _

from labs.kit.measurements import OPTION
from relialab.accounts.access import user_of
from relialab.courses import measurements
from relialab.courses.forms import ListForm
from relialab.courses.models import Assignment
from relialab.courses.views.assignments import taught_assignment
from relialab.intake.forms import posted
from relialab.refusing.notices import reporting, reporting_on
from relialab.rendering.spreadsheets import download

_SALT = "relialab.measurements"


def page(request: HttpRequest, assignment_id: int) -> HttpResponse:
    assignment = taught_assignment(request, assignment_id)
    field = measurements.field_of(assignment.lab)
    if "previewed" in request.POST:
        return _confirm(request, assignment)
    form = ListForm(posted(request), request.FILES or None)
    context = {"assignment": assignment, "tab": "measurements", "field": field, "form": form}
    option = assignment.options.get(OPTION)
    if form.is_valid():
        with reporting_on(form):
            upload = measurements.read_upload(assignment, form.cleaned_data["content"])
            option = upload.option
            previewed = signing.dumps(option, salt=_SALT, compress=True)
            context |= {"notes": upload.notes, "previewed": previewed}
    if option:
        context["content"] = measurements.preview(assignment.lab, option)
    return render(request, "assignments/measurements.html", context)


def pattern(request: HttpRequest, assignment_id: int, extension: str) -> HttpResponse:
    field = measurements.field_of(taught_assignment(request, assignment_id).lab)
    return download(measurements.as_table(field.sample()), extension)


def _confirm(request: HttpRequest, assignment: Assignment) -> HttpResponse:
    """An empty ``previewed`` goes back to the simulated sample."""
    try:
        signed = request.POST["previewed"]
        option = signing.loads(signed, salt=_SALT) if signed else None
    except signing.BadSignature:
        messages.error(request, _("The preview is out of date. Choose the file again."))
    else:
        with reporting(request, _("Saved.")):
            measurements.set_measurements(user_of(request), assignment, option)
    return redirect(request.path)
