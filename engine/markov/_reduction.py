"""Stationary probabilities by state reduction: Grassmann, Taksar and Heyman's method (GTH).

A state is removed by passing each flow into it on to where it leads. Its outflow is the sum of the
rates that remain, never a difference. While the graph is sparse, many states that do not touch go
at once, those that add the fewest arcs first. What is left goes as a dense matrix.
"""

from typing import TYPE_CHECKING

import numpy as np

from engine._budget import TooLargeError
from engine.sampling import Progress

if TYPE_CHECKING:
    from scipy.sparse import csr_array

_MAX_DENSE = 4000
"""States in the dense matrix: 128 MB."""

_DENSE_SHARE = 0.1
_ALWAYS_DENSE = 100
_MAX_NEW_ARCS = 10**7
_PANEL = 64

_LEAST_OUTFLOW = 1e-280
"""Of the largest rate. A state with less outweighs the rest beyond floats' range: it goes last."""


def stationary(rates: "csr_array", progress: Progress) -> np.ndarray:
    """The probabilities of a chain in which every state leads to every other."""
    total = rates.shape[0]
    if total == 1:
        return np.ones(1)
    rates, rounds = rates / rates.max(), []
    while _is_sparse(rates) and (gone := _cheap_states(rates)).any():
        leaving, staying = rates[gone], rates[~gone]
        outflows, inflows = leaving.sum(axis=1), staying[:, gone]
        rounds.append((gone, inflows, outflows))
        onward = leaving[:, ~gone].multiply(1 / outflows[:, None])
        rates = _without_diagonal(staying[:, ~gone] + inflows @ onward)
        progress((1 - rates.shape[0] / total) / 2)
    if rates.shape[0] > _MAX_DENSE:
        raise TooLargeError(f"{rates.shape[0]} states stay densely joined, over {_MAX_DENSE}")

    weights = _dense_weights(rates.toarray(), lambda share: progress((1 + share) / 2))
    for gone, inflows, outflows in reversed(rounds):
        restored = np.empty(gone.size)
        restored[~gone], restored[gone] = weights, weights @ inflows / outflows
        weights = restored / restored.max()
    weights /= weights.sum()
    return weights


def _is_sparse(rates: "csr_array") -> bool:
    size: int = rates.shape[0]
    most_arcs = _DENSE_SHARE * min(size, _MAX_DENSE) ** 2
    return size > _ALWAYS_DENSE and bool(rates.nnz < most_arcs)


def _cheap_states(rates: "csr_array") -> np.ndarray:
    """A mask of states, no two of them joined, from the half whose removal adds the fewest arcs."""
    size, links = rates.shape[0], rates + rates.T
    new_arcs = np.diff(rates.indptr) * np.bincount(rates.indices, minlength=size)
    order = np.argsort(new_arcs, kind="stable")[: size // 2]
    free = rates.sum(axis=1) >= _LEAST_OUTFLOW
    chosen, added = np.zeros(size, bool), 0
    for state in order.tolist():
        if free[state] and (added := added + new_arcs[state]) <= _MAX_NEW_ARCS:
            chosen[state] = True
            free[links.indices[links.indptr[state] : links.indptr[state + 1]]] = False
    return chosen


def _without_diagonal(rates: "csr_array") -> "csr_array":
    rows = np.repeat(np.arange(rates.shape[0]), np.diff(rates.indptr))
    rates.data[rates.indices == rows] = 0
    rates.eliminate_zeros()
    return rates


def _dense_weights(rates: np.ndarray, progress: Progress) -> np.ndarray:
    """Removes the states in panels, so that most of the work is a product of matrices.

    A removed state's column comes to hold its inflows, and its row the chances of where it leads.
    """
    size = len(rates)
    order, outflows = np.arange(size), np.empty(size)
    for first in range(0, size - 1, _PANEL):
        end = min(first + _PANEL, size - 1)
        for state in range(first, end):
            if (row := _row(rates, first, state)).sum() < _LEAST_OUTFLOW:
                for array in (rates, rates.T, order):
                    array[[state, -1]] = array[[-1, state]]
                if (row := _row(rates, first, state)).sum() < _LEAST_OUTFLOW:
                    raise OverflowError("parts of the chain are joined too weakly for floats")
            outflows[state] = row.sum()
            rest, panel = slice(state + 1, None), slice(first, state)
            rates[state, rest] = row / outflows[state]
            rates[rest, state] += rates[rest, panel] @ rates[panel, state]
        rates[end:, end:] += rates[end:, first:end] @ rates[first:end, end:]
        progress(end / size)

    weights = np.zeros(size)
    weights[-1] = 1
    for state in reversed(range(size - 1)):
        weights[state] = weights[state + 1 :] @ rates[state + 1 :, state] / outflows[state]
        weights /= weights.max()
    return weights[np.argsort(order)]


def _row(rates: np.ndarray, first: int, state: int) -> np.ndarray:
    """The rates to later states, once those from ``first`` up to this one are removed."""
    rest, panel = slice(state + 1, None), slice(first, state)
    row: np.ndarray = rates[state, rest] + rates[state, panel] @ rates[panel, rest]
    return row
