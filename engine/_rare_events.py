"""A rough value of a small probability, by subset simulation (Au and Beck, 2001).

A rare event is reached through a chain of likelier ones. At each stage the tenth of the points
that are nearest to it is kept, and grown to a whole sample again by a random walk.
"""

import math
from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]

POINTS = 10_000
_WALKS, _GOOD_ACCEPTANCE = POINTS // 10, 0.44


def chance_above_zero(
    height: Callable[[Floats], Floats], dimensions: int, least: float, rng: np.random.Generator
) -> float:
    """The chance that ``height`` is above 0, or 0 if it is under ``least``.

    ``height`` takes independent standard normal values, a column for each point. The result's
    standard error is about 7 % at 10⁻³, and 20 % at 10⁻⁹.

    >>> chance = chance_above_zero(lambda z: z[0] - 4.753, 1, 1e-9, np.random.default_rng(1))
    >>> 0.5e-6 < chance < 2e-6
    True
    """
    points = rng.standard_normal((dimensions, POINTS))
    heights, chance, stride = height(points), 1.0, 0.6
    while True:
        level = min(float(np.sort(heights)[-_WALKS - 1]), 0.0)
        kept = np.flatnonzero(heights > level)
        if (chance := chance * kept.size / POINTS) < least:
            return 0.0
        if level == 0:
            return chance
        starts = np.resize(kept, _WALKS)
        walks = [(points[:, starts], heights[starts])]
        for _ in range(POINTS // _WALKS):
            here, height_here = walks[-1]
            # Such a step keeps the normal law, so it is refused only for falling below the level.
            there = math.sqrt(1 - stride**2) * here + stride * rng.standard_normal(here.shape)
            taken = (height_there := height(there)) > level
            walks.append((np.where(taken, there, here), np.where(taken, height_there, height_here)))
            stride = min(stride * math.exp(taken.mean() - _GOOD_ACCEPTANCE), 1.0)
        points, heights = (np.hstack(parts) for parts in zip(*walks[1:], strict=True))
