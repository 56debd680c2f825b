"""Clears what is only temporary, every hour. A student's work is never among it."""

import logging
import threading
from collections.abc import Callable, Sequence

from django.db import InterfaceError, OperationalError, connection

from relialab.accounts.sessions import SessionStore
from relialab.attempts.clearing import clear_attempts
from relialab.courses.joining import clear_sign_ups
from relialab.reports.building import clear_reports
from relialab.runs.execution import shutting_down
from relialab.workbench.jobs import clear_calculations

EVERY_SECONDS = 3600
CLEARING = (
    SessionStore.clear_expired,
    clear_sign_ups,
    clear_attempts,
    clear_reports,
    clear_calculations,
)

logger = logging.getLogger(__name__)


def start_upkeep(chores: Sequence[Callable[[], object]] = CLEARING) -> None:
    """Do them now and then every hour, in a thread. Several processes may do so at once."""
    threading.Thread(target=_keep_up, args=(chores,), name="upkeep", daemon=True).start()


def _keep_up(chores: Sequence[Callable[[], object]]) -> None:
    while not shutting_down.is_set():
        for chore in chores:
            try:
                chore()
            except (OperationalError, InterfaceError) as error:
                logger.warning("Upkeep waits for the database: %s", error)
            except Exception:
                logger.exception("Upkeep failed and will be tried again")
        connection.close()
        shutting_down.wait(EVERY_SECONDS)
