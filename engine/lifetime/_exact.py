"""Exact indicators of elements in series, all from the sum of their cumulative hazards."""

import math
from bisect import bisect_left
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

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
    cuts = np.array([e.log_time_at(e.cumulative_hazard(0) + _HAZARD_LEVELS) for e in elements])
    cuts = cuts.clip(-_LOG_TIME_LIMIT, _LOG_TIME_LIMIT)
    low, high = cuts.min(), cuts[:, -1].min()
    edges = np.union1d(cuts.clip(low, high), np.arange(low, high, 1.0))
    half = np.diff(edges)[:, np.newaxis] / 2
    log_times = edges[:-1, np.newaxis] + half * (1 + _NODES)
    integrand = np.exp(log_times - _hazard(elements, np.exp(log_times)))
    mean = math.exp(low - at_start) + float(np.sum(half * _WEIGHTS * integrand))
    if integrand.size and high >= _LOG_TIME_LIMIT - 1 and integrand[-1, -1] > 1e-12 * mean:
        raise ValueError("the mean life is decided by lives beyond 1e299")
    return mean


def _hazard(elements: Sequence[Law], time: ArrayLike) -> Floats:
    if not elements:
        raise ValueError("a device needs at least one element")
    with np.errstate(over="ignore"):
        return np.asarray(sum(element.cumulative_hazard(time) for element in elements))
