"""The hand step: its task, keys, hints and solution."""

import math

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from labs.kit import (
    Block,
    Calculation,
    Checkpoint,
    CommonCause,
    Field,
    Formula,
    Hint,
    Key,
    Mistake,
    Number,
    NumberField,
    NumberKey,
    Quantity,
    Step,
    Table,
    Text,
    Work,
)
from labs.kit.expressions import exp, factorial, total
from labs.kit.units import COUNT, HOUR, PER_HOUR, PROBABILITY
from standby_lab.causes import StandbyCause
from standby_lab.variant import Variant


class ByFormula(Step[Variant]):
    id = "formula"
    title = gettext_lazy("The system with its spares")
    hand = True

    def given(self, work: Work[Variant]) -> list[Block]:
        row = [*map(Number, (work.variant.units, work.variant.rate, work.variant.time))]
        return [Table("data", _("The units and the mission"), ["n", _("λ, 1/h"), _("t, h")], [row])]

    def task(self, work: Work[Variant]) -> list[Block]:
        return [
            Text(_("One of $n$ units works, and the next takes over when it fails.")),
            Formula(r"T = \frac{n}{\lambda}"),
            Formula(r"P = e^{-a} \sum_{i=0}^{n-1} \frac{a^i}{i!}, \quad a = \lambda t"),
            Text(_("$P$ may be close to 1, so keep seven digits as you go.")),
        ]

    def fields(self, work: Work[Variant]) -> dict[str, Field]:
        return {"mean": NumberField("T", HOUR), "reliability": NumberField("P", PROBABILITY)}

    def keys(self, work: Work[Variant]) -> dict[str, Key]:
        return {"mean": _mean_life(work.variant), "reliability": _reliability(work.variant)}

    def hints(self, work: Work[Variant]) -> list[Hint]:
        idea = _("The units work in turn, so the system lasts while fewer than $n$ have failed.")
        move = _("Find $a$ first. The sum then has $n$ terms, and the first of them is 1.")
        return [Hint(idea, theory="stream"), Hint(move, [_failures(work.variant).begun()])]

    def checkpoints(self, work: Work[Variant]) -> dict[str, Checkpoint]:
        n, a = work.variant.units, float(failures := _failures(work.variant))
        longer = float(series := _series(work.variant)) + a**n / math.factorial(n)
        return {
            "failures": Checkpoint(failures, {StandbyCause.ALL_UNITS_FAIL: n * a}),
            "sum": Checkpoint(series, {StandbyCause.TERM_TOO_MANY: longer}),
        }

    def solution(self, work: Work[Variant]) -> list[Block]:
        n = Quantity("n", _("the number of units, spares included"), work.variant.units, COUNT)
        a, series = _failures(work.variant), _series(work.variant)
        life, chance = _("the mean life of the system"), _("the chance that the spares suffice")
        return [
            Calculation("T", life, n / _rate(work.variant), HOUR, answers=(self.id, "mean")),
            a,
            series,
            Calculation(
                "P", chance, exp(-a) * series, PROBABILITY, answers=(self.id, "reliability")
            ),
        ]


def is_fit(variant: Variant) -> bool:
    keys = {HOUR: _mean_life(variant), PROBABILITY: _reliability(variant)}
    return all(key.separates_mistakes(unit) for unit, key in keys.items())


def _mean_life(variant: Variant) -> NumberKey:
    in_parallel = sum(1 / n for n in range(1, variant.units + 1)) / variant.rate
    mistake = Mistake(in_parallel, StandbyCause.SPARES_AGE)
    return NumberKey(variant.units / variant.rate, mistakes=[mistake])


def _reliability(variant: Variant) -> NumberKey:
    a = variant.rate * variant.time
    value = math.exp(-a) * sum(a**n / math.factorial(n) for n in range(variant.units))
    mistakes = [
        Mistake(1 - (1 - math.exp(-a)) ** variant.units, StandbyCause.SPARES_AGE),
        Mistake(1 - value, CommonCause.FAILURE_PROBABILITY),
    ]
    return NumberKey(value, mistakes=mistakes)


def _rate(variant: Variant) -> Quantity:
    return Quantity(r"\lambda", _("the failure rate of a working unit"), variant.rate, PER_HOUR)


def _failures(variant: Variant) -> Calculation:
    time = Quantity("t", _("the length of the mission"), variant.time, HOUR)
    return Calculation("a", _("the failures to be expected in the mission"), _rate(variant) * time)


def _series(variant: Variant) -> Calculation:
    a = _failures(variant)
    terms = [1 + a, *(a**i / factorial(i) for i in range(2, variant.units))]
    meaning = _("the sum over the failures that the spares cover")
    return Calculation("S", meaning, total(terms), digits=7)
