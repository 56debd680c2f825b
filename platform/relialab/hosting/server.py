"""The server of ``relialab serve``: Granian, with one worker process that holds the whole site."""

import os
import socket
import sys
import threading
import time
from collections.abc import Sequence
from contextlib import suppress
from functools import partial
from typing import Any
from urllib.parse import urlsplit

from django.conf import settings
from django.db import connections
from granian import Granian
from granian.constants import HTTPModes, Interfaces
from granian.http import HTTP1Settings
from granian.log import LogLevels

from relialab.hosting.addresses import EVERY_ADDRESS, class_addresses, listening
from relialab.hosting.open_files import allow_many_files
from relialab.runs.children import end_with_parent

THREADS = 6
_SWITCH_SECONDS = 0.001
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
    server = Granian(
        "relialab",
        address=bound,
        port=port,
        interface=Interfaces.ASGINL,
        http=HTTPModes.http1,
        websockets=False,
        backlog=2048,
        backpressure=max(files - _OWN_FILES, 16),
        http1_settings=HTTP1Settings(header_read_timeout=1000 * idle),
        log_level=LogLevels.warning,
        workers_kill_timeout=3,
    )
    connections.close_all()  # A forked worker must not share them.
    load = partial(_load, host, port, greeting, os.getpid())
    server.serve(target_loader=load, wrap_loader=False)


def answer_to(host: str, port: int) -> None:
    """Let Django answer to the names that lead to this host."""
    listening.host, listening.port = host, port
    if host not in EVERY_ADDRESS:
        settings.ALLOWED_HOSTS.append(f"[{host}]" if ":" in host else host)
    elif not settings.EXTRA_HOSTS:
        settings.ALLOWED_HOSTS.append("*")
    else:
        settings.ALLOWED_HOSTS += [urlsplit(url).hostname or "" for url in class_addresses()]


def _load(host: str, port: int, greeting: Sequence[str], parent: int) -> Any:
    """In the worker process, which on Windows and macOS inherits nothing but the environment."""
    end_with_parent(parent)
    answer_to(host, port)
    from relialab.wsgi import application  # noqa: I001 (it sets Django up for the others)
    from relialab.backups.daily import keep_daily_backups
    from relialab.hosting.gateway import Gateway
    from relialab.hosting.upkeep import start_upkeep

    sys.setswitchinterval(_SWITCH_SECONDS)
    start_upkeep([keep_daily_backups])
    threading.Thread(target=_greet, args=(host, port, greeting), daemon=True).start()
    return Gateway(application, THREADS)


def _greet(host: str, port: int, greeting: Sequence[str]) -> None:
    """Once the address that it prints takes connections."""
    own = {"0.0.0.0": "127.0.0.1", "::": "::1"}.get(host, host)
    for _ in range(100):
        with suppress(OSError), socket.create_connection((own, port), timeout=1):
            break
        time.sleep(0.05)
    print(*greeting, sep="\n", flush=True)
