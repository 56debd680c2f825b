"""A distribution function from a prior and a few readings: the prior-empirical function.

Formula numbers are those of paper 20 in Paderno's collection of 1975.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

from engine._checks import require_between, require_finite, require_positive
from engine.sampling import Progress, chunks, no_progress

__all__ = ["Blend", "BlendErrors", "Uniform", "simulate_errors"]

Floats: TypeAlias = NDArray[np.float64]

_MAX_DIVISIONS = 200
_POINTS_PER_DIVISION = 20
"""An even number, so that no point of the integral falls on a jump of the plain function."""


@dataclass(frozen=True)
class Uniform:
    """The uniform law from ``low`` to ``high``."""

    low: float
    high: float

    def __post_init__(self) -> None:
        require_positive("high − low", self.high - self.low)

    @property
    def mean(self) -> float:
        return (self.low + self.high) / 2

    def cdf(self, x: ArrayLike) -> Floats:
        return np.asarray(np.clip(np.subtract(x, self.low) / (self.high - self.low), 0, 1))


@dataclass(frozen=True)
class Blend:
    """F = ω·F_prior + (1 − ω)·F_sample (1), each reading spread evenly over the ``resolution``.

    >>> blend = Blend(Uniform(0, 10), readings=(3, 7), resolution=2, weight=0.4)
    >>> round(float(blend.cdf(3)), 6), blend.mean, round(blend.quantile(0.27), 6)
    (0.27, 5.0, 3.0)
    """

    prior: Uniform
    readings: tuple[float, ...]
    resolution: float
    weight: float

    def __post_init__(self) -> None:
        require_positive("the number of readings", len(self.readings))
        require_positive("resolution", self.resolution)
        _require_weight(self.weight)
        for reading in self.readings:
            require_finite("a reading", reading)

    @property
    def sample_mean(self) -> float:
        return math.fsum(self.readings) / len(self.readings)

    @property
    def mean(self) -> float:
        """Formula (5)."""
        return self.weight * self.prior.mean + (1 - self.weight) * self.sample_mean

    @property
    def corners(self) -> Floats:
        """In rising order, the points between which F is a straight line."""
        edges = np.add.outer(self.readings, [-self.resolution / 2, self.resolution / 2])
        return np.unique([self.prior.low, self.prior.high, *edges.ravel()])

    def sample_cdf(self, x: ArrayLike) -> Floats:
        return np.asarray(_spread(x, self.readings, self.resolution).mean(axis=-1))

    def plain_cdf(self, x: ArrayLike) -> Floats:
        """The ordinary empirical function (16): the share of readings below ``x``."""
        return np.asarray(np.greater.outer(x, self.readings).mean(axis=-1))

    def cdf(self, x: ArrayLike) -> Floats:
        return self.weight * self.prior.cdf(x) + (1 - self.weight) * self.sample_cdf(x)

    def quantile(self, level: float) -> float:
        """The least x at which F reaches ``level``."""
        require_between("level", level, 0, 1)
        x = self.corners
        levels = self.cdf(x).round(14)
        after = int(np.searchsorted(levels, level))
        return float(np.interp(level, levels[after - 1 : after + 1], x[after - 1 : after + 1]))


@dataclass(frozen=True)
class BlendErrors:
    """Means of ∫(estimate − truth)² dx: the plain function's, and the blend's at each weight."""

    plain: float
    blended: tuple[float, ...]


def simulate_errors(
    truth: Uniform,
    prior: Uniform,
    weights: Sequence[float],
    *,
    size: int,
    resolution: float,
    runs: int,
    seed: int,
    progress: Progress = no_progress,
) -> BlendErrors:
    """Draw samples of ``size`` from ``truth``, rounded to multiples of ``resolution``.

    >>> law = Uniform(0.5, 10.5)
    >>> found = simulate_errors(law, law, [0, 0.5], size=5, resolution=1, runs=1000, seed=1)
    >>> round(found.blended[1] / found.blended[0], 6)
    0.25
    """
    require_positive("size", size)
    require_positive("runs", runs)
    for weight in weights:
        _require_weight(weight)
    marks = _scale_marks(min(truth.low, prior.low), max(truth.high, prior.high), resolution)
    chances = truth.cdf(marks + resolution / 2) - truth.cdf(marks - resolution / 2)

    # Both estimates are linear in the marks' shares, so two moments of the shares are enough.
    first, second = np.zeros(marks.size), np.zeros((marks.size, marks.size))
    for count, rng in chunks(runs, seed, progress):
        shares = rng.multinomial(size, chances, count) / size
        first += shares.sum(axis=0) / runs
        second += shares.T @ shares / runs
    covariance = second - np.outer(first, first)

    step = resolution / _POINTS_PER_DIVISION
    x = marks[0] - resolution / 2 + step * (np.arange(marks.size * _POINTS_PER_DIVISION) + 0.5)
    spread, jumps = _spread(x, marks, resolution), np.greater.outer(x, marks).astype(float)

    def errors(parts: Floats, omegas: Floats) -> list[float]:
        variance = ((parts @ covariance) * parts).sum()
        bias = np.outer(omegas, prior.cdf(x)) + np.outer(1 - omegas, parts @ first) - truth.cdf(x)
        return list(map(float, step * ((bias**2).sum(axis=1) + (1 - omegas) ** 2 * variance)))

    blended = errors(spread, np.asarray(weights, dtype=float))
    return BlendErrors(errors(jumps, np.zeros(1))[0], tuple(blended))


def _spread(x: ArrayLike, readings: ArrayLike, resolution: float) -> Floats:
    """The share of each reading's interval that lies below each x."""
    return np.asarray(np.clip(np.subtract.outer(x, readings) / resolution + 0.5, 0, 1))


def _scale_marks(low: float, high: float, resolution: float) -> Floats:
    require_positive("resolution", resolution)
    require_between("the number of divisions", (high - low) / resolution, 0, _MAX_DIVISIONS)
    return resolution * np.arange(np.floor(low / resolution), np.ceil(high / resolution) + 1)


def _require_weight(weight: float) -> None:
    if not 0 <= weight <= 1:
        raise ValueError(f"a weight must be from 0 to 1, not {weight!r}")
