"""Simulation from event to event, with many histories in step.

Like elements are interchangeable and their times have no memory, so a history needs only the
counts of failed elements, and one clock in place of one for each element.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import accumulate
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from engine._checks import require_positive
from engine.multichannel._model import Indicators, State, System
from engine.sampling import Progress, chunks, no_progress

_INTERVALS = 20
_Z_95 = 1.96

_MOVES = np.array(
    [
        State(dead=1),
        State(dead=1, repairing=-1),  # A dead channel's B is not worth repairing.
        State(repairing=1),
        State(repairing=-1),
        State(units_down=1),
        State(units_down=-1),
    ],
    dtype=float,
).T

_ONE, _DURATION, _OUTPUT, _UPTIME, _FAILURES, _REPAIR_TIME, _REPAIRS, _ENDED = _TOTALS = range(8)
_RATIOS = (
    (_OUTPUT, _DURATION),
    (_UPTIME, _DURATION),
    (_FAILURES, _DURATION),
    (_REPAIR_TIME, _REPAIRS),
    (_ENDED, _ONE),
)
"""Each of the ``Indicators``, in order, as a ratio of two totals."""


@dataclass(frozen=True)
class Change:
    """From ``time`` on, the system is in ``state``."""

    time: float
    state: State


@dataclass(frozen=True)
class Simulation:
    """``margins`` are half-widths of 95 % intervals. ``output`` is the mean K at ``times``."""

    histories: int
    estimates: Indicators
    margins: Indicators
    times: tuple[float, ...]
    output: tuple[float, ...]


class _Stays(NamedTuple):
    """One stay in one state, of each of the ``histories`` that are not yet over."""

    histories: NDArray[np.intp]
    start: NDArray[np.float64]
    end: NDArray[np.float64]
    state: NDArray[np.float64]


def draw_history(system: System, duration: float, *, seed: int) -> tuple[Change, ...]:
    """One history, from time 0 until ``duration`` or an unrepairable failure."""
    require_positive("duration", duration)
    return tuple(
        Change(float(stays.start[0]), State(*map(int, stays.state[:, 0])))
        for stays in _stays(system, duration, 1, np.random.default_rng(seed))
    )


def simulate(
    system: System, duration: float, *, histories: int, seed: int, progress: Progress = no_progress
) -> Simulation:
    """Estimate the indicators from independent histories.

    >>> system = System(
    ...     channels=40, group=5, tolerated=4, a_failure_rate=5e-4,
    ...     b_failure_rate=1.54e-4, b_repair_rate=3, c_failure_rate=5e-4, c_repair_rate=2,
    ... )
    >>> round(simulate(system, 200, histories=10_000, seed=1).estimates.availability, 2)
    0.91
    """
    require_positive("duration", duration)
    require_positive("histories", histories)
    products, output, done = np.zeros((len(_TOTALS),) * 2), np.zeros(_INTERVALS + 1), 0
    for size, rng in chunks(histories, seed, progress):
        tally = _Tally(system, duration, size)
        for stays in _stays(system, duration, size, rng):
            tally.add(stays)
            progress(done / histories)
        products += tally.totals @ tally.totals.T
        output += tally.output_jumps.cumsum()
        done += size
    estimates, margins = zip(*(_ratio(products, *pair) for pair in _RATIOS), strict=True)
    return Simulation(
        histories,
        Indicators(*estimates),
        Indicators(*margins),
        tuple(np.linspace(0, duration, _INTERVALS + 1).tolist()),
        tuple(np.clip(output / histories, 0, 1).tolist()),
    )


def _stays(
    system: System, duration: float, size: int, rng: np.random.Generator
) -> Iterator[_Stays]:
    histories, start, state = np.arange(size), np.zeros(size), np.zeros((3, size))
    while histories.size:
        *bounds, total = accumulate(_move_rates(system, state))
        end = np.minimum(start + rng.standard_exponential(histories.size) / total, duration)
        yield _Stays(histories, start, end, state)
        drawn = rng.random(histories.size) * total
        moves = np.array([drawn >= bound for bound in bounds]).sum(axis=0, dtype=np.uint8)
        going = np.flatnonzero((end < duration) & (state[0] <= system.tolerated))
        histories, start = histories[going], end[going]
        state = state.take(going, axis=1) + _MOVES.take(moves[going], axis=1)


def _move_rates(system: System, state: NDArray[np.float64]) -> list[NDArray[np.float64]]:
    """The rate of each of ``_MOVES``."""
    dead, repairing, units_down = state
    sound = system.channels - dead - repairing
    return [
        sound * system.a_failure_rate,
        repairing * system.a_failure_rate,
        sound * system.b_failure_rate,
        repairing * system.b_repair_rate,
        (system.units - units_down) * system.c_failure_rate,
        units_down * system.c_repair_rate,
    ]


class _Tally:
    """The ``_TOTALS`` of each history, and how their summed output changes over a grid of times."""

    def __init__(self, system: System, duration: float, size: int) -> None:
        self._system, self._duration = system, duration
        self._last_output = np.zeros(size)
        self.totals = np.zeros((len(_TOTALS), size))
        self.totals[_ONE], self.totals[_DURATION] = 1, duration
        self.output_jumps = np.zeros(_INTERVALS + 1)

    def add(self, stays: _Stays) -> None:
        histories, length = stays.histories, stays.end - stays.start
        before, output = self._last_output[histories], self._system.output(*stays.state)
        self._last_output[histories] = output
        self.totals[_OUTPUT][histories] += output * length
        self.totals[_UPTIME][histories] += (output > 0) * length

        down = np.flatnonzero(output == 0)
        failed, is_new = histories[down], before[down] > 0
        is_repairable = stays.state[0][down] <= self._system.tolerated
        self.totals[_FAILURES][failed] += is_new
        self.totals[_REPAIRS][failed] += is_new & is_repairable
        self.totals[_REPAIR_TIME][failed] += is_repairable * length[down]
        self.totals[_ENDED][failed] += ~is_repairable

        next_time = np.ceil(stays.start / self._duration * _INTERVALS).astype(np.intp)
        self.output_jumps += np.bincount(next_time, output - before, _INTERVALS + 1)


def _ratio(
    products: NDArray[np.float64], top: int, bottom: int
) -> tuple[float, float] | tuple[None, None]:
    """Σx/Σy and its margin by the delta method, from the sums of the totals' products."""
    divisor = float(products[_ONE, bottom])
    if not divisor:
        return None, None
    ratio = float(products[_ONE, top]) / divisor
    squares = (
        products[top, top] - 2 * ratio * products[top, bottom] + ratio**2 * products[bottom, bottom]
    )
    return ratio, _Z_95 * math.sqrt(max(squares, 0)) / divisor
