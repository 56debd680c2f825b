"""Curves fitted to points."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from engine.laws import Floats

__all__ = ["PowerLaw", "fit_power_law"]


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
    xs, ys = np.asarray(x, dtype=np.float64), np.asarray(y, dtype=np.float64)
    if xs.ndim != 1 or xs.shape != ys.shape:
        raise ValueError(f"x and y must be lists of one length, not {xs.shape} and {ys.shape}")
    both = np.concatenate([xs, ys])
    if bad := both[~(np.isfinite(both) & (both > 0))].tolist():
        raise ValueError(f"x and y must be finite and above 0, not {bad[0]!r}")
    if np.unique(xs).size < 2:
        raise ValueError("x must hold at least two different values")
    exponent, log_factor = np.polyfit(np.log(xs), np.log(ys), 1)
    return PowerLaw(factor=float(np.exp(log_factor)), exponent=float(exponent))
