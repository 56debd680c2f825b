"""The coefficients of time, by least squares, from the figures as shown.

The last normal equation is a₃·Σt² = Σt·e, where e is what the first two terms leave unexplained.
"""

from dataclasses import dataclass, replace
from decimal import Decimal
from functools import cached_property

from django.utils.translation import gettext as _

from engine.degradation import Coefficients, Model, Moments
from labs.degradation.shared.batch import rounded
from labs.degradation.shared.notation import exact
from labs.degradation.shared.study import Halves, Study
from labs.kit import Calculation, Number, Quantity, as_decimal
from labs.kit.units import HOUR

_SUM_DIGITS = 6


@dataclass(frozen=True)
class Row:
    """One group at one time: its ``start``, and the ``value`` that the equation should give."""

    start: Moments
    time: float
    value: float


@dataclass(frozen=True)
class Drift:
    """One equation, of the mean (``letter`` a) or the spread (b). ``last`` is left to the hand."""

    letter: str
    known: tuple[float, float]
    others: tuple[Row, ...]
    last: Row

    @cached_property
    def given_sum(self) -> Number:
        """Σt·e without the last row."""
        first, second = map(as_decimal, self.known)

        def product(row: Row) -> Decimal:
            start = first * as_decimal(row.start.mean) + second * as_decimal(row.start.sd)
            return as_decimal(row.time) * (as_decimal(row.value) - start)

        return Number(sum(map(product, self.others), Decimal()), _SUM_DIGITS)

    @property
    def time_squares(self) -> Number:
        return Number(sum(row.time**2 for row in (*self.others, self.last)), _SUM_DIGITS)

    def lines(self) -> tuple[Calculation, Calculation, Calculation]:
        """The last row's remainder, the whole sum, and the coefficient."""
        letter, row = self.letter, self.last
        symbol, index = ("m(t)", "m") if letter == "a" else (r"\sigma(t)", r"\sigma")
        first, second = (
            Quantity(f"{letter}_{number}", _("the equation's coefficients"), exact(value))
            for number, value in enumerate(self.known, 1)
        )
        mean = Quantity("m_0", _("the initial mean"), exact(row.start.mean))
        sd = Quantity(r"\sigma_0", _("the initial standard deviation"), exact(row.start.sd))
        value = Quantity(symbol, _("the group's measured value"), exact(row.value))
        time = Quantity("t", _("the time of work"), exact(row.time), HOUR)
        given = Quantity(f"S_{{{index}}}", _("the given sum for the other rows"), self.given_sum)
        squares = Quantity(r"\sum t^2", _("the sum of the squared times"), self.time_squares)
        remainder = Calculation(
            f"e_{{{index}}}", _("the row's remainder"), value - first * mean - second * sd
        )
        whole = Calculation(
            rf"\sum t\, e_{{{index}}}", _("the sum over all the rows"), given + time * remainder
        )
        meaning = _("the coefficient of time")
        return remainder, whole, Calculation(f"{letter}_3", meaning, whole / squares)

    @property
    def coefficients(self) -> Coefficients:
        return *self.known, float(self.lines()[-1].printed().rounded)


def drifts(study: Study) -> tuple[Drift, Drift]:
    """Of the mean and of the spread. The row by hand is the asked group's at the last time."""
    variant, model, decimals = study.variant, study.halves.model, study.halves.fine_decimals
    groups = [
        [Moments(rounded(at.mean, decimals), rounded(at.sd, decimals)) for at in group]
        for group in study.groups
    ]

    def drift(letter: str, coefficients: Coefficients, moment: str) -> Drift:
        rows = [
            Row(group[0], time, getattr(at, moment))
            for group in groups
            for time, at in zip(variant.times, group, strict=True)
        ]
        last = rows.pop((variant.group + 1) * len(variant.times) - 1)
        return Drift(letter, coefficients[:2], tuple(rows), last)

    return drift("a", model.mean_coefficients, "mean"), drift("b", model.sd_coefficients, "sd")


def with_hand_drifts(study: Study) -> Halves:
    """The model takes the very coefficients that the student will find, to the last digit."""
    mean, sd = drifts(study)
    return replace(study.halves, model=Model(mean.coefficients, sd.coefficients))
