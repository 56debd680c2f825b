"""The administrator's pages for accounts, and the slips that teachers print too."""

from collections.abc import Iterable

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST

from relialab.accounts.access import require_administrator, user_of
from relialab.accounts.forms import PersonForm
from relialab.accounts.models import Role, User
from relialab.accounts.passwords import password_for_slip
from relialab.accounts.people import save_person
from relialab.courses import groups
from relialab.courses.access import managed_people
from relialab.courses.forms import MoveForm
from relialab.intake.forms import posted
from relialab.intake.text import folded, storable
from relialab.refusing.notices import cleaned, reporting, reporting_on
from relialab.web.links import absolute_url, is_local

_PAGE_SIZE = 100
_MAX_WORDS = 10


def people(request: HttpRequest) -> HttpResponse:
    require_administrator(user_of(request))
    query = request.GET.get("q", "")
    found = User.objects.prefetch_related("study_groups", "taught_groups")
    for word in folded(storable(query)).split()[:_MAX_WORDS]:
        found = found.filter(search_text__contains=word)
    # One row more tells of a next page. Counting them all would read every person ever enrolled.
    wanted = request.GET.get("page", "")[:6]
    page = max(int(wanted), 1) if wanted.isdecimal() else 1
    rows = list(found[(page - 1) * _PAGE_SIZE : page * _PAGE_SIZE + 1])
    pages = {"previous": page - 1, "next": page + 1 if rows[_PAGE_SIZE:] else 0}
    return render(
        request, "people/list.html", {"people": rows[:_PAGE_SIZE], "query": query} | pages
    )


def person(request: HttpRequest, user_id: int | None = None) -> HttpResponse:
    administrator = user_of(request)
    require_administrator(administrator)
    shown = None if user_id is None else get_object_or_404(User, pk=user_id)
    edited = User(role=Role.TEACHER) if user_id is None else User.objects.get(pk=user_id)
    form = PersonForm(posted(request), instance=edited)
    if form.is_valid():
        with reporting_on(form):
            save_person(administrator, edited)
            messages.success(request, _("Saved."))
            return redirect("person" if shown else "slip", edited.pk)
    move = MoveForm(shown) if shown and shown.role == Role.STUDENT else None
    return render(request, "people/person.html", {"person": shown, "form": form, "move": move})


@require_POST
def move(request: HttpRequest, user_id: int) -> HttpResponse:
    require_administrator(user_of(request))
    student = get_object_or_404(User, pk=user_id)
    form = MoveForm(student, request.POST)
    with reporting(request, _("Saved.")):
        data = cleaned(form)
        groups.move_student(user_of(request), student, data["source"], data["target"])
    return redirect("person", user_id)


@require_POST
def reset_password(request: HttpRequest, user_id: int) -> HttpResponse:
    user = user_of(request)
    with reporting(request):
        groups.reset_password(user, get_object_or_404(managed_people(user), pk=user_id))
    return redirect("slip", user_id)


@never_cache
def slip(request: HttpRequest, user_id: int) -> HttpResponse:
    found = get_object_or_404(managed_people(user_of(request)), pk=user_id)
    return slips_page(request, [found] if found.must_choose_password else [], {})


def slips_page(request: HttpRequest, owners: Iterable[User], context: dict) -> HttpResponse:
    slips = [(owner, password_for_slip(owner)) for owner in owners]
    address = absolute_url(request, "/")
    context = context | {"slips": slips, "address": address, "is_local": is_local(address)}
    return render(request, "people/slips.html", context)
