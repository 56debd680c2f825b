"""Forecasts the share of a batch whose parameter stays within limits (Borovikov et al., 2008, §5).

A sample has a row for each part and a column for each time, and the first time is 0.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray
from scipy import special

from engine._checks import require_finite, require_non_negative, require_positive

__all__ = [
    "COLLINEAR", "Ageing", "Coefficients", "Limits", "Model", "Moments", "fit", "independence",
    "mean_error", "moments", "probability_within", "sections", "share_within", "simulate",
]  # fmt: skip

Limits: TypeAlias = tuple[float | None, float | None]
"""The lower and the upper one, both included. None is no limit."""

Coefficients: TypeAlias = tuple[float, float, float]
"""Of the initial mean, the initial standard deviation and the time."""

COLLINEAR = 1e-9
"""The ``independence`` below which groups do not determine the coefficients."""

_REACH = 3


@dataclass(frozen=True)
class Moments:
    mean: float
    sd: float


@dataclass(frozen=True)
class Model:
    """Formulas 5.5 and 5.6 as linear equations with no constant."""

    mean_coefficients: Coefficients
    sd_coefficients: Coefficients

    def at(self, initial: Moments, time: float) -> Moments:
        """The forecast for a batch. Nothing keeps a linear equation's sd above 0.

        >>> Model((1, 0, -0.001), (0, 1, 0.0005)).at(Moments(22, 5), 2000)
        Moments(mean=20.0, sd=6.0)
        """
        mean, sd = (
            a * initial.mean + b * initial.sd + c * time
            for a, b, c in (self.mean_coefficients, self.sd_coefficients)
        )
        require_finite("the forecast mean", mean)
        require_finite("the forecast sd", sd)
        return Moments(mean, sd)


@dataclass(frozen=True)
class Ageing:
    """Parts that start at ``mean`` ± ``sd``, and on average move by the share ``drift`` of that.

    They do so by the last time, as time to the power ``exponent``. A part's own drift is
    lognormal, with ``drift_spread`` the sd of its logarithm. ``noise`` is a reading's relative sd.
    """

    mean: float
    sd: float
    drift: float
    drift_spread: float
    exponent: float
    noise: float


def simulate(
    ageing: Ageing, times: Sequence[float], parts: int, rng: np.random.Generator
) -> NDArray[np.float64]:
    """A sample whose initial values are normal, and held within three sd of their mean.

    >>> simulate(Ageing(20, 0, -0.1, 0, 1, 0), [0, 50, 100], 1, np.random.default_rng(1))
    array([[20., 19., 18.]])
    """
    _require_times(times)
    require_positive("parts", parts)
    require_non_negative("sd", ageing.sd)
    scores = rng.standard_normal((parts, 1)).clip(-_REACH, _REACH)
    spread = ageing.drift_spread
    drifts = ageing.drift * rng.lognormal(-(spread**2) / 2, spread, (parts, 1))
    ages = (np.asarray(times, dtype=float) / times[-1]) ** ageing.exponent
    errors = rng.normal(1, ageing.noise, (parts, len(times)))
    return np.asarray((ageing.mean + ageing.sd * scores) * (1 + drifts * ages) * errors)


def moments(values: ArrayLike) -> Moments:
    """The mean, and the standard deviation with n − 1.

    >>> moments([1, 3, 5])
    Moments(mean=3.0, sd=2.0)
    """
    return sections(np.reshape(values, (-1, 1)))[0]


def sections(sample: ArrayLike) -> list[Moments]:
    """The moments at each time.

    >>> sections([[1, 2], [3, 2], [5, 2]])
    [Moments(mean=3.0, sd=2.0), Moments(mean=2.0, sd=0.0)]
    """
    rows = np.asarray(sample, dtype=float)
    if rows.ndim != 2 or len(rows) < 2 or not np.isfinite(rows).all():
        raise ValueError(
            f"a sample needs 2 or more rows of finite numbers; its shape: {rows.shape}"
        )
    # Counted from one of them, equal values have an sd of exactly 0.
    shifted = rows - rows[0]
    means, sds = rows[0] + shifted.mean(axis=0), shifted.std(axis=0, ddof=1)
    return [Moments(*pair) for pair in zip(means.tolist(), sds.tolist(), strict=True)]


def fit(times: Sequence[float], groups: Sequence[Sequence[Moments]]) -> Model:
    """Least squares over each group's ``sections``, those at time 0 included.

    Where the groups are ``COLLINEAR``, many models fit equally, and this is one of them.

    >>> groups = [[Moments(20, 5), Moments(18, 5)], [Moments(24, 4), Moments(22, 4)]]
    >>> round(fit([0, 1000], groups).at(Moments(30, 6), 500).mean, 9)
    29.0
    """
    _require_times(times)
    if {len(group) for group in groups} != {len(times)}:
        raise ValueError(f"each group needs {len(times)} sections, not {[*map(len, groups)]}")
    factors = np.array([(group[0].mean, group[0].sd, t) for group in groups for t in times], float)
    responses = np.array([(at.mean, at.sd) for group in groups for at in group], float)
    # Hours and amperes may be thirty orders apart, and the solver would drop the smaller.
    scales = _scales(factors)
    solved = np.linalg.lstsq(factors / scales, responses, rcond=COLLINEAR / 100)[0]
    with np.errstate(over="ignore"):
        for_mean, for_sd = (solved.T / scales).tolist()
    for coefficient in (*for_mean, *for_sd):
        require_finite("a coefficient", coefficient)
    return Model(tuple(for_mean), tuple(for_sd))


def independence(initial: Sequence[Moments]) -> float:
    """The sine of the angle between the groups' means and their sds, taken as two vectors.

    It is 0 if one is a multiple of the other: no regression can then tell their effects apart.

    >>> round(independence([Moments(20, 5), Moments(24, 6)]), 9)
    0.0
    """
    pairs = np.array([(group.mean, group.sd) for group in initial], float)
    means, sds = (pairs / _scales(pairs)).T
    if not means.any() or not sds.any():
        return 0.0
    across = sds - means * (means @ sds) / (means @ means)
    return float(np.linalg.norm(across) / np.linalg.norm(sds))


def probability_within(law: Moments, limits: Limits) -> float:
    """Formula 5.9. An sd of 0 or less is no spread at all: every part is at the mean.

    >>> round(probability_within(Moments(22, 2), (20, None)), 4)
    0.8413
    """
    low, high = _bounds(limits)
    if law.sd <= 0:
        return float(low <= law.mean <= high)
    below, above = (low - law.mean) / law.sd, (high - law.mean) / law.sd
    if below > 0:
        return float(special.ndtr(-below) - special.ndtr(-above))
    return float(special.ndtr(above) - special.ndtr(below))


def share_within(values: ArrayLike, limits: Limits) -> float:
    """Formula 5.10.

    >>> share_within([19, 20, 21, 22], (20, None))
    0.75
    """
    (low, high), y = _bounds(limits), np.asarray(values, dtype=float)
    require_positive("the number of values", y.size)
    return int(np.count_nonzero((y >= low) & (y <= high))) / y.size


def mean_error(predicted: Sequence[float], observed: Sequence[float]) -> float:
    """Formula 5.11, as a share: the root mean square of the relative errors.

    >>> round(mean_error([0.55, 0.45], [0.5, 0.5]), 9)
    0.1
    """
    require_positive("the number of times", len(observed))
    for share in observed:
        require_positive("an observed probability", share)
    errors = [(p - share) / share for p, share in zip(predicted, observed, strict=True)]
    return math.hypot(*errors) / math.sqrt(len(errors))


def _scales(columns: NDArray[np.float64]) -> NDArray[np.float64]:
    largest = np.abs(columns).max(axis=0)
    return np.where(largest > 0, largest, 1.0)


def _bounds(limits: Limits) -> tuple[float, float]:
    low = -math.inf if limits[0] is None else limits[0]
    high = math.inf if limits[1] is None else limits[1]
    if not low < high:
        raise ValueError(f"the lower limit must be below the upper one, not {limits!r}")
    return low, high


def _require_times(times: Sequence[float]) -> None:
    if len(times) < 2 or times[0] != 0 or not (np.diff(times) > 0).all():
        raise ValueError(f"2 or more times must rise from 0, not {list(times)!r}")
