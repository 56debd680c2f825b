"""Merging a chain's states, and the semi-Markov process that results."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import product

import numpy as np

from engine._checks import require_non_negative, require_positive
from engine.laws import Floats

Matrix = Sequence[Sequence[float]]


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
        return shares([visits * stay for visits, stay in zip(self.visits, self.stays, strict=True)])

    def effectiveness(self, efficiencies: Sequence[float]) -> float:
        require_efficiencies(efficiencies, len(self.stays))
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
        jumps.append(shares(flows.tolist()))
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
    return shares(weights)


def shares(weights: Sequence[float]) -> tuple[float, ...]:
    total = sum(weights)
    return tuple(weight / total for weight in weights)


def _exit_rates(rates: Matrix, groups: Sequence[int]) -> Floats:
    """Each state's total rate into each group but its own."""
    require_groups(rates, groups)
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


def require_groups(rates: Matrix, groups: Sequence[int]) -> None:
    _require_chain(rates, len(groups))
    if max(groups) < 1 or set(groups) != set(range(len(set(groups)))):
        raise ValueError(f"groups must be two or more, numbered from 0 with no gap, not {groups!r}")


def require_efficiencies(efficiencies: Sequence[float], count: int) -> None:
    if len(efficiencies) != count or not all(0 <= value <= 1 for value in efficiencies):
        raise ValueError(f"expected {count} efficiencies from 0 to 1, not {efficiencies!r}")
