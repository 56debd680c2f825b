"""A state graph with its rates."""

import math
from collections.abc import Iterable
from typing import TYPE_CHECKING

import numpy as np

from engine._checks import require_non_negative

if TYPE_CHECKING:
    from scipy.sparse import csr_array

Arc = tuple[str, str]


class Chain:
    """The system works in the ``up`` states, and is in ``start`` at time 0.

    ``transitions`` are (from, to, rate). The rates of a repeated one add up, and one of rate 0
    only names its states. ``states`` are in the order in which they are first named.

    >>> chain = Chain([("up", "down", 0.01), ("down", "up", 0.5)], up=["up"], start="up")
    >>> chain.states, chain.outflow("down")
    (('up', 'down'), 0.5)
    """

    def __init__(
        self, transitions: Iterable[tuple[str, str, float]], up: Iterable[str], start: str
    ) -> None:
        self.up, self.start = frozenset(up), start
        self.index: dict[str, int] = {}
        self.rates: dict[Arc, float] = {}
        for source, target, rate in transitions:
            require_non_negative(f"the rate from {source!r} to {target!r}", rate)
            if source == target:
                raise ValueError(f"a transition must change the state, not stay in {source!r}")
            self.index.setdefault(source, len(self.index))
            self.index.setdefault(target, len(self.index))
            if rate:
                self.rates[source, target] = self.rates.get((source, target), 0.0) + rate
        if unknown := {start, *self.up} - self.index.keys():
            raise ValueError(f"no transition names the state {min(unknown)!r}")
        self.states = tuple(self.index)
        self.works = np.array([state in self.up for state in self.states])

    def outflow(self, state: str) -> float:
        """The sum of the rates that lead out of a state."""
        return math.fsum(rate for (source, _), rate in self.rates.items() if source == state)

    def product(self, arcs: Iterable[Arc]) -> float:
        """The weight of a tree, a path or a loop."""
        return math.prod(self.rates[arc] for arc in arcs)

    def matrix(self, *, until_failure: bool = False) -> "csr_array":
        """Rates from row to column, with no diagonal. ``until_failure`` lets no failure end."""
        from scipy.sparse import csr_array

        arcs = [arc for arc in self.rates if not until_failure or arc[0] in self.up]
        sources, targets = ([self.index[arc[end]] for arc in arcs] for end in (0, 1))
        rates, size = [self.rates[arc] for arc in arcs], len(self.states)
        return csr_array((rates, (sources, targets)), shape=(size, size), dtype=float)
