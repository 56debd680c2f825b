"""Replies for when no view can give one. They use neither the database nor the session."""

import sys

from django.core.exceptions import DisallowedHost
from django.db import InterfaceError, OperationalError
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.template.loader import render_to_string
from django.utils.translation import gettext as _
from django.views import defaults

from relialab.hosting.disk import is_disk_full


def refusal(request: HttpRequest, status: int, message: str, code: str) -> HttpResponse:
    if request.path.startswith("/api/"):
        return JsonResponse({"detail": message, "code": code}, status=status)
    page = render_to_string("errors/refusal.html", {"message": message, "is_ours": status >= 500})
    return HttpResponse(page, status=status)


def bad_request(request: HttpRequest, exception: Exception) -> HttpResponse:
    if isinstance(exception, DisallowedHost):
        message = _("This host name is not allowed. The administrator sets it in RELIALAB_URL.")
        return refusal(request, 400, message, "unknown_host")
    message = _("The request is damaged, or has too many fields or files.")
    return refusal(request, 400, message, "bad_request")


def not_found(request: HttpRequest, exception: Exception) -> HttpResponse:
    if request.path.startswith("/api/"):
        return JsonResponse({"detail": _("No such page")}, status=404)
    return defaults.page_not_found(request, exception)


def server_error(request: HttpRequest) -> HttpResponse:
    if is_disk_full(sys.exception()):
        message = _(
            "The server's disk is full, so this was not saved. Your accepted answers are safe. "
            "Tell the teacher or the administrator, and try again once there is room."
        )
        return refusal(request, 503, message, "disk_full")
    if isinstance(sys.exception(), OperationalError | InterfaceError):
        message = _("The database is not answering. Your accepted answers are safe: try again.")
        response = refusal(request, 503, message, "unavailable")
        response["Retry-After"] = "5"
        return response
    message = _(
        "Your accepted answers are safe. Try again, and tell the administrator if this repeats."
    )
    return refusal(request, 500, message, "fault")
