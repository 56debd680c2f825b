"""Wald's sequential test of a linear drift's rate (the 1975 collection, paper 19).

Reading i is ``initial + rate · i · interval`` plus independent normal noise of a known variance.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from enum import StrEnum

import numpy as np
from scipy import special

from engine._checks import require_between, require_finite, require_positive
from engine.sampling import Progress, chunks, no_progress

__all__ = ["Decision", "Performance", "Plan", "Stage", "fixed_length", "follow", "simulate"]


class Decision(StrEnum):
    ACCEPT = "accept"
    REJECT = "reject"
    CONTINUE = "continue"


@dataclass(frozen=True)
class Plan:
    """The risks are ``alpha``, of rejecting at ``accept_rate``, and ``beta``, of the converse."""

    interval: float
    initial: float
    variance: float
    accept_rate: float
    reject_rate: float
    alpha: float
    beta: float

    def __post_init__(self) -> None:
        require_positive("interval", self.interval)
        require_finite("initial", self.initial)
        require_positive("variance", self.variance)
        require_finite("accept_rate", self.accept_rate)
        require_between("reject_rate", self.reject_rate, self.accept_rate, math.inf)
        require_between("alpha", self.alpha, 0, 1)
        require_between("beta", self.beta, 0, 1)
        require_between("alpha + beta", self.alpha + self.beta, 0, 1)

    @property
    def middle(self) -> float:
        return (self.accept_rate + self.reject_rate) / 2

    @property
    def gap(self) -> float:
        return self.reject_rate - self.accept_rate

    @property
    def log_limits(self) -> tuple[float, float]:
        """ln B and ln A, between which the log likelihood ratio lets the test go on."""
        return (
            math.log(self.beta) - math.log1p(-self.alpha),
            math.log1p(-self.beta) - math.log(self.alpha),
        )

    def bounds(self, count: int) -> tuple[float, float]:
        """The acceptance and rejection bounds of the rate's estimate after ``count`` readings.

        >>> [round(bound, 3) for bound in Plan(1, 0, 1, 1, 2, 0.1, 0.1).bounds(3)]
        [1.343, 1.657]
        """
        require_positive("count", count)
        scale = self.variance / self.gap / self.interval / self.interval / _squares(count)
        require_finite("the distance between the bounds", scale * max(map(abs, self.log_limits)))
        low, high = self.log_limits
        return self.middle + scale * low, self.middle + scale * high


@dataclass(frozen=True)
class Stage:
    """The test after one more reading. ``rate`` is the least-squares estimate so far."""

    readings_used: int
    rate: float
    accept_below: float
    reject_above: float

    @property
    def decision(self) -> Decision:
        if self.rate < self.accept_below:
            return Decision.ACCEPT
        return Decision.REJECT if self.rate > self.reject_above else Decision.CONTINUE


@dataclass(frozen=True)
class Performance:
    """How simulated tests ended at one true ``rate``: the two shares, and the mean length."""

    rate: float
    accepted: float
    rejected: float
    mean_readings: float


def follow(plan: Plan, readings: Sequence[float]) -> list[Stage]:
    """The test reading by reading, until it stops or the readings run out.

    >>> stages = follow(Plan(1, 0, 1, 1, 2, 0.1, 0.1), [1.2, 2.5, 3.1, 9.9])
    >>> [stage.decision.value for stage in stages]
    ['continue', 'continue', 'accept']
    """
    stages, weighted = [], 0.0
    for count, reading in enumerate(readings, 1):
        require_finite(f"reading {count}", reading)
        weighted += count * (reading - plan.initial)
        rate = weighted / _squares(count) / plan.interval
        require_finite("the estimate of the rate", rate)
        stages.append(Stage(count, rate, *plan.bounds(count)))
        if stages[-1].decision != Decision.CONTINUE:
            break
    return stages


def fixed_length(plan: Plan) -> int:
    """The fewest readings with which a test of a length set beforehand has the same risks.

    >>> fixed_length(Plan(15, -0.06, 0.0013, 0.0002, 0.0003, 0.2, 0.2))
    17
    """
    quantiles = -float(special.ndtri(plan.alpha) + special.ndtri(plan.beta))
    needed = plan.variance * (quantiles / plan.gap / plan.interval) ** 2
    # The sum of squares is just under (n + ½)³ / 3.
    count = max(1, math.ceil(math.cbrt(3 * needed) - 0.5))
    return count if _squares(count) >= needed else count + 1


def simulate(
    plan: Plan, rate: float, *, runs: int, seed: int, progress: Progress = no_progress
) -> Performance:
    """Test ``runs`` instruments that drift at ``rate``, each until its test stops.

    >>> simulate(Plan(1, 0, 4, 1, 2, 0.1, 0.1), 1, runs=10_000, seed=1).rejected < 0.1
    True
    """
    require_finite("rate", rate)
    require_positive("runs", runs)
    noise = math.sqrt(plan.variance) / plan.interval
    accepted = readings = 0
    for size, rng in chunks(runs, seed, progress):
        estimates, count = np.zeros(size), 0
        while estimates.size:
            count += 1
            readings += estimates.size
            slopes = rng.normal(rate, noise / count, estimates.size)
            estimates += (slopes - estimates) * (count**2 / _squares(count))
            low, high = plan.bounds(count)
            accepted += int(np.count_nonzero(estimates < low))
            # Strict, so that the loop ends even when the bounds meet in floating point.
            estimates = estimates[(low < estimates) & (estimates < high)]
    return Performance(rate, accepted / runs, (runs - accepted) / runs, readings / runs)


def _squares(count: int) -> int:
    """1² + 2² + … + count²."""
    return count * (count + 1) * (2 * count + 1) // 6
