"""The join link: making it, and following it."""

from django import forms
from django.contrib import messages
from django.contrib.auth.decorators import login_not_required
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST

from relialab.accounts.access import user_of
from relialab.accounts.forms import NewAccountForm
from relialab.accounts.views import sign_in_as
from relialab.courses import joining
from relialab.courses.forms import JoinLinkForm
from relialab.courses.groups import set_join_link
from relialab.courses.models import Group
from relialab.courses.views.groups import managed_group
from relialab.intake.forms import posted
from relialab.intake.text import folded
from relialab.refusing.notices import cleaned, reporting, reporting_on
from relialab.web.links import absolute_url, is_local, qr_code


@require_POST
def join_link(request: HttpRequest, group_id: int) -> HttpResponse:
    user, group = user_of(request), managed_group(request, group_id)
    with reporting(request):
        terms = {name: n for name, n in cleaned(JoinLinkForm(request.POST)).items() if n}
        set_join_link(user, group, active="withdraw" not in request.POST, **terms)
        return redirect(reverse("roster", args=[group_id]) + "#join")
    return redirect("roster", group_id)


@never_cache
def projected(request: HttpRequest, group_id: int) -> HttpResponse:
    group = managed_group(request, group_id)
    if not group.join_token or joining.why_link_is_spent(group):
        return redirect("roster", group_id)
    address = absolute_url(request, reverse("join", args=[group.join_token]))
    context = {"address": address, "qr_code": qr_code(address), "is_local": is_local(address)}
    return render(request, "address.html", context)


@login_not_required
@never_cache
def join(request: HttpRequest, token: str) -> HttpResponse:
    group = Group.objects.filter(join_token=token, archived=False).first()
    if group is None:
        return render(request, "groups/join_withdrawn.html", status=404)
    if reason := joining.why_link_is_spent(group):
        return render(request, "groups/join_withdrawn.html", {"reason": reason}, status=410)
    if not request.user.is_authenticated:
        return _sign_up(request, group)
    if request.method != "POST":
        refusal = joining.why_not_admitted(group, user_of(request))
        return render(request, "groups/join.html", {"group": group, "refusal": refusal})
    with reporting(request, _welcome(group)):
        joining.join(group, user_of(request))
    return redirect("home")


def _sign_up(request: HttpRequest, group: Group) -> HttpResponse:
    form, address = NewAccountForm(posted(request)), request.META.get("REMOTE_ADDR", "")
    context: dict[str, object] = {"group": group, "form": form}
    if form.is_bound and joining.is_throttled(address):
        form.add_error(None, _("Too many accounts were made from this address. Wait ten minutes."))
        return render(request, "groups/join.html", context, status=429)
    if form.is_valid() and not _warned_of_namesake(request, group, form):
        with reporting_on(form):
            joining.sign_up(group, person := form.save(commit=False), address)
            sign_in_as(request, person)
            messages.success(request, _welcome(group))
            return redirect("home")
    context["has_namesake"] = form.has_error("__all__", "namesake")
    return render(request, "groups/join.html", context)


def _welcome(group: Group) -> str:
    return _("You are in group “%(name)s”.") % {"name": group.name}


def _warned_of_namesake(request: HttpRequest, group: Group, form: NewAccountForm) -> bool:
    """Someone who was on the teacher's list should use their slip, and not make a double."""
    name = folded(form.instance.full_name)
    if "namesake" in request.POST or all(folded(s.full_name) != name for s in group.students.all()):
        return False
    text = _("The group has a student of this name. If that is you, ask the teacher for your slip.")
    form.add_error(None, forms.ValidationError(text, code="namesake"))
    return True
