"""Exact order statistics of a long random stream, without keeping or sorting all of it."""

import math
from collections.abc import Iterable, Sequence

import numpy as np

from engine.laws import Floats


class RankWindow:
    """Finds the values at a few neighbouring ranks among ``total`` independent draws.

    The first chunk brackets them, ``margin`` standard errors wide. After that only the values
    inside the bracket, about 2 % of all, are kept, and those below it are counted.
    """

    def __init__(self, ranks: Sequence[int], total: int, margin: float = 6.0) -> None:
        self._ranks, self._total, self._margin = np.array(ranks), total, margin
        self._bracket: tuple[float, float] | None = None
        self._below = 0
        self._kept: list[Floats] = []

    def add(self, values: Floats) -> None:
        if self._bracket is None:
            self._bracket = self._find_bracket(values)
        low, high = self._bracket
        inside = values >= low
        self._below += values.size - int(np.count_nonzero(inside))
        inside &= values <= high
        self._kept.append(values[inside])

    def values(self, again: Iterable[Floats]) -> list[float]:
        """The values at the ranks. ``again`` repeats the stream, in case the bracket missed."""
        kept, ranks = np.concatenate(self._kept), self._ranks - self._below
        if ranks.min() < 0 or ranks.max() >= kept.size:
            kept, ranks = np.concatenate(list(again)), self._ranks
        kept.partition(ranks)
        return [float(value) for value in kept[ranks]]

    def _find_bracket(self, pilot: Floats) -> tuple[float, float]:
        size = pilot.size
        if size == self._total:
            return -math.inf, math.inf
        shares = self._ranks / self._total
        slack = self._margin * (math.sqrt(size * float(np.max(shares * (1 - shares)))) + 3)
        first = math.floor(shares.min() * size - slack)
        last = math.ceil(shares.max() * size + slack)
        ordered = np.partition(pilot, [max(first, 0), min(last, size - 1)])
        return (
            float(ordered[first]) if first >= 0 else -math.inf,
            float(ordered[last]) if last < size else math.inf,
        )
