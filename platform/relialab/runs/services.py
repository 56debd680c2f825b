"""Starting, cancelling and ending runs."""

import time
from typing import Any

from django.conf import settings
from django.db import transaction
from django.db.models import F, QuerySet
from django.utils import timezone, translation
from django.utils.translation import gettext as _

from relialab.accounts.models import User
from relialab.refusing.errors import ConflictError
from relialab.runs.broker import wake
from relialab.runs.jobs import job_of
from relialab.runs.models import ACTIVE, Run, RunStatus

MAX_ACTIVE_RUNS = 10
_BATCH = 50


def require_room(owner: User) -> None:
    """Call it before starting a run that a person has asked for."""
    if Run.objects.filter(owner=owner, status__in=ACTIVE).count() >= MAX_ACTIVE_RUNS:
        message = _("You have %(count)s runs going already. Wait for one to end, or cancel it.")
        raise ConflictError(message % {"count": MAX_ACTIVE_RUNS}, "too_many_runs")


def start_run(kind: str, owner: User, arguments: Any) -> Run:
    """Queue a run. Its message leaves only once the surrounding transaction has committed."""
    run = Run.objects.create(
        kind=kind,
        lane=job_of(kind).lane,
        owner=owner,
        arguments=arguments,
        language=translation.get_language() or settings.LANGUAGE_CODE,
        time_zone=timezone.get_current_timezone_name(),
        stale_at=timezone.now() + settings.RUN_LEASE / 3,
    )
    transaction.on_commit(lambda: send(run), robust=True)
    return run


def send(run: Run) -> bool:
    """Wake a worker, and count the sending."""
    if not wake(run):
        return False
    # A long queue is no fault, so each sending is given twice the patience of the last.
    Run.objects.filter(id=run.id, status=RunStatus.QUEUED).update(
        sends=F("sends") + 1, stale_at=timezone.now() + settings.RUN_LEASE / 3 * 2**run.sends
    )
    return True


def linger_for(run: Run) -> bool:
    """Whether the run ends in a moment, as most do. That spares the page its progress bar."""
    deadline = time.monotonic() + settings.RUN_LINGER.total_seconds()
    while time.monotonic() < deadline:
        time.sleep(0.03)
        if not Run.objects.filter(id=run.id, status__in=ACTIVE).exists():
            return True
    return False


def cancel_run(run: Run) -> None:
    """End the run at once; its worker notices at the next chunk. An ended run stays as it is."""
    end_run(run, Run.objects.all(), RunStatus.CANCELLED)


@transaction.atomic
def end_run(run: Run, only_if: QuerySet[Run], status: RunStatus, **fields: Any) -> None:
    """Give an active run its final status, provided that it is still among ``only_if``."""
    row = only_if.filter(id=run.id, status__in=ACTIVE)
    ended = row.update(status=status, ended_at=timezone.now(), lease=None, **fields)
    run.refresh_from_db()
    if ended:
        job_of(run.kind).ended(run)


def delete_runs(runs: QuerySet[Run]) -> None:
    """A few at a time and without loading their results, which may be large."""
    while batch := list(runs.values_list("pk", flat=True)[:_BATCH]):
        Run.objects.filter(pk__in=batch).only("pk").delete()
