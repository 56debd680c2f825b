"""A simplified, flat model of a two-phase material: its mean properties and its weakest path.

A specimen is a grid of square cells, and lengths are in cells. No stresses are computed. Formula
numbers are those of paper 23 in Paderno's collection of 1975.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

from engine._checks import require_between, require_finite, require_non_negative, require_positive
from engine.sampling import Progress, no_progress

__all__ = [
    "BOLTZMANN", "Crack", "Structure", "fracture_probability", "least_barriers", "mixture",
    "representative_side", "scatter_inclusions", "weakest_path", "window_scatter",
]  # fmt: skip

Floats: TypeAlias = NDArray[np.float64]

BOLTZMANN = 8.617333262e-5
"""In eV/K."""

_DENSEST = 0.4
"""Discs dropped at random jam at a share of 0.547, and ever more slowly on the way to it."""


@dataclass(frozen=True)
class Structure:
    """Round inclusions in a square whose opposite edges are joined. A centre is (row, column)."""

    side: int
    diameter: float
    centres: tuple[tuple[float, float], ...]

    def cells(self) -> NDArray[np.bool_]:
        """Whether each cell's middle lies in an inclusion."""
        inside = np.zeros((self.side, self.side), dtype=bool)
        reach = math.ceil(self.diameter / 2)
        centres = np.reshape(self.centres, (-1, 2, 1))
        near = np.floor(centres).astype(int) + np.arange(-reach, reach + 1)
        squares = (near + 0.5 - centres) ** 2
        covered = squares[:, 0, :, None] + squares[:, 1, None, :] < self.diameter**2 / 4
        disc, row, column = covered.nonzero()
        inside[near[disc, 0, row] % self.side, near[disc, 1, column] % self.side] = True
        return inside


@dataclass(frozen=True)
class Crack:
    """The row in which a path crosses each column, and the whole path's barrier."""

    rows: tuple[int, ...]
    barrier: float


def mixture(shares: Sequence[float], values: Sequence[float]) -> float:
    """The rule of mixtures (6).

    >>> mixture([0.75, 0.25], [70, 410])
    155.0
    """
    if len(shares) != len(values):
        raise ValueError(f"{len(shares)} shares need as many values, not {len(values)}")
    for share, value in zip(shares, values, strict=True):
        require_non_negative("a share", share)
        require_finite("a value", value)
    if not math.isclose(total := math.fsum(shares), 1):
        raise ValueError(f"shares must add up to 1, not {total!r}")
    return math.fsum(share * value for share, value in zip(shares, values, strict=True))


def scatter_inclusions(
    side: int, diameter: float, count: int, *, seed: int, progress: Progress = no_progress
) -> Structure:
    """Drop discs one by one at random, and again wherever one would overlap another.

    >>> round(float(scatter_inclusions(100, 10, 25, seed=1).cells().mean()), 2)
    0.2
    """
    require_between("diameter", diameter, 0, side / 2)
    share = count * math.pi * diameter**2 / 4 / side**2
    require_between("the inclusions' share", share, 0, _DENSEST)
    rng, centres, placed = np.random.default_rng(seed), np.empty((2, count)), 0
    while placed < count:
        centre = side * rng.random(2)
        gaps = np.abs(centres[:, :placed] - centre[:, None])
        if ((np.minimum(gaps, side - gaps) ** 2).sum(axis=0) >= diameter**2).all():
            centres[:, placed] = centre
            placed += 1
            progress(placed / count)
    return Structure(side, diameter, tuple((row, column) for row, column in centres.T.tolist()))


def window_scatter(values: ArrayLike, sides: Sequence[int]) -> list[float]:
    """For each side, κ: the RMS gap of a square window's mean from the whole mean, as its share.

    Windows take every position, and wrap round the edges.

    >>> [round(gap, 6) for gap in window_scatter([[1, 3], [3, 1]], [1, 2])]
    [0.5, 0.0]
    """
    grid = _grid("values", values)
    require_positive("the mean of values", mean := float(grid.mean()))
    # A window's mean is a convolution, so by Parseval's theorem one transform serves all sides.
    power = np.abs(np.fft.fft2(grid / mean - 1) / grid.size) ** 2
    gaps = []
    for side in sides:
        require_between("a window's side", side, 0, min(grid.shape) + 1)
        down, across = (np.abs(np.fft.fft(np.ones(side) / side, n)) ** 2 for n in grid.shape)
        gaps.append(math.sqrt(down @ power @ across))
    return gaps


def representative_side(sides: Sequence[int], gaps: Sequence[float], limit: float) -> int | None:
    """Formula (2): the least side whose κ is below ``limit``, if there is one.

    >>> representative_side([10, 20, 30], [0.3, 0.09, 0.05], limit=0.1)
    20
    """
    return min((side for side, gap in zip(sides, gaps, strict=True) if gap < limit), default=None)


def least_barriers(barriers: ArrayLike, shift: float = 0) -> Floats:
    """For each cell, the least sum of barriers on a path to it from the left edge.

    A path goes on to the next column, in the same row or, for ``shift`` more, in the next one.

    >>> least_barriers([[1, 9], [5, 9], [7, 1]]).tolist()
    [[1.0, 10.0], [5.0, 10.0], [7.0, 6.0]]
    """
    require_non_negative("shift", shift)
    totals = _grid("barriers", barriers)
    for column in range(1, totals.shape[1]):
        before = np.concatenate([[math.inf], totals[:, column - 1], [math.inf]])
        totals[:, column] += np.minimum(before[1:-1], np.minimum(before[:-2], before[2:]) + shift)
    return totals


def weakest_path(barriers: ArrayLike, shift: float = 0) -> Crack:
    """A path from the left edge to the right with the least barrier, by dynamic programming.

    >>> weakest_path([[1, 9], [5, 9], [7, 1]])
    Crack(rows=(1, 2), barrier=6.0)
    """
    totals = least_barriers(barriers, shift)
    rows = [int(totals[:, -1].argmin())]
    for column in totals.T[-2::-1]:
        here = rows[-1]
        near = [row for row in (here, here - 1, here + 1) if 0 <= row < len(column)]
        rows.append(near[int(np.argmin([column[row] + shift * (row != here) for row in near]))])
    return Crack(tuple(reversed(rows)), float(totals[:, -1].min()))


def fracture_probability(barrier: float, temperature: float) -> float:
    """exp(−U/kT) (24), for a barrier in electronvolts and a temperature in kelvins.

    >>> round(fracture_probability(0.1, 300), 4)
    0.0209
    """
    require_non_negative("barrier", barrier)
    require_positive("temperature", temperature)
    return math.exp(-barrier / BOLTZMANN / temperature)


def _grid(name: str, values: ArrayLike) -> Floats:
    grid = np.array(values, dtype=float)
    if grid.ndim != 2 or not grid.size:
        raise ValueError(f"{name} must be a table of numbers, not of shape {grid.shape}")
    if (bad := grid[~(np.isfinite(grid) & (grid >= 0))]).size:
        raise ValueError(f"{name} must be finite and at least 0, not {float(bad[0])!r}")
    return grid
