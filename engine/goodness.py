"""Whether a sample agrees with a normal law whose mean and sd were taken from that sample."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike
from scipy import special

from engine._checks import require_between, require_positive

__all__ = [
    "Kolmogorov", "Pearson", "corrected_critical", "kolmogorov", "normal_distance", "pearson",
]  # fmt: skip

_LEAST_EXPECTED, _FITTED = 5, 2

_QUANTILES = {
    0.999: 0.33,
    0.99: 0.378,
    0.9: 0.464,
    0.75: 0.53,
    0.5: 0.618,
    0.25: 0.724,
    0.1: 0.835,
    0.05: 0.908,
    0.025: 0.976,
    0.01: 1.059,
    0.001: 1.235,
}
"""By level, the value that √n·D + 1/(6√n) exceeds that often (Lilliefors's case).

The second term makes them nearly the same for every n. ``benchmarks.kolmogorov_levels`` made them.
"""

_TAIL_VARIANCE = 1 / 4 - 1 / (2 * math.pi)
"""The largest variance of the fitted empirical process, which sets the tail beyond the table."""


@dataclass(frozen=True)
class Pearson:
    """``observed`` and ``expected`` are of the bins that are left after merging."""

    statistic: float
    degrees_of_freedom: int
    p_value: float
    observed: tuple[int, ...]
    expected: tuple[float, ...]


@dataclass(frozen=True)
class Kolmogorov:
    """``statistic`` is √n·D. The textbook ``p_value`` is too kind to a fitted law."""

    statistic: float
    p_value: float
    corrected_p_value: float


def pearson(counts: Sequence[int], edges: Sequence[float], mean: float, sd: float) -> Pearson:
    """The χ² test of a histogram. Its end bins reach to infinity.

    From left to right, bins are merged until each expects five values.

    >>> pearson([1, 15, 34, 34, 15, 1], [-3, -2, -1, 0, 1, 2, 3], 0, 1).observed
    (16, 34, 34, 16)
    """
    require_positive("sd", sd)
    if len(edges) != len(counts) + 1:
        raise ValueError(f"{len(counts)} bins need {len(counts) + 1} edges, not {len(edges)}")
    total = sum(counts)
    below = total * special.ndtr((np.array([-np.inf, *edges[1:-1], np.inf]) - mean) / sd)
    starts = [0]
    for edge in range(1, len(counts)):
        if min(below[edge] - below[starts[-1]], total - below[edge]) >= _LEAST_EXPECTED:
            starts.append(edge)
    if (freedom := len(starts) - 1 - _FITTED) < 1:
        raise ValueError(f"the test needs 4 bins after merging, and {len(starts)} are left")
    observed, expected = np.add.reduceat(counts, starts), np.diff([*below[starts], total])
    statistic = float(((observed - expected) ** 2 / expected).sum())
    p_value = float(special.chdtrc(freedom, statistic))
    return Pearson(statistic, freedom, p_value, tuple(observed.tolist()), tuple(expected.tolist()))


def normal_distance(values: ArrayLike) -> float:
    """Kolmogorov's D: the largest gap between the sample's distribution and the fitted one.

    >>> round(normal_distance([-1, 0, 1]), 4)
    0.1747
    """
    x = np.sort(np.asarray(values, dtype=float))
    require_positive("the sample's sd", sd := float(x.std(ddof=1)) if x.size > 1 else 0.0)
    lead = np.arange(1, x.size + 1) / x.size - special.ndtr((x - x.mean()) / sd)
    return float(max(lead.max(), 1 / x.size - lead.min()))


def kolmogorov(distance: float, size: int) -> Kolmogorov:
    """The test of a ``normal_distance``, for samples of about 30 and more.

    >>> found = kolmogorov(0.01, 10_000)
    >>> round(found.p_value, 2), round(found.corrected_p_value, 2)
    (0.27, 0.02)
    """
    require_positive("size", size)
    statistic = math.sqrt(size) * distance
    scaled = statistic + 1 / (6 * math.sqrt(size))
    points = [0, *_QUANTILES.values()]
    log_p = float(np.interp(scaled, points, np.log([1, *_QUANTILES])))
    log_p -= max(scaled**2 - points[-1] ** 2, 0) / (2 * _TAIL_VARIANCE)
    return Kolmogorov(statistic, float(special.kolmogorov(statistic)), math.exp(log_p))


def corrected_critical(level: float, size: int) -> float:
    """The √n·D above which the corrected test rejects.

    >>> round(corrected_critical(0.05, 10_000), 2)
    0.91
    """
    require_between("level", level, min(_QUANTILES), max(_QUANTILES))
    scaled = np.interp(-math.log(level), -np.log([*_QUANTILES]), [*_QUANTILES.values()])
    return float(scaled) - 1 / (6 * math.sqrt(size))
