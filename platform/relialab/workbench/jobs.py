"""A calculation too long for a web request."""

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
        try:
            if calculator.seconds is not None:
                return solve_apart(
                    calculator, run.arguments["model"], run.arguments["only"], progress
                )
            model = calculator.validate(run.arguments["model"])
            return calculator.solve(model, run.arguments["only"], progress)
        except BadModelError as error:
            raise RunRefusedError(str(error)) from None
