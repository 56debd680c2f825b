"""The server of ``relialab serve``: Granian, whose workers each hold the whole site."""

import multiprocessing
import os
import socket
import sys
import threading
import time
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from multiprocessing.synchronize import Barrier
from typing import Any
from urllib.parse import urlsplit

from django.conf import settings
from django.db import DatabaseError, connection, connections
from django.utils.module_loading import import_string
from granian import Granian
from granian.constants import HTTPModes, Interfaces
from granian.http import HTTP1Settings
from granian.log import LogLevels

from relialab.hosting.addresses import EVERY_ADDRESS, class_addresses, listening
from relialab.hosting.open_files import allow_many_files
from relialab.runs.children import end_with_parent

_MOST_WORKERS = 2
"""A Python process keeps one core busy at most. On Windows, Granian has only one worker."""

THREADS = 4
_SWITCH_SECONDS = 0.002
"""After each query a thread waits so long for a busy one's turn to end. Python's own is 0.005."""

_OWN_FILES = 100
"""Open files that are kept back from connections, for the database and everything else."""

_AMPLE_FILES = 4000
_IDLE_SECONDS, _IDLE_SECONDS_IF_SHORT = 30, 1
"""When an idle connection is closed. A browser opens another by itself."""


def run_server(host: str, port: int, bound: str, greeting: Sequence[str]) -> None:
    """Serve until a signal comes. ``bound`` is the host as an address."""
    files = allow_many_files()
    idle = _IDLE_SECONDS if files >= _AMPLE_FILES else _IDLE_SECONDS_IF_SHORT
    workers = 1 if sys.platform == "win32" else min(os.cpu_count() or 1, _MOST_WORKERS)
    server = Granian(
        "relialab",
        address=bound,
        port=port,
        interface=Interfaces.ASGI,
        http=HTTPModes.http1,
        websockets=False,
        workers=workers,
        backlog=2048,
        backpressure=max(files - _OWN_FILES, 16),
        http1_settings=HTTP1Settings(header_read_timeout=1000 * idle),
        log_level=LogLevels.error,
        workers_kill_timeout=3,
    )
    connections.close_all()  # A forked worker must not share them.
    start = _Start(host, port, greeting, os.getpid(), multiprocessing.Barrier(workers))
    server.serve(target_loader=start.load, wrap_loader=False)
    if connection.vendor == "sqlite":
        # So that the database's one file holds everything, should someone copy it alone.
        with suppress(DatabaseError), connection.cursor() as cursor:
            cursor.execute("PRAGMA wal_checkpoint(TRUNCATE)")


def answer_to(host: str, port: int) -> None:
    """Let Django answer to the names that lead to this host."""
    listening.host, listening.port = host, port
    if host not in EVERY_ADDRESS:
        settings.ALLOWED_HOSTS.append(f"[{host}]" if ":" in host else host)
    elif not settings.EXTRA_HOSTS:
        settings.ALLOWED_HOSTS.append("*")
    else:
        settings.ALLOWED_HOSTS += [urlsplit(url).hostname or "" for url in class_addresses()]


@dataclass(frozen=True)
class _Start:
    """All that a worker process is told. On Windows and macOS it inherits nothing else."""

    host: str
    port: int
    greeting: Sequence[str]
    parent: int
    all_loaded: Barrier

    def load(self) -> Any:
        end_with_parent(self.parent)
        answer_to(self.host, self.port)
        application = import_string("relialab.wsgi.application")  # It sets Django up, so is first.
        from relialab.backups.daily import keep_daily_backups
        from relialab.hosting.gateway import Gateway
        from relialab.hosting.upkeep import start_upkeep
        from relialab.hosting.warming import warm_up_for_a_class

        warm_up_for_a_class()
        sys.setswitchinterval(_SWITCH_SECONDS)
        start_upkeep([keep_daily_backups])
        threading.Thread(target=self._greet, daemon=True).start()
        return Gateway(application, THREADS)

    def _greet(self) -> None:
        """One worker does, once the address that it prints takes connections."""
        if self.all_loaded.wait():
            return
        own = {"0.0.0.0": "127.0.0.1", "::": "::1"}.get(self.host, self.host)
        for _ in range(100):
            with suppress(OSError), socket.create_connection((own, self.port), timeout=1):
                break
            time.sleep(0.05)
        print(*self.greeting, sep="\n", flush=True)
