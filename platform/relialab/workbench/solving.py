"""Solves a model for a person, at once or as a run. The page and the API both come here."""

import json
from collections.abc import Sequence
from typing import Any

from relialab.accounts.models import User
from relialab.runs.models import Run
from relialab.runs.services import require_room, start_run
from relialab.workbench.access import require_switched_on
from relialab.workbench.calculators import Calculator
from relialab.workbench.jobs import CalculatorJob


def solve(user: User, calculator: Calculator, data: Any, only: Sequence[str]) -> dict | Run:
    """The answer, or the run that will give it."""
    require_switched_on(user, calculator.kind)
    model = calculator.validate(data)
    if not calculator.is_long(model, calculator.keys_wanted(model, only)):
        return calculator.solve(model, only)
    require_room(user)
    # As text, since PostgreSQL would reorder the keys, and with them a simulation's draws.
    arguments = {"kind": calculator.kind, "model": json.dumps(data), "only": list(only)}
    return start_run(CalculatorJob.kind, user, arguments)
