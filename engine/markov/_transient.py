"""Availability and reliability at a given time, by uniformisation.

The chain is seen as jumping at the ticks of a Poisson clock, so every term of a sum is positive.
"""

import math
from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np
from scipy.special import gammaln, xlogy

from engine._budget import TooLargeError
from engine._checks import require_non_negative
from engine.markov._chain import Chain
from engine.sampling import Progress, no_progress

if TYPE_CHECKING:
    from scipy.sparse import csr_array

_CLOCK_MARGIN = 1.05
"""The clock outruns every state, so the chance of staying put is no difference of near equals."""

_TERMS = 16
"""Ticks within a piece of time that holds half a tick on average. More have a chance of 1e-20."""

_MAX_WORK = 10**10
"""In entries of a sparse matrix that are multiplied: some ten seconds."""

_TICK_OVERHEAD = 8000
_DENSE_SPEED_UP = 20


@dataclass(frozen=True)
class Chances:
    """Each is a sum of its own, so the smaller keeps its digits."""

    up: float
    down: float


def availability_at(chain: Chain, time: float, progress: Progress = no_progress) -> Chances:
    """The chances that the system works, and that it does not, at this moment.

    >>> unit = Chain([("up", "down", 1), ("down", "up", 3)], ["up"], "up")
    >>> round(availability_at(unit, 0.25).down, 6), round((1 - math.exp(-1)) / 4, 6)
    (0.15803, 0.15803)
    """
    return _chances(chain, chain.matrix(), time, progress)


def reliability_at(chain: Chain, time: float, progress: Progress = no_progress) -> Chances:
    """The chances that the system has worked all the time up to this moment, and that it has not.

    >>> unit = Chain([("up", "down", 1), ("down", "up", 3)], ["up"], "up")
    >>> round(reliability_at(unit, 1).up, 6)
    0.367879
    """
    return _chances(chain, chain.matrix(until_failure=True), time, progress)


def _chances(chain: Chain, rates: "csr_array", time: float, progress: Progress) -> Chances:
    require_non_negative("time", time)
    p = _probabilities(rates, chain.index[chain.start], time, progress)
    up, down = float(p[chain.works].sum()), float(p[~chain.works].sum())
    return Chances(up / (up + down), down / (up + down))


def _probabilities(rates: "csr_array", start: int, time: float, progress: Progress) -> np.ndarray:
    from scipy.sparse import diags_array

    size, outflows = rates.shape[0], rates.sum(axis=1)
    clock = _CLOCK_MARGIN * float(outflows.max()) or 1.0
    jumps, ticks = rates / clock + diags_array(1 - outflows / clock), clock * time
    # More ticks than these have a chance below the least float.
    most_ticks = math.ceil(ticks + 40 * math.sqrt(ticks) + 200)
    # A far state takes up to ``size`` jumps however short the time, and they too must spread thin.
    halvings = math.ceil(math.log2(2 * (ticks + size)))
    stepping = most_ticks * (jumps.nnz + _TICK_OVERHEAD)
    squaring = (_TERMS + halvings) * size**3 // _DENSE_SPEED_UP
    if min(stepping, squaring) > _MAX_WORK:
        raise TooLargeError(f"{size} states cannot be followed through {ticks:.3g} jumps")
    if stepping < squaring:
        return _by_stepping(jumps, start, ticks, most_ticks, progress)
    p: np.ndarray = _by_squaring(jumps.toarray(), ticks, halvings, progress)[start]
    return p


def _by_stepping(
    jumps: "csr_array", start: int, ticks: float, most_ticks: int, progress: Progress
) -> np.ndarray:
    counts = np.arange(most_ticks + 1)
    chances = np.exp(xlogy(counts, ticks) - ticks - gammaln(counts + 1))
    step = jumps.T.tocsr()
    p, total = np.zeros((2, jumps.shape[0]))
    p[start] = 1
    for count, chance in enumerate(chances):
        if chance:
            total += chance * p
        p = step @ p
        if count % 100 == 0:
            progress(count / most_ticks)
    return np.asarray(total)


def _by_squaring(jumps: np.ndarray, ticks: float, halvings: int, progress: Progress) -> np.ndarray:
    """Rows are scaled to sum to 1 each time, or their rounding errors would double each time."""
    piece = math.ldexp(ticks, -halvings)
    term = total = np.eye(len(jumps))
    for count in range(1, _TERMS + 1):
        term = term @ jumps * (piece / count)
        total = total + term
        progress(count / (_TERMS + halvings))
    for count in range(halvings):
        total /= total.sum(axis=1, keepdims=True)
        total = total @ total
        progress((_TERMS + count) / (_TERMS + halvings))
    return total
