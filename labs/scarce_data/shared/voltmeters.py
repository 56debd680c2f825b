"""Twenty digital voltmeters with six indicators: the paper's own, or drawn ones like them."""

from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from engine import quality

Rows: TypeAlias = tuple[tuple[float, ...], ...]
"""Error in %, lowest range in V, resolution in µV, input in MΩ, time in s, highest range in V."""

COUNT = 20
MORE_IS_BETTER = (False, False, False, True, False, True)

WEIGHTS = (0.1435, 0.305, 0.583)
"""The paper's score (6) has the first three indicators, the metrological ones."""

PRINTED: Rows = (
    (0.015, 0.3, 30, 1000, 0.02, 1000),
    (0.05, 1, 100, 100, 0.02, 1000),
    (0.1, 1, 500, 2000, 0.1, 1000),
    (0.2, 0.16, 100, 10, 0.3, 1600),
    (0.004, 1, 1, 1000, 1.1, 1000),
    (0.003, 0.02, 0.1, 1000, 0.001, 1000),
    (0.01, 0.01, 0.1, 10, 0.011, 100),
    (0.006, 0.1, 1, 10, 1.6, 1000),
    (0.01, 1, 10, 1000, 0.2, 1000),
    (0.003, 1, 10, 20_000, 0.02, 1000),
    (0.01, 1, 50, 20_000, 0.02, 1000),
    (0.02, 0.2, 10, 10, 0.1, 2000),
    (0.005, 0.1, 1, 1000, 0.1, 1000),
    (0.02, 0.1, 10, 1000, 0.1, 1000),
    (0.1, 0.32, 100, 100, 1, 10_000),
    (0.05, 3, 500, 10, 0.005, 1000),
    (0.1, 1, 1000, 100, 0.05, 1000),
    (0.1, 0.2, 100, 100, 0.33, 1000),
    (0.1, 1.8, 1000, 1000, 0.08, 1000),
    (0.1, 0.1, 100, 1000, 0.2, 1000),
)

OF_THE_EXAMPLE: Rows = (
    (0.15, 1.5, 1500, 300, 0.015, 3000),
    (0.1, 0.7, 7, 15, 0.5, 700),
    (0.03, 0.1, 20, 70, 1.5, 300),
    (0.03, 0.7, 15, 1500, 0.02, 1500),
    (0.15, 0.5, 150, 500, 0.02, 2000),
    (0.1, 0.07, 15, 150, 1, 700),
    (0.03, 0.07, 70, 30, 0.7, 700),
    (0.01, 0.3, 30, 5000, 0.03, 1500),
    (0.007, 0.2, 7, 500, 0.05, 1000),
    (0.007, 0.05, 1.5, 500, 0.07, 700),
    (0.005, 0.1, 0.15, 1500, 0.05, 1000),
    (0.3, 10, 500, 30, 0.05, 2000),
    (0.15, 0.3, 150, 10, 0.03, 1000),
    (0.02, 0.2, 20, 100, 0.3, 1000),
    (0.05, 0.7, 300, 100, 0.15, 1000),
    (0.05, 0.3, 3, 5, 1.5, 300),
    (0.005, 0.5, 7, 3000, 0.02, 3000),
    (0.03, 0.3, 30, 2000, 0.1, 2000),
    (0.01, 0.07, 0.5, 500, 0.15, 200),
    (0.05, 0.03, 100, 200, 0.5, 1000),
)
"""Made up, so that a student who has the paper's table finds none of it solved."""

_LOADINGS = np.array([[0.8, 0.3], [0.75, -0.3], [0.9, 0], [0.3, 0.7], [-0.1, 0.7], [-0.4, 0.5]])
_MEDIANS = np.array([0.03, 0.3, 20, 300, 0.08, 1000])
_DECADES = np.array([0.5, 0.55, 0.9, 0.7, 0.6, 0.3])
_SERIES = np.array([float(f"{m}e{power}") for power in range(-3, 4) for m in (1, 1.5, 2, 3, 5, 7)])


def draw(rng: np.random.Generator) -> Rows:
    """Two hidden factors move the logarithms, and each value is rounded to a data sheet's."""
    own = np.sqrt(1 - (_LOADINGS**2).sum(axis=1))
    merit = rng.normal(size=(COUNT, 2)) @ _LOADINGS.T + own * rng.normal(size=(COUNT, own.size))
    logarithms = np.log10(_MEDIANS) + _DECADES * merit * np.where(MORE_IS_BETTER, 1, -1)
    nearest = np.abs(logarithms[..., None] - np.log10(_SERIES)).argmin(axis=-1)
    return tuple(map(tuple, _SERIES[nearest].tolist()))


def indicator_scores(rows: Rows) -> NDArray[np.float64]:
    return quality.indicator_scores(rows, MORE_IS_BETTER)


def quality_scores(rows: Rows) -> NDArray[np.float64]:
    return np.asarray(indicator_scores(rows)[:, : len(WEIGHTS)] @ WEIGHTS)
