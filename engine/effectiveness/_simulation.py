"""Simulated cycles of a merged chain."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from engine.effectiveness._merging import Matrix, require_efficiencies, require_groups
from engine.laws import Floats
from engine.sampling import Progress, chunks, no_progress

_RECORDED_CYCLES = 20


@dataclass(frozen=True)
class Simulated:
    """``error`` is the standard error of ``effectiveness``.

    ``history`` holds the first cycles, as pairs of a state of the chain and the time spent in it.
    """

    cycles: int
    probabilities: tuple[float, ...]
    effectiveness: float
    error: float
    history: tuple[tuple[int, float], ...]


def simulate(
    rates: Matrix,
    groups: Sequence[int],
    efficiencies: Sequence[float],
    *,
    cycles: int,
    seed: int,
    progress: Progress = no_progress,
) -> Simulated:
    """Follow the chain itself through ``cycles`` returns to state 0, timing each group.

    Cycles are independent, which gives the error. The work grows with the jumps in a cycle, so
    state 0 should be one that the chain often visits.

    >>> round(simulate([[0, 1], [3, 0]], [0, 1], [1, 0], cycles=50_000, seed=1).effectiveness, 2)
    0.75
    """
    require_groups(rates, groups)
    require_efficiencies(efficiencies, max(groups) + 1)
    if cycles < 2:
        raise ValueError(f"cycles must be at least 2, not {cycles!r}")
    totals, products = np.zeros(len(efficiencies)), np.zeros((len(efficiencies),) * 2)
    history: list[tuple[int, float]] = []
    for size, rng in chunks(cycles, seed, progress):
        times, first = _cycles(np.array(rates, float), groups, size, rng)
        totals += times.sum(axis=0)
        products += times.T @ times
        history = history or first
    probabilities = totals / totals.sum()
    effectiveness = float(probabilities @ efficiencies)
    excess = np.array(efficiencies) - effectiveness
    squares = max(excess @ products @ excess, 0) * cycles / (cycles - 1)
    error = float(math.sqrt(squares) / totals.sum())
    return Simulated(cycles, tuple(probabilities.tolist()), effectiveness, error, tuple(history))


def _cycles(
    rates: Floats, groups: Sequence[int], size: int, rng: np.random.Generator
) -> tuple[Floats, list[tuple[int, float]]]:
    """Each cycle's time in each group, and the stays of the first few cycles in order."""
    cumulative = rates.cumsum(axis=1)
    leaving, group_of = cumulative[:, -1], np.array(groups)
    times = np.zeros((size, max(groups) + 1))
    recorded: list[list[tuple[int, float]]] = [[] for _ in range(_RECORDED_CYCLES)]
    running, states = np.arange(size), np.zeros(size, int)
    while running.size:
        stays = rng.standard_exponential(running.size) / leaving[states]
        times[running, group_of[states]] += stays
        for place in np.flatnonzero(running < _RECORDED_CYCLES):
            recorded[running[place]].append((int(states[place]), float(stays[place])))
        drawn = rng.random(running.size) * leaving[states]
        states = (cumulative[states] > drawn[:, None]).argmax(axis=1)
        running, states = running[states > 0], states[states > 0]
    return times, [stay for cycle in recorded for stay in cycle]
