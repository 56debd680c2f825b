"""The process that builds reports for a site whose worker lives in the web process.

A report takes over a second of Python's time. In a thread of the web process, that would be taken
from the students who are still working. The builder stays while reports are asked for.
"""

import math
import threading
from typing import Any

import django

from engine.sampling import Progress
from relialab.runs.children import Child, OutOfBoundsError, serve

MAX_BYTES = 1_000_000_000
_IDLE_SECONDS = 600

_turn = threading.Lock()
_child: Child | None = None
_dismissal: threading.Timer | None = None


def get_ready() -> None:
    """Start it in advance, when a report is likely to be asked for."""
    if _turn.acquire(blocking=False):
        try:
            _summon()
        finally:
            _turn.release()


def build_apart(task: dict[str, Any], progress: Progress) -> dict[str, str]:
    """``progress`` raises when the run is out of time, and that ends the builder."""
    with _turn:
        child = _summon()
        try:
            return dict(child.ask(task, progress, math.inf, MAX_BYTES))
        except BaseException as error:
            child.close()
            if isinstance(error, OutOfBoundsError):
                raise MemoryError from None
            raise


def _summon() -> Child:
    global _child, _dismissal
    if _child is None or not _child.is_alive:
        _child = Child(__name__)
    if _dismissal:
        _dismissal.cancel()
    _dismissal = threading.Timer(_IDLE_SECONDS, _dismiss, [_child])
    _dismissal.daemon = True
    _dismissal.start()
    return _child


def _dismiss(child: Child) -> None:
    with _turn:
        child.close()


if __name__ == "__main__":
    django.setup()
    from relialab.reports.jobs import build_task, load_formats

    load_formats()
    serve(build_task)
