"""A teacher's pages over a whole assignment or group."""

import hashlib

from django import forms
from django.core.exceptions import ValidationError
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.template.loader import render_to_string
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST

from relialab.accounts.access import user_of
from relialab.accounts.middleware import is_htmx
from relialab.accounts.models import User
from relialab.attempts import regrading, starting
from relialab.attempts.board import board
from relialab.attempts.gradebook import Gradebook, export, gradebook
from relialab.attempts.history import numbered_key
from relialab.attempts.stumbles import stumbles
from relialab.courses.access import taught_groups
from relialab.courses.views.assignments import taught_assignment
from relialab.courses.views.groups import group_context
from relialab.refusing.notices import cleaned, reporting


class _DealForm(forms.Form):
    student = forms.ModelChoiceField(User.objects.all(), label=gettext_lazy("Student"))
    number = forms.IntegerField(label=gettext_lazy("Variant"), required=False)


@never_cache
def board_page(request: HttpRequest, assignment_id: int) -> HttpResponse:
    """Polled every few seconds. An unchanged board is not sent again, so it keeps the focus."""
    assignment = taught_assignment(request, assignment_id)
    context = {"assignment": assignment, "rows": board(user_of(request), assignment)}
    table = render_to_string("assignments/_board_table.html", context)
    seen = hashlib.sha256(table.encode()).hexdigest()[:16]
    if is_htmx(request) and request.GET.get("seen") == seen:
        return HttpResponse(status=204)
    template = "assignments/_board.html" if is_htmx(request) else "assignments/board.html"
    return render(request, template, context | {"table": table, "seen": seen, "tab": "board"})


def variants(request: HttpRequest, assignment_id: int) -> HttpResponse:
    teacher, assignment = user_of(request), taught_assignment(request, assignment_id)
    if request.method == "POST":
        with reporting(request, _("The variant is dealt.")):
            starting.deal_by_hand(teacher, assignment, **cleaned(_DealForm(request.POST)))
        return redirect("variants", assignment_id)
    context = {"assignment": assignment, "tab": "variants", "rows": board(teacher, assignment)}
    return render(request, "assignments/variants.html", context)


@require_POST
def take_back(request: HttpRequest, assignment_id: int, attempt_id: int) -> HttpResponse:
    with reporting(request, _("Saved.")):
        starting.take_back(user_of(request), taught_assignment(request, assignment_id), attempt_id)
    return redirect("variants", assignment_id)


@never_cache
def variant_key(request: HttpRequest, assignment_id: int, number: int) -> HttpResponse:
    assignment = taught_assignment(request, assignment_id)
    try:
        steps = numbered_key(user_of(request), assignment, number)
    except ValidationError:
        raise Http404 from None
    context = {"assignment": assignment, "lab": assignment.lab, "number": number, "steps": steps}
    return render(request, "attempts/key.html", context)


@require_POST
def preview(request: HttpRequest, assignment_id: int) -> HttpResponse:
    assignment = taught_assignment(request, assignment_id)
    with reporting(request):
        return redirect("attempt", starting.start_preview(user_of(request), assignment).pk)
    return redirect("board", assignment_id)


def mistakes(request: HttpRequest, assignment_id: int) -> HttpResponse:
    assignment = taught_assignment(request, assignment_id)
    found = stumbles(user_of(request), assignment)
    context = {"assignment": assignment, "tab": "mistakes", "stumbles": found}
    return render(request, "assignments/mistakes.html", context)


def regrade(request: HttpRequest, assignment_id: int) -> HttpResponse:
    teacher, assignment = user_of(request), taught_assignment(request, assignment_id)
    if request.method == "POST":
        with reporting(request, _("The regrade is applied.")):
            regrading.apply_regrade(teacher, assignment, request.POST.get("reason", "").strip())
        return redirect("board", assignment_id)
    changes = regrading.preview_regrade(teacher, assignment)
    context = {"assignment": assignment, "tab": "regrade", "changes": changes}
    return render(request, "assignments/regrade.html", context)


@never_cache
def gradebook_page(request: HttpRequest, group_id: int) -> HttpResponse:
    book = _gradebook(request, group_id)
    context = group_context(request, book.group, "gradebook") | {"book": book}
    return render(request, "groups/gradebook.html", context)


@never_cache
def gradebook_file(request: HttpRequest, group_id: int, extension: str) -> HttpResponse:
    return export(_gradebook(request, group_id), extension)


def _gradebook(request: HttpRequest, group_id: int) -> Gradebook:
    teacher = user_of(request)
    return gradebook(teacher, get_object_or_404(taught_groups(teacher), pk=group_id))
