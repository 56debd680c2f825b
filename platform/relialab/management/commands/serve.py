import socket
from typing import Any

from django.conf import settings
from django.core.management.base import BaseCommand, CommandError, CommandParser

from relialab.backups.daily import daily_folder
from relialab.hosting.addresses import EVERY_ADDRESS, class_addresses, url_of
from relialab.hosting.preparing import prepare_site
from relialab.hosting.server import answer_to, run_server


class Command(BaseCommand):
    help = "Migrates the database and serves the site."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("--demo", action="store_true", help="add sample users and work")
        parser.add_argument("--host", default="127.0.0.1", help="0.0.0.0 lets a class in")
        parser.add_argument("--port", type=int, default=8000, help="0 takes any free port")

    def handle(self, *args: Any, **options: Any) -> None:
        host = options["host"]
        with _reserve(host, options["port"]) as reserved:
            bound, port = reserved.getsockname()[:2]
            answer_to(host, port)
            address = url_of("localhost" if host in EVERY_ADDRESS else host, port)
            lines = [f"ReliaLab is at {address}/", *_for_students(host)]
            lines += [f"Its data is in {settings.DATA_DIR}"]
            if settings.DAILY_BACKUPS > 0:
                lines += [f"A backup is made each day in {daily_folder()}"]
            lines += prepare_site(settings.SITE_URL or address, options["demo"])
        run_server(host, port, bound, [*lines, "Stop with Ctrl+C."])


def _reserve(host: str, port: int) -> socket.socket:
    """Before anything is migrated, so that a second start does not touch a running site."""
    family = socket.AF_INET6 if ":" in host else socket.AF_INET
    try:
        return socket.create_server((host, port), family=family)
    except (OSError, OverflowError) as error:
        message = f"Cannot listen on {host}, port {port}: {error}. Try another --port or --host."
        raise CommandError(message) from None


def _for_students(host: str) -> list[str]:
    if host not in EVERY_ADDRESS:
        return []
    if not (addresses := [settings.SITE_URL] if settings.SITE_URL else class_addresses()):
        return ["This computer is on no network yet. Its address will be on your home page."]
    first, *others = (f"{address}/" for address in addresses)
    lines = [f"Students open {first} (your home page shows it as a QR code)"]
    return [*lines, f"If that does not open, try {' or '.join(others)}"] if others else lines
