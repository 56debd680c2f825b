"""Scores and ranks of products. Formula numbers are those of paper 21 in Paderno's collection."""

from collections.abc import Sequence
from typing import TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

__all__ = ["indicator_scores", "ranks", "spearman"]

Floats: TypeAlias = NDArray[np.float64]

_PLACES = 12
"""Scores are rounded to this many places for ranking, so that equal ones compare equal."""


def indicator_scores(values: ArrayLike, more_is_better: Sequence[bool]) -> Floats:
    """q by (3) and (4): 1 for a column's best value, and 1 less for each power of ten behind it.

    >>> indicator_scores([[0.1, 10], [10, 100]], [False, True]).tolist()
    [[1.0, 0.0], [-1.0, 1.0]]
    """
    table = np.asarray(values, dtype=float)
    if table.shape[1:] != (len(more_is_better),) or not table.size:
        raise ValueError(f"values need rows of {len(more_is_better)}, not the shape {table.shape}")
    if (bad := table[~(np.isfinite(table) & (table > 0))]).size:
        raise ValueError(f"values must be finite and above 0, not {float(bad[0])!r}")
    merit = np.log10(table) * np.where(more_is_better, 1, -1)
    return np.asarray(1 + merit - merit.max(axis=0))


def ranks(scores: ArrayLike) -> Floats:
    """Rank 1 is the highest score. Equal scores share the mean of their places.

    >>> ranks([5, 9, 5, 1]).tolist()
    [2.5, 1.0, 2.5, 4.0]
    """
    values = np.asarray(scores, dtype=float)
    if (bad := values[~np.isfinite(values)]).size:
        raise ValueError(f"scores must be finite, not {float(bad[0])!r}")
    _, group, counts = np.unique(-values.round(_PLACES), return_inverse=True, return_counts=True)
    return np.asarray((counts.cumsum() - (counts - 1) / 2)[group])


def spearman(first: ArrayLike, second: ArrayLike) -> float:
    """The correlation of two series' ranks, which is right with ties too.

    >>> round(spearman([1, 2, 3, 4], [10, 30, 20, 40]), 6)
    0.8
    """
    x, y = ranks(first), ranks(second)
    if x.size != y.size:
        raise ValueError(f"the series must be of one length, not {x.size} and {y.size}")
    if min(np.unique(x).size, np.unique(y).size) < 2:
        raise ValueError("each series needs at least two different values")
    return float(np.corrcoef(x, y)[0, 1])
