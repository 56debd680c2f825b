from collections.abc import Callable
from typing import Any
from urllib.parse import urlsplit

from django.contrib.auth.middleware import LoginRequiredMiddleware
from django.contrib.auth.views import redirect_to_login
from django.http import (
    HttpRequest,
    HttpResponse,
    HttpResponseBase,
    HttpResponseRedirect,
    JsonResponse,
)
from django.urls import reverse
from django.utils.deprecation import MiddlewareMixin
from django.utils.translation import gettext as _
from django_htmx.http import HttpResponseClientRedirect


class SignInRequiredMiddleware(LoginRequiredMiddleware):
    """Every page needs a sign-in, unless its view is marked ``login_not_required``."""

    def handle_no_permission(  # type: ignore[override]
        self, request: HttpRequest, view_func: Callable[..., Any]
    ) -> HttpResponseBase:
        if request.method == "GET" and not is_htmx(request):
            return ask_to_sign_in(request, request.get_full_path())
        # A form's address or a fragment's is no page to come back to; the referring page is.
        came_from = urlsplit(request.headers.get("Referer", ""))
        return ask_to_sign_in(request, came_from.path or "/")


def ask_to_sign_in(request: HttpRequest, then: str) -> HttpResponse:
    """Send the whole window to the sign-in page, even when only a fragment was asked for."""
    response = redirect_to_login(then)
    return HttpResponseClientRedirect(response.url) if is_htmx(request) else response


def is_htmx(request: HttpRequest) -> bool:
    return bool(getattr(request, "htmx", False))


class OwnPasswordMiddleware(MiddlewareMixin):
    """A one-time password opens nothing but the page for choosing one's own."""

    def process_view(self, request: HttpRequest, *args: Any) -> HttpResponse | None:
        match = request.resolver_match
        if not getattr(request.user, "must_choose_password", False) or match is None:
            return None
        if match.view_name in ("choose-password", "sign-in", "sign-out", "set-language", "healthz"):
            return None
        if request.path.startswith("/api/"):
            return JsonResponse({"detail": _("Choose your own password first.")}, status=403)
        url = reverse("choose-password")
        return HttpResponseClientRedirect(url) if is_htmx(request) else HttpResponseRedirect(url)
