"""What is settled about a request before anything else looks at it."""

import ipaddress
from collections.abc import Callable
from contextlib import suppress

from django.conf import settings
from django.http import HttpRequest, HttpResponse
from django.utils import translation
from django.utils.translation import gettext as _

from relialab.refusing.replies import refusal

View = Callable[[HttpRequest], HttpResponse]

FAULT_IN_RECEIVING = "relialab.fault"
"""Where the server leaves the error that kept it from storing the body, such as a full disk."""


def behind_proxies(view: View) -> View:
    """Take the client's address and scheme from the proxies that the settings trust."""

    def middleware(request: HttpRequest) -> HttpResponse:
        if settings.PROXIES:
            # Each proxy appends the address that it saw. What stands before those may be forged.
            seen = request.META.get("HTTP_X_FORWARDED_FOR", "").split(",")[-settings.PROXIES :]
            with suppress(ValueError):
                request.META["REMOTE_ADDR"] = str(ipaddress.ip_address(seen[0].strip()))
        if settings.SECURE_SSL_REDIRECT:
            # A proxy that does not say would otherwise be redirected for ever.
            request.META.setdefault("HTTP_X_FORWARDED_PROTO", "https")
        return view(request)

    return middleware


def bounded_requests(view: View) -> View:
    """Refuse a body by its declared size, before any of it is read."""

    def middleware(request: HttpRequest) -> HttpResponse:
        if fault := request.META.get(FAULT_IN_RECEIVING):
            raise fault
        length = request.META.get("CONTENT_LENGTH") or "0"
        has_files = request.content_type == "multipart/form-data"
        limit = settings.MAX_REQUEST_BYTES if has_files else settings.DATA_UPLOAD_MAX_MEMORY_SIZE
        if not (length.isdecimal() and int(length[:20]) > limit):
            return view(request)
        with translation.override(translation.get_language_from_request(request)):
            message = _("The request is larger than %(size)s MB.") % {"size": limit // 10**6}
            return refusal(request, 413, message, "too_large")

    return middleware
