import logging

from django.db import InterfaceError, OperationalError, close_old_connections

from relialab.celery import app
from relialab.runs import execution
from relialab.runs.broker import EXECUTE_TASK

logger = logging.getLogger(__name__)


@app.task(name=EXECUTE_TASK)
def execute(run_id: str) -> None:
    close_old_connections()
    try:
        execution.execute(run_id)
    except (OperationalError, InterfaceError) as error:
        logger.warning("Run %s lost the database, and will be sent again: %s", run_id, error)
