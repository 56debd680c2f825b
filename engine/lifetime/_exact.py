"""Exact indicators of elements in series, all from the sum of their cumulative hazards."""

import math
from bisect import bisect_left
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import logsumexp

from engine._checks import require_between, require_non_negative
from engine.laws import Floats, Law

_LOG_TIME_LIMIT = 690.0
"""Lives are sought between exp(−690) and exp(690), about 10^±300."""

_TICKS = 2**61

_HAZARD_LEVELS = np.concatenate([np.logspace(-16, 0, 17), np.geomspace(1.5, 740, 24)])
"""Where the integral of P(t) is cut into pieces, so that none hides a sharp fall."""

_NODES, _WEIGHTS = np.polynomial.legendre.leggauss(24)


@dataclass(frozen=True)
class Indicators:
    """A device's P(t), 1 − P(t), mean life and γ-percent life."""

    reliability: float
    unreliability: float
    mean_life: float
    gamma_life: float


def indicators(elements: Sequence[Law], time: float, gamma: float) -> Indicators:
    """All the indicators of a device, for a mission ``time`` and ``gamma`` in per cent.

    >>> from engine.laws import Exponential
    >>> found = indicators([Exponential(1e-5), Exponential(3e-5)], time=1000, gamma=90)
    >>> round(found.reliability, 4), round(found.mean_life), round(found.gamma_life)
    (0.9608, 25000, 2634)
    """
    require_non_negative("time", time)
    return Indicators(
        reliability=float(reliability(elements, time)),
        unreliability=float(unreliability(elements, time)),
        mean_life=mean_life(elements),
        gamma_life=gamma_life(elements, gamma),
    )


def reliability(elements: Sequence[Law], time: ArrayLike) -> Floats:
    """P(t), the product of the elements' reliabilities."""
    return np.exp(-_hazard(elements, time))


def unreliability(elements: Sequence[Law], time: ArrayLike) -> Floats:
    """1 − P(t), with all its digits however small it is.

    >>> from engine.laws import Exponential
    >>> float(unreliability([Exponential(1e-20)], 1))
    1e-20
    """
    return -np.expm1(-_hazard(elements, time))


def gamma_life(elements: Sequence[Law], gamma: float) -> float:
    """The time that ``gamma`` per cent of devices outlive; 0 if fewer work at the start."""
    require_between("gamma", gamma, 0, 100)
    level = -math.log(gamma / 100) if gamma < 50 else -math.log1p((gamma - 100) / 100)

    def time_at(tick: int) -> float:
        return math.exp(_LOG_TIME_LIMIT * tick / _TICKS)

    # Bisection over ln t: scipy.optimize would add 24 MB to every server process for this alone.
    ticks = range(-_TICKS, _TICKS)
    found = bisect_left(ticks, level, key=lambda tick: float(_hazard(elements, time_at(tick))))
    if found == len(ticks):
        raise ValueError("the gamma-percent life is beyond 1e299")
    return time_at(ticks[found]) if found else 0.0


def mean_life(elements: Sequence[Law]) -> float:
    """The integral of P(t), formula 1.2 of Borovikov's 2015 manual.

    It is taken over ln t by Gauss's rule, on pieces that follow each element's hazard and are no
    wider than 1, so lives of any scale and laws of any sharpness keep about ten digits.
    """
    at_start = float(_hazard(elements, 0))
    edges = _edges(elements)
    log_times, weights = _gauss_rule(edges)
    integrand = np.exp(log_times - _hazard(elements, np.exp(log_times)))
    mean = math.exp(edges[0] - at_start) + float(np.sum(weights * integrand))
    if integrand.size and edges[-1] >= _LOG_TIME_LIMIT - 1 and integrand[-1, -1] > 1e-12 * mean:
        raise ValueError("the mean life is decided by lives beyond 1e299")
    return mean


def skewness(elements: Sequence[Law]) -> float:
    """The life's third central moment over the cube of its standard deviation.

    The k-th central moment is the integral of k(t − m)^(k−1) times P(t) above the mean m, and
    times P(t) − 1 below it. Unlike raw moments, these do not cancel for a narrow law.

    >>> from engine.laws import Exponential
    >>> round(skewness([Exponential(1e-3)]), 6)
    2.0
    """
    log_mean = math.log(mean_life(elements))
    log_times, weights = _gauss_rule(np.union1d(_edges(elements), [log_mean]))
    if not log_times.size:
        return 0.0
    hazard, ratios = _hazard(elements, np.exp(log_times)), log_times - log_mean
    with np.errstate(divide="ignore", over="ignore"):  # All in logarithms, and in units of m.
        gaps = np.maximum(ratios, 0) + np.log(-np.expm1(-np.abs(ratios)))
        tails = np.where(ratios > 0, -hazard, np.log(-np.expm1(-hazard)))
        terms = np.log(weights) + ratios + tails + gaps
        second = math.log(2) + logsumexp(terms)
        if second == -math.inf:  # The law is narrower than a float's last digit.
            return 0.0
        return float(3 * np.sum(np.sign(ratios) * np.exp(terms + gaps - 1.5 * second)))


def _edges(elements: Sequence[Law]) -> Floats:
    """The ends of the pieces of ln t, from where failures begin to where no device is left."""
    cuts = np.array([e.log_time_at(e.cumulative_hazard(0) + _HAZARD_LEVELS) for e in elements])
    cuts = cuts.clip(-_LOG_TIME_LIMIT, _LOG_TIME_LIMIT)
    low, high = cuts.min(), cuts[:, -1].min()
    return np.union1d(cuts.clip(low, high), np.arange(low, high, 1.0))


def _gauss_rule(edges: Floats) -> tuple[Floats, Floats]:
    """The nodes and their weights, a row for each piece."""
    half = np.diff(edges)[:, np.newaxis] / 2
    return edges[:-1, np.newaxis] + half * (1 + _NODES), half * _WEIGHTS


def _hazard(elements: Sequence[Law], time: ArrayLike) -> Floats:
    if not elements:
        raise ValueError("a device needs at least one element")
    with np.errstate(over="ignore"):
        return np.asarray(sum(element.cumulative_hazard(time) for element in elements))
