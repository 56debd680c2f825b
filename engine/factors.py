"""Factor analysis by maximum likelihood: correlations R ≈ A·Aᵀ + Ψ, with Ψ diagonal."""

import math
from dataclasses import dataclass
from typing import TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray
from scipy import special

from engine._checks import require_finite

__all__ = [
    "LEAST_UNIQUENESS", "FactorModel", "FitTest", "angle_through", "bartlett_test", "fit_factors",
    "rotate", "score_weights",
]  # fmt: skip

Floats: TypeAlias = NDArray[np.float64]

LEAST_UNIQUENESS = 0.005
"""In small samples the likelihood often grows until a uniqueness is 0 (a Heywood case)."""

_SINGULAR = 1e-9
_FLAT, _STUCK, _MAX_STEPS = 1e-7, 1e6, 1000


@dataclass(frozen=True, eq=False)
class FactorModel:
    """``loadings`` has a row for each variable. ``discrepancy`` is 0 for a perfect fit."""

    loadings: Floats
    uniquenesses: Floats
    discrepancy: float


@dataclass(frozen=True)
class FitTest:
    statistic: float
    freedom: int
    p_value: float


def fit_factors(correlations: ArrayLike, count: int) -> FactorModel:
    """The most likely model of ``count`` factors, strongest first, each with a positive sum.

    For given Ψ the best A comes from the eigenvectors of Ψ^(−½)·R·Ψ^(−½) (Lawley), so only Ψ is
    searched. The likelihood may have several peaks, and each variable gets a start of its own.

    >>> model = fit_factors([[1, 0.72, 0.63], [0.72, 1, 0.56], [0.63, 0.56, 1]], 1)
    >>> model.loadings.round(4).ravel().tolist()
    [0.9, 0.8, 0.7]
    """
    matrix = _checked(correlations)
    size = len(matrix)
    if not 0 < count < size or _freedom(size, count) < 0:
        raise ValueError(f"{size} variables cannot determine {count!r} factors")
    unexplained = 1 / np.diag(np.linalg.inv(matrix))
    starts = np.vstack([unexplained, np.where(np.eye(size), 0, np.sqrt(unexplained))])
    peaks, discrepancies = _climb(starts.clip(LEAST_UNIQUENESS, 1), matrix, count)
    best = peaks[discrepancies.argmin()]
    roots, vectors = _spectrum(best, matrix)
    loadings = (vectors * np.sqrt(np.outer(best, (roots - 1).clip(0))))[:, :count]
    loadings *= np.where(loadings.sum(axis=0) < 0, -1, 1)
    return FactorModel(loadings, best, max(float(discrepancies.min()), 0.0))


def bartlett_test(model: FactorModel, sample_size: int) -> FitTest:
    """The likelihood-ratio test that the model's factors are enough.

    >>> found = bartlett_test(FactorModel(np.zeros((6, 2)), np.ones(6), 0.6), sample_size=20)
    >>> round(found.statistic, 2), found.freedom, round(found.p_value, 3)
    (8.9, 4, 0.064)
    """
    size, count = model.loadings.shape
    freedom = _freedom(size, count)
    if freedom < 1:
        raise ValueError(f"{count} factors of {size} variables leave no degree of freedom")
    if sample_size <= size:
        raise ValueError(f"sample_size must be above {size}, not {sample_size!r}")
    statistic = (sample_size - 1 - (2 * size + 5) / 6 - 2 * count / 3) * model.discrepancy
    return FitTest(statistic, freedom, float(special.chdtrc(freedom, statistic)))


def rotate(loadings: ArrayLike, degrees: float) -> Floats:
    """The loadings of two factors, once the axes are turned anticlockwise.

    >>> rotate([[0.608, 0.594]], 12).round(3).tolist()
    [[0.718, 0.455]]
    """
    require_finite("degrees", degrees)
    cos, sin = math.cos(math.radians(degrees)), math.sin(math.radians(degrees))
    return np.asarray(np.matmul(loadings, [[cos, -sin], [sin, cos]]))


def angle_through(loadings: ArrayLike) -> float:
    """The turn, in degrees, that takes the first of two axes through these variables' centre.

    >>> angle_through([[0.75, 0.25], [0.25, 0.75]])
    45.0
    """
    first, second = np.sum(loadings, axis=0)
    return math.degrees(math.atan2(second, first))


def score_weights(correlations: ArrayLike, loadings: ArrayLike) -> Floats:
    """R⁻¹·A: the regression of each factor on the standardised variables (Thomson).

    >>> score_weights([[1, 0.6], [0.6, 1]], [[0.8], [0.8]]).round(6).tolist()
    [[0.5], [0.5]]
    """
    return np.asarray(np.linalg.solve(_checked(correlations), np.asarray(loadings, dtype=float)))


def _freedom(size: int, count: int) -> int:
    return ((size - count) ** 2 - size - count) // 2


def _climb(starts: Floats, matrix: Floats, count: int) -> tuple[Floats, Floats]:
    """Damped Fisher scoring from every row of uniquenesses at once: the ends and their misfits."""
    points, damping = starts, np.ones(len(starts))
    misfits, slopes, information = _misfit(points, matrix, count)
    for _ in range(_MAX_STEPS):
        free = (points > LEAST_UNIQUENESS) | (slopes < 0)
        if ((np.abs(slopes * free).max(axis=1) < _FLAT) | (damping > _STUCK)).all():
            break
        system = information * free[:, None, :] * free[:, :, None]
        system += np.multiply.outer(damping, np.eye(len(matrix)))
        change = np.linalg.solve(system, (slopes * free)[..., None])[..., 0]
        tried = (points * (1 - change)).clip(LEAST_UNIQUENESS, 1)
        better = _misfit(tried, matrix, count)[0] < misfits
        points = np.where(better[:, None], tried, points)
        damping = (damping * np.where(better, 1 / 3, 5)).clip(_SINGULAR, 2 * _STUCK)
        misfits, slopes, information = _misfit(points, matrix, count)
    return points, misfits


def _misfit(points: Floats, matrix: Floats, count: int) -> tuple[Floats, Floats, Floats]:
    """ln|Σ| − ln|R| + tr(Σ⁻¹R) − p at the best A, its slopes by ln ψ, and their information."""
    roots, vectors = _spectrum(points, matrix)
    left = (np.arange(len(matrix)) >= count) | (roots < 1)
    residual = vectors * left[:, None, :]
    return (
        ((roots - np.log(roots) - 1) * left).sum(axis=1),
        (residual**2 * (1 - roots)[:, None, :]).sum(axis=2),
        (residual @ residual.swapaxes(1, 2)) ** 2,
    )


def _spectrum(uniquenesses: Floats, matrix: Floats) -> tuple[Floats, Floats]:
    """The eigenvalues of Ψ^(−½)·R·Ψ^(−½), largest first, and their vectors."""
    scale = uniquenesses**-0.5
    roots, vectors = np.linalg.eigh(matrix * scale[..., None, :] * scale[..., :, None])
    return roots[..., ::-1], vectors[..., ::-1]


def _checked(correlations: ArrayLike) -> Floats:
    matrix = np.asarray(correlations, dtype=float)
    if matrix.ndim != 2 or not 0 < matrix.shape[0] == matrix.shape[1]:
        raise ValueError(f"correlations must be a square matrix, not of shape {matrix.shape}")
    if not (np.allclose(matrix, matrix.T) and np.allclose(np.diag(matrix), 1)):
        raise ValueError("correlations must be finite and symmetric, with 1 on the diagonal")
    if not (least := float(np.linalg.eigvalsh(matrix)[0])) > _SINGULAR:
        raise ValueError(f"correlations must be positive definite, but an eigenvalue is {least!r}")
    return matrix
