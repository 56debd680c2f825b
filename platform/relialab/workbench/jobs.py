"""A calculation too long for a web request."""

import json
from typing import Any

from engine.sampling import Progress
from relialab.runs.jobs import Job, RunRefusedError
from relialab.runs.models import Run
from relialab.workbench.calculators import CALCULATORS, BadModelError
from relialab.workbench.isolation import solve_apart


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
