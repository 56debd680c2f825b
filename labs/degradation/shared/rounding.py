"""What honest rounding can do to an answer.

One per cent covers it for the simulated transistors. It does not for a real parameter whose mean
is near zero, or whose equations' terms nearly cancel.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal

from engine.degradation import Limits, Moments, probability_within
from labs.kit import Mistake, NumberKey, as_decimal, significant, within
from labs.kit.units import PLAIN, Unit

_DIGITS = 4
_ARGUMENT_LOSS = 0.0055
"""The table of Φ goes by hundredths, and the argument was rounded on the way to it."""

_PHI_LOSS = 5e-5


@dataclass(frozen=True)
class SpanKey(NumberKey):
    """Whatever lies between the right values is right too."""

    def accepts(self, value: Decimal, unit: Unit, tolerance: Decimal) -> bool:
        ends = [as_decimal(end) for end in (self.value, *self.also)]
        nearest = min(max(value, min(ends)), max(ends))
        return within(value, nearest, unit, tolerance)


def key_around(value: float, loss: float, mistakes: Sequence[Mistake]) -> NumberKey:
    return SpanKey(value, (value - loss, value + loss), mistakes).without_coinciding(PLAIN)


def loss_of_sum(coefficients: Sequence[float], factors: Sequence[float]) -> float:
    """The most that a sum of three products loses, if every number on the way keeps four digits."""
    pairs = list(zip(coefficients, factors, strict=True))
    inputs = sum(abs(significant(a, _DIGITS) * significant(x, _DIGITS) - a * x) for a, x in pairs)
    terms = [abs(a * x) for a, x in pairs]
    return inputs + sum(map(_half_unit, terms)) + 2 * _half_unit(sum(terms))


def probability_span(law: Moments, loss: Moments, norm: Limits) -> tuple[float, float]:
    """The least and the greatest probability that a law known to within ``loss`` can give."""

    def beyond(limit: Limits) -> list[float]:
        if limit == (None, None):
            return [0.0]
        corners = [
            Moments(law.mean + side * (loss.mean + _ARGUMENT_LOSS * max(sd, 0)), sd)
            for sd in (law.sd - loss.sd, law.sd + loss.sd)
            for side in (-1, 1)
        ]
        return [1 - probability_within(corner, limit) for corner in corners]

    under, over = beyond((norm[0], None)), beyond((None, norm[1]))
    least, greatest = 1 - max(under) - max(over), 1 - min(under) - min(over)
    return max(least - 2 * _PHI_LOSS, 0), min(greatest + 2 * _PHI_LOSS, 1)


def round_step(most: float) -> Decimal:
    """The greatest of 1, 2 or 5 times a power of ten that does not exceed ``most``.

    >>> float(round_step(0.37)), float(round_step(50))
    (0.2, 50.0)
    """
    bound = Decimal(str(most))
    return max(s for k in (1, 2, 5) if (s := Decimal(k).scaleb(bound.adjusted())) <= bound)


def _half_unit(value: float) -> float:
    return 5 * 10.0 ** (math.floor(math.log10(value)) - _DIGITS) if value else 0
