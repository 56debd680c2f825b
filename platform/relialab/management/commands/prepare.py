from typing import Any

from django.conf import settings
from django.core.management.base import BaseCommand, CommandParser

from relialab.hosting.preparing import prepare_site


class Command(BaseCommand):
    help = "Migrates the database, and prints the link that creates the first administrator."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("--demo", action="store_true", help="add sample users and work")

    def handle(self, *args: Any, **options: Any) -> None:
        lines = prepare_site(settings.SITE_URL or "http://localhost:8000", options["demo"])
        self.stdout.write("\n".join(["The database is ready.", *lines]))
