"""The pages that belong to the site as a whole."""

from django.contrib.auth.decorators import login_not_required
from django.core.paginator import Paginator
from django.db import DatabaseError
from django.db.models import Count
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import render
from django.views.decorators.cache import never_cache

from relialab.accounts.access import user_of
from relialab.accounts.models import User
from relialab.attempts.access import own_attempts
from relialab.attempts.agenda import agenda
from relialab.courses.access import managed_groups

_RECENT_PRACTICE = 5
_GROUPS = 120


@never_cache
def home(request: HttpRequest) -> HttpResponse:
    user = user_of(request)
    managed, shows_archive = managed_groups(user), "archive" in request.GET
    groups = managed.filter(archived=shows_archive).annotate(size=Count("students"))
    pages = Paginator(groups.order_by("name", "id").prefetch_related("teachers"), _GROUPS)
    context = {
        "tasks": agenda(user),
        "practice": own_attempts(user).filter(assignment=None).order_by("-id")[:_RECENT_PRACTICE],
        "groups": pages.get_page(request.GET.get("page")) if user.can_teach else None,
        "shows_archive": shows_archive,
        "has_archive": managed.filter(archived=True).exists(),
    }
    return render(request, "home.html", context)


@login_not_required
@never_cache
def healthz(request: HttpRequest) -> HttpResponse:
    """Ready means that answers can be stored. Runs wait for a broker, so it is not asked."""
    try:
        User.objects.exists()
    except DatabaseError:
        return JsonResponse({"status": "the database is not ready"}, status=503)
    return JsonResponse({"status": "ok"})


def stale_form(request: HttpRequest, reason: str = "") -> HttpResponse:
    return render(request, "errors/stale_form.html", status=403)
