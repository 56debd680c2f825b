"""Right answers and known mistakes of the planning and of the shortened test."""

import math

from numpy.polynomial.polynomial import polyval

from engine import stability
from engine.stability import Budget, Summary
from labs.kit import ChoiceKey, CommonCause, Key, Mistake, NumberKey
from labs.kit.units import PLAIN
from labs.stability_test.batches import HIGHEST_ORDER, Batch, FullTest
from labs.stability_test.causes import StabilityCause as Why
from labs.stability_test.situations import SITUATIONS
from labs.stability_test.variant import FULL_MONTHS, Bench

_WRONG_CLASSES = {
    "individual": {"ensemble": Why.NOT_A_POPULATION, "posterior": Why.NO_PRIOR_LAW},
    "ensemble": {"individual": Why.NOT_ONE_INSTRUMENT, "posterior": Why.NO_PRIOR_LAW},
    "posterior": {"individual": Why.PRIOR_LAW_UNUSED, "ensemble": Why.NOT_A_POPULATION},
}


def number_key(value: float, *mistakes: tuple[float, Why], also: tuple[int, ...] = ()) -> NumberKey:
    """A key with those of the mistakes that can be told apart in this variant."""
    return NumberKey(value, also, [Mistake(*m) for m in mistakes]).without_coinciding(PLAIN)


def forecast_class(situation: str) -> ChoiceKey:
    right = SITUATIONS[situation].forecast_class
    return ChoiceKey(right, mistakes=[Mistake(*wrong) for wrong in _WRONG_CLASSES[right].items()])


def budget_of(bench: Bench) -> Budget:
    return stability.equal_shares(bench.sd**2, bench.spent, [i.coefficient for i in bench.free])


def budget(bench: Bench) -> dict[str, Key]:
    found, parts = budget_of(bench), len(bench.free) + 1
    wrong_shares = [
        (found.share * parts / (parts - 1), Why.MEASUREMENT_LEFT_OUT),
        (found.share * parts / (parts + 1), Why.FIXED_GETS_A_SHARE),
        (bench.sd**2 / parts, Why.NOTHING_SPENT),
        ((bench.sd**2 - bench.own_sd**2) / parts, Why.NOTHING_SPENT),
    ]
    keys: dict[str, Key] = {"share": number_key(found.share, *wrong_shares)}
    for influence, variance in zip(bench.free, found.variances, strict=True):
        size = abs(influence.coefficient)
        keys[influence.name] = number_key(
            math.sqrt(variance),
            (variance, Why.VARIANCE_FOR_SD),
            (math.sqrt(found.share / size), Why.COEFFICIENT_NOT_SQUARED),
            *((math.sqrt(share) / size, cause) for share, cause in wrong_shares),
        )
    return keys


def ratio(full: FullTest, term: int) -> NumberKey:
    value, freedom = full.ratios[term - 1], full.count - term - 1
    return number_key(
        value,
        (value * full.count / freedom, Why.ALL_READINGS_FREE),
        (value * (freedom + 1) / freedom, Why.ALL_READINGS_FREE),
        (value * full.squares[term] / full.squares[term - 1], Why.EARLIER_RESIDUAL),
    )


def order(full: FullTest) -> ChoiceKey:
    right = full.orders[0]
    wrong = {HIGHEST_ORDER: Why.LEAST_RESIDUAL, right + 1: Why.FIRST_NEEDLESS_TERM}
    return ChoiceKey(str(right), mistakes=[Mistake(str(m), cause) for m, cause in wrong.items()])


def statistic(first: Summary, second: Summary) -> NumberKey:
    samples, difference = (first, second), abs(first.mean - second.mean)
    pooled = sum((s.size - 1) * s.sd**2 for s in samples) / (first.size + second.size - 2)
    return number_key(
        stability.welch(first, second).statistic,
        (difference / math.hypot(first.sd, second.sd), Why.SPREAD_OF_INSTRUMENTS),
        (difference / math.sqrt(sum(pooled / s.size for s in samples)), Why.POOLED_VARIANCE),
    )


def freedom(first: Summary, second: Summary) -> NumberKey:
    """Books round ν to a whole number, some down and some to the nearest."""
    samples, value = (first, second), stability.welch(first, second).freedom
    variance = sum(s.sd**2 / s.size for s in samples)
    return number_key(
        value,
        (first.size + second.size - 2, Why.POOLED_VARIANCE),
        (variance**2 / sum(s.sd**4 / s.size**3 for s in samples), Why.SIZE_FOR_FREEDOM),
        also=(math.floor(value), round(value)),
    )


def forecast(batch: Batch, short_months: int) -> NumberKey:
    coefficients, value = batch.coefficients[0], batch.forecasts[0]
    return number_key(
        value,
        (float(polyval(FULL_MONTHS - short_months, coefficients)), Why.REMAINING_TIME),
        (value - coefficients[0], Why.START_LEFT_OUT),
    )


def survival(batch: Batch, limit: float) -> NumberKey:
    value = batch.survival(limit)
    return NumberKey(value, mistakes=[Mistake(1 - value, CommonCause.FAILURE_PROBABILITY)])
