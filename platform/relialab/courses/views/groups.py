"""A group's pages: its assignments, students, teams and join link."""

from collections import defaultdict

from django import forms
from django.contrib import messages
from django.contrib.auth.decorators import login_not_required
from django.db.models import Count, Q
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST

from relialab.accounts.access import require_administrator, user_of
from relialab.accounts.forms import NewAccountForm
from relialab.accounts.models import User
from relialab.accounts.views import sign_in_as
from relialab.courses import groups
from relialab.courses.access import managed_groups, taught_assignments, taught_groups
from relialab.courses.catalogue import labs_by_topic
from relialab.courses.forms import GroupForm
from relialab.courses.models import Group, Team
from relialab.courses.views.people import slips_page
from relialab.intake.forms import posted
from relialab.intake.text import folded, storable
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
    if group.join_token:
        context["join_url"] = absolute_url(request, reverse("join", args=[group.join_token]))
    return render(request, "groups/roster.html", context)


@require_POST
def remove(request: HttpRequest, group_id: int, user_id: int) -> HttpResponse:
    group = managed_group(request, group_id)
    with reporting(request, _("The student has left the group. Their work is kept.")):
        student = get_object_or_404(group.students, pk=user_id)
        groups.remove_student(user_of(request), group, student)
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


@require_POST
def join_link(request: HttpRequest, group_id: int) -> HttpResponse:
    group = managed_group(request, group_id)
    groups.set_join_link(user_of(request), group, active="withdraw" not in request.POST)
    return redirect(reverse("roster", args=[group_id]) + "#join")


@login_not_required
@never_cache
def join(request: HttpRequest, token: str) -> HttpResponse:
    group = Group.objects.filter(join_token=token, archived=False).first()
    if group is None:
        return render(request, "groups/join_withdrawn.html", status=404)
    form = None if request.user.is_authenticated else NewAccountForm(posted(request))
    if form and form.is_valid() and not _warned_of_namesake(request, group, form):
        sign_in_as(request, form.save())
    if request.method == "POST" and request.user.is_authenticated:
        with reporting(request, _("You are in group “%(name)s”.") % {"name": group.name}):
            groups.enrol(group, user_of(request))
        return redirect("home")
    return render(request, "groups/join.html", {"group": group, "form": form})


def _in_order(group: Group) -> list[User]:
    return sorted(group.students.all(), key=lambda student: student.sort_key)


def _warned_of_namesake(request: HttpRequest, group: Group, form: NewAccountForm) -> bool:
    """Someone who was on the teacher's list should use their slip, and not make a double."""
    name = folded(form.instance.full_name)
    if "namesake" in request.POST or all(folded(s.full_name) != name for s in group.students.all()):
        return False
    text = _("The group has a student of this name. If that is you, ask the teacher for your slip.")
    form.add_error(None, forms.ValidationError(text))
    return True
