from typing import Any

from django import forms
from django.contrib import messages
from django.db.models import Prefetch, prefetch_related_objects
from django.http import Http404, HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import get_object_or_404, redirect, render
from django.utils import translation
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST

from relialab.accounts.access import require_administrator, user_of
from relialab.attempts import access
from relialab.attempts.board import board
from relialab.attempts.models import Attempt
from relialab.courses.access import taught_groups
from relialab.courses.views.assignments import taught_assignment
from relialab.intake.forms import posted
from relialab.refusing.errors import ConflictError
from relialab.refusing.notices import cleaned, reporting
from relialab.reports import builder, files, handing_in, records
from relialab.reports.archives import Archive, advance_archive
from relialab.reports.building import Order, language_of, seconds_to_wait
from relialab.reports.models import HandIn, TitlePage
from relialab.reports.preview import parts_html
from relialab.runs.seats import runs_ahead_of, this_worker
from relialab.web.links import site_url


class _TitlePageForm(forms.ModelForm):
    class Meta:
        model = TitlePage
        fields = ["institution", "department", "course", "city"]
        widgets = {"institution": forms.Textarea({"rows": 3})}


class _HandInForm(forms.Form):
    file = forms.FileField(label=gettext_lazy("File"))


@never_cache
def preview(request: HttpRequest, attempt_id: int) -> HttpResponse:
    attempt = _attempt(request, attempt_id)
    if this_worker.serves_pages:
        builder.get_ready()
    context = _paper(request, attempt, records.last_reported_entry(attempt)) | {
        "is_member": access.is_member(user_of(request), attempt),
        "hand_ins": handing_in.hand_ins(attempt),
        "megabytes": handing_in.MAX_MEGABYTES,
        "extensions": handing_in.EXTENSIONS,
    }
    return render(request, "reports/preview.html", context)


@never_cache
def report_file(request: HttpRequest, attempt_id: int, extension: str) -> HttpResponseBase:
    attempt = _attempt(request, attempt_id)
    back = {"back": attempt}
    try:
        run = Order(attempt, extension, site_url(request)).place(user_of(request))
    except ConflictError as failure:
        return render(request, "reports/waiting.html", back | {"failure": failure}, status=409)
    if run.is_active or "wait" in request.GET:
        ahead = runs_ahead_of(run)
        return _waiting(request, back, is_ready=not run.is_active, share=run.progress, ahead=ahead)
    return files.report_file(attempt, run)


@require_POST
def hand_in(request: HttpRequest, attempt_id: int) -> HttpResponse:
    user, attempt = user_of(request), _attempt(request, attempt_id)
    access.require_member(user, attempt)
    with reporting(request, _("The file is handed in.")):
        handing_in.hand_in(user, attempt, cleaned(_HandInForm(request.POST, request.FILES))["file"])
    return redirect("report", attempt_id)


@never_cache
def handed_in(request: HttpRequest, attempt_id: int, file_id: int) -> HttpResponseBase:
    return files.handed_in_file(_attempt(request, attempt_id), file_id)


def find_record(request: HttpRequest) -> HttpResponse:
    typed = request.GET.get("code", "")
    try:
        return redirect("record", records.find_record(user_of(request), typed).code)
    except Http404:
        return render(request, "reports/find.html", {"typed": typed})


@never_cache
def record(request: HttpRequest, code: str) -> HttpResponse:
    found = records.find_record(user_of(request), code)
    is_latest = found.up_to == records.last_reported_entry(found.attempt)
    context = _paper(request, found.attempt, found.up_to) | {
        "record": found,
        "is_latest": is_latest,
    }
    return render(request, "reports/record.html", context)


def assignment_reports(request: HttpRequest, assignment_id: int) -> HttpResponse:
    assignment = taught_assignment(request, assignment_id)
    rows = board(user_of(request), assignment)
    own_files = Prefetch("hand_ins", HandIn.objects.defer("content"), to_attr="own_files")
    prefetch_related_objects([row.attempt for row in rows if row.attempt], own_files)
    context = {"assignment": assignment, "tab": "reports", "rows": rows}
    return render(request, "reports/assignment.html", context)


@never_cache
def assignment_archive(request: HttpRequest, assignment_id: int) -> HttpResponseBase:
    assignment = taught_assignment(request, assignment_id)
    archive = advance_archive(user_of(request), assignment.group, assignment, site_url(request))
    return _archive(request, archive, {"assignment": assignment})


@never_cache
def group_archive(request: HttpRequest, group_id: int) -> HttpResponseBase:
    teacher = user_of(request)
    group = get_object_or_404(taught_groups(teacher), pk=group_id)
    return _archive(
        request, advance_archive(teacher, group, None, site_url(request)), {"group": group}
    )


def title_page(request: HttpRequest) -> HttpResponse:
    require_administrator(user_of(request))
    form = _TitlePageForm(posted(request), instance=TitlePage.current())
    if form.is_valid():
        form.save()
        messages.success(request, _("Saved."))
        return redirect("home")
    return render(request, "reports/title_page.html", {"form": form})


def _attempt(request: HttpRequest, attempt_id: int) -> Attempt:
    return access.visible_attempt(user_of(request), attempt_id)


def _paper(request: HttpRequest, attempt: Attempt, up_to: int) -> dict[str, Any]:
    with translation.override(language_of(attempt)):
        document = records.document_at(attempt, up_to, site_url(request))
        return {"attempt": attempt, "document": document, "parts": parts_html(document)}


def _archive(request: HttpRequest, archive: Archive, back: dict[str, Any]) -> HttpResponseBase:
    if archive.is_ready and "wait" not in request.GET:
        return files.archive_file(archive)
    share = archive.ready / max(len(archive.reports), 1)
    return _waiting(request, back, is_ready=archive.is_ready, share=share)


def _waiting(
    request: HttpRequest, back: dict[str, Any], *, is_ready: bool, share: float, ahead: int = 0
) -> HttpResponse:
    """Asks again with no script, and once the file is ready says so and fetches it."""
    context = back | {"is_ready": is_ready, "percent": int(100 * share), "ahead": ahead}
    response = render(request, "reports/waiting.html", context, status=200 if is_ready else 202)
    response["Refresh"] = (
        f"0; url={request.path}"
        if is_ready
        else f"{seconds_to_wait(ahead)}; url={request.path}?wait"
    )
    return response
