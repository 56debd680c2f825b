"""The variant, and its right answers."""

import math
from dataclasses import dataclass

import numpy as np

from labs.kit import Cause, CommonCause, Mistake, NumberKey, Values, gettext_noop, significant
from labs.kit.units import HOUR, PROBABILITY


@dataclass(frozen=True)
class Variant:
    units: int
    rate: float
    time: float


class StandbyCause(Cause):
    SPARES_AGE = gettext_noop("This is for spares that work all the time. Cold ones do not fail.")


EXAMPLE = Variant(units=2, rate=0.001, time=500)


def draw(rng: np.random.Generator, options: Values) -> Variant:
    rate = significant(10 ** rng.uniform(-4, -3), 3)
    return Variant(int(rng.integers(2, 5)), rate, significant(rng.uniform(0.5, 2) / rate, 2))


def mean_life(variant: Variant) -> NumberKey:
    in_parallel = sum(1 / n for n in range(1, variant.units + 1)) / variant.rate
    mistake = Mistake(in_parallel, StandbyCause.SPARES_AGE)
    return NumberKey(variant.units / variant.rate, mistakes=[mistake])


def reliability(variant: Variant) -> NumberKey:
    a = variant.rate * variant.time
    value = math.exp(-a) * sum(a**n / math.factorial(n) for n in range(variant.units))
    mistakes = [
        Mistake(1 - (1 - math.exp(-a)) ** variant.units, StandbyCause.SPARES_AGE),
        Mistake(1 - value, CommonCause.FAILURE_PROBABILITY),
    ]
    return NumberKey(value, mistakes=mistakes)


def is_fit(variant: Variant) -> bool:
    keys = {HOUR: mean_life(variant), PROBABILITY: reliability(variant)}
    return all(key.separates_mistakes(unit) for unit, key in keys.items())
