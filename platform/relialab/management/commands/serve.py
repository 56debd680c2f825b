import signal
import socket
import sys
from typing import Any

import waitress
from django.conf import settings
from django.core.management.base import BaseCommand, CommandError, CommandParser

from relialab.hosting.preparing import prepare_site
from relialab.runs.execution import shutting_down

_EVERY_ADDRESS = ("0.0.0.0", "::")


class Command(BaseCommand):
    help = "Migrates the database and serves the site."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("--demo", action="store_true", help="add sample users and work")
        parser.add_argument("--host", default="127.0.0.1")
        parser.add_argument("--port", type=int, default=8000, help="0 takes any free port")

    def handle(self, *args: Any, **options: Any) -> None:
        listener = _listen(options["host"], options["port"])
        address = _address(options["host"], listener.getsockname()[1])
        lines = [f"ReliaLab is at {address}/", f"Its data is in {settings.DATA_DIR}"]
        lines += prepare_site(settings.SITE_URL or address, options["demo"])

        from relialab.wsgi import application

        server = waitress.create_server(
            application,
            sockets=[listener],
            threads=8,
            connection_limit=500,
            clear_untrusted_proxy_headers=False,  # The settings decide whom to trust.
            max_request_body_size=4 * settings.MAX_REQUEST_BYTES,
            ident="ReliaLab",
        )
        self.stdout.write("\n".join([*lines, "Stop with Ctrl+C."]))
        self.stdout.flush()
        signal.signal(signal.SIGTERM, lambda *args: sys.exit())
        try:
            server.run()
        finally:
            shutting_down.set()


def _listen(host: str, port: int) -> socket.socket:
    family = socket.AF_INET6 if ":" in host else socket.AF_INET
    try:
        return socket.create_server((host, port), family=family, backlog=1024)
    except (OSError, OverflowError) as error:
        message = f"Cannot listen on {host}, port {port}: {error}. Try another --port or --host."
        raise CommandError(message) from None


def _address(host: str, port: int) -> str:
    """The address to print. It also lets Django answer to the names that lead to this host."""
    if host in _EVERY_ADDRESS:
        if not settings.EXTRA_HOSTS:
            settings.ALLOWED_HOSTS.append("*")
        return f"http://localhost:{port}"
    name = f"[{host}]" if ":" in host else host
    settings.ALLOWED_HOSTS.append(name)
    return f"http://{name}:{port}"
