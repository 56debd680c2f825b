"""Sends stale runs again, so that a lost message or a killed worker loses nothing."""

import logging
import threading

from django.conf import settings
from django.db import close_old_connections
from django.utils import timezone

from relialab.runs.execution import shutting_down
from relialab.runs.models import ACTIVE, Failure, Run, RunStatus
from relialab.runs.services import end_run, send

MAX_CLAIMS = 3
MAX_SENDS = 7

logger = logging.getLogger(__name__)


def sweep() -> None:
    """One pass. Any number of sweepers may work at once."""
    now = timezone.now()
    stale = Run.objects.filter(status__in=ACTIVE, stale_at__lte=now)
    for run in stale.order_by("created_at"):
        if run.status == RunStatus.RUNNING and run.claims >= MAX_CLAIMS:
            end_run(run, stale, RunStatus.FAILED, failure=Failure.LOST)
        elif run.status == RunStatus.QUEUED and run.sends >= MAX_SENDS:
            end_run(run, stale, RunStatus.FAILED, failure=Failure.UNCLAIMED)
        else:
            requeued = stale.filter(id=run.id).update(
                status=RunStatus.QUEUED,
                lease=None,
                progress=0,
                stale_at=now + settings.RUN_LEASE / 3,
            )
            if requeued and not send(run):
                return


def start_sweeper() -> None:
    threading.Thread(target=_sweep_forever, name="sweeper", daemon=True).start()


def _sweep_forever() -> None:
    while not shutting_down.is_set():
        try:
            close_old_connections()
            sweep()
        except Exception:
            logger.exception("The sweep failed and will be tried again")
        shutting_down.wait(settings.RUN_LEASE.total_seconds() / 10)
