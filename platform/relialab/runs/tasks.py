from django.db import close_old_connections

from relialab.celery import app
from relialab.runs import execution
from relialab.runs.services import EXECUTE_TASK


@app.task(name=EXECUTE_TASK)
def execute(run_id: str) -> None:
    close_old_connections()
    execution.execute(run_id)
