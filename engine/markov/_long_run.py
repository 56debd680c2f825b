"""Where a chain spends its time in the long run, and how long it takes to fail first."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np

from engine.markov._chain import Chain
from engine.markov._classes import split
from engine.markov._reduction import stationary
from engine.sampling import Progress, no_progress, part_of

if TYPE_CHECKING:
    from scipy.sparse import csr_array

_LEAST_SHARE = 1e-300


@dataclass(frozen=True)
class LongRun:
    """The limits as time grows. ``failure_frequency`` counts failures in a unit of time."""

    probabilities: Mapping[str, float]
    availability: float
    unavailability: float
    failure_frequency: float


def long_run(chain: Chain, progress: Progress = no_progress) -> LongRun:
    """The stationary figures. Where several closed sets can be reached, they depend on the start.

    >>> found = long_run(Chain([("up", "down", 1e-20), ("down", "up", 1)], ["up"], "up"))
    >>> found.availability, found.unavailability
    (1.0, 1e-20)
    """
    rates, start = chain.matrix(), chain.index[chain.start]
    passing, closed = split(rates, start)
    chances, parts = np.ones(1), 1
    if len(closed) > 1:
        parts += len(closed)
        _, chances = _passage(rates, start, passing, closed, part_of(progress, 0, parts))
    p = np.zeros(len(chain.states))
    for part, (states, chance) in enumerate(zip(closed, chances, strict=True), parts - len(closed)):
        p[states] = chance
        if len(states) > 1:
            p[states] *= stationary(rates[states][:, states], part_of(progress, part, parts))
    up, down = float(p[chain.works].sum()), float(p[~chain.works].sum())
    frequency = float((p * chain.works) @ rates @ ~chain.works)
    probabilities = dict(zip(chain.states, p.tolist(), strict=True))
    return LongRun(probabilities, up / (up + down), down / (up + down), frequency)


def mean_time_to_failure(chain: Chain, progress: Progress = no_progress) -> float:
    """From the start to the first failed state; infinite if the system may never fail.

    A finite time beyond the range of floats raises ``OverflowError``.

    >>> pair = Chain([("2", "1", 0.02), ("1", "2", 1), ("1", "0", 0.01)], ["2", "1"], "2")
    >>> round(mean_time_to_failure(pair), 6)
    5150.0
    """
    if chain.start not in chain.up:
        return 0.0
    rates, start = chain.matrix(until_failure=True), chain.index[chain.start]
    passing, closed = split(rates, start)
    ends = np.concatenate(closed)
    if chain.works[ends].any():
        return math.inf
    return _passage(rates, start, passing, [ends], progress)[0]


def _passage(
    rates: "csr_array",
    start: int,
    passing: np.ndarray,
    ends: Sequence[np.ndarray],
    progress: Progress,
) -> tuple[float, np.ndarray]:
    """The mean time to reach one of the ``ends``, and the chance of each.

    Each end becomes one state that leads back to the start. Both figures are then ratios of
    stationary probabilities.
    """
    from scipy.sparse import csr_array

    inner, size = len(passing), len(passing) + len(ends)
    place = np.zeros(rates.shape[0], int)
    place[passing] = np.arange(inner)
    for number, states in enumerate(ends, inner):
        place[states] = number
    arcs = rates[passing].tocoo()
    restart = float(arcs.data.max())
    sources = np.concatenate([arcs.row, np.arange(inner, size)])
    targets = np.concatenate([place[arcs.col], np.full(len(ends), place[start])])
    values = np.concatenate([arcs.data, np.full(len(ends), restart)])
    p = stationary(csr_array((values, (sources, targets)), shape=(size, size)), progress)
    ended = float(p[inner:].sum())
    if min(ended, ended * restart) < _LEAST_SHARE:
        raise OverflowError("the mean time of the passage is beyond the range of floats")
    return float(p[:inner].sum()) / (ended * restart), p[inner:] / ended
