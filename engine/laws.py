"""Laws of the time to failure, parametrised as in table 1.1 of Borovikov's 2015 manual."""

import math
from abc import ABC, abstractmethod
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike, NDArray
from scipy import special

from engine._checks import require_finite, require_positive

__all__ = ["Exponential", "Law", "Lognormal", "Normal", "ScaledWeibull", "Weibull"]

Floats = NDArray[np.float64]

_LEAST_DIVISOR = 1e-300
"""A random number divided by less might overflow."""


class Law(ABC):
    """The law of one element's life. Times are at least 0, as scalars or arrays."""

    @abstractmethod
    def cumulative_hazard(self, time: ArrayLike) -> Floats:
        """H(t) = −ln P(t), which keeps the digits of both P and 1 − P."""

    @abstractmethod
    def log_time_at(self, hazard: Floats) -> Floats:
        """ln t at which the cumulative hazard reaches each value; −∞ if it starts above it."""

    @abstractmethod
    def density(self, time: ArrayLike) -> Floats:
        """The probability density of the life at times above 0."""

    @abstractmethod
    def mean_life(self) -> float:
        """The integral of P(t) from 0 to infinity."""

    @abstractmethod
    def draw(self, rng: np.random.Generator, out: Floats) -> None:
        """Fill ``out`` with independent lives."""

    def reliability(self, time: ArrayLike) -> Floats:
        """P(t), the probability of working throughout ``time``."""
        return np.exp(-self.cumulative_hazard(time))


@dataclass(frozen=True)
class Exponential(Law):
    """P(t) = exp(−λt).

    >>> round(float(Exponential(rate=1e-4).reliability(1000)), 6)
    0.904837
    """

    rate: float

    def __post_init__(self) -> None:
        require_positive("rate", self.rate)

    def cumulative_hazard(self, time: ArrayLike) -> Floats:
        return self.rate * _times(time)

    def log_time_at(self, hazard: Floats) -> Floats:
        return np.log(hazard) - math.log(self.rate)

    def density(self, time: ArrayLike) -> Floats:
        return self.rate * self.reliability(time)

    def mean_life(self) -> float:
        return 1 / self.rate

    def draw(self, rng: np.random.Generator, out: Floats) -> None:
        rng.standard_exponential(out=out)
        out *= 1 / self.rate


@dataclass(frozen=True)
class Weibull(Law):
    """P(t) = exp(−ρ t^β). ``ScaledWeibull`` is the same law as most textbooks write it.

    >>> round(Weibull(rho=1e-3, beta=0.5).mean_life())
    2000000
    """

    rho: float
    beta: float

    def __post_init__(self) -> None:
        require_positive("rho", self.rho)
        require_positive("beta", self.beta)

    def cumulative_hazard(self, time: ArrayLike) -> Floats:
        with np.errstate(over="ignore", divide="ignore"):
            return np.exp(math.log(self.rho) + self.beta * np.log(_times(time)))

    def log_time_at(self, hazard: Floats) -> Floats:
        return (np.log(hazard) - math.log(self.rho)) / self.beta

    def density(self, time: ArrayLike) -> Floats:
        return _weibull_density(self.cumulative_hazard(time), self.beta, time)

    def mean_life(self) -> float:
        return math.exp(math.lgamma(1 + 1 / self.beta) - math.log(self.rho) / self.beta)

    def draw(self, rng: np.random.Generator, out: Floats) -> None:
        rng.standard_exponential(out=out)
        if self.rho < _LEAST_DIVISOR:
            out **= 1 / self.beta
            out *= np.exp(-math.log(self.rho) / self.beta)
        else:
            out *= 1 / self.rho
            out **= 1 / self.beta


@dataclass(frozen=True)
class ScaledWeibull(Law):
    """P(t) = exp(−(t/η)^β), with the scale η and the shape β.

    It is ``Weibull`` with ρ = η^−β, which for a steep law is too small to be held as a number.

    >>> round(float(ScaledWeibull(scale=1e5, shape=100).reliability(1e5)), 6)
    0.367879
    """

    scale: float
    shape: float

    def __post_init__(self) -> None:
        require_positive("scale", self.scale)
        require_positive("shape", self.shape)

    def cumulative_hazard(self, time: ArrayLike) -> Floats:
        with np.errstate(over="ignore", divide="ignore"):
            return np.exp(self.shape * (np.log(_times(time)) - math.log(self.scale)))

    def log_time_at(self, hazard: Floats) -> Floats:
        return math.log(self.scale) + np.log(hazard) / self.shape

    def density(self, time: ArrayLike) -> Floats:
        return _weibull_density(self.cumulative_hazard(time), self.shape, time)

    def mean_life(self) -> float:
        return math.exp(math.log(self.scale) + math.lgamma(1 + 1 / self.shape))

    def draw(self, rng: np.random.Generator, out: Floats) -> None:
        rng.standard_exponential(out=out)
        out **= 1 / self.shape
        out *= self.scale


@dataclass(frozen=True)
class Normal(Law):
    """The normal law with parameters m and σ, truncated at zero.

    With ``truncated=False`` it is the hand formula P(t) = Φ((m − t)/σ), under which the share
    Φ(−m/σ) of elements has failed before the start.

    >>> round(float(Normal(9000, 4000, truncated=False).reliability(1000)), 5)
    0.97725
    >>> round(float(Normal(9000, 4000).reliability(1000)), 5)
    0.98934
    """

    mean: float
    sd: float
    truncated: bool = True

    def __post_init__(self) -> None:
        require_positive("mean", self.mean)
        require_positive("sd", self.sd)

    def cumulative_hazard(self, time: ArrayLike) -> Floats:
        times = _times(time)
        hazard = -special.log_ndtr((self.mean - times) / self.sd)
        if not self.truncated:
            return np.asarray(hazard)
        start = self.mean / self.sd
        # Just after 0 the two logarithms cancel, so use the density's midpoint rule there.
        early = times * max(start, 1) < 1e-5 * self.sd
        short = np.where(early, times, 0)
        return np.where(
            early, -np.log1p(-short * self.density(short / 2)), hazard + special.log_ndtr(start)
        )

    def log_time_at(self, hazard: Floats) -> Floats:
        cut_off = special.log_ndtr(self.mean / self.sd) if self.truncated else 0.0
        times = self.mean - self.sd * special.ndtri_exp(cut_off - hazard)
        with np.errstate(divide="ignore"):
            return np.asarray(np.log(np.maximum(times, 0)))

    def density(self, time: ArrayLike) -> Floats:
        return _standard_density((_times(time) - self.mean) / self.sd) / (self.sd * self._mass())

    def mean_life(self) -> float:
        start = self.mean / self.sd
        above_zero = self.mean * special.ndtr(start) + self.sd * _standard_density(start)
        return float(above_zero / self._mass())

    def draw(self, rng: np.random.Generator, out: Floats) -> None:
        rng.standard_normal(out=out)
        out *= self.sd
        out += self.mean
        if not self.truncated:
            np.maximum(out, 0, out=out)
            return
        # The mean is above 0, so each round keeps more than half of what it draws.
        negative = np.flatnonzero(out < 0)
        while negative.size:
            out[negative] = rng.normal(self.mean, self.sd, negative.size)
            negative = negative[out[negative] < 0]

    def _mass(self) -> float:
        return float(special.ndtr(self.mean / self.sd)) if self.truncated else 1.0


@dataclass(frozen=True)
class Lognormal(Law):
    """ln t is normal with mean ``mu`` and standard deviation ``sigma``.

    >>> round(Lognormal(mu=9, sigma=0.8).mean_life())
    11159
    """

    mu: float
    sigma: float

    def __post_init__(self) -> None:
        require_finite("mu", self.mu)
        require_positive("sigma", self.sigma)

    def cumulative_hazard(self, time: ArrayLike) -> Floats:
        return np.asarray(-special.log_ndtr(-self._score(time)))

    def log_time_at(self, hazard: Floats) -> Floats:
        return np.asarray(self.mu - self.sigma * special.ndtri_exp(-hazard))

    def density(self, time: ArrayLike) -> Floats:
        return _standard_density(self._score(time)) / (self.sigma * _times(time))

    def mean_life(self) -> float:
        return math.exp(self.mu + self.sigma**2 / 2)

    def draw(self, rng: np.random.Generator, out: Floats) -> None:
        rng.standard_normal(out=out)
        out *= self.sigma
        out += self.mu
        np.exp(out, out=out)

    def _score(self, time: ArrayLike) -> Floats:
        with np.errstate(divide="ignore"):
            return (np.log(_times(time)) - self.mu) / self.sigma


def _times(time: ArrayLike) -> Floats:
    times = np.asarray(time, dtype=np.float64)
    if not (times >= 0).all():
        raise ValueError(f"time must be at least 0, not {float(times.min())!r}")
    return times


def _weibull_density(hazard: Floats, shape: float, time: ArrayLike) -> Floats:
    hazard = np.minimum(hazard, 1e3)  # exp(−1000) is already 0.
    return shape * hazard * np.exp(-hazard) / _times(time)


def _standard_density(score: ArrayLike) -> Floats:
    with np.errstate(over="ignore"):
        return np.asarray(np.exp(-0.5 * np.square(score)) / math.sqrt(2 * math.pi))
