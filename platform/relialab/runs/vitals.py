"""How a process with no port tells a health check that it is well."""

from pathlib import Path

from django.conf import settings


def show_life() -> None:
    """Touch ``RELIALAB_ALIVE_FILE``, if it is set."""
    if settings.ALIVE_FILE:
        Path(settings.ALIVE_FILE).touch()
