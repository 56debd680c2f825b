"""The message that wakes a worker."""

import logging
import threading

from kombu.exceptions import OperationalError

from relialab.celery import app
from relialab.runs.models import Run

EXECUTE_TASK = "relialab.runs.execute"

logger = logging.getLogger(__name__)
_kept = threading.local()
"""Each thread's connection. Celery's own pool would keep a request waiting while Redis is down."""


def wake(run: Run) -> bool:
    """Tell a worker of the run. If the broker is down, it waits for the sweeper, however long."""
    connection = _kept.__dict__.pop("connection", None)
    connection = connection or app.connection_for_write(transport_options={"max_retries": 0})
    try:
        app.send_task(EXECUTE_TASK, args=[str(run.id)], connection=connection)
    except OperationalError as error:
        logger.warning("%s waits, because the broker cannot be reached: %s", run, error)
        connection.collect()
        return False
    _kept.connection = connection
    return True
