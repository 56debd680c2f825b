"""Right answers and known mistakes.

The manuals' hand formula Φ((m − t)/σ) ignores that the normal law is cut off at zero. Every key
accepts it, the truncated law, and either one read from the printed table.
"""

import math
from collections.abc import Mapping
from dataclasses import replace
from decimal import Decimal
from functools import lru_cache

import numpy as np

from engine import lifetime
from engine.laws import Law, Normal
from labs.kit import Cause, ChoiceKey, CommonCause, Mistake, NumberKey, gettext_noop
from labs.kit.printed import printed_gamma, printed_phi
from labs.kit.units import HOUR, PROBABILITY
from labs.lifetime.variant import Variant, grid_reliabilities

_WIDE_TOLERANCE = Decimal("0.06")


class LifetimeCause(Cause):
    LONGER_MEAN = gettext_noop("A longer mean life does not settle it: compare P(t) at this time.")
    LAPLACE = gettext_noop(
        "This is the Laplace function, counted from the middle. The distribution function Φ is "
        "greater by 0.5."
    )
    ADDED_MEANS = gettext_noop("You added the elements' mean lives. It is failure rates that add.")
    AVERAGED_RATES = gettext_noop("You averaged the failure rates, and they must be added.")
    WEAKEST_ONLY = gettext_noop("This counts the weakest element alone, yet any one can fail.")
    GAMMA_FAILED = gettext_noop(
        "By this time γ per cent of devices have failed, and γ per cent should still work."
    )
    DECIMAL_LOGARITHM = gettext_noop("You took the decimal logarithm in place of the natural one.")
    LINEAR = gettext_noop("This is the straight-line approximation 1 − λt, too rough here.")
    SHARE_OF_MEAN = gettext_noop("The gamma-percent life is not γ per cent of the mean life.")
    NO_GAMMA_FUNCTION = gettext_noop("The factor with the gamma function is missing.")
    GAMMA_ARGUMENT = gettext_noop("The argument of the gamma function is 1 + 1/β.")
    RHO_POWER = gettext_noop("The parameter ρ must be raised to the power 1/β.")
    WEIBULL_FORM = gettext_noop("In this form of the Weibull law only t is raised to the power β.")
    RECIPROCAL_MEANS = gettext_noop(
        "You added the reciprocals of the mean lives. That is right only when every law is "
        "exponential."
    )
    END_POINTS = gettext_noop("The trapezoid rule takes the first and last values with weight ½.")
    NO_STEP = gettext_noop("The sum still has to be multiplied by the step of the grid.")


def hand_formula(law: Normal) -> Normal:
    return replace(law, truncated=False)


def batch_reliability(law: Normal, time: float) -> NumberKey:
    value, *also = _normal_reliabilities(law, time)
    return NumberKey(
        value,
        also,
        [
            Mistake(1 - value, CommonCause.FAILURE_PROBABILITY),
            Mistake(value - 0.5, LifetimeCause.LAPLACE),
        ],
    )


def better_batch(variant: Variant) -> ChoiceKey:
    first, second = (law.reliability(variant.batch_time) for law in variant.batches)
    better, worse = ("1", "2") if first > second else ("2", "1")
    return ChoiceKey(better, mistakes=[Mistake(worse, LifetimeCause.LONGER_MEAN)])


@lru_cache(maxsize=256)
def exponential_keys(variant: Variant) -> Mapping[str, NumberKey]:
    exact = lifetime.indicators(variant.exponentials, variant.time, variant.gamma)
    rates = [element.rate for element in variant.exponentials]
    mean, share, time = exact.mean_life, variant.gamma / 100, variant.time
    return {
        "mean_life": NumberKey(
            mean,
            mistakes=[
                Mistake(sum(1 / rate for rate in rates), LifetimeCause.ADDED_MEANS),
                Mistake(mean * len(rates), LifetimeCause.AVERAGED_RATES),
                Mistake(1 / max(rates), LifetimeCause.WEAKEST_ONLY),
            ],
        ),
        "gamma_life": NumberKey(
            exact.gamma_life,
            mistakes=[
                Mistake(-mean * math.log(1 - share), LifetimeCause.GAMMA_FAILED),
                Mistake(-mean * math.log10(share), LifetimeCause.DECIMAL_LOGARITHM),
                Mistake(mean * (1 - share), LifetimeCause.LINEAR),
                Mistake(mean * share, LifetimeCause.SHARE_OF_MEAN),
            ],
        ),
        "reliability": NumberKey(
            exact.reliability,
            mistakes=[
                Mistake(exact.unreliability, CommonCause.FAILURE_PROBABILITY),
                Mistake(1 - time / mean, LifetimeCause.LINEAR),
                Mistake(math.exp(-max(rates) * time), LifetimeCause.WEAKEST_ONLY),
                Mistake(sum(math.exp(-r * time) for r in rates), CommonCause.ADDED_PROBABILITIES),
            ],
        ),
    }


def weibull_mean(variant: Variant) -> NumberKey:
    law = variant.mixed[1]
    power = 1 / law.beta
    scale = law.rho**-power
    return NumberKey(
        law.mean_life(),
        [printed_gamma(1 + power) * scale],
        [
            # At β = 0.5, Γ(1/β) is 1 and the two mistakes are one.
            *([Mistake(math.gamma(power) * scale, LifetimeCause.GAMMA_ARGUMENT)] * (power != 2)),
            Mistake(scale, LifetimeCause.NO_GAMMA_FUNCTION),
            Mistake(math.gamma(1 + power) / law.rho, LifetimeCause.RHO_POWER),
        ],
    )


def mixed_reliability(variant: Variant) -> NumberKey:
    exponential, weibull, normal = variant.mixed
    first, second = (float(law.reliability(variant.time)) for law in (exponential, weibull))
    third, *other_thirds = _normal_reliabilities(normal, variant.time)
    value = first * second * third
    misread = math.exp(-((weibull.rho * variant.time) ** weibull.beta))
    return NumberKey(
        value,
        [first * second * other for other in other_thirds],
        [
            Mistake(1 - value, CommonCause.FAILURE_PROBABILITY),
            Mistake(first + second + third, CommonCause.ADDED_PROBABILITIES),
            Mistake(min(first, second, third), LifetimeCause.WEAKEST_ONLY),
            Mistake(first * misread * third, LifetimeCause.WEIBULL_FORM),
        ],
    )


def device_on_grid(variant: Variant) -> list[float]:
    """The device's P(t) at the nodes, from the elements' values as the page prints them."""
    return [float(math.prod(p.rounded for p in row)) for row in grid_reliabilities(variant)]


def trapezoid_mean(variant: Variant) -> float:
    return float(np.trapezoid(device_on_grid(variant), variant.grid))


def reciprocal_mean(variant: Variant) -> float:
    """The known mistake: the rule for exponential laws, applied to all three."""
    return 1 / sum(1 / mean for mean in _element_means(variant))


@lru_cache(maxsize=256)
def mixed_mean(variant: Variant) -> NumberKey:
    """The integral itself is accepted too: the rule's own error is no fault of the student's."""
    value, step = trapezoid_mean(variant), variant.grid[1]
    by_hand: list[Law] = [*variant.mixed[:2], hand_formula(variant.mixed[2])]
    return NumberKey(
        value,
        [
            float(np.trapezoid(lifetime.reliability(by_hand, variant.grid), variant.grid)),
            lifetime.mean_life(variant.mixed),
        ],
        [
            Mistake(reciprocal_mean(variant), LifetimeCause.RECIPROCAL_MEANS),
            Mistake(min(_element_means(variant)), LifetimeCause.WEAKEST_ONLY),
            Mistake(step * sum(device_on_grid(variant)), LifetimeCause.END_POINTS),
            Mistake(value / step, LifetimeCause.NO_STEP),
        ],
    )


def is_fit(variant: Variant) -> bool:
    """The shorter-lived batch clearly wins, the rates differ, and no known mistake would pass."""
    short, long = sorted(variant.batches, key=lambda law: law.mean)
    risks = [1 - float(law.reliability(variant.batch_time)) for law in (short, long)]
    return (
        1.5 * risks[0] < risks[1]
        and len(set(variant.exponentials)) == len(variant.exponentials)
        and exponential_keys(variant)["reliability"].separates_mistakes(PROBABILITY)
        and mixed_reliability(variant).separates_mistakes(PROBABILITY)
        # The lab's chief lesson must hold at the manuals' tolerance of 5 % as well.
        and mixed_mean(variant).separates_mistakes(HOUR, _WIDE_TOLERANCE)
    )


def _element_means(variant: Variant) -> list[float]:
    exponential, weibull, normal = variant.mixed
    return [exponential.mean_life(), weibull.mean_life(), normal.mean]


def _normal_reliabilities(law: Normal, time: float) -> list[float]:
    """P(t) by the hand formula, then by every other right way."""
    printed = printed_phi((law.mean - time) / law.sd)
    return [
        float(hand_formula(law).reliability(time)),
        float(law.reliability(time)),
        *printed,
        *(value / mass for value in printed for mass in printed_phi(law.mean / law.sd)),
    ]
