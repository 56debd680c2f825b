"""The measuring chain of a variant, whose error drifts."""

import math
from dataclasses import dataclass

import numpy as np

from engine import drift
from engine.drift import Moments, Zeroing
from labs.kit import significant

RATE_HOURS = 1000
"""Drift rates are in per cent for this many hours."""

_LIMITS = (0.2, 0.25, 0.3, 0.4, 0.5, 0.6, 0.8, 1.0)
_CLEAR = 0.025
"""The coverage factor, taken in place of either true one, moves its interval by more than this."""


@dataclass(frozen=True)
class Link:
    mean: float
    deviation: float
    zeroed: bool = False


@dataclass(frozen=True)
class Instrument:
    """Errors are in per cent. ``time`` is the proposed interval, a whole number of ``period``."""

    links: tuple[Link, ...]
    limit: float
    time: int
    factor: float
    risk: float
    period: int
    setting: float

    @property
    def rate(self) -> Moments:
        """The chain's drift rate, in the units of the links' table."""
        return drift.total(self._listed)

    @property
    def parts(self) -> tuple[Moments, Moments]:
        """The same for the links that are left alone, and for those that are zeroed."""
        return self.zeroing.split(self._listed)

    @property
    def hourly(self) -> list[Moments]:
        return [rate.over(1 / RATE_HOURS) for rate in self._listed]

    @property
    def zeroing(self) -> Zeroing:
        zeroed = tuple(index for index, link in enumerate(self.links) if link.zeroed)
        return Zeroing(zeroed, self.period, self.setting)

    @property
    def free_error(self) -> Moments:
        return drift.error_at(self.hourly, self.time)

    @property
    def zeroed_error(self) -> Moments:
        return drift.error_at(self.hourly, self.time, self.zeroing)

    @property
    def period_ends(self) -> list[int]:
        return list(range(self.period, self.time + 1, self.period))

    @property
    def factors(self) -> tuple[float, float]:
        """By Chebyshev's bound, and by the normal law."""
        return drift.chebyshev_factor(self.risk), drift.normal_factor(self.risk)

    @property
    def intervals(self) -> list[float]:
        return [self.interval(factor) for factor in self.factors]

    def interval(self, factor: float) -> float:
        return RATE_HOURS * drift.interval(self.rate, self.limit, factor)

    def margin(self, error: Moments) -> float:
        """From an error's mean to the upper limit, in deviations."""
        return (self.limit - error.mean) / error.deviation

    @property
    def is_fit(self) -> bool:
        """Both parts drift upwards, the lower limit is out of reach, and zeroing clearly helps."""
        free, zeroed = self.margin(self.free_error), self.margin(self.zeroed_error)
        return (
            all(part.mean > 0 for part in self.parts)
            and self.rate.mean > 1.5 * self.rate.deviation
            and self.zeroed_error.mean > 1.2 * self.zeroed_error.deviation
            and 0.08 < abs(free) < 0.8
            and max(1.1, free + 0.7) < zeroed < 2
            and all(abs(self.interval(self.factor) / time - 1) > _CLEAR for time in self.intervals)
        )

    @property
    def _listed(self) -> list[Moments]:
        return [Moments(link.mean, link.deviation) for link in self.links]


def draw(rng: np.random.Generator, links: int, risk: float) -> Instrument:
    """One link drifts against the rest."""
    limit, periods = float(rng.choice(_LIMITS)), int(rng.integers(5, 11))
    period = 50 * int(rng.integers(10, 29))
    rate = limit * rng.uniform(0.8, 1.25) * RATE_HOURS / (periods * period)
    weights = rng.uniform(0.5, 1.5, links)
    against, *others = rng.permutation(links).tolist()
    weights[against] *= -0.35
    zeroed = others[: 1 if links < 5 else 2]
    means = rate * weights / weights.sum()
    deviations = rate * rng.uniform(0.2, 0.6, links) / math.sqrt(links)
    return Instrument(
        tuple(
            Link(significant(means[i], 2), significant(deviations[i], 2), i in zeroed)
            for i in range(links)
        ),
        limit,
        time=periods * period,
        factor=float(rng.choice((2, 2.5, 3))),
        risk=risk,
        period=period,
        setting=significant(limit * rng.uniform(0.08, 0.14), 2),
    )


EXAMPLE = Instrument(
    (Link(0.03, 0.016, zeroed=True), Link(0.025, 0.012), Link(-0.008, 0.009), Link(0.018, 0.012)),
    limit=0.5,
    time=8000,
    factor=2,
    risk=0.05,
    period=1000,
    setting=0.05,
)
