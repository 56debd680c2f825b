"""How upkeep changes an instrument's reliability: its workload, regular renewal, and spares."""

import math
from collections.abc import Collection, Sequence
from dataclasses import dataclass

from scipy.special import pdtr

from engine._checks import require_between, require_non_negative, require_positive
from engine.markov import Chain, availability_at

__all__ = ["Mission", "mixed_rate", "period_reliability"]


def mixed_rate(
    rates: Sequence[float], jobs: Sequence[Collection[int]], shares: Sequence[float]
) -> float:
    """The mean failure rate, if a unit can fail only during a job that uses it.

    A job lists its units, counted from 0, and takes its share of the working time.

    >>> mixed_rate([1, 2, 4], jobs=[{0}, {0, 1, 2}], shares=[0.75, 0.25])
    2.5
    """
    for rate in rates:
        require_non_negative("a failure rate", rate)
    if len(shares) != len(jobs) or not math.isclose(sum(shares), 1) or min(shares) < 0:
        raise ValueError(f"the {len(jobs)} jobs need shares that add up to 1, not {shares!r}")
    if not all(0 <= unit < len(rates) for job in jobs for unit in job):
        raise ValueError(f"the jobs' units must be from 0 to {len(rates) - 1}, not {jobs!r}")
    return math.fsum(
        share * rates[unit] for job, share in zip(jobs, shares, strict=True) for unit in set(job)
    )


def period_reliability(required: float, time: float, period: float) -> float:
    """The least P(period) that gives P(time) = ``required``, if each period starts afresh.

    >>> round(period_reliability(0.81, time=20, period=10), 9)
    0.9
    """
    require_between("the required probability", required, 0, 1)
    require_positive("time", time)
    require_positive("the period", period)
    return math.pow(required, period / time)


@dataclass(frozen=True)
class Mission:
    """An instrument starts in order and is away from supplies for ``time``.

    Each repair takes one spare, and the failure that finds none is final.

    >>> mission = Mission(failure_rate=0.05, repair_rate=1, time=100)
    >>> round(mission.availability(8), 4), round(mission.estimate(8), 4)
    (0.9113, 0.9013)
    """

    failure_rate: float
    repair_rate: float
    time: float

    def __post_init__(self) -> None:
        require_positive("the failure rate", self.failure_rate)
        require_positive("the repair rate", self.repair_rate)
        require_positive("time", self.time)

    @property
    def steady_availability(self) -> float:
        """In the long run, with spares that never run out."""
        return self.repair_rate / (self.failure_rate + self.repair_rate)

    @property
    def failures(self) -> float:
        """How many mean cycles of work and repair the mission holds."""
        return self.failure_rate * self.steady_availability * self.time

    def availability(self, spares: int) -> float:
        """The exact chance of being in order at the end."""
        _require_spares(spares)
        up = [f"up {used}" for used in range(spares + 1)]
        failures = [(state, f"down {used}", self.failure_rate) for used, state in enumerate(up)]
        repairs = [(f"down {used}", state, self.repair_rate) for used, state in enumerate(up[1:])]
        return availability_at(Chain(failures + repairs, up, up[0]), self.time).up

    def estimate(self, spares: int) -> float:
        """The same by hand, for short repairs: the count of failures is taken as Poisson."""
        _require_spares(spares)
        return self.steady_availability * float(pdtr(spares, self.failures))

    def estimated_spares(self, required: float) -> int:
        """The fewest spares whose ``estimate`` reaches the required availability."""
        require_between("the required availability", required, 0, self.steady_availability)
        spares = 0
        while self.estimate(spares) < required:
            spares += 1
        return spares


def _require_spares(spares: int) -> None:
    if not isinstance(spares, int) or spares < 0:
        raise ValueError(f"spares must be a whole number, at least 0, not {spares!r}")
