"""A teacher's pages for setting an assignment."""

from django.conf import settings
from django.contrib import messages
from django.http import HttpRequest, HttpResponse, QueryDict
from django.shortcuts import get_object_or_404, redirect, render
from django.utils import timezone, translation
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from relialab.accounts.access import user_of
from relialab.courses import assigning
from relialab.courses.access import taught_assignments, taught_groups
from relialab.courses.catalogue import find_lab
from relialab.courses.forms import AssignmentForm, CopyForm, ExtensionForm
from relialab.courses.models import Assignment
from relialab.courses.presets import ON_A_PAGE, PRESETS
from relialab.intake.forms import posted
from relialab.refusing.notices import cleaned, reporting, reporting_on


def taught_assignment(request: HttpRequest, assignment_id: int) -> Assignment:
    return get_object_or_404(taught_assignments(user_of(request)), pk=assignment_id)


def assign(request: HttpRequest, group_id: int, slug: str) -> HttpResponse:
    group = get_object_or_404(taught_groups(user_of(request)), pk=group_id)
    language = translation.get_language() or settings.LANGUAGE_CODE
    slug = find_lab(slug).slug
    assignment = Assignment(group=group, lab_slug=slug, language=language, **ON_A_PAGE)
    return _edit(request, assignment, "assignments/new.html")


def edit(request: HttpRequest, assignment_id: int) -> HttpResponse:
    return _edit(request, taught_assignment(request, assignment_id), "assignments/settings.html")


def _edit(request: HttpRequest, assignment: Assignment, template: str) -> HttpResponse:
    user, old_rules = user_of(request), assignment.rules
    with timezone.override(assignment.group.zone):
        data = _with_preset(posted(request))
        form = AssignmentForm(data, instance=assignment)
        options = assignment.lab.options_form(data, initial=assignment.options, prefix="option")
        for name in (hidden := assignment.lab.options_off_the_form(assignment.options)):
            del options.fields[name]
        preset = PRESETS.get(request.POST.get("preset", ""))
        if all([form.is_valid(), options.is_valid()]) and not preset:
            with reporting_on(form):
                kept = {name: assignment.options.get(name) for name in hidden}
                assignment.options = options.cleaned_data | kept
                assigning.save_assignment(user, assignment)
                messages.success(request, _("Saved."))
                may_refund = assignment.rules.checking != old_rules.checking
                has_work = assignment.attempts.exists()
                return redirect("regrade" if may_refund and has_work else "board", assignment.pk)
        context = {
            "assignment": assignment,
            "tab": "settings",
            "has_work": assignment.pk and assignment.attempts.exclude(started_at=None).exists(),
            "form": form,
            "options": options,
            "presets": PRESETS,
            "preset": preset,
            "copy": CopyForm(user),
        }
        return render(request, template, context)


def _with_preset(data: QueryDict | None) -> QueryDict | None:
    """A preset's button fills in its fields and keeps the others as typed. It saves nothing."""
    if data is None or (preset := PRESETS.get(data.get("preset", ""))) is None:
        return data
    filled = data.copy()
    for name, value in preset.settings.items():
        filled[name] = str(value).lower()
    return filled


def extensions(request: HttpRequest, assignment_id: int) -> HttpResponse:
    assignment = taught_assignment(request, assignment_id)
    with timezone.override(assignment.group.zone):
        form = ExtensionForm(assignment, posted(request))
        if form.is_valid():
            with reporting_on(form):
                assigning.extend(user_of(request), assignment, **form.cleaned_data)
                messages.success(request, _("Saved."))
                return redirect("extensions", assignment_id)
        given = assignment.extensions.select_related("student")
        context = {"assignment": assignment, "tab": "extensions", "form": form, "given": given}
        return render(request, "assignments/extensions.html", context)


@require_POST
def copy(request: HttpRequest, assignment_id: int) -> HttpResponse:
    user, assignment = user_of(request), taught_assignment(request, assignment_id)
    with reporting(request, _("This is the copy. Check its times.")):
        group = cleaned(CopyForm(user, request.POST))["group"]
        assignment = assigning.copy_assignment(user, assignment, group)
    return redirect("assignment-settings", assignment.pk)


@require_POST
def withdraw(request: HttpRequest, assignment_id: int) -> HttpResponse:
    assignment = taught_assignment(request, assignment_id)
    with reporting(request, _("The assignment is withdrawn.")):
        assigning.withdraw_assignment(user_of(request), assignment)
    return redirect("group", assignment.group_id)
