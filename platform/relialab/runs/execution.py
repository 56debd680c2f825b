"""What a worker does with a run: claim it, do it under a lease, and record the end."""

import logging
import threading
import time
import uuid
from typing import Any

from django.conf import settings
from django.db import InterfaceError, OperationalError
from django.db.models import F
from django.utils import timezone, translation

from relialab.runs.broker import wake
from relialab.runs.jobs import RunRefusedError, job_of
from relialab.runs.models import Failure, Lane, Run, RunStatus
from relialab.runs.seats import next_in_turn, take_seat
from relialab.runs.services import end_run

REPORT_EVERY = 0.2
"""Seconds between writes of progress, which are also the checks for cancellation."""

QUICK_SECONDS = 2.0
"""A run that goes on for longer must move to the long lane."""

shutting_down = threading.Event()
"""Once set, runs in this process are abandoned, to be taken up again after the restart."""

logger = logging.getLogger(__name__)


class _AbandonedError(Exception):
    """The run was cancelled or parked, or is no longer this worker's."""


class _OutOfTimeError(Exception):
    pass


class _Heartbeat:
    """The ``Progress`` that jobs call: it renews the lease, or raises to stop them."""

    def __init__(self, run: Run) -> None:
        self._run, self._leased = run, Run.objects.filter(id=run.id, lease=run.lease)
        self._started = self._reported = time.monotonic()

    def __call__(self, share: float) -> None:
        now = time.monotonic()
        if shutting_down.is_set():
            raise _AbandonedError
        if now - self._started > settings.RUN_TIME_BUDGET.total_seconds():
            raise _OutOfTimeError
        if self._run.lane == Lane.QUICK and now - self._started > QUICK_SECONDS:
            self._change_lane()
        if now - self._reported >= REPORT_EVERY:
            self._reported = now
            if not self._leased.update(
                progress=share, stale_at=timezone.now() + settings.RUN_LEASE
            ):
                raise _AbandonedError

    def _change_lane(self) -> None:
        """With no seat there, the run starts again in its turn. Its seed gives the same result."""
        if not take_seat(self._leased, Lane.LONG):
            self._leased.update(
                status=RunStatus.QUEUED,
                lane=Lane.LONG,
                is_parked=True,
                lease=None,
                progress=0,
                claims=F("claims") - 1,
            )
            raise _AbandonedError
        self._run.lane = Lane.LONG
        if waiting := next_in_turn(Lane.QUICK).first():
            wake(waiting)


def execute(run_id: uuid.UUID | str) -> None:
    """Do a queued run, and then those that were parked for its seat.

    A second delivery finds the run claimed or ended, and does nothing.
    """
    run = Run.objects.filter(id=run_id, status=RunStatus.QUEUED).first()
    while run and not shutting_down.is_set() and _claim(run):
        _perform(run)
        run = next_in_turn(run.lane, after=run.owner_id).first()


def _claim(run: Run) -> bool:
    run.lease = uuid.uuid4()
    queued = Run.objects.filter(id=run.id, status=RunStatus.QUEUED, lane=run.lane)
    changes = {"status": RunStatus.RUNNING, "lease": run.lease, "claims": F("claims") + 1}
    changes["stale_at"] = timezone.now() + settings.RUN_LEASE
    claimed = take_seat(queued, run.lane, **changes)
    if claimed is None:
        # The seat may have come free just before the run was marked as waiting for it.
        queued.update(is_parked=True, sends=0)
        claimed = take_seat(queued, run.lane, **changes)
    return bool(claimed)


def _perform(run: Run) -> None:
    leased = Run.objects.filter(id=run.id, lease=run.lease)

    def fail(failure: Failure, detail: str = "") -> None:
        end_run(run, leased, RunStatus.FAILED, failure=failure, failure_detail=detail)

    with translation.override(run.language), timezone.override(run.time_zone):
        try:
            result: Any = job_of(run.kind).execute(run, _Heartbeat(run))
            end_run(run, leased, RunStatus.DONE, result=result, progress=1)
        except _AbandonedError:
            return
        except (OperationalError, InterfaceError):
            raise  # The database is lost. The lease will lapse, and the run will be sent again.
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
