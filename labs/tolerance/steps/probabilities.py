"""The probabilities of no gradual failure, of no sudden one, and of neither."""

import itertools
import math

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from engine import tolerance
from labs.kit import (
    Block,
    Calculation,
    Cause,
    Cell,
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
    one_minus,
)
from labs.kit.expressions import exp, phi, product, total
from labs.kit.printed import phi_table, printed_phi
from labs.kit.units import HOUR, PER_HOUR, PROBABILITY
from labs.tolerance.causes import ToleranceCause
from labs.tolerance.shared import model, parts, tables
from labs.tolerance.shared.model import Brief
from labs.tolerance.steps.gain import Gain
from labs.tolerance.steps.spread import Spread
from labs.tolerance.variant import Variant

_TABLE_END = 3.99


class Probabilities(Step[Variant]):
    id = "probabilities"
    title = gettext_lazy("Gradual and sudden failures")
    hand = True

    def given(self, work: Work[Variant]) -> list[Block]:
        return [tables.moments_table(work.variant.brief), tables.brief_table(work.variant.brief)]

    def task(self, work: Work[Variant]) -> list[Block]:
        gradual = _(
            "Find the probability $P_1$ that the output is within its limits, so that there is no "
            "gradual failure. Use $K$ and $\\sigma$ just as they are given here, and leave heat "
            "and ageing for the next step. For a negative argument $\\Phi(-z) = 1 - \\Phi(z)$, and "
            "beyond the end of the table $\\Phi = 1$."
        )
        sudden = _(
            "Then find the probability $P_2$ that no part fails suddenly in the time $t$, and the "
            "probability $P$ of no failure at all. A row of the table holds $n$ parts, each with "
            "the base failure rate $\\lambda_0$. The factors are for load and temperature ($a_1$), "
            "value ($a_2$), voltage ($a_3$) and the environment ($a_4$)."
        )
        return [
            Text(gradual),
            Formula(
                r"P_1 = \Phi\left(\frac{K_2 - K}{\sigma}\right) - "
                r"\Phi\left(\frac{K_1 - K}{\sigma}\right)"
            ),
            phi_table(),
            Text(sudden),
            Formula(
                r"\lambda = a_4 \sum n \lambda_0 a_1 a_2 a_3, \quad P_2 = e^{-\lambda t}, \quad "
                r"P = P_1 P_2"
            ),
            _rates_table(work.variant.brief),
        ]

    def fields(self, work: Work[Variant]) -> dict[str, Field]:
        return {
            "gradual": NumberField(_("Probability P₁ of no gradual failure"), PROBABILITY),
            "sudden": NumberField(_("Probability P₂ of no sudden failure"), PROBABILITY),
            "total": NumberField(_("Probability P of no failure"), PROBABILITY),
        }

    def keys(self, work: Work[Variant]) -> dict[str, Key]:
        gradual, sudden = _gradual_key(work.variant.brief), _sudden_key(work.variant.brief)
        both = [float(value) * float(sudden.value) for value in (gradual.value, *gradual.also)]
        mistakes = [
            Mistake(1 - both[0], CommonCause.FAILURE_PROBABILITY),
            Mistake(float(gradual.value) + float(sudden.value), CommonCause.ADDED_PROBABILITIES),
            *(Mistake(key.value, ToleranceCause.ONE_KIND) for key in (gradual, sudden)),
        ]
        whole = NumberKey(both[0], both[1:], mistakes).without_coinciding(PROBABILITY)
        return {"gradual": gradual, "sudden": sudden, "total": whole}

    def hints(self, work: Work[Variant]) -> list[Hint]:
        idea = _(
            "The output follows a normal law around $K$, and $P_1$ is the area of its bell between "
            "the two limits. Sudden failures are a separate calculation, from the table of rates."
        )
        scores = _(
            "Measure the distance from $K$ to each limit in standard deviations. Round both "
            "numbers to hundredths, look them up in the table of $\\Phi$, minding their signs, "
            "and subtract. Keep all the table's digits."
        )
        rates = _(
            "For sudden failures, multiply the numbers in each row and add the rows. Then allow "
            "for the environment and for the table's unit, $10^{-6}$ per hour."
        )
        brief = work.variant.brief
        return [
            Hint(idea, theory="gradual"),
            Hint(scores, [score.begun() for score in _scores(brief)]),
            Hint(rates, [_sum_of_rates(brief).begun()], theory="sudden"),
        ]

    def checkpoints(self, work: Work[Variant]) -> dict[str, Checkpoint]:
        brief, points = work.variant.brief, {}
        for n, (name, score) in enumerate(zip(("lower", "upper"), _scores(brief), strict=True)):
            wrong = {cause: pair[n] for cause, pair in _wrong_scores(brief).items()}
            points[name] = Checkpoint(score, wrong, also=[round(float(score), 2)])
        rows = _sum_of_rates(brief)
        return points | {
            "rows": Checkpoint(rows, _wrong_sums(brief)),
            "rate": Checkpoint(_rate(brief, rows), _wrong_rates(brief)),
        }

    def solution(self, work: Work[Variant]) -> list[Block]:
        brief = work.variant.brief
        (low, high), rows = _scores(brief), _sum_of_rates(brief)
        rate, time = _rate(brief, rows), Quantity("t", _("the time of work"), brief.time, HOUR)
        gradual = Calculation(
            "P_1",
            _("the probability of no gradual failure"),
            phi(high) - phi(low),
            PROBABILITY,
            answers=(self.id, "gradual"),
            where={r"\Phi": _("the standard normal distribution function")},
        )
        sudden = Calculation(
            "P_2",
            _("the probability of no sudden failure"),
            exp(-rate * time),
            PROBABILITY,
            answers=(self.id, "sudden"),
        )
        meaning = _("the probability of no failure of either kind")
        both = Calculation("P", meaning, gradual * sudden, PROBABILITY, answers=(self.id, "total"))
        return [low, high, gradual, _by_table(float(low), float(high)), rows, rate, sudden, both]


def _scores(brief: Brief) -> list[Calculation]:
    nominal, deviation = tables.shown_moments(brief)
    mean = Quantity("K", _("the nominal output"), nominal, answers=(Gain.id, "gain"))
    sd = Quantity(
        r"\sigma", _("the standard deviation of the output"), deviation, answers=(Spread.id, "sd")
    )
    words = (
        (_("the lower limit"), _("the distance to the lower limit, in standard deviations")),
        (_("the upper limit"), _("the distance to the upper limit, in standard deviations")),
    )
    return [
        Calculation(f"z_{n}", meaning, (Quantity(f"K_{n}", name, Number(limit, 8)) - mean) / sd)
        for n, (limit, (name, meaning)) in enumerate(zip(brief.limits, words, strict=True), 1)
    ]


def _by_table(low: float, high: float) -> Text:
    """The same probability as a student finds it, from the table's entries."""
    text = _(
        "For the table, round each $z$ to hundredths: $\\Phi(%(high)s) = %(upper)s$ and "
        "$\\Phi(%(low)s) = %(lower)s$. Their difference, $%(value)s$, is right too."
    )
    low, high = round(low, 2), round(high, 2)
    lower, upper = (float(z > 0) if abs(z) > _TABLE_END else printed_phi(z)[0] for z in (low, high))
    scores = {"low": low, "high": high}
    entries = {"lower": lower, "upper": upper, "value": upper - lower}
    return Text(
        text
        % {
            **{name: Number(z, decimals=2).tex for name, z in scores.items()},
            **{name: Number(entry, decimals=6).tex for name, entry in entries.items()},
        }
    )


def _wrong_scores(brief: Brief) -> dict[ToleranceCause, list[float]]:
    mean, sd = (float(number.rounded) for number in tables.shown_moments(brief))
    return {
        ToleranceCause.TARGET_FOR_MEAN: [(limit - brief.target) / sd for limit in brief.limits],
        ToleranceCause.VARIANCE: [(limit - mean) / sd**2 for limit in brief.limits],
    }


def _gradual_key(brief: Brief) -> NumberKey:
    """From the shown mean and σ; also from the unrounded ones, and by the printed table."""
    mean, sd = (float(number.rounded) for number in tables.shown_moments(brief))
    low, high = ((limit - mean) / sd for limit in brief.limits)
    also = [b - a for a, b in itertools.product(_looked_up(low), _looked_up(high))]
    outside = tolerance.outside(mean, sd, brief.limits)
    wrong: dict[Cause, float] = {
        CommonCause.FAILURE_PROBABILITY: outside,
        ToleranceCause.ONE_SIDE: _phi(min(-low, high)),
        ToleranceCause.NEGATIVE_ARGUMENT: _phi(abs(high)) + _phi(abs(low)),
        **{cause: _phi(b) - _phi(a) for cause, (a, b) in _wrong_scores(brief).items()},
    }
    mistakes = [Mistake(value, cause) for cause, value in wrong.items()]
    mistakes.append(Mistake(_phi(abs(high)) - _phi(abs(low)), ToleranceCause.NEGATIVE_ARGUMENT))
    key = NumberKey(one_minus(outside), [brief.as_built.probability, *also], mistakes)
    return key.without_coinciding(PROBABILITY)


def _phi(z: float) -> float:
    return math.erfc(-z / math.sqrt(2)) / 2


def _looked_up(z: float) -> list[float]:
    return [*printed_phi(z), _phi(z), *([float(z > 0)] if abs(z) > _TABLE_END else [])]


def _rates_table(brief: Brief) -> Table:
    rows: list[list[Cell]] = [
        [", ".join(group.names), Number(len(group.names)), *map(Number, group.factors)]
        for group in model.rate_groups(brief, brief.start)
    ]
    caption = _("Rates λ₀ in 10⁻⁶ 1/h, and their factors (teaching values)")
    return Table("rates", caption, [_("Parts"), "n", "λ₀", "a₁", "a₂", "a₃"], rows)


def _sum_of_rates(brief: Brief) -> Calculation:
    groups = model.rate_groups(brief, brief.start)
    return Calculation(
        r"\Lambda",
        _("the sum over all the parts, in units of 10⁻⁶ 1/h"),
        total(product([len(group.names), *group.factors]) for group in groups),
        formula=r"\sum n \lambda_0 a_1 a_2 a_3",
        where={
            "n": _("the number of like parts"),
            r"\lambda_0": _("their base failure rate"),
            "a_1": _("the factor for load and temperature"),
            "a_2": _("the factor for the value"),
            "a_3": _("the factor for the voltage"),
        },
    )


def _rate(brief: Brief, rows: Calculation) -> Calculation:
    factor = Quantity("a_4", _("the factor for the environment"), _environment(brief))
    meaning = _("the failure rate of the circuit")
    return Calculation(r"\lambda", meaning, factor * rows * 1e-6, PER_HOUR)


def _environment(brief: Brief) -> float:
    return parts.ENVIRONMENTS[brief.environment][0]


def _wrong_sums(brief: Brief) -> dict[ToleranceCause, float]:
    groups = model.rate_groups(brief, brief.start)
    return {
        ToleranceCause.ONE_OF_EACH: sum(math.prod(group.factors) for group in groups),
        ToleranceCause.NO_FACTORS: sum(len(group.names) * group.factors[0] for group in groups),
    }


def _wrong_rates(brief: Brief) -> dict[ToleranceCause, float]:
    rate, factor = model.failure_rate(brief, brief.start), _environment(brief)
    return {
        ToleranceCause.NO_ENVIRONMENT: rate / factor,
        **{cause: 1e-6 * factor * rows for cause, rows in _wrong_sums(brief).items()},
        ToleranceCause.NO_MILLIONTH: rate * 1e6,
    }


def _sudden_key(brief: Brief) -> NumberKey:
    power = model.failure_rate(brief, brief.start) * brief.time
    wrong: dict[Cause, float] = {
        CommonCause.FAILURE_PROBABILITY: -math.expm1(-power),
        **{cause: math.exp(-rate * brief.time) for cause, rate in _wrong_rates(brief).items()},
        ToleranceCause.POWER_SIGN: math.exp(power),
        ToleranceCause.LINEAR: 1 - power,
    }
    return NumberKey.of(one_minus(-math.expm1(-power)), PROBABILITY, wrong)
