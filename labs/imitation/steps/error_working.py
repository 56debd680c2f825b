"""The mean error by hand: which parts are worked, the lines, and the slips made in them."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from statistics import fmean

from django.utils.translation import gettext as _

from labs.imitation.causes import ImitationCause
from labs.imitation.shared.samples import Trial
from labs.kit import Calculation, Mistake, NumberKey, Quantity
from labs.kit.expressions import sqrt, total
from labs.kit.units import MILLIVOLT, PERCENT

_WORST_PARTS = 3


@dataclass(frozen=True)
class HandParts:
    """The forecast and the true voltage of the parts that are worked by hand, by their numbers.

    The ``others`` enter through their sum of squared errors, which is ``given``.
    """

    pairs: Mapping[int, tuple[int, int]]
    others: int = 0
    given: float = 0

    @classmethod
    def worst_of(cls, trial: Trial) -> "HandParts":
        """Those with the largest errors, so that the given sum alone cannot pass."""
        parts = dict(enumerate(trial.pairs, 1))
        squares = {n: (forecast / true - 1) ** 2 for n, (forecast, true) in parts.items()}
        worst = sorted(sorted(squares, key=squares.__getitem__)[-_WORST_PARTS:])
        rest = [square for n, square in squares.items() if n not in worst]
        return cls({n: parts[n] for n in worst}, len(rest), sum(rest))

    @property
    def count(self) -> int:
        return len(self.pairs) + self.others

    def errors(self) -> list[Calculation]:
        errors = []
        for n, pair in self.pairs.items():
            forecast = Quantity(rf"\hat{{U}}_{{{n}}}", _("the part's forecast"), pair[0], MILLIVOLT)
            true = Quantity(f"U_{{{n}}}", _("its true voltage"), pair[1], MILLIVOLT)
            meaning = _("the relative error of part %(number)s") % {"number": n}
            errors.append(Calculation(rf"\delta_{{{n}}}", meaning, (forecast - true) / true))
        return errors

    def given_sum(self) -> Quantity:
        return Quantity("Q_0", _("the given sum for the other parts"), self.given, digits=6)

    def lines(self) -> tuple[Calculation, Calculation]:
        """The sum of the squares, and the mean error."""
        begun = [self.given_sum()] if self.others else []
        squares = Calculation(
            "Q",
            _("the sum of the squared relative errors"),
            total([*begun, *(error**2 for error in self.errors())]),
            formula=r"Q_0 + \sum_i \delta_i^2" if begun else r"\sum_i \delta_i^2",
            where={r"\delta_i": _("the relative error of each part")},
        )
        count = Quantity("m", _("the number of parts compared"), self.count)
        meaning = _("the forecast's mean error")
        return squares, Calculation(r"\Delta", meaning, sqrt(squares / count) * 100, PERCENT)

    def careless_sums(self) -> dict[ImitationCause, float]:
        """What each slip makes of the sum of the squares."""
        pairs, given = self.pairs.values(), self.given
        errors = [f / u - 1 for f, u in pairs]
        found = {
            ImitationCause.OVER_FORECAST: given + sum((1 - u / f) ** 2 for f, u in pairs),
            ImitationCause.ABSOLUTE_ERRORS: given + sum((f - u) ** 2 for f, u in pairs),
            ImitationCause.SQUARE_OF_SUM: given + sum(errors) ** 2,
        }
        if self.others:
            found[ImitationCause.GIVEN_SUM_ALONE] = given
            found[ImitationCause.GIVEN_SUM_LEFT_OUT] = sum(error**2 for error in errors)
            found[ImitationCause.NOT_SQUARED] = given + sum(map(abs, errors))
        return found

    def key(self) -> NumberKey:
        errors, m = [f / u - 1 for f, u in self.pairs.values()], self.count
        value = 100 * math.sqrt((self.given + sum(error**2 for error in errors)) / m)
        slips = [
            (ImitationCause.ONE_PART_FEWER, value * math.sqrt(m / (m - 1))),
            (ImitationCause.SUM_NOT_AVERAGED, value * math.sqrt(m)),
            (ImitationCause.ROOT_NOT_TAKEN, value**2),
            (ImitationCause.ROOT_NOT_TAKEN, value**2 / 100),
            (ImitationCause.DIVIDED_AFTER_ROOT, value / math.sqrt(m)),
            *((cause, 100 * math.sqrt(q / m)) for cause, q in self.careless_sums().items()),
        ]
        absolute = self.careless_sums()[ImitationCause.ABSOLUTE_ERRORS]
        slips.append((ImitationCause.ABSOLUTE_ERRORS, math.sqrt(absolute / m)))
        if self.others:
            counts = (len(errors), self.others)
            slips += [(ImitationCause.PARTS_MISCOUNTED, value * math.sqrt(m / k)) for k in counts]
        else:
            slips.append((ImitationCause.MEAN_OF_MODULI, 100 * fmean(map(abs, errors))))
            slips.append((ImitationCause.SIGNED_MEAN, 100 * abs(fmean(errors))))
        mistakes = [Mistake(wrong, cause) for cause, wrong in slips]
        return NumberKey(value, mistakes=mistakes).without_coinciding(PERCENT)
