"""The ``relialab`` command: Django's management commands, ours among them."""

import os
import sys

from django.conf import settings
from django.core.management import execute_from_command_line


def main() -> None:
    for stream in (sys.stdout, sys.stderr):
        if hasattr(stream, "reconfigure"):
            stream.reconfigure(errors="backslashreplace")  # A legacy console lacks Cyrillic.
    if sys.argv[1:2] == ["calc"]:
        # The calculators need no database, and must not create the data folder.
        settings.configure(
            INSTALLED_APPS=["relialab", "labs.kit", "rest_framework"],
            LANGUAGE_CODE=os.environ.get("RELIALAB_LANGUAGE", "en"),
        )
    else:
        os.environ.setdefault("DJANGO_SETTINGS_MODULE", "relialab.settings")
    execute_from_command_line(["relialab", *sys.argv[1:]])
