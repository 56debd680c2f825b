"""A group's mean and standard deviation by hand, from deviations about a round origin.

Sums of the readings themselves would cancel: four digits of Σy² leave two of σ.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal

from engine.degradation import moments

BY_HAND = 5
"""The last parts of the group, which the student adds to the given sums."""

SUM_DIGITS = 6

_OFFSET = 0.4
"""The origin is at least this many σ below the mean, so that it cannot pass for it."""


@dataclass(frozen=True)
class Sums:
    """Of the deviations d = y − origin, and of their squares."""

    count: int
    plain: Decimal
    squares: Decimal

    @classmethod
    def of(cls, values: Sequence[float], origin: Decimal) -> "Sums":
        deviations = [Decimal(str(y)) - origin for y in values]
        return cls(
            len(values), sum(deviations, Decimal()), sum((d * d for d in deviations), Decimal())
        )


def origin_of(values: Sequence[float]) -> Decimal:
    """
    >>> float(origin_of([17.2, 22.4, 28.1]))
    20.0
    """
    found = moments(values)
    if not found.sd:
        return Decimal(str(found.mean))
    step = round_step(found.sd / 2)
    return step * math.floor((found.mean - _OFFSET * found.sd) / float(step))


def round_step(most: float) -> Decimal:
    """The greatest of 1, 2 or 5 times a power of ten that does not exceed ``most``.

    >>> float(round_step(0.37)), float(round_step(50))
    (0.2, 50.0)
    """
    bound = Decimal(str(most))
    return max(s for k in (1, 2, 5) if (s := Decimal(k).scaleb(bound.adjusted())) <= bound)
