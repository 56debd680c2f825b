"""The Celery worker that lives inside the web process when there is no Redis."""

import threading

from django.db import DatabaseError
from django.utils import timezone

from relialab.celery import app
from relialab.runs.models import ACTIVE, Run
from relialab.runs.seats import this_worker
from relialab.runs.sweeper import start_sweeper


def start_embedded_worker() -> None:
    this_worker.serves_pages = True
    worker = app.WorkController(
        hostname="embedded@relialab",
        pool_cls="threads",
        concurrency=this_worker.places,
        without_heartbeat=True,
        without_mingle=True,
        without_gossip=True,
    )
    threading.Thread(target=worker.start, name="celery", daemon=True).start()
    _hasten_orphans()
    start_sweeper()


def _hasten_orphans() -> None:
    """The queue in memory died with the last process, so there is no lease worth waiting for."""
    try:
        Run.objects.filter(status__in=ACTIVE).update(stale_at=timezone.now())
    except DatabaseError:
        return  # Not migrated yet, and so without runs.
