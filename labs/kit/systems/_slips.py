"""The usual mistakes in folding a diagram, and the values that they give."""

import math
from collections.abc import Sequence
from enum import Enum, auto
from itertools import combinations


class Slip(Enum):
    """A lab gives each one that it can meet a cause of its own."""

    SERIES_AS_PARALLEL = auto()
    SERIES_ADDED = auto()
    PARALLEL_AS_SERIES = auto()
    PARALLEL_NOT_INVERTED = auto()
    PARALLEL_ADDED = auto()
    PATHS_INDEPENDENT = auto()
    EXACTLY_K = auto()
    PIVOT_FAILED = auto()
    PIVOT_PERFECT = auto()
    WEIGHTS_SWAPPED = auto()
    PARALLEL_OF_SUCCESSES = auto()


def results(kind: str, k: int, inputs: Sequence[float]) -> dict[Slip | None, float]:
    """A part's chance by each slip that its kind allows, and under None the right one."""
    every, none = math.prod(inputs), math.prod(1 - chance for chance in inputs)
    if kind == "series":
        return {None: every, Slip.SERIES_AS_PARALLEL: 1 - none, Slip.SERIES_ADDED: sum(inputs)}
    if kind == "parallel":
        return {
            None: 1 - none,
            Slip.PARALLEL_AS_SERIES: every,
            Slip.PARALLEL_NOT_INVERTED: none,
            Slip.PARALLEL_ADDED: sum(inputs),
            Slip.PARALLEL_OF_SUCCESSES: 1 - every,
        }
    if kind == "vote":
        paths = map(math.prod, combinations(inputs, k))
        return {
            None: sum(_exactly(count, inputs) for count in range(k, len(inputs) + 1)),
            Slip.PATHS_INDEPENDENT: 1 - math.prod(1 - path for path in paths),
            Slip.EXACTLY_K: _exactly(k, inputs),
        }
    device, up, down = inputs
    return {
        None: device * up + (1 - device) * down,
        Slip.PIVOT_FAILED: down,
        Slip.PIVOT_PERFECT: up,
        Slip.WEIGHTS_SWAPPED: device * down + (1 - device) * up,
    }


def _exactly(count: int, chances: Sequence[float]) -> float:
    return sum(
        math.prod(chance if place in up else 1 - chance for place, chance in enumerate(chances))
        for up in combinations(range(len(chances)), count)
    )
