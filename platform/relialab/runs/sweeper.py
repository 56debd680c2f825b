"""Sends stale runs again, so that a lost message or a killed worker loses nothing."""

import logging
import threading

from django.conf import settings
from django.db import InterfaceError, OperationalError, close_old_connections
from django.utils import timezone

from relialab.runs.broker import wake
from relialab.runs.execution import shutting_down
from relialab.runs.models import ACTIVE, Failure, Lane, Run, RunStatus
from relialab.runs.seats import next_in_turn
from relialab.runs.services import end_run, send
from relialab.runs.vitals import show_life

MAX_CLAIMS = 3
MAX_SENDS = 7
_OFFERED = 4
"""Parked runs of each lane that a pass offers to workers, in case one has a free seat."""

logger = logging.getLogger(__name__)


def sweep() -> None:
    """One pass. Any number of sweepers may work at once."""
    now = timezone.now()
    stale = Run.objects.filter(status__in=ACTIVE, stale_at__lte=now, is_parked=False)
    for run in stale.order_by("created_at").defer("arguments"):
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
    for run in (run for lane in Lane for run in next_in_turn(lane)[:_OFFERED]):
        if not wake(run):
            return


def sweep_forever() -> None:
    while not shutting_down.is_set():
        try:
            close_old_connections()
            sweep()
            show_life()
        except (OperationalError, InterfaceError) as error:
            logger.warning("The sweeper waits for the database: %s", error)
        except Exception:
            logger.exception("The sweep failed and will be tried again")
        shutting_down.wait(settings.RUN_LEASE.total_seconds() / 10)


def start_sweeper() -> None:
    threading.Thread(target=sweep_forever, name="sweeper", daemon=True).start()
