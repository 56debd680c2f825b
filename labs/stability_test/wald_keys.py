"""Right answers and known mistakes of Wald's test, and the variants that suit it."""

import math
from dataclasses import replace

from engine.wald import Decision, Plan
from labs.kit import ChoiceKey, Key, Mistake, NumberKey, significant
from labs.stability_test.causes import StabilityCause as Why
from labs.stability_test.keys import number_key
from labs.stability_test.variant import FEWEST_READINGS, Variant

BOUNDS_COUNT = 4
"""The bounds are worked by hand for this many readings."""

_CLEAR_OF_BOUND, _CLEAR_OF_ZERO = 0.03, 0.25
"""As shares of the plan's middle rate. Near zero, a figure is a difference that loses digits."""


def sums(variant: Variant, count: int) -> tuple[float, float]:
    """Σ t·(Y − a₀) and Σ t² over the first ``count`` readings."""
    plan = variant.plan
    points = [(i * plan.interval, y) for i, y in enumerate(variant.readings[:count], 1)]
    return round(sum(t * (y - plan.initial) for t, y in points), 6), sum(t * t for t, _ in points)


def bounds(plan: Plan) -> dict[str, Key]:
    return {"accept_below": _bound(plan, 0), "reject_above": _bound(plan, 1)}


def after_reading(variant: Variant, count: int) -> dict[str, Key]:
    return {"rate": _rate(variant, count), "decision": _decision(variant, count)}


def is_fit(variant: Variant) -> bool:
    """The test stops after a few readings, and no answer is near zero or a border."""
    stages, middle = variant.stages, variant.plan.middle
    if len(stages) < FEWEST_READINGS or stages[-1].decision == Decision.CONTINUE:
        return False
    to_zero = min(variant.plan.bounds(BOUNDS_COUNT)[0], *(stage.rate for stage in stages))
    to_bound = min(abs(s.rate - b) for s in stages for b in (s.accept_below, s.reject_above))
    return to_zero > _CLEAR_OF_ZERO * middle and to_bound > _CLEAR_OF_BOUND * middle


def _rate(variant: Variant, count: int) -> NumberKey:
    plan, rate = variant.plan, significant(variant.stages[count - 1].rate, 12)
    last = (variant.readings[count - 1] - plan.initial) / (count * plan.interval)
    weighted, squares = sums(replace(variant, plan=replace(plan, initial=0)), count)
    return number_key(
        rate,
        (weighted / squares, Why.START_NOT_SUBTRACTED),
        (last, Why.LAST_READING_ONLY),
        (rate * plan.interval, Why.NUMBERS_FOR_TIMES),
    )


def _bound(plan: Plan, side: int) -> NumberKey:
    value = plan.bounds(BOUNDS_COUNT)[side]
    reach, swapped = value - plan.middle, replace(plan, alpha=plan.beta, beta=plan.alpha)
    return number_key(
        value,
        (swapped.bounds(BOUNDS_COUNT)[side], Why.RISKS_SWAPPED),
        (plan.middle + reach / math.log(10), Why.DECIMAL_LOGARITHM),
        (plan.middle + reach / math.sqrt(plan.variance), Why.SD_FOR_VARIANCE),
        (plan.middle + reach * plan.interval**2, Why.NUMBERS_FOR_TIMES),
    )


def _decision(variant: Variant, count: int) -> ChoiceKey:
    stage = variant.stages[count - 1]
    if stage.decision != Decision.CONTINUE:
        return ChoiceKey(stage.decision.value)
    hasty = Decision.ACCEPT if stage.rate < variant.plan.middle else Decision.REJECT
    return ChoiceKey(stage.decision.value, mistakes=[Mistake(hasty.value, Why.RATES_FOR_BOUNDS)])
