"""The pages that belong to the site as a whole."""

from django.contrib.auth.decorators import login_not_required
from django.core.paginator import Paginator
from django.db import DatabaseError, InterfaceError
from django.db.models import Count
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import render
from django.views.decorators.cache import never_cache

from relialab.accounts.access import require_teacher_role, user_of
from relialab.attempts.access import own_attempts
from relialab.attempts.agenda import agenda
from relialab.courses.access import managed_groups
from relialab.hosting import disk
from relialab.hosting.addresses import class_addresses
from relialab.web.links import is_local, qr_code, site_url

_RECENT_PRACTICE = 5
_GROUPS = 120


@never_cache
def home(request: HttpRequest) -> HttpResponse:
    user = user_of(request)
    managed, shows_archive = managed_groups(user), "archive" in request.GET
    groups = managed.filter(archived=shows_archive).annotate(size=Count("students"))
    pages = Paginator(groups.order_by("name", "id").prefetch_related("teachers"), _GROUPS)
    context: dict[str, object] = {
        "tasks": agenda(user),
        "practice": own_attempts(user).filter(assignment=None).order_by("-id")[:_RECENT_PRACTICE],
        "groups": pages.get_page(request.GET.get("page")) if user.can_teach else None,
        "shows_archive": shows_archive,
        "has_archive": managed.filter(archived=True).exists(),
    }
    if user.can_teach:
        context |= {"disk_is_filling": disk.free_bytes() < disk.NEARLY_FULL}
        if class_addresses():
            context |= {"address": site_url(request), "qr_code": qr_code(site_url(request))}
    return render(request, "home.html", context)


@login_not_required
@never_cache
def healthz(request: HttpRequest) -> HttpResponse:
    """Ready means that answers can be stored. Runs wait for a broker, so it is not asked."""
    try:
        disk.try_writing()
    except (DatabaseError, InterfaceError, OSError) as error:
        cause = "the disk is full" if disk.is_disk_full(error) else "the database is not ready"
        return JsonResponse({"status": cause}, status=503)
    return JsonResponse({"status": "ok"})


def address_page(request: HttpRequest) -> HttpResponse:
    """For the projector: where students find the site."""
    require_teacher_role(user_of(request))
    address, own = site_url(request), class_addresses()
    context = {
        "address": address,
        "qr_code": qr_code(address),
        "is_local": is_local(address),
        "is_own_network": address in own,
        "others": [other for other in own if other != address and address in own],
    }
    return render(request, "address.html", context)


def stale_form(request: HttpRequest, reason: str = "") -> HttpResponse:
    return render(request, "errors/stale_form.html", status=403)
