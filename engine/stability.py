"""Planning and shortening a stability test (the 1975 collection, papers 16 and 17).

A polynomial is its coefficients, from the constant term up.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.polynomial import polynomial
from numpy.typing import ArrayLike, NDArray
from scipy import special

from engine._checks import require_between, require_finite, require_non_negative, require_positive

__all__ = [
    "Budget", "Fits", "Summary", "Welch", "choose_order", "critical_f", "critical_t",
    "equal_shares", "extra_sum_ratios", "fit_polynomials", "summarise", "time_within", "welch",
]  # fmt: skip


@dataclass(frozen=True)
class Budget:
    """``share`` is also the variance allowed to the measurement. ``variances`` are by influence."""

    share: float
    variances: tuple[float, ...]


@dataclass(frozen=True)
class Fits:
    """For each instrument, a row of ``coefficients`` and a residual sum of ``squares``."""

    coefficients: NDArray[np.float64]
    squares: NDArray[np.float64]


@dataclass(frozen=True)
class Summary:
    """A sample; ``sd`` is with the divisor ``size`` − 1."""

    size: int
    mean: float
    sd: float


@dataclass(frozen=True)
class Welch:
    """``statistic`` is |t|, and ``freedom`` the Welch–Satterthwaite degrees of freedom."""

    statistic: float
    freedom: float

    def is_significant(self, level: float) -> bool:
        return self.statistic > critical_t(self.freedom, level)


def equal_shares(total: float, spent: float, coefficients: Sequence[float]) -> Budget:
    """Share the variance ``total`` − ``spent`` among the influences and the measurement itself.

    >>> equal_shares(13, 1, [2, -0.5])
    Budget(share=4.0, variances=(1.0, 16.0))
    """
    require_non_negative("spent", spent)
    require_between("total", total, spent, math.inf)
    for coefficient in coefficients:
        require_positive("the square of an influence coefficient", coefficient**2)
    share = (total - spent) / (len(coefficients) + 1)
    return Budget(share, tuple(share / coefficient**2 for coefficient in coefficients))


def fit_polynomials(times: ArrayLike, readings: ArrayLike, order: int) -> Fits:
    """Least squares for each row of ``readings``, all taken at the same ``times``.

    >>> fit_polynomials([0, 1, 2], [[1, 4, 5]], 1).coefficients.round(3).tolist()
    [[1.333, 2.0]]
    """
    t, y = np.asarray(times, float), np.asarray(readings, float)
    if y.ndim != 2 or y.shape[1:] != t.shape:
        raise ValueError(f"readings need rows of {t.size} values, not the shape {y.shape}")
    if not (np.isfinite(t).all() and np.isfinite(y).all()):
        raise ValueError("times and readings must be finite numbers")
    require_between("order", order, -1, len(set(t.tolist())))
    coefficients = polynomial.polyfit(t, y.T, order)
    residuals = y - polynomial.polyval(t, coefficients)
    return Fits(coefficients.T, (residuals**2).sum(axis=1))


def extra_sum_ratios(squares: Sequence[float], count: int) -> list[float]:
    """F of the terms t, t², …, from the residual sums of orders 0, 1, … over ``count`` readings.

    >>> extra_sum_ratios([100, 20, 18], 12)
    [40.0, 1.0]
    """
    require_between("count", count, len(squares), math.inf)
    for residual in squares:
        require_positive("a residual sum of squares", residual)
    return [
        (squares[order - 1] - squares[order]) * (count - order - 1) / squares[order]
        for order in range(1, len(squares))
    ]


def choose_order(squares: Sequence[float], count: int, level: float) -> int:
    """The order before the first term that is not significant, or else the highest one given.

    >>> choose_order([100, 20, 18], 12, 0.05)
    1
    """
    for order, ratio in enumerate(extra_sum_ratios(squares, count), 1):
        if ratio <= critical_f(count - order - 1, level):
            return order - 1
    return len(squares) - 1


def critical_t(freedom: float, level: float) -> float:
    """What Student's |t| exceeds with the probability ``level``.

    >>> round(critical_t(10, 0.05), 3)
    2.228
    """
    require_positive("freedom", freedom)
    require_between("level", level, 0, 1)
    return -float(special.stdtrit(freedom, level / 2))


def critical_f(freedom: float, level: float) -> float:
    """What F, with 1 and ``freedom`` degrees of freedom, exceeds with the probability ``level``.

    >>> round(critical_f(10, 0.05), 2)
    4.96
    """
    return critical_t(freedom, level) ** 2


def summarise(values: ArrayLike) -> Summary:
    """A sample's size, mean and standard deviation.

    >>> summarise([1, 3, 5])
    Summary(size=3, mean=3.0, sd=2.0)
    """
    sample = np.asarray(values, float)
    require_between("the size of a sample", sample.size, 1, math.inf)
    require_finite("the sum of a sample", float(sample.sum()))
    return Summary(sample.size, float(sample.mean()), float(sample.std(ddof=1)))


def welch(first: Summary, second: Summary) -> Welch:
    """Compare two means without taking the variances to be equal.

    >>> welch(Summary(4, 10, 2), Summary(4, 10, 2))
    Welch(statistic=0.0, freedom=6.0)
    """
    samples = first, second
    for sample in samples:
        require_between("the size of a sample", sample.size, 1, math.inf)
        require_finite("a mean", sample.mean)
    variance = sum(sample.sd**2 / sample.size for sample in samples)
    require_positive("the variance of the difference", variance)
    inverse = sum((s.sd**2 / s.size / variance) ** 2 / (s.size - 1) for s in samples)
    return Welch(abs(first.mean - second.mean) / math.sqrt(variance), 1 / inverse)


def time_within(coefficients: Sequence[float], limit: float, horizon: float) -> float:
    """When a polynomial first reaches ±``limit``, or ``horizon`` if it does not by then.

    >>> time_within([1, 2], 9, 12), time_within([1, -0.5], 9, 12)
    (4.0, 12)
    """
    require_positive("limit", limit)
    require_positive("horizon", horizon)
    for coefficient in coefficients:
        require_finite("a coefficient", coefficient)
    start, *rest = coefficients
    if abs(start) >= limit:
        return 0.0
    roots = [
        root for edge in (limit, -limit) for root in polynomial.polyroots([start - edge, *rest])
    ]
    return min([horizon, *(float(root.real) for root in roots if not root.imag and root.real > 0)])
