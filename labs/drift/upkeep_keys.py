"""Right answers and known mistakes for the workload, the spares and the counter."""

import math
from collections.abc import Callable
from itertools import pairwise

from engine.counter_faults import Approach
from engine.upkeep import mixed_rate
from labs.drift.causes import DriftCause as Cause
from labs.drift.variant import JOBS, Stock, Workload
from labs.kit import Mistake, NumberKey
from labs.kit.units import COUNT, HOUR, PER_HOUR, PERCENT, PLAIN, PROBABILITY

_LOST_IN_SUM = 0.0005
"""What rounding every term and partial sum to four digits can lose beyond the tolerance."""


def workload(load: Workload) -> dict[str, NumberKey]:
    ends = [(job[0], job[-1]) for job in JOBS]
    of_rate = {
        Cause.ALL_UNITS: sum(load.rates),
        Cause.EQUAL_SHARES: sum(load.job_rates) / len(JOBS),
        Cause.COMMON_LEFT_OUT: load.rate - load.rates[0],
        Cause.BRANCH_LEFT_OUT: mixed_rate(load.rates, ends, load.shares),
    }
    averaged = sum(share / rate for share, rate in zip(load.shares, load.job_rates, strict=True))
    of_time = {Cause.TIMES_AVERAGED: averaged} | {c: 1 / rate for c, rate in of_rate.items()}
    return {
        "failure_rate": NumberKey.of(load.rate, PER_HOUR, of_rate),
        "mean_time": NumberKey.of(1 / load.rate, HOUR, of_time),
    }


def spares(stock: Stock) -> dict[str, NumberKey]:
    mission, count = stock.mission, stock.spares
    of_failures = {Cause.REPAIRS_LEFT_OUT: mission.failure_rate * mission.time}
    of_count = {
        Cause.ONE_SPARE_SHORT: count - 1,
        Cause.ONE_SPARE_OVER: count + 1,
        Cause.MEAN_STOCK: round(mission.failures),
    }
    estimate = mission.estimate(count)
    of_availability = [
        Mistake(estimate / mission.steady_availability, Cause.SUM_ONLY),
        *(Mistake(mission.estimate(count + step), Cause.OTHER_STOCK) for step in (-1, 1)),
    ]
    also = [stock.exact(count), estimate - _LOST_IN_SUM, estimate + _LOST_IN_SUM]
    availability = NumberKey(estimate, also, of_availability)
    return {
        "failures": NumberKey.of(mission.failures, PLAIN, of_failures),
        "spares": NumberKey.of(count, COUNT, of_count),
        "availability": availability.without_coinciding(PROBABILITY),
    }


def counter(approach: Approach) -> dict[str, NumberKey]:
    wrong, right, errors = _wrong_arrivals(approach), approach.arrivals, approach.errors

    def mean(chances: list[float]) -> float:
        return sum(chance * error for chance, error in zip(chances, errors, strict=True))

    def arrival(segment: int) -> NumberKey:
        mistakes = {cause: chances[segment] for cause, chances in wrong.items()}
        return NumberKey.of(right[segment], PROBABILITY, mistakes)

    of_mean = {cause: mean(chances) for cause, chances in wrong.items()} | {
        Cause.NOT_DIFFERENCED: mean([*approach.early, right[-1]]),
        Cause.BY_PULSES: mean([pulses / sum(approach.pulses) for pulses in approach.pulses]),
        Cause.LAST_LEFT_OUT: mean([*right[:-1], 0]),
    }
    return {
        "first_segment": arrival(0),
        "last_segment": arrival(-1),
        "mean_error": NumberKey.of(approach.mean_error, PERCENT, of_mean),
    }


def _wrong_arrivals(approach: Approach) -> dict[Cause, list[float]]:
    tail = 0.5**approach.bits
    rules: dict[Cause, Callable[[float, int, int], float]] = {
        Cause.MOMENT_LEFT_OUT: lambda passed, left, bit: approach.chance_from(bit),
        Cause.BITS_ALIKE: lambda passed, left, bit: passed * (1 - bit / approach.bits),
        Cause.BIT_ROUNDED_DOWN: lambda passed, left, bit: (
            passed * approach.chance_from(int(math.log2(left)))
        ),
        Cause.BIT_NOT_WHOLE: lambda passed, left, bit: passed * (1 / left - tail) / (1 - tail),
    }
    columns = (approach.passed, approach.remaining, approach.least_bits)
    return {
        cause: [after - before for before, after in pairwise([0, *map(rule, *columns), 1])]
        for cause, rule in rules.items()
    }
