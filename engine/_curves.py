"""The chances of a decision diagram's functions at many times at once."""

from collections.abc import Callable, Sequence

import numpy as np

from engine._diagram import FALSE, TRUE, Diagram
from engine.laws import Floats

_CELLS = 1 << 22
"""Nodes times points that are held at once: 64 MB."""


def curves(
    diagram: Diagram,
    functions: Sequence[int],
    variable: Callable[[int, slice], Floats],
    points: int,
) -> Floats:
    """For each function, a row of its chances to be true and a row of those to be false.

    ``variable`` gives those two rows for a level and some of the points. Nothing is subtracted.
    """
    inner = diagram.below(*functions)
    levels = {diagram.nodes[number][0] for number in inner}
    found = np.empty((len(functions), 2, points))
    width = max(1, _CELLS // (len(inner) + len(levels) + 1))
    for start in range(0, points, width):
        diagram.budget.report()
        part = slice(start, start + width)
        given = {level: variable(level, part) for level in levels}
        chances = {TRUE: np.array([[1.0], [0.0]]), FALSE: np.array([[0.0], [1.0]])}
        for number in inner:
            level, low, high = diagram.nodes[number]
            chances[number] = given[level][0] * chances[high] + given[level][1] * chances[low]
        for row, f in enumerate(functions):
            found[row, :, part] = chances[f]
    return np.minimum(found, 1)


def failed_and_not(hazard: Floats) -> Floats:
    """1 − P and P at these cumulative hazards, each with all its digits."""
    return np.array([-np.expm1(-hazard), np.exp(-hazard)])
