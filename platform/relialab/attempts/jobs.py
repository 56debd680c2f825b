"""The run that a lab's step starts."""

from typing import Any

from django.utils.translation import gettext as _

from engine.sampling import Progress
from labs.kit import RunStep
from relialab.attempts.models import Attempt, Kind
from relialab.attempts.situation import STEP_RUN, Situation, changing
from relialab.runs.jobs import Job, RunRefusedError
from relialab.runs.models import Run, RunStatus


class StepJob(Job):
    kind = STEP_RUN

    def execute(self, run: Run, progress: Progress) -> Any:
        situation = Situation(Attempt.objects.get(pk=run.arguments["attempt"]))
        step = situation.step
        if situation.pending_run != run or not isinstance(step, RunStep):
            raise RunRefusedError(_("The work has moved on to another step."))
        seed = situation.lab.run_seed(situation.variant.seed, step.id)
        return step.run_to_json(situation.work, seed, progress)

    def ended(self, run: Run) -> None:
        with changing(run.arguments["attempt"]) as change:
            if change.pending_run == run:
                kind = Kind.RUN_DONE if run.status == RunStatus.DONE else Kind.RUN_STOPPED
                change.log(kind, step=run.arguments["step"], run=run)
