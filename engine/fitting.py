"""Curves fitted to points."""

import math
from contextlib import suppress
from dataclasses import dataclass
from enum import StrEnum

import numpy as np
from numpy.typing import ArrayLike

from engine.laws import Floats

__all__ = ["Curve", "Family", "Fit", "PowerLaw", "fit_curve", "fit_power_law", "rank_fits"]

_MAX_BEND = 40.0
"""Over the points, x^b or exp(b·x) may change by a factor of e to this power."""
_MIN_BEND = 1e-6
"""At no bend at all, a power with an offset has infinite coefficients."""
_MAX_LOG = 200.0
"""Keeps x^b and exp(b·x), and so the factor before them, well within a float's range."""
_GRID = np.linspace(0, 1, 101)
_ZOOMS = 6
_TIE = 1e-12
"""A sum of squares below this share of the points' own scatter is rounding noise."""


class Family(StrEnum):
    """With a for the factor, b for the exponent and c for the offset."""

    LINEAR = "linear"  # a·x + c
    LOGARITHMIC = "logarithmic"  # a·ln x + c
    HYPERBOLIC = "hyperbolic"  # a/x + c
    EXPONENTIAL = "exponential"  # a·exp(b·x)
    POWER = "power"  # a·x^b
    OFFSET_POWER = "offset-power"  # a·x^b + c

    @property
    def has_exponent(self) -> bool:
        return self in (Family.EXPONENTIAL, Family.POWER, Family.OFFSET_POWER)

    @property
    def has_offset(self) -> bool:
        return self not in (Family.EXPONENTIAL, Family.POWER)


@dataclass(frozen=True)
class Curve:
    """A member of a family. A coefficient that the family lacks is 0.

    >>> curve = Curve(Family.OFFSET_POWER, factor=2, exponent=0.5, offset=1)
    >>> float(curve(9)), curve.solve(7)
    (7.0, 9.0)
    """

    family: Family
    factor: float
    exponent: float = 0.0
    offset: float = 0.0

    def __call__(self, x: ArrayLike) -> Floats:
        xs = np.asarray(x, dtype=np.float64)
        with np.errstate(all="ignore"):
            ys = np.asarray(self.factor * _shape(self.family, self.exponent, xs) + self.offset)
        if bad := xs[~np.isfinite(ys)].tolist():
            raise ValueError(f"the {self.family} curve has no finite value at {bad[0]!r}")
        return ys

    def solve(self, y: float) -> float:
        """The x at which the curve equals ``y``. Every family is monotonic, so there is one."""
        with suppress(ArithmeticError, ValueError):
            x = _inverse_shape(self.family, self.exponent, (float(y) - self.offset) / self.factor)
            if math.isfinite(x):
                return x
        raise ValueError(f"the {self.family} curve never reaches {y:g}")


@dataclass(frozen=True)
class Fit:
    """``squares`` is the sum of the points' squared deviations from the curve."""

    curve: Curve
    squares: float


@dataclass(frozen=True)
class PowerLaw:
    """y = factor · x^exponent."""

    factor: float
    exponent: float

    def __call__(self, x: ArrayLike) -> Floats:
        return np.asarray(self.factor * np.asarray(x, dtype=np.float64) ** self.exponent)


def fit_power_law(x: ArrayLike, y: ArrayLike) -> PowerLaw:
    """Fit by least squares on the logarithms, which suits points of equal relative error.

    >>> law = fit_power_law([1, 2, 4], [8, 4, 2])
    >>> round(law.factor, 9), round(law.exponent, 9)
    (8.0, -1.0)
    """
    xs, ys = _paired(x, y)
    both = np.concatenate([xs, ys])
    if bad := both[~(np.isfinite(both) & (both > 0))].tolist():
        raise ValueError(f"x and y must be finite and above 0, not {bad[0]!r}")
    if np.unique(xs).size < 2:
        raise ValueError("x must hold at least two different values")
    exponent, log_factor = np.polyfit(np.log(xs), np.log(ys), 1)
    return PowerLaw(factor=float(np.exp(log_factor)), exponent=float(exponent))


def fit_curve(family: Family, x: ArrayLike, y: ArrayLike) -> Fit:
    """Fit by least squares on the original scale, which suits points of equal absolute error.

    >>> curve = fit_curve(Family.OFFSET_POWER, [0, 1, 4, 9], [1, 3, 5, 7]).curve
    >>> round(curve.factor, 6), round(curve.exponent, 6), round(curve.offset, 6)
    (2.0, 0.5, 1.0)
    """
    xs, ys = _points(x, y)
    _require_domain(family, xs)
    with np.errstate(all="ignore"):
        exponent = _best_exponent(family, xs, ys) if family.has_exponent else 0.0
        factor, offset, squares = _project(_shape(family, exponent, xs), ys, family.has_offset)
    if not np.isfinite([factor, offset, squares]).all():
        raise ValueError(f"the {family} curve through these points has no finite coefficients")
    return Fit(Curve(family, float(factor), exponent, float(offset)), float(squares))


def rank_fits(x: ArrayLike, y: ArrayLike) -> list[Fit]:
    """A fit of each family that the points allow, best first. The simpler of exact fits leads.

    >>> [fit.curve.family.value for fit in rank_fits([-1, 0, 1], [1, 2, 4])]
    ['exponential', 'linear']
    """
    xs, ys = _points(x, y)
    fits = [fit_curve(Family.LINEAR, xs, ys)]
    for family in list(Family)[1:]:
        with suppress(ValueError):
            fits.append(fit_curve(family, xs, ys))
    noise = _TIE * ys.size * float(ys.var())
    return sorted(fits, key=lambda fit: max(fit.squares, noise))


def _shape(family: Family, exponent: float, x: Floats) -> Floats:
    """What the factor multiplies."""
    match family:
        case Family.LINEAR:
            return x
        case Family.LOGARITHMIC:
            return np.log(x)
        case Family.HYPERBOLIC:
            return 1 / x
        case Family.EXPONENTIAL:
            return np.exp(exponent * x)
        case Family.POWER | Family.OFFSET_POWER:
            return x**exponent


def _inverse_shape(family: Family, exponent: float, shape: float) -> float:
    """Raises where no x gives this shape. Only a line and an exponential reach below x = 0."""
    match family:
        case Family.LINEAR:
            return shape
        case Family.LOGARITHMIC:
            return math.exp(shape)
        case Family.EXPONENTIAL:
            return math.log(shape) / exponent
        case _ if shape < 0:
            return math.inf
        case Family.HYPERBOLIC:
            return 1 / shape
        case _:
            return math.pow(shape, 1 / exponent)


def _project(shapes: Floats, y: Floats, has_offset: bool) -> tuple[Floats, Floats, Floats]:
    """For each row of ``shapes``, the best factor and offset and their sum of squares."""
    centre = shapes.mean(axis=-1, keepdims=True) if has_offset else np.zeros(1)
    level = y.mean() if has_offset else 0.0
    across, up = shapes - centre, y - level
    factor = (across @ up) / (across**2).sum(axis=-1)
    squares = ((up - factor[..., None] * across) ** 2).sum(axis=-1)
    return factor, level - factor * centre[..., 0], squares


def _best_exponent(family: Family, x: Floats, y: Floats) -> float:
    """Variable projection: the other coefficients follow from the exponent, so search it alone.

    The first grid covers every allowed exponent, which finds the deepest of several minima
    with no starting guess. Each later grid spans two cells of the one before.
    """
    logs = x if family == Family.EXPONENTIAL else np.log(x)
    finite = logs[np.isfinite(logs)]
    span = float(np.ptp(finite))
    places = (logs - finite.min()) / span
    high = math.asinh(min(_MAX_BEND, _MAX_LOG * span / np.abs(finite).max()))
    # At x = 0 only a positive power is defined.
    low = -high if finite.size == logs.size else 0.0
    for _ in range(_ZOOMS):
        grid = low + (high - low) * _GRID
        bends = np.copysign(np.maximum(np.sinh(np.abs(grid)), _MIN_BEND), grid)
        *_, squares = _project(np.exp(np.outer(bends, places)), y, family.has_offset)
        best = int(np.argmin(squares))
        low, high = grid[max(best - 1, 0)], grid[min(best + 1, grid.size - 1)]
    return float(bends[best] / span)


def _paired(x: ArrayLike, y: ArrayLike) -> tuple[Floats, Floats]:
    xs, ys = np.asarray(x, dtype=np.float64), np.asarray(y, dtype=np.float64)
    if xs.ndim != 1 or xs.shape != ys.shape:
        raise ValueError(f"x and y must be lists of one length, not {xs.shape} and {ys.shape}")
    return xs, ys


def _points(x: ArrayLike, y: ArrayLike) -> tuple[Floats, Floats]:
    both = np.concatenate(pair := _paired(x, y))
    if bad := both[~np.isfinite(both)].tolist():
        raise ValueError(f"x and y must be finite, not {bad[0]!r}")
    return pair


def _require_domain(family: Family, x: Floats) -> None:
    needed = 1 + family.has_exponent + family.has_offset
    if (count := np.unique(x).size) < needed:
        raise ValueError(f"the {family} family needs {needed} different x, not {count}")
    lowest = float(x.min())
    if family in (Family.LOGARITHMIC, Family.HYPERBOLIC) and lowest <= 0:
        raise ValueError(f"the {family} family needs x above 0, not {lowest!r}")
    if family in (Family.POWER, Family.OFFSET_POWER):
        if lowest < 0:
            raise ValueError(f"the {family} family needs x of at least 0, not {lowest!r}")
        if np.unique(np.log(x[x > 0])).size < 2:
            raise ValueError(f"the {family} family needs 2 different x above 0")
