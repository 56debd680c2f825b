"""Right answers and known mistakes."""

import math
from functools import lru_cache
from statistics import fmean

from engine.degradation import (
    Coefficients,
    Moments,
    mean_error,
    moments,
    probability_within,
    share_within,
)
from labs.degradation.rounding import SpanKey, loss_of_sum, probability_span
from labs.degradation.study import KEPT_STUDIES, Study
from labs.degradation.sums import BY_HAND, Sums, origin_of
from labs.kit import Cause, ChoiceKey, Mistake, NumberKey, gettext_noop, significant
from labs.kit.units import PERCENT, PLAIN, PROBABILITY

_MEAN_LOSS = 0.002
"""The share of σ by which four-digit deviations can move their mean."""

_CLEAR_OF_BORDER = 0.03


class DegradationCause(Cause):
    ORIGIN_LEFT_OUT = gettext_noop("This is the mean deviation. Add the origin c back.")
    LAST_PARTS_LEFT_OUT = gettext_noop("The given sums lack the last five parts: add them.")
    DIVIDED_BY_N = gettext_noop("Divide by n − 1, and not by n.")
    ROOT_LEFT_OUT = gettext_noop("The square root is still to be taken.")
    ABOUT_ORIGIN = gettext_noop(
        "This is the spread about c, and not about the mean: subtract (Σd)²/n."
    )
    TIME_LEFT_OUT = gettext_noop("This is the value at the start: add the term with t.")
    TIME_SIGN = gettext_noop("Check the sign of the term with t.")
    OUTSIDE_NORM = gettext_noop("This is the probability of being outside the norm.")
    INITIAL_LAW = gettext_noop("This comes from m₀ and σ₀. Use the forecast m(t) and σ(t).")
    LIMIT_LEFT_OUT = gettext_noop("A part that is exactly at a limit meets the norm.")
    INITIAL_COLUMN = gettext_noop("This is the share at the start. Count in the other column.")
    WHOLE_BATCH = gettext_noop("Divide by the size of the control sample, not of the whole batch.")
    ABSOLUTE_ERRORS = gettext_noop("Divide each difference by the observed probability.")
    DIVIDED_BY_FORECAST = gettext_noop("Divide by the observed probability, not the forecast one.")
    MEAN_OF_SIZES = gettext_noop(
        "This is the plain mean of the errors. Average their squares, and then take the root."
    )
    NOT_AVERAGED = gettext_noop("Divide the sum of squares by k before you take the root.")


@lru_cache(KEPT_STUDIES)
def group_mean(study: Study) -> NumberKey:
    values = study.asked_values
    found, origin = moments(values), origin_of(values)
    given = Sums.of(values[:-BY_HAND], origin)
    mistakes = [
        Mistake(found.mean - float(origin), DegradationCause.ORIGIN_LEFT_OUT),
        Mistake(float(origin + given.plain / len(values)), DegradationCause.LAST_PARTS_LEFT_OUT),
    ]
    return _around(found.mean, _MEAN_LOSS * found.sd, mistakes)


@lru_cache(KEPT_STUDIES)
def group_sd(study: Study) -> NumberKey:
    values = study.asked_values
    n, sd, origin = len(values), moments(values).sd, origin_of(values)
    given, whole = Sums.of(values[:-BY_HAND], origin), Sums.of(values, origin)
    short = math.sqrt((given.squares - given.plain**2 / n) / (n - 1))
    mistakes = [
        Mistake(sd * math.sqrt((n - 1) / n), DegradationCause.DIVIDED_BY_N),
        Mistake(sd**2, DegradationCause.ROOT_LEFT_OUT),
        Mistake(math.sqrt(whole.squares / (n - 1)), DegradationCause.ABOUT_ORIGIN),
        Mistake(short, DegradationCause.LAST_PARTS_LEFT_OUT),
    ]
    return NumberKey(sd, mistakes=mistakes).without_coinciding(PLAIN)


@lru_cache(KEPT_STUDIES)
def forecast_mean(study: Study) -> NumberKey:
    law = study.forecast(study.variant.time)
    return _by_equation(study, study.halves.model.mean_coefficients, law.mean)


@lru_cache(KEPT_STUDIES)
def forecast_sd(study: Study) -> NumberKey:
    law = study.forecast(study.variant.time)
    return _by_equation(study, study.halves.model.sd_coefficients, law.sd)


@lru_cache(KEPT_STUDIES)
def predicted(study: Study) -> NumberKey:
    law, norm, model = study.forecast(study.variant.time), study.variant.norm, study.halves.model
    loss = Moments(_loss(study, model.mean_coefficients), _loss(study, model.sd_coefficients))
    value = probability_within(law, norm)
    mistakes = [
        Mistake(1 - value, DegradationCause.OUTSIDE_NORM),
        Mistake(probability_within(study.initial, norm), DegradationCause.INITIAL_LAW),
    ]
    # A far tail is shown as 0: the table of Φ ends long before it.
    key = SpanKey(round(value, 12), probability_span(law, loss, norm), mistakes)
    return key.without_coinciding(PROBABILITY)


@lru_cache(KEPT_STUDIES)
def observed(study: Study) -> NumberKey:
    variant = study.variant
    readings = study.readings(variant.section)
    value = share_within(readings, variant.norm)
    at_limits = sum(y in variant.norm for y in readings) / len(readings)
    mistakes = [
        Mistake(1 - value, DegradationCause.OUTSIDE_NORM),
        Mistake(value - at_limits, DegradationCause.LIMIT_LEFT_OUT),
        Mistake(share_within(study.readings(0), variant.norm), DegradationCause.INITIAL_COLUMN),
        Mistake(value * len(readings) / variant.parts, DegradationCause.WHOLE_BATCH),
    ]
    return NumberKey(value, [significant(value, 4)], mistakes).without_coinciding(PROBABILITY)


@lru_cache(KEPT_STUDIES)
def error(study: Study) -> NumberKey:
    pairs, value = study.pairs, study.error
    mistakes = [
        Mistake(_per_cent([p - seen for p, seen in pairs]), DegradationCause.ABSOLUTE_ERRORS),
        Mistake(value * math.sqrt(len(pairs)), DegradationCause.NOT_AVERAGED),
        Mistake(
            100 * fmean(abs(p / seen - 1) for p, seen in pairs), DegradationCause.MEAN_OF_SIZES
        ),
        Mistake(value**2 / 100, DegradationCause.ROOT_LEFT_OUT),
    ]
    if all(p for p, _seen in pairs):
        by_forecast = _per_cent([seen / p - 1 for p, seen in pairs])
        mistakes.append(Mistake(by_forecast, DegradationCause.DIVIDED_BY_FORECAST))
    return NumberKey(value, _other_errors(study), mistakes).without_coinciding(PERCENT)


@lru_cache(KEPT_STUDIES)
def verdict(study: Study) -> ChoiceKey:
    """Both verdicts are right where rounding could put the error on either side."""
    allowed, errors = study.variant.allowed_error, [study.error, *_other_errors(study)]
    right, other = ("fit", "unfit") if study.error <= allowed else ("unfit", "fit")
    margin = _CLEAR_OF_BORDER * allowed
    return ChoiceKey(
        right, [other] if min(errors) - margin <= allowed <= max(errors) + margin else []
    )


def _other_errors(study: Study) -> list[float]:
    """By four-digit ratios less one, and from the probabilities before they were rounded."""
    unrounded = [(at.predicted, at.observed) for at in study.comparisons if at.observed]
    return [
        _per_cent([significant(p / seen, 4) - 1 for p, seen in study.pairs]),
        100 * mean_error(*zip(*unrounded, strict=True)),
    ]


def _per_cent(errors: list[float]) -> float:
    return 100 * math.sqrt(fmean(e**2 for e in errors))


def _by_equation(study: Study, coefficients: Coefficients, value: float) -> NumberKey:
    drift = coefficients[2] * study.variant.time
    mistakes = [
        Mistake(value - drift, DegradationCause.TIME_LEFT_OUT),
        Mistake(value - 2 * drift, DegradationCause.TIME_SIGN),
    ]
    return _around(value, _loss(study, coefficients), mistakes)


def _loss(study: Study, coefficients: Coefficients) -> float:
    return loss_of_sum(coefficients, (study.initial.mean, study.initial.sd, study.variant.time))


def _around(value: float, loss: float, mistakes: list[Mistake]) -> NumberKey:
    return SpanKey(value, (value - loss, value + loss), mistakes).without_coinciding(PLAIN)
