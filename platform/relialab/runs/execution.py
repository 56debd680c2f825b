"""What a worker does with a run: claim it, do it under a lease, and record the end."""

import logging
import threading
import time
import uuid
from typing import Any

from django.conf import settings
from django.db import InterfaceError, OperationalError
from django.db.models import F, QuerySet
from django.utils import timezone, translation

from relialab.runs.jobs import RunRefusedError, job_of
from relialab.runs.models import Failure, Run, RunStatus
from relialab.runs.services import end_run

REPORT_EVERY = 0.2
"""Seconds between writes of progress, which are also the checks for cancellation."""

shutting_down = threading.Event()
"""Once set, runs in this process are abandoned, to be taken up again after the restart."""

logger = logging.getLogger(__name__)


class _AbandonedError(Exception):
    """The run was cancelled, or is no longer this worker's."""


class _OutOfTimeError(Exception):
    pass


class _Heartbeat:
    """The ``Progress`` that jobs call: it renews the lease, or raises to stop them."""

    def __init__(self, leased: QuerySet[Run]) -> None:
        self._leased = leased
        self._started = self._reported = time.monotonic()

    def __call__(self, share: float) -> None:
        now = time.monotonic()
        if shutting_down.is_set():
            raise _AbandonedError
        if now - self._started > settings.RUN_TIME_BUDGET.total_seconds():
            raise _OutOfTimeError
        if now - self._reported >= REPORT_EVERY:
            self._reported = now
            if not self._leased.update(
                progress=share, stale_at=timezone.now() + settings.RUN_LEASE
            ):
                raise _AbandonedError


def execute(run_id: uuid.UUID | str) -> None:
    """Do a queued run. A second delivery finds it claimed or ended, and does nothing."""
    lease = uuid.uuid4()
    claimed = Run.objects.filter(id=run_id, status=RunStatus.QUEUED).update(
        status=RunStatus.RUNNING,
        lease=lease,
        claims=F("claims") + 1,
        stale_at=timezone.now() + settings.RUN_LEASE,
    )
    if not claimed:
        return
    run, leased = Run.objects.get(id=run_id), Run.objects.filter(id=run_id, lease=lease)

    def fail(failure: Failure, detail: str = "") -> None:
        end_run(run, leased, RunStatus.FAILED, failure=failure, failure_detail=detail)

    with translation.override(run.language), timezone.override(run.time_zone):
        try:
            result: Any = job_of(run).execute(run, _Heartbeat(leased))
            end_run(run, leased, RunStatus.DONE, result=result, progress=1)
        except _AbandonedError:
            return
        except (OperationalError, InterfaceError):
            logger.exception(
                "%s lost the database; its lease will lapse and it will be resent", run
            )
        except _OutOfTimeError:
            fail(Failure.TIME)
        except MemoryError:
            fail(Failure.MEMORY)
        except RunRefusedError as refusal:
            fail(Failure.REFUSED, str(refusal))
        except Exception:
            # The exception's text may hold a key, so it goes to the log and not to the owner.
            logger.exception("%s failed", run)
            fail(Failure.ERROR)
