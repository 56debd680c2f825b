"""Addresses that leave the site: on slips, in mail, in reports and on the projector."""

from urllib.parse import urlsplit

import segno
from django.conf import settings
from django.http import HttpRequest

from relialab.hosting.addresses import class_addresses


def site_url(request: HttpRequest) -> str:
    """The site's address, with no slash at its end.

    A teacher's `localhost` would lead a student's phone nowhere, so the network's stands for it.
    """
    if settings.SITE_URL:
        return str(settings.SITE_URL)
    asked = request.build_absolute_uri("/").rstrip("/")
    return next(iter(class_addresses()), asked) if is_local(asked) else asked


def absolute_url(request: HttpRequest, path: str) -> str:
    return site_url(request) + path


def is_local(address: str) -> bool:
    return urlsplit(address).hostname in ("localhost", "127.0.0.1", "::1")


def qr_code(address: str) -> str:
    """As the source of an image. It is black on white in a dark theme too, or it would not scan."""
    return str(segno.make_qr(address, error="m").svg_data_uri(light="white", omitsize=True))
