"""Addresses that leave the site: on slips, in mail and in reports."""

from django.conf import settings
from django.http import HttpRequest


def site_url(request: HttpRequest) -> str:
    """The site's address, with no slash at its end."""
    return str(settings.SITE_URL) or request.build_absolute_uri("/").rstrip("/")


def absolute_url(request: HttpRequest, path: str) -> str:
    return site_url(request) + path
