"""The forecast for the control sample at one time."""

from dataclasses import replace
from functools import lru_cache

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy, pgettext

from engine.degradation import Coefficients, Model, Moments
from labs.degradation.causes import DegradationCause
from labs.degradation.shared.labels import conditions, quantities, unit_of
from labs.degradation.shared.notation import digits_to, exact, figure, hours, norm_in_words
from labs.degradation.shared.rounding import key_around, loss_of_sum
from labs.degradation.shared.study import KEPT_STUDIES, Study
from labs.degradation.steps import within_norm
from labs.degradation.steps.equations import Equations
from labs.degradation.steps.sample import study_of
from labs.degradation.variant import Variant
from labs.kit import (
    Block,
    Calculation,
    Cell,
    Checkpoint,
    Derivation,
    Field,
    Formula,
    Hint,
    Key,
    Mistake,
    NumberField,
    NumberKey,
    Quantity,
    Step,
    Table,
    Text,
    Work,
)
from labs.kit.expressions import Expression, total
from labs.kit.printed import phi_table
from labs.kit.units import HOUR, PROBABILITY, Unit


class Forecast(Step[Variant]):
    id = "forecast"
    title = gettext_lazy("Forecast for the control sample")
    hand = True

    def given(self, work: Work[Variant]) -> list[Block]:
        return [conditions(work.variant)]

    def task(self, work: Work[Variant]) -> list[Block]:
        study = study_of(work)
        text = _(
            "Only the start of the control sample is known so far. From the two equations, find "
            "its $m(t)$ and $\\sigma(t)$ at $t$ = %(time)s: multiply each factor by its "
            "coefficient, and add. Then find the probability $P$ that a part meets the norm. A "
            "fraction in brackets below is a standard score $z$: round it to two decimals, and "
            "look up $\\Phi(z)$ in the table. For a negative score, use "
            "$\\Phi(-z) = 1 - \\Phi(z)$. If $z$ is greater than any in the table, $\\Phi(z)$ is 1."
        )
        return [
            Text(text % {"time": hours(work.variant.time)}),
            *_no_spread_rule(study),
            within_norm.formula(work.variant.norm),
            *_given_tables(study),
            phi_table(),
        ]

    def fields(self, work: Work[Variant]) -> dict[str, Field]:
        unit = unit_of(work.variant)
        return {
            "mean": NumberField(_("Forecast mean m(t)"), unit),
            "sd": NumberField(_("Forecast standard deviation σ(t)"), unit),
            "predicted": NumberField(_("Forecast probability P"), PROBABILITY),
        }

    def keys(self, work: Work[Variant]) -> dict[str, Key]:
        return dict(_keys(study_of(work)))

    def derivations(self, work: Work[Variant]) -> dict[str, Derivation]:
        """Beyond what the solution's lines give, this covers a spread of zero or less."""

        def predicted(mean: float, sd: float) -> Key:
            return within_norm.key(Moments(mean, sd), work.variant.norm)

        return {"predicted": Derivation([(self.id, "mean"), (self.id, "sd")], predicted)}

    def hints(self, work: Work[Variant]) -> list[Hint]:
        mean, _sd = _lines(study_of(work))
        idea = _(
            "The two equations tell where the bell of the parameter will stand at the time $t$, "
            "and how wide it will be. $P$ is the share of its area that lies within the norm."
        )
        move = _(
            "Each column of the table of coefficients is one equation. Here is that for the mean, "
            "with your numbers. Do the same with the other column, and keep the signs."
        )
        last = _(
            "The norm is %(norm)s. Subtract your $m(t)$ from a limit, divide by your "
            "$\\sigma(t)$, and round the result $z$ to two decimals. In the table, tenths go down "
            "the side and hundredths across. $\\Phi(z)$ is the share of parts **below** that limit."
        )
        return [
            Hint(idea, theory="probability"),
            Hint(move, [mean.begun()], theory="regression"),
            Hint(last % {"norm": norm_in_words(work.variant.norm)}),
        ]

    def checkpoints(self, work: Work[Variant]) -> dict[str, Checkpoint]:
        study, time = study_of(work), work.variant.time
        model, unit, points = study.halves.model, unit_of(work.variant), {}
        for name, letter, coefficients in (
            ("mean", "a", model.mean_coefficients),
            ("sd", "b", model.sd_coefficients),
        ):
            first, second, third = _terms(letter, coefficients, study.initial, time, unit)
            symbol = rf"{letter}_1 m_0 + {letter}_2 \sigma_0"
            start = Calculation(symbol, _("the first two terms"), first + second, unit)
            drift = Calculation(f"{letter}_3 t", _("the term with time"), third, unit)
            points[f"{name}_start"] = Checkpoint(start)
            points[f"{name}_drift"] = Checkpoint(drift, {DegradationCause.TIME_SIGN: -float(drift)})
        mean, sd = _lines(study)
        for side, score in within_norm.scores(mean, sd, work.variant.norm).items():
            z = float(score)
            mistakes = {DegradationCause.SCORE_SIGN: -z, DegradationCause.VARIANCE: z / float(sd)}
            points[f"score_{side}"] = Checkpoint(score, mistakes, also=[round(z, 2)])
        return points

    def solution(self, work: Work[Variant]) -> list[Block]:
        study = study_of(work)
        mean, sd = _lines(study)
        if not (scores := within_norm.scores(mean, sd, work.variant.norm)):
            value = study.comparisons[work.variant.section - 1].predicted
            return [mean, sd, *_no_spread_rule(study), Formula(f"P = {value:g}")]
        line = replace(within_norm.probability_line(scores), answers=(self.id, "predicted"))
        return [mean, sd, *scores.values(), line, *within_norm.by_table(scores)]


def equations(
    model: Model, initial: Moments, time: float, unit: Unit
) -> tuple[Calculation, Calculation]:
    """The mean and the standard deviation that the model forecasts."""
    mean = total(_terms("a", model.mean_coefficients, initial, time, unit))
    sd = total(_terms("b", model.sd_coefficients, initial, time, unit))
    return (
        Calculation("m(t)", _("the forecast mean"), mean, unit),
        Calculation(r"\sigma(t)", _("the forecast standard deviation"), sd, unit),
    )


def _terms(
    letter: str, coefficients: Coefficients, initial: Moments, time: float, unit: Unit
) -> list[Expression]:
    factors = (
        Quantity("m_0", _("the initial mean"), exact(initial.mean), unit),
        Quantity(r"\sigma_0", _("the initial standard deviation"), exact(initial.sd), unit),
        Quantity("t", _("the time of work"), exact(time), HOUR),
    )
    first, second, third = (
        Quantity(f"{letter}_{number}", _("the equation's coefficients"), exact(value))
        for number, value in enumerate(coefficients, 1)
    )
    typed = replace(third, answers=(Equations.id, f"{letter}3"))
    return [a * factor for a, factor in zip((first, second, typed), factors, strict=True)]


def _lines(study: Study) -> tuple[Calculation, Calculation]:
    variant = study.variant
    mean, sd = equations(study.halves.model, study.initial, variant.time, unit_of(variant))
    digits = digits_to(float(mean), study.halves.fine_decimals)
    return (
        replace(mean, answers=(Forecast.id, "mean"), digits=digits),
        replace(sd, answers=(Forecast.id, "sd")),
    )


@lru_cache(KEPT_STUDIES)
def _keys(study: Study) -> dict[str, NumberKey]:
    model, initial, variant = study.halves.model, study.initial, study.variant
    law, by_group = (
        study.forecast(variant.time),
        model.at(study.groups[variant.group][0], variant.time),
    )
    factors = (initial.mean, initial.sd, variant.time)
    loss = Moments(
        *(loss_of_sum(c, factors) for c in (model.mean_coefficients, model.sd_coefficients))
    )

    def slips(coefficients: Coefficients, other: float, of_group: float) -> list[Mistake]:
        first, second, drift = (a * x for a, x in zip(coefficients, factors, strict=True))
        return [
            Mistake(first + second, DegradationCause.TIME_LEFT_OUT),
            Mistake(first + second - drift, DegradationCause.TIME_SIGN),
            Mistake(first + second + 10 * drift, DegradationCause.TIME_POWER),
            Mistake(other, DegradationCause.OTHER_EQUATION),
            Mistake(of_group, DegradationCause.GROUP_START),
            Mistake(max(first, second, key=abs) + drift, DegradationCause.TERM_LEFT_OUT),
        ]

    wrong = within_norm.mistakes(law, initial, variant.norm)
    predicted = replace(within_norm.key(law, variant.norm, loss), mistakes=wrong)
    return {
        "mean": key_around(
            law.mean, loss.mean, slips(model.mean_coefficients, law.sd, by_group.mean)
        ),
        "sd": key_around(law.sd, loss.sd, slips(model.sd_coefficients, law.mean, by_group.sd)),
        "predicted": predicted.without_coinciding(PROBABILITY),
    }


def _no_spread_rule(study: Study) -> list[Block]:
    if all(study.forecast(at.time).sd > 0 for at in study.comparisons):
        return []
    text = _(
        "With these data the equation for $\\sigma(t)$ reaches zero or less, which no spread can. "
        "Such a value is written as it comes, and taken to mean no spread: $P$ is 1 if $m(t)$ "
        "meets the norm, and 0 if it does not."
    )
    return [Text(text)]


def _given_tables(study: Study) -> list[Block]:
    model, initial, decimals = study.halves.model, study.initial, study.halves.fine_decimals
    coefficients = zip(
        ("m₀", "σ₀", "t"), model.mean_coefficients, model.sd_coefficients, strict=True
    )
    rows: list[list[Cell]] = [
        [_("Initial mean m₀"), figure(initial.mean, decimals)],
        [_("Initial standard deviation σ₀"), figure(initial.sd, decimals)],
        [_("Time t, h"), exact(study.variant.time)],
    ]
    return [
        Table(
            "coefficients",
            _("The coefficients of the two equations"),
            [pgettext("degradation", "Factor"), "m(t)", "σ(t)"],
            [[factor, exact(a), exact(b)] for factor, a, b in coefficients],
        ),
        quantities("initial", _("The control sample's start, and the time to forecast for"), rows),
    ]
