"""The rules that an attempt is played by."""

from dataclasses import dataclass
from decimal import ROUND_HALF_UP, Decimal

from labs.kit import DEFAULT_TOLERANCE, Step

MOST_POINTS = Decimal(1_000_000)
"""For one answer. Practice never locks, so doubling must stop somewhere."""


@dataclass(frozen=True)
class Rules:
    """``hint_price`` is None where hints are off."""

    tolerance: Decimal = DEFAULT_TOLERANCE
    first: Decimal = Decimal(2)
    ratio: Decimal = Decimal(2)
    limit: Decimal = Decimal(100)
    tries: int | None = None
    locks: bool = True
    hint_price: Decimal | None = None
    solutions: bool = False
    skipped_steps: frozenset[str] = frozenset()
    question_count: int = 2
    question_pool: tuple[str, ...] = ()
    least_conclusions: int = 0

    @property
    def checking(self) -> tuple[object, ...]:
        """The part of the rules that a regrade replays."""
        return self.tolerance, self.first, self.ratio, self.limit, self.tries, self.hint_price

    def price(self, ordinal: int) -> Decimal:
        """The cost of a step's ``ordinal``-th distinct wrong answer, counting from 1."""
        points = min(self.first * self.ratio ** (ordinal - 1), MOST_POINTS)
        return points.quantize(Decimal("0.01"), ROUND_HALF_UP)

    def tries_for(self, step: Step) -> int | None:
        """The teacher's limit, else the step's own."""
        return (self.tries or step.tries) if self.locks else None


PRACTICE = Rules(locks=False, hint_price=Decimal(0), solutions=True)
