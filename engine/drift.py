"""The drift of a measuring chain's error, and the interval between its verifications.

Each link's error grows at a constant rate, which differs from one instrument to the next. The
links' errors add, and are independent. The error is 0 at time 0, and must stay within ±``limit``.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from scipy.special import ndtr, ndtri

from engine._checks import require_between, require_finite, require_non_negative, require_positive
from engine.laws import Floats
from engine.sampling import Progress, chunks, no_progress

__all__ = [
    "Moments", "Simulated", "Zeroing", "chebyshev_factor", "error_at", "interval", "normal_factor",
    "simulate", "total",
]  # fmt: skip

_RECORDED_PATHS = 12
_MAX_PERIODS = 200


@dataclass(frozen=True)
class Moments:
    """The mean and standard deviation, over instruments, of a drift rate or of an error."""

    mean: float
    deviation: float

    def __post_init__(self) -> None:
        require_finite("a mean", self.mean)
        require_non_negative("a standard deviation", self.deviation)

    def over(self, time: float) -> "Moments":
        """The error that this rate builds up."""
        require_non_negative("time", time)
        return Moments(self.mean * time, self.deviation * time)

    def bound(self, factor: float) -> float:
        """|M| + kσ.

        >>> Moments(-3, 2).over(10).bound(2)
        70
        """
        require_non_negative("the factor", factor)
        return abs(self.mean) + factor * self.deviation

    def normal_risk(self, limit: float) -> float:
        """The chance that a normal error lies beyond either limit.

        >>> round(Moments(0, 1).normal_risk(1.96), 4)
        0.05
        """
        require_positive("the limit", limit)
        if not self.deviation:
            return float(abs(self.mean) > limit)
        return float(sum(ndtr((side * self.mean - limit) / self.deviation) for side in (1, -1)))

    def chebyshev_risk(self, limit: float) -> float:
        """The most that this chance can be under any law, by Chebyshev's inequality.

        >>> Moments(1, 1).chebyshev_risk(5), Moments(9, 1).chebyshev_risk(5)
        (0.0625, 1.0)
        """
        require_positive("the limit", limit)
        if not self.deviation:
            return float(abs(self.mean) > limit)
        margin = limit - abs(self.mean)
        return (self.deviation / margin) ** 2 if margin > self.deviation else 1.0


@dataclass(frozen=True)
class Zeroing:
    """Every ``period``, the drift of ``links``, counted from 0, gives way to a setting error.

    That error has mean 0 and this ``deviation``, and is new each time.
    """

    links: tuple[int, ...]
    period: float
    deviation: float = 0

    def __post_init__(self) -> None:
        require_positive("the period", self.period)
        require_non_negative("the setting error's deviation", self.deviation)

    def count(self, time: float) -> int:
        """The zeroings done before ``time``. One that falls due at that moment is still to come."""
        return max(math.ceil(round(time / self.period, 9)) - 1, 0)

    def split(self, rates: Sequence[Moments]) -> tuple[Moments, Moments]:
        """The total rates of the links that are left alone, and of those that are zeroed."""
        if not all(0 <= link < len(rates) for link in self.links):
            raise ValueError(f"zeroed links must be from 0 to {len(rates) - 1}, not {self.links}")
        return (
            total([rate for link, rate in enumerate(rates) if link not in self.links]),
            total([rate for link, rate in enumerate(rates) if link in self.links]),
        )


def total(terms: Sequence[Moments]) -> Moments:
    """The sum of independent terms: means add, and so do variances.

    >>> total([Moments(5, 3), Moments(-1, 4)])
    Moments(mean=4.0, deviation=5.0)
    """
    return Moments(math.fsum(t.mean for t in terms), math.hypot(*(t.deviation for t in terms)))


def error_at(rates: Sequence[Moments], time: float, zeroing: Zeroing | None = None) -> Moments:
    """The chain's error.

    >>> error_at([Moments(1, 0), Moments(2, 0)], 25, Zeroing((1,), period=10, deviation=3))
    Moments(mean=35.0, deviation=3.0)
    """
    require_non_negative("time", time)
    if zeroing is None:
        return total(rates).over(time)
    (kept, zeroed), done = zeroing.split(rates), zeroing.count(time)
    setting = Moments(0, zeroing.deviation if done else 0)
    return total([kept.over(time), zeroed.over(time - done * zeroing.period), setting])


def chebyshev_factor(risk: float) -> float:
    """The k for which no law puts more than ``risk`` beyond k deviations from its mean."""
    require_between("the risk", risk, 0, 1)
    return 1 / math.sqrt(risk)


def normal_factor(risk: float) -> float:
    """The k for which the normal law puts ``risk`` above its mean plus k deviations.

    It neglects the limit that the drift moves away from.
    """
    require_between("the risk", risk, 0, 0.5)
    return float(-ndtri(risk))


def interval(rate: Moments, limit: float, factor: float) -> float:
    """The time at which the bound on the error reaches the limit.

    >>> interval(Moments(1, 0.2), limit=30, factor=chebyshev_factor(0.04))
    15.0
    """
    require_positive("the limit", limit)
    bound = rate.bound(factor)
    return limit / bound if bound else math.inf


@dataclass(frozen=True)
class Simulated:
    """``outside`` is the share of instruments beyond a limit at each of the times asked for.

    ``crossed`` is the share that has been there at any moment up to the last of them. ``paths``
    are the first instruments' errors at ``knots``, between which they are straight.
    """

    instruments: int
    outside: tuple[float, ...]
    crossed: float
    knots: tuple[float, ...]
    paths: tuple[tuple[float, ...], ...]


def simulate(
    rates: Sequence[Moments],
    limit: float,
    times: Sequence[float],
    zeroing: Zeroing | None = None,
    *,
    instruments: int,
    seed: int,
    progress: Progress = no_progress,
) -> Simulated:
    """Draw normal rates for each instrument. One seed gives the same ones with any zeroing.

    >>> simulate([Moments(1, 0)], 5, [4, 6], instruments=10, seed=1).outside
    (0.0, 1.0)
    """
    require_positive("the limit", limit)
    require_positive("the number of instruments", instruments)
    for time in times:
        require_non_negative("time", time)
    end = max(times, default=0)
    require_positive("the last time", end)
    plan = zeroing or Zeroing((), end)
    plan.split(rates)
    if (periods := plan.count(end) + 1) > _MAX_PERIODS:
        raise ValueError(f"at most {_MAX_PERIODS} periods can be simulated, not {periods}")
    # A moment is a time and the zeroings done by then, so both sides of a jump are moments.
    asked = [(time, plan.count(time)) for time in times]
    knots = [(min(i * plan.period, end), n) for n in range(periods) for i in (n, n + 1)]
    clock, done = map(np.array, zip(*asked, *knots, strict=True))
    ages = np.array(
        [clock - done * plan.period if link in plan.links else clock for link in range(len(rates))]
    )
    means, deviations = [r.mean for r in rates], [r.deviation for r in rates]
    outside, crossed, paths = np.zeros(len(times)), 0, None
    for size, rng in chunks(instruments, seed, progress):
        errors: Floats = rng.normal(means, deviations, (size, len(rates))) @ ages
        settings = rng.normal(0, plan.deviation, (size, periods))
        settings[:, 0] = 0
        errors += settings[:, done]
        beyond = np.abs(errors) > limit
        outside += beyond[:, : len(times)].sum(axis=0)
        crossed += int(beyond.any(axis=1).sum())
        paths = paths or errors[:_RECORDED_PATHS, len(times) :].tolist()
    return Simulated(
        instruments,
        tuple((outside / instruments).tolist()),
        crossed / instruments,
        tuple(float(time) for time, _ in knots),
        tuple(map(tuple, paths or ())),
    )
