"""The format's built-in laws: the chance that a component is down at a given time.

Arguments come in the format's order, in hours. Those outside a law's domain raise ``ValueError``.
"""

import math

import numpy as np
from numpy.typing import NDArray

_MOST_TESTS = 1e9


def require(condition: bool) -> None:
    if not condition:
        raise ValueError("the arguments are outside the domain")


def exponential(rate: float, time: float) -> float:
    require(rate >= 0 and time >= 0)
    return -math.expm1(-rate * time)


def glm(on_demand: float, rate: float, repair_rate: float, time: float) -> float:
    """A repairable component, which is down at the start with the chance ``on_demand``."""
    require(0 <= on_demand <= 1 and rate >= 0 and repair_rate >= 0)
    settled = exponential(total := rate + repair_rate, time)
    return min(1.0, on_demand * math.exp(-total * time) + (rate / total * settled if total else 0))


def weibull(scale: float, shape: float, shift: float, time: float) -> float:
    require(scale > 0 and shape > 0 and shift >= 0 and time >= 0)
    try:
        return exponential(math.pow(max(time - shift, 0) / scale, shape), 1)
    except OverflowError:
        return 1.0


def tested_and_renewed(rate: float, period: float, first: float, time: float) -> float:
    """Tests and repairs take no time. At the very moment of a test, it is not yet done."""
    require(period > 0 and first >= 0)
    return exponential(rate, time if time <= first else (time - first) % period or period)


def tested_and_repaired(
    rate: float, repair_rate: float, period: float, first: float, time: float
) -> float:
    """Tests take no time, do no harm and find every failure."""
    return periodically_tested(rate, 0, repair_rate, period, first, 0, 0, 1, 1, 0, time)


def periodically_tested(
    rate: float,
    rate_in_test: float,
    repair_rate: float,
    period: float,
    first: float,
    harm: float,
    duration: float,
    works_in_test: float,
    coverage: float,
    bad_restart: float,
    time: float,
) -> float:
    """A Markov chain over the states working, failed unseen, and under repair.

    A test breaks a working component with the chance ``harm``, and finds a failure with the
    chance ``coverage``. A repair leaves it failed with the chance ``bad_restart``.
    """
    require(period > 0 and first >= 0 and 0 <= duration <= period and time / period < _MOST_TESTS)
    require(rate_in_test >= 0 and repair_rate >= 0)
    require(all(0 <= chance <= 1 for chance in (harm, coverage, bad_restart)))
    if time <= first:
        return exponential(rate, time)

    def service(hours: float) -> NDArray[np.float64]:
        working = [math.exp(-rate * hours), exponential(rate, hours), 0]
        return np.array([working, [0, 1, 0], _after_repair(rate, repair_rate, bad_restart, hours)])

    def test(hours: float) -> NDArray[np.float64]:
        broken = harm + (1 - harm) * exponential(rate_in_test, hours)
        working = [1 - broken, broken * (1 - coverage), broken * coverage]
        return np.array([working, [0, 1 - coverage, coverage], service(hours)[2]])

    periods, since = divmod(time - first, period)
    cycle = test(duration) @ service(period - duration)
    before = service(first)[0] @ np.linalg.matrix_power(cycle, int(periods))
    step = test(min(since, duration)) @ service(max(since - duration, 0))
    stopped = before[0] * step[0, 0] if since <= duration and not works_in_test else 0
    return min(1.0, float((before @ step)[1:].sum() + stopped))


def _after_repair(rate: float, repair_rate: float, bad_restart: float, hours: float) -> list[float]:
    """The chances of the three states, so long after a repair began."""
    gap = abs(rate - repair_rate)
    span = exponential(gap, hours) / gap if gap else hours
    working = (1 - bad_restart) * repair_rate * span * math.exp(-min(rate, repair_rate) * hours)
    failed = max(exponential(repair_rate, hours) - working, 0)
    return [working, failed, math.exp(-repair_rate * hours)]
