"""Systems that degrade: merged states, their semi-Markov process, and the effectiveness W.

A chain is a square matrix of transition rates with zeros on its diagonal. ``groups`` gives, for
each of its states, the number of the merged state that takes it in.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass, fields
from fractions import Fraction
from itertools import product

import numpy as np

from engine._checks import require_non_negative, require_positive
from engine.laws import Floats
from engine.sampling import Progress, chunks, no_progress

__all__ = [
    "Matrix", "SemiMarkov", "Simulated", "ThreeStates", "TwoRanks", "keeps_markov", "merge",
    "simulate", "tolerated_failures",
]  # fmt: skip

Matrix = Sequence[Sequence[float]]

_RECORDED_CYCLES = 20


@dataclass(frozen=True)
class SemiMarkov:
    """``jumps[i][j]`` is the chance that a stay in i ends in j; ``stays[i]`` is its mean length.

    >>> process = SemiMarkov(((0, 1), (1, 0)), stays=(30, 10))
    >>> process.visits, process.probabilities, process.effectiveness([1, 0.5])
    ((0.5, 0.5), (0.75, 0.25), 0.875)
    """

    jumps: Matrix
    stays: Sequence[float]

    def __post_init__(self) -> None:
        _require_chain(self.jumps, len(self.stays))
        for row, stay in zip(self.jumps, self.stays, strict=True):
            require_positive("a mean stay", stay)
            if not math.isclose(sum(row), 1):
                raise ValueError(f"the chances of a state's jumps must add up to 1, not {row!r}")

    @property
    def visits(self) -> tuple[float, ...]:
        """Each state's share of the jumps: the stationary law of the embedded chain."""
        return _stationary(self.jumps)

    @property
    def probabilities(self) -> tuple[float, ...]:
        """Each state's share of the time."""
        return _shares(
            [visits * stay for visits, stay in zip(self.visits, self.stays, strict=True)]
        )

    def effectiveness(self, efficiencies: Sequence[float]) -> float:
        _require_efficiencies(efficiencies, len(self.stays))
        return sum(p * e for p, e in zip(self.probabilities, efficiencies, strict=True))


def merge(rates: Matrix, groups: Sequence[int]) -> SemiMarkov:
    """The merged states' jumps and mean stays in the long run.

    A stay is counted from entry into the group. The probabilities that follow are exact for any
    grouping, although the merged process need not be semi-Markov if a group has several ways in.

    >>> merge([[0, 1, 0], [0, 0, 1], [1, 0, 0]], groups=[0, 1, 1]).stays
    (1.0, 2.0)
    """
    exits, probabilities = _exit_rates(rates, groups), _stationary(rates)
    jumps, stays = [], []
    for group in range(max(groups) + 1):
        members = [state for state, own in enumerate(groups) if own == group]
        weights = np.array([probabilities[state] for state in members])
        flows = weights @ exits[members]
        jumps.append(_shares(flows.tolist()))
        stays.append(float(weights.sum() / flows.sum()))
    return SemiMarkov(tuple(jumps), tuple(stays))


def keeps_markov(rates: Matrix, groups: Sequence[int]) -> bool:
    """Whether the merged process is Markov from every start.

    It is when all states of a group have one and the same total rate into each other group.

    >>> keeps_markov([[0, 1, 2], [5, 0, 7], [5, 0, 0]], groups=[0, 1, 1])
    True
    """
    exits = _exit_rates(rates, groups)
    firsts = exits[[groups.index(group) for group in groups]]
    return bool((abs(exits - firsts) <= 1e-12 * firsts).all())


def tolerated_failures(blocks: int, level: float) -> int:
    """How many of ``blocks`` alike may fail while at least the share ``level`` of them works.

    >>> tolerated_failures(10, 0.8), tolerated_failures(10, 0.65)
    (2, 3)
    """
    require_positive("blocks", blocks)
    if not 0 <= level <= 1:
        raise ValueError(f"level must be from 0 to 1, not {level!r}")
    return math.floor((1 - Fraction(str(level))) * blocks)


@dataclass(frozen=True)
class TwoRanks:
    """Like blocks that feed a central one. Either repair makes the whole system new.

    The chain's states are 0 to ``tolerated`` failed blocks, and then the system's failure.

    >>> system = TwoRanks(10, 3, 1e-3, 2e-4, partial_repair=0.1, full_repair=0.05)
    >>> round(merge(system.rates, system.groups).effectiveness([1, 0.8, 0]), 6)
    0.977875
    """

    blocks: int
    tolerated: int
    block_rate: float
    central_rate: float
    partial_repair: float
    full_repair: float

    def __post_init__(self) -> None:
        for field in fields(self):
            require_positive(field.name, getattr(self, field.name))
        if self.tolerated >= self.blocks:
            raise ValueError(f"tolerated must be below {self.blocks}, not {self.tolerated!r}")

    @property
    def groups(self) -> tuple[int, ...]:
        """Full, partial and failed are 0, 1 and 2."""
        return (0, *[1] * self.tolerated, 2)

    @property
    def rates(self) -> Matrix:
        failed = self.tolerated + 1
        rates = [[0.0] * (failed + 1) for _ in range(failed + 1)]
        for lost in range(failed):
            rates[lost][lost + 1] = (self.blocks - lost) * self.block_rate
            rates[lost][failed] += self.central_rate
            rates[lost][0] = self.partial_repair if lost else 0.0
        rates[failed][0] = self.full_repair
        return rates

    @property
    def exhaustion(self) -> float:
        """Ω: the chance that a partial stay ends with one block too many having failed."""
        onward = ((self.blocks - lost) * self.block_rate for lost in range(1, self.tolerated + 1))
        return math.prod(r / (r + self.central_rate + self.partial_repair) for r in onward)

    def failure_rate_after(self, time: float) -> float:
        """The rate of failing, given that the system has been partial for just this long."""
        require_non_negative("time", time)
        works, fails = math.exp(-self.block_rate * time), -math.expm1(-self.block_rate * time)
        spare = self.tolerated - 1
        chances = [
            math.comb(self.blocks - 1, more) * fails**more * works ** (spare - more)
            for more in range(spare + 1)
        ]
        last = (self.blocks - self.tolerated) * self.block_rate
        return self.central_rate + last * chances[-1] / sum(chances)


@dataclass(frozen=True)
class ThreeStates:
    """A Markov process over full (0), partial (1) and failed (2).

    The rates are λ₁ (0 → 1), λ₂ (0 → 2), λ₃ (1 → 2), μ₁ (1 → 0) and μ₂ (2 → 0). In the partial
    state the system gives the share ``efficiency`` of its output.

    >>> system = ThreeStates(1, 1, 1, 1, 1)
    >>> system.weights, system.loss(efficiency=0.5)
    ((2, 1, 3), 0.5833333333333334)
    """

    degradation: float
    outright_failure: float
    further_failure: float
    partial_repair: float
    full_repair: float

    def __post_init__(self) -> None:
        for field in fields(self):
            require_positive(field.name, getattr(self, field.name))

    @property
    def weights(self) -> tuple[float, float, float]:
        """In proportion to the stationary probabilities."""
        leaving = self.partial_repair + self.further_failure
        return (
            self.full_repair * leaving,
            self.full_repair * self.degradation,
            self.outright_failure * leaving + self.degradation * self.further_failure,
        )

    def loss(self, efficiency: float) -> float:
        """1 − W, which keeps its digits when W is near 1."""
        _require_efficiencies([efficiency], 1)
        _, partial, failed = _shares(self.weights)
        return (1 - efficiency) * partial + failed

    def sensitivities(self, efficiency: float) -> dict[str, float]:
        """x·∂W/∂x for each rate x, by its name: W's change per relative change of the rate."""
        l1, l2, l3 = self.degradation, self.outright_failure, self.further_failure
        m1, m2 = self.partial_repair, self.full_repair
        loss, total = self.loss(efficiency), sum(self.weights)

        def through(full: float, partial: float, failed: float) -> float:
            """From the terms of each weight that hold the rate; no term holds it twice."""
            return (loss * (full + partial + failed) - (1 - efficiency) * partial - failed) / total

        return {
            "degradation": through(0, m2 * l1, l1 * l3),
            "outright_failure": through(0, 0, l2 * (m1 + l3)),
            "further_failure": through(m2 * l3, 0, (l1 + l2) * l3),
            "partial_repair": through(m2 * m1, 0, l2 * m1),
            "full_repair": through(m2 * (m1 + l3), m2 * l1, 0),
        }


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
    _require_groups(rates, groups)
    _require_efficiencies(efficiencies, max(groups) + 1)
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


def _stationary(rates: Matrix) -> tuple[float, ...]:
    """By Grassmann, Taksar and Heyman's elimination. Chances of jumps may stand for the rates."""
    left = [list(row) for row in rates]
    for last in range(len(left) - 1, 0, -1):
        leaving = sum(left[last][:last])
        for row in left[:last]:
            row[last] /= leaving
            for column in range(last):
                row[column] += row[last] * left[last][column]
    weights = [1.0]
    for state in range(1, len(left)):
        weights.append(sum(weight * left[i][state] for i, weight in enumerate(weights)))
    return _shares(weights)


def _shares(weights: Sequence[float]) -> tuple[float, ...]:
    total = sum(weights)
    return tuple(weight / total for weight in weights)


def _exit_rates(rates: Matrix, groups: Sequence[int]) -> Floats:
    """Each state's total rate into each group but its own."""
    _require_groups(rates, groups)
    exits = np.zeros((len(groups), max(groups) + 1))
    for start, end in product(range(len(groups)), repeat=2):
        if groups[start] != groups[end]:
            exits[start, groups[end]] += rates[start][end]
    return exits


def _require_chain(rates: Matrix, size: int) -> None:
    if size < 2 or len(rates) != size or any(len(row) != size for row in rates):
        raise ValueError(f"a chain needs a square matrix for {max(size, 2)} states, not {rates!r}")
    for state, row in enumerate(rates):
        for rate in row:
            require_non_negative(f"a transition from state {state}", rate)
        if row[state]:
            raise ValueError(f"state {state} must lead to itself with 0, not {row[state]!r}")
    for matrix in (rates, list(zip(*rates, strict=True))):
        reached = [0]
        for state in reached:
            reached += [
                end for end, rate in enumerate(matrix[state]) if rate and end not in reached
            ]
        if apart := set(range(size)) - set(reached):
            raise ValueError(f"states 0 and {min(apart)} must each be reachable from the other")


def _require_groups(rates: Matrix, groups: Sequence[int]) -> None:
    _require_chain(rates, len(groups))
    if max(groups) < 1 or set(groups) != set(range(len(set(groups)))):
        raise ValueError(f"groups must be two or more, numbered from 0 with no gap, not {groups!r}")


def _require_efficiencies(efficiencies: Sequence[float], count: int) -> None:
    if len(efficiencies) != count or not all(0 <= value <= 1 for value in efficiencies):
        raise ValueError(f"expected {count} efficiencies from 0 to 1, not {efficiencies!r}")
