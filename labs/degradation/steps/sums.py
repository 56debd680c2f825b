"""A mean and a standard deviation by hand, from deviations about a round origin.

Sums of the readings themselves would cancel: four digits of Σy² leave two of σ.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal

from django.utils.translation import gettext as _

from engine.degradation import moments
from labs.degradation.shared.rounding import round_step
from labs.kit import Calculation, Number, Quantity
from labs.kit.expressions import Expression, sqrt
from labs.kit.units import Unit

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


def origin_quantity(origin: Decimal, unit: Unit) -> Quantity:
    return Quantity("c", _("the origin"), Number(origin, 15), unit)


def sum_of_deviations(terms: Expression, unit: Unit) -> Calculation:
    meaning = _("the sum of all the deviations")
    return Calculation(r"\sum d", meaning, terms, unit, digits=SUM_DIGITS)


def sum_of_squares(terms: Expression) -> Calculation:
    meaning = _("the sum of all the squared deviations")
    return Calculation(r"\sum d^2", meaning, terms, digits=SUM_DIGITS)


def moment_lines(
    count: int, origin: Quantity, plain: Calculation, squares: Calculation
) -> tuple[Calculation, Calculation, Calculation]:
    """The mean, the sum of squares about it, and the standard deviation."""
    n, unit = Quantity("n", _("the number of parts in the group"), count), origin.unit
    scatter = Calculation("Q", _("the sum of squares about the mean"), squares - plain**2 / n)
    return (
        Calculation("m_0", _("the initial mean"), origin + plain / n, unit),
        scatter,
        Calculation(
            r"\sigma_0", _("the initial standard deviation"), sqrt(scatter / (n - 1)), unit
        ),
    )
