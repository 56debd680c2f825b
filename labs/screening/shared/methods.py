"""The four ways to place thresholds, compared on one training sample."""

import math
from dataclasses import dataclass
from functools import lru_cache

from engine import threshold
from engine.threshold import METHODS, Method
from labs.screening.shared.parts import Parts

_MARGIN_PER_CENT = 5


@dataclass(frozen=True)
class Comparison:
    """Each way's wrong signals over all the features: the zeros of class 1, the ones of class 2.

    A way is good enough if it has at most ``margin`` more of them than the best way.
    """

    wrong: dict[Method, tuple[int, int]]
    signals: int

    @property
    def margin(self) -> int:
        return math.ceil(self.signals * _MARGIN_PER_CENT / 100)

    @property
    def fewest(self) -> int:
        return min(map(sum, self.wrong.values()))

    def good_enough(self, fewest: float | None = None) -> list[Method]:
        """The least laborious first. A student's own ``fewest`` may stand in for the true one."""
        limit = (self.fewest if fewest is None else fewest) + self.margin
        return [method for method, pair in self.wrong.items() if sum(pair) <= limit]


@lru_cache(maxsize=16)
def compare(training: Parts) -> Comparison:
    columns = [training.column(feature) for feature in range(len(training.features[0]))]

    def wrong(method: Method) -> tuple[int, int]:
        signals = (threshold.find_cut(x, training.classes, method).signals(x) for x in columns)
        tallies = [threshold.tally(z, training.classes) for z in signals]
        return sum(found.n12 for found in tallies), sum(found.n21 for found in tallies)

    return Comparison({method: wrong(method) for method in METHODS}, len(columns) * len(training))
