"""The pages that belong to the site as a whole."""

from django.contrib.auth.decorators import login_not_required
from django.db import DatabaseError
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import render
from django.views.decorators.cache import never_cache

from relialab.accounts.access import user_of
from relialab.accounts.models import User
from relialab.attempts.access import own_attempts
from relialab.catalogue import all_labs
from relialab.courses.access import studied_assignments, taught_groups

_RECENT_PRACTICE = 5


@never_cache
def home(request: HttpRequest) -> HttpResponse:
    user = user_of(request)
    attempts = own_attempts(user)
    started = list(attempts.filter(assignment__isnull=False).order_by("assignment_id", "id"))
    context = {
        "started": started,
        "waiting": studied_assignments(user).exclude(pk__in=[a.assignment_id for a in started]),
        "practice": attempts.filter(assignment=None).order_by("-id")[:_RECENT_PRACTICE],
        "groups": taught_groups(user).filter(archived=False).prefetch_related("assignments"),
        "labs": all_labs().values(),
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
