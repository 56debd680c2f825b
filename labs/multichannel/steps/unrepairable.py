"""The chance that so many parts A fail that no repair can help."""

import math
from dataclasses import replace

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy, pgettext

from engine import multichannel
from labs.kit import (
    Block,
    Calculation,
    Checkpoint,
    Derivation,
    Field,
    Formula,
    Hint,
    Key,
    Mistake,
    Number,
    NumberField,
    NumberKey,
    Quantity,
    Table,
    Text,
    Work,
)
from labs.kit.expressions import exp, factorial, product, total
from labs.kit.units import PER_HOUR, PROBABILITY
from labs.multichannel.causes import MultichannelCause
from labs.multichannel.shared.system import SystemStep, channels, time_of_work
from labs.multichannel.variant import Variant


class Unrepairable(SystemStep):
    id = "unrepairable"
    title = gettext_lazy("The chance of an unrepairable failure")
    hand = True

    def task(self, work: Work[Variant]) -> list[Block]:
        text = _(
            "The system works while no more than $m$ of its $n$ channels are lost. Nobody can "
            "reach the parts A, so once more than $m$ of them fail, it has failed for good. Find "
            "the chance $q$ that one part A fails within $T$, and the chance $Q$ of such a "
            "failure of the system. Keep six digits in $1 - q$: it is raised to a high power."
        )
        return [
            Text(text),
            Formula(r"q = 1 - e^{-\lambda_A T}"),
            Formula(r"Q = 1 - \sum_{j=0}^{m} C_n^j\, q^j \left(1 - q\right)^{n-j}"),
            Formula(r"C_n^j = \frac{n!}{j!\,(n-j)!}"),
        ]

    def fields(self, work: Work[Variant]) -> dict[str, Field]:
        return {
            "channel": NumberField(_("Chance q that a part A fails"), PROBABILITY),
            "system": NumberField(_("Chance Q of an unrepairable failure"), PROBABILITY),
        }

    def keys(self, work: Work[Variant]) -> dict[str, Key]:
        return {"channel": _part_key(work.variant), "system": _system_key(work.variant)}

    def hints(self, work: Work[Variant]) -> list[Hint]:
        idea = _(
            "Only the parts A matter here, since all the others are repaired. It is easier to "
            "find the chance that the system survives: that exactly 0, or 1, and so on up to $m$ "
            "parts A fail. Add the chances of these cases, and take the sum from 1."
        )
        move = _("Begin with one part A. Its failure rate is in row A of the table.")
        terms = _(
            "Your sum has a term for each $j$ from 0 to %(last)s. The first two are below, and "
            "each further one follows from the one before it."
        )
        system = work.variant.system
        n = system.channels
        return [
            Hint(idea, theory="unrepairable"),
            Hint(move, [_part_fails(work.variant).begun()]),
            Hint(
                terms % {"last": system.tolerated},
                [
                    Formula(rf"P_0 = (1 - q)^{{{n}}}, \quad P_1 = {n}\, q\, (1 - q)^{{{n - 1}}}"),
                    Formula(rf"P_{{j+1}} = P_j\, \frac{{{n} - j}}{{j + 1}}\, \frac{{q}}{{1 - q}}"),
                ],
            ),
        ]

    def checkpoints(self, work: Work[Variant]) -> dict[str, Checkpoint]:
        n, q = work.variant.system.channels, _part_chance(work.variant)
        points = {}
        for j, term in enumerate(_terms(work.variant)):
            mistakes = {
                MultichannelCause.NO_COEFFICIENT: float(term) / math.comb(n, j),
                MultichannelCause.SURVIVORS_MISCOUNTED: float(term) * (1 - q) ** j,
            }
            points[f"term_{j}"] = Checkpoint(term, mistakes)
        return points

    def derivations(self, work: Work[Variant]) -> dict[str, Derivation]:
        system, duration = work.variant.system, work.variant.duration

        def by_recurrence(q: float) -> Key:
            """The first term needs no q, so a student's own q moves only the later ones."""
            if not 0 < q < 1:
                raise ValueError(f"{q} is no probability")
            n = system.channels
            first = math.exp(-n * system.a_failure_rate * duration)
            ratios = (math.comb(n, j) * (q / (1 - q)) ** j for j in range(system.tolerated + 1))
            return NumberKey(1 - first * sum(ratios))

        return {"system": Derivation([(self.id, "channel")], by_recurrence)}

    def solution(self, work: Work[Variant]) -> list[Block]:
        variant, terms = work.variant, _terms(work.variant)
        rows = [
            [Number(j), Number(math.comb(variant.system.channels, j)), Number(float(term), 4)]
            for j, term in enumerate(terms)
        ]
        columns = ["j", _("Ways to choose"), pgettext("multichannel", "Probability")]
        return [
            _part_fails(variant),
            *terms[:2],
            _ways(variant, 2),
            terms[2],
            Table("dead-counts", _("The chance that exactly j parts A fail"), columns, rows),
            Calculation(
                "Q",
                _("the chance of an unrepairable failure"),
                1 - total(terms),
                PROBABILITY,
                answers=(self.id, "system"),
                formula=rf"1 - \sum_{{j=0}}^{{{variant.system.tolerated}}} P_j",
                where={"P_j": _("the chance that exactly $j$ parts A fail")},
            ),
        ]


def _part_fails(variant: Variant) -> Calculation:
    meaning = _("the failure rate of a part A")
    rate = Quantity(r"\lambda_A", meaning, variant.system.a_failure_rate, PER_HOUR)
    return Calculation(
        "q",
        _("the chance that one part A fails"),
        1 - exp(-rate * time_of_work(variant)),
        PROBABILITY,
        answers=(Unrepairable.id, "channel"),
    )


def _ways(variant: Variant, failed: int) -> Calculation:
    n = channels(variant)
    meaning = _("the number of ways to choose %(count)s parts out of $n$") % {"count": failed}
    falling = product([n, *(n - taken for taken in range(1, failed))])
    return Calculation(f"C_n^{failed}", meaning, falling / factorial(failed))


def _terms(variant: Variant) -> list[Calculation]:
    """The chances that 0, 1, …, m parts A fail."""
    n, q = channels(variant), _part_fails(variant)
    chances = [(1 - q) ** n, n * q * (1 - q) ** (n - 1)]
    chances += [
        _ways(variant, j) * q**j * (1 - q) ** (n - j)
        for j in range(2, variant.system.tolerated + 1)
    ]
    meaning = _("the chance that the number of failed parts A is %(count)s")
    return [
        Calculation(f"P_{j}", meaning % {"count": j}, chance, PROBABILITY)
        for j, chance in enumerate(chances)
    ]


def _part_chance(variant: Variant) -> float:
    return -math.expm1(-variant.system.a_failure_rate * variant.duration)


def _part_key(variant: Variant) -> NumberKey:
    system, duration = variant.system, variant.duration
    both = system.a_failure_rate + system.b_failure_rate
    mistakes = [
        Mistake(system.a_failure_rate * duration, MultichannelCause.LINEAR),
        Mistake(-math.expm1(-both * duration), MultichannelCause.B_INCLUDED),
        Mistake(-math.expm1(-system.b_failure_rate * duration), MultichannelCause.NOT_PART_A),
        Mistake(-math.expm1(-system.c_failure_rate * duration), MultichannelCause.NOT_PART_A),
    ]
    return NumberKey(_part_chance(variant), mistakes=mistakes).without_coinciding(PROBABILITY)


def _system_key(variant: Variant) -> NumberKey:
    system, duration = variant.system, variant.duration
    n, m, q = system.channels, system.tolerated, _part_chance(variant)
    value = multichannel.unrepairable_probability(system, duration)
    with_b = replace(system, a_failure_rate=system.a_failure_rate + system.b_failure_rate)
    one_way = [q**j * (1 - q) ** (n - j) for j in range(m + 2)]
    *terms, one_over = (math.comb(n, j) * chance for j, chance in enumerate(one_way))
    mistakes = {
        MultichannelCause.LIMIT_COUNTED: value + terms[-1],
        MultichannelCause.ONE_TERM: one_over,
        MultichannelCause.B_INCLUDED: multichannel.unrepairable_probability(with_b, duration),
        MultichannelCause.FIRST_TERM_LEFT_OUT: value + terms[0],
        MultichannelCause.ANY_PART: 1 - terms[0],
        MultichannelCause.NO_COEFFICIENT: 1 - sum(one_way[:-1]),
        MultichannelCause.SURVIVORS_MISCOUNTED: (
            1 - sum(term * (1 - q) ** j for j, term in enumerate(terms))
        ),
    }
    return NumberKey.of(value, PROBABILITY, mistakes)


def is_fit(variant: Variant) -> bool:
    """Q is not lost in 1 − ΣP."""
    return multichannel.unrepairable_probability(variant.system, variant.duration) > 0.15
