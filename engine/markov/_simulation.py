"""Simulated trajectories of a small chain."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import partial

import numpy as np

from engine.markov._chain import Chain
from engine.markov._long_run import mean_time_to_failure
from engine.sampling import Progress, chunks, no_progress


@dataclass(frozen=True)
class Simulation:
    """At each time, the shares of trajectories that are down, and that have never yet been.

    ``history`` is the first trajectory, as far as it was followed or to the end of its first
    outage: the moments of its jumps, each with the state that it enters.
    """

    runs: int
    unavailability: tuple[float, ...]
    reliability: tuple[float, ...]
    mean_time_to_failure: float
    standard_error: float
    history: tuple[tuple[float, str], ...]


def simulate(
    chain: Chain, times: Sequence[float], *, runs: int, seed: int, progress: Progress = no_progress
) -> Simulation:
    """Follow each trajectory past the last of the ascending ``times``, and until it has failed.

    >>> unit = Chain([("up", "down", 1), ("down", "up", 3)], ["up"], "up")
    >>> found = simulate(unit, [0, 5], runs=10_000, seed=1)
    >>> [round(share, 2) for share in found.unavailability], round(found.mean_time_to_failure, 1)
    ([0.0, 0.25], 1.0)
    """
    grid = np.array(times, float)
    if runs < 2:
        raise ValueError(f"runs must be at least 2, not {runs!r}")
    if not (grid.size and np.isfinite(grid).all() and (np.diff(grid, prepend=0) >= 0).all()):
        raise ValueError(f"times must be finite and ascend from 0 or above, not {times!r}")
    if math.isinf(mean_time_to_failure(chain)):
        raise ValueError("the system must be sure to fail, or a trajectory might never end")

    changes, failures = np.zeros(grid.size + 1), list[np.ndarray]()
    history: list[tuple[float, str]] = []
    for size, rng in chunks(runs, seed, progress):
        first_failure = np.full(size, np.inf)
        report = partial(progress, sum(map(len, failures)) / runs)
        for run, state, entered, left in _stays(chain, size, grid[-1], rng, report):
            if not failures and run[0] == 0:
                history.append((float(entered[0]), chain.states[state[0]]))
            down = ~chain.works[state]
            np.minimum.at(first_failure, run[down], entered[down])
            np.add.at(changes, grid.searchsorted(entered[down]), 1)
            np.add.at(changes, grid.searchsorted(left[down]), -1)
        failures.append(first_failure)
    lives = np.sort(np.concatenate(failures))
    return Simulation(
        runs,
        tuple((changes.cumsum()[:-1] / runs).tolist()),
        tuple(((runs - lives.searchsorted(grid, "right")) / runs).tolist()),
        float(lives.mean()),
        float(lives.std(ddof=1)) / math.sqrt(runs),
        _through_first_outage(chain, history),
    )


def _stays(
    chain: Chain, size: int, horizon: float, rng: np.random.Generator, report: Callable[[], None]
) -> Iterator[tuple[np.ndarray, np.ndarray, np.ndarray, np.ndarray]]:
    """One stay of each unfinished trajectory: its number, its state, and when it came and left."""
    bounds = chain.matrix().toarray().cumsum(axis=1)
    outflows = bounds[:, -1]
    run, state = np.arange(size), np.full(size, chain.index[chain.start])
    entered, has_failed = np.zeros(size), np.zeros(size, bool)
    while run.size:
        with np.errstate(divide="ignore"):
            left = entered + rng.standard_exponential(run.size) / outflows[state]
        yield run, state, entered, left
        report()
        has_failed |= ~chain.works[state]
        goes_on = (left <= horizon) | ~has_failed
        run, state, entered, has_failed = (a[goes_on] for a in (run, state, left, has_failed))
        draws = rng.random(run.size) * outflows[state]
        state = (bounds[state] <= draws[:, None]).sum(axis=1)


def _through_first_outage(
    chain: Chain, history: Sequence[tuple[float, str]]
) -> tuple[tuple[float, str], ...]:
    works = [state in chain.up for _, state in history]
    failure = works.index(False)
    return tuple(history[: [*works, True].index(True, failure) + 1])
