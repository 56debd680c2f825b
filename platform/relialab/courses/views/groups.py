"""A group's pages: its assignments, students and teams."""

from collections import defaultdict

from django.contrib import messages
from django.db.models import Count, Q
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST

from relialab.accounts.access import require_administrator, user_of
from relialab.accounts.models import User
from relialab.courses import groups
from relialab.courses.access import managed_groups, taught_assignments, taught_groups
from relialab.courses.catalogue import labs_by_topic
from relialab.courses.forms import GroupForm, JoinLinkForm
from relialab.courses.joining import why_link_is_spent
from relialab.courses.models import Group, Team
from relialab.courses.views.people import slips_page
from relialab.intake.forms import posted
from relialab.intake.text import storable
from relialab.refusing.notices import reporting
from relialab.web.links import absolute_url


def managed_group(request: HttpRequest, group_id: int) -> Group:
    return get_object_or_404(managed_groups(user_of(request)), pk=group_id)


def group_context(request: HttpRequest, group: Group, tab: str) -> dict[str, object]:
    teaches = taught_groups(user_of(request)).filter(pk=group.pk).exists()
    return {"group": group, "tab": tab, "teaches": teaches}


def overview(request: HttpRequest, group_id: int) -> HttpResponse:
    group = managed_group(request, group_id)
    context = group_context(request, group, "assignments")
    if not context["teaches"]:
        return redirect("roster", group_id)
    assignments = taught_assignments(user_of(request)).filter(group=group).order_by("id")
    context["assignments"] = assignments.annotate(
        finished=Count("attempts", filter=Q(attempts__status="finished")),
        locked=Count("attempts", filter=Q(attempts__status="locked")),
        disputed=Count("attempts", filter=Q(attempts__disputes__gt=0)),
    )
    return render(request, "groups/overview.html", context | {"topics": labs_by_topic()})


def edit(request: HttpRequest, group_id: int | None = None) -> HttpResponse:
    require_administrator(user_of(request))
    group = None if group_id is None else managed_group(request, group_id)
    form = GroupForm(posted(request), instance=group and Group.objects.get(pk=group.pk))
    if form.is_valid():
        messages.success(request, _("Saved."))
        return redirect("roster", form.save().pk)
    context = group_context(request, group, "settings") if group else {}
    template = "groups/settings.html" if group else "groups/new.html"
    return render(request, template, context | {"form": form})


@never_cache
def roster(request: HttpRequest, group_id: int) -> HttpResponse:
    group = managed_group(request, group_id)
    context = group_context(request, group, "roster") | {"students": _in_order(group)}
    context |= {"link_form": JoinLinkForm(), "removed": group.removed_students.all()}
    if group.join_token:
        context["why_spent"] = why_link_is_spent(group)
        context["join_url"] = absolute_url(request, reverse("join", args=[group.join_token]))
    return render(request, "groups/roster.html", context)


@require_POST
def remove(request: HttpRequest, group_id: int, user_id: int) -> HttpResponse:
    group = managed_group(request, group_id)
    with reporting(request, _("The student has left the group. Their work is kept.")):
        student = get_object_or_404(group.students, pk=user_id)
        groups.remove_student(user_of(request), group, student)
    return redirect("roster", group_id)


@require_POST
def bring_back(request: HttpRequest, group_id: int, user_id: int) -> HttpResponse:
    group = managed_group(request, group_id)
    if student := group.removed_students.filter(pk=user_id).first():
        with reporting(request, _("The student is back in the group.")):
            groups.bring_back(user_of(request), group, student)
    return redirect("roster", group_id)


@never_cache
def slips(request: HttpRequest, group_id: int) -> HttpResponse:
    group = managed_group(request, group_id)
    return slips_page(request, groups.awaiting_sign_in(group), {"group": group})


def teams(request: HttpRequest, group_id: int) -> HttpResponse:
    group = managed_group(request, group_id)
    students = _in_order(group)
    if request.method == "POST":
        named: defaultdict[str, list[int]] = defaultdict(list)
        for student in students:
            if name := " ".join(storable(request.POST.get(f"team-{student.pk}", "")).split()):
                named[name].append(student.pk)
        with reporting(request, _("Saved.")):
            groups.set_teams(user_of(request), group, named)
        return redirect("teams", group_id)
    memberships = Team.members.through.objects.filter(team__group=group)
    team_of = dict(memberships.values_list("user_id", "team__name"))
    rows = [(student, team_of.get(student.pk, "")) for student in students]
    return render(
        request, "groups/teams.html", group_context(request, group, "teams") | {"rows": rows}
    )


def _in_order(group: Group) -> list[User]:
    return sorted(group.students.all(), key=lambda student: student.sort_key)
