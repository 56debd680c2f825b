"""A student who keeps of each value just the digits that the page shows, and carries them on."""

from dataclasses import replace
from decimal import Decimal
from functools import cache
from typing import Any

from labs.kit.calculations import Calculation, Named
from labs.kit.checking import check, key_values
from labs.kit.expressions import printed
from labs.kit.following import accepted_numbers
from labs.kit.steps import Step, Work
from labs.kit.units import PROBABILITY


class Carrier:
    """Give it the steps of one work in order."""

    def __init__(self) -> None:
        self._answers: dict[str, Any] = {}

    def is_accepted(self, step: Step, work: Work, tolerance: Decimal) -> bool:
        work = replace(work, answers={**work.answers, **self._answers})
        checked = check(step, work, _answer(step, work), tolerance)
        if is_right := checked.verdict == "correct":
            self._answers[step.id] = checked.values
        return is_right


def _answer(step: Step, work: Work) -> dict[str, Any]:
    """The key, with each number that the solution works out redone from rounded values."""
    earlier, values = accepted_numbers(work), key_values(step, work)

    @cache
    def rounded(value: Named) -> Decimal:
        if value.answers in earlier:
            return earlier[value.answers]
        if not isinstance(value, Calculation) or (own := value.reworked(rounded)) is None:
            return value.printed().rounded
        return printed(own, value.digits, probability=value.unit == PROBABILITY).rounded

    for line in step.solution(work):
        if isinstance(line, Calculation) and line.answers and line.answers[0] == step.id:
            _, name, *cell = line.answers
            if cell:
                values[name][cell[0]][cell[1]] = str(rounded(line))
            else:
                values[name] = str(rounded(line))
    return values
