"""A calculation too long for a web request."""

import json
from datetime import timedelta
from typing import Any

from django.db.models import QuerySet
from django.utils import timezone

from engine.sampling import Progress
from relialab.runs.jobs import Job, RunRefusedError
from relialab.runs.models import Run
from relialab.runs.services import delete_runs
from relialab.workbench.calculators import CALCULATORS, BadModelError
from relialab.workbench.isolation import solve_apart
from relialab.workbench.models import SavedModel

KEPT_EACH, KEPT_FOR = 100, timedelta(days=30)


class CalculatorJob(Job):
    kind = "calculator"

    def execute(self, run: Run, progress: Progress) -> Any:
        calculator = CALCULATORS[run.arguments["kind"]]
        data, only = run.arguments["model"], run.arguments["only"]
        data = json.loads(data) if isinstance(data, str) else data
        try:
            if calculator.seconds is not None:
                return solve_apart(calculator, data, only, progress)
            return calculator.solve(calculator.validate(data), only, progress)
        except BadModelError as error:
            raise RunRefusedError(str(error)) from None

    def ended(self, run: Run) -> None:
        """Only the result is of any use now, and only a person's latest results are."""
        Run.objects.filter(pk=run.pk).update(arguments={})
        own = _unsaved_runs().filter(owner=run.owner_id).order_by("-ended_at")
        delete_runs(own.filter(pk__in=[*own.values_list("pk", flat=True)[KEPT_EACH:]]))


def clear_calculations() -> None:
    delete_runs(_unsaved_runs().filter(ended_at__lt=timezone.now() - KEPT_FOR))


def _unsaved_runs() -> QuerySet[Run]:
    """Ended runs, but for those that hold the answer of a saved model."""
    saved = SavedModel.objects.exclude(run=None).values("run")
    return Run.objects.filter(kind=CalculatorJob.kind, ended_at__isnull=False).exclude(pk__in=saved)
