"""What is kept of a Monte Carlo run, and its histogram at any number of bins."""

from dataclasses import dataclass

import numpy as np
from django.utils.translation import gettext as _
from numpy.typing import NDArray

from engine import goodness
from labs.kit import Series

BINS = (8, 10, 12, 15, 20, 24, 30, 40, 60)
_FINE_BINS = 120
"""A multiple of each of ``BINS``."""

_REACH = 4
"""The histogram covers this many σ either way, and its end bins take what lies beyond."""


@dataclass(frozen=True)
class Trials:
    """A trial in which a teacher's own formula is undefined counts only in ``runs``."""

    runs: int
    inside: int
    mean: float
    sd: float
    distance: float
    counts: tuple[int, ...]

    @classmethod
    def of(cls, outputs: NDArray[np.float64], limits: tuple[float, float]) -> "Trials":
        y = outputs[np.isfinite(outputs)]
        distance, mean, sd = goodness.normal_distance(y), float(y.mean()), float(y.std(ddof=1))
        scores = np.clip((y - mean) / sd, -_REACH, _REACH)
        counts = np.histogram(scores, _FINE_BINS, (-_REACH, _REACH))[0]
        inside = int(np.count_nonzero((y >= limits[0]) & (y <= limits[1])))
        return cls(outputs.size, inside, mean, sd, distance, tuple(counts.tolist()))

    @property
    def outside(self) -> int:
        return self.runs - self.inside

    def histogram(self, bins: int) -> tuple[list[int], list[float]]:
        counts = np.reshape(self.counts, (bins, -1)).sum(axis=1)
        edges = self.mean + self.sd * np.linspace(-_REACH, _REACH, bins + 1)
        return counts.tolist(), edges.tolist()

    def pearson(self, bins: int) -> goodness.Pearson:
        return goodness.pearson(*self.histogram(bins), self.mean, self.sd)

    def kolmogorov(self) -> goodness.Kolmogorov:
        return goodness.kolmogorov(self.distance, sum(self.counts))

    def series(self, bins: int) -> list[Series]:
        """The histogram's bars, and the normal law that is fitted to it."""
        counts, edges = self.histogram(bins)
        x = np.repeat(edges, 3)[1:-1].tolist()
        y = [*(height for count in counts for height in (0, count, count)), 0]
        scores = np.linspace(-_REACH, _REACH, 81)
        fitted = sum(counts) * 2 * _REACH / bins * np.exp(-(scores**2) / 2) / np.sqrt(2 * np.pi)
        outputs = self.mean + self.sd * scores
        return [
            Series("", x, y, "area"),
            Series(_("Trials"), x, y),
            Series(_("Normal law"), outputs.tolist(), fitted.tolist(), tone=1),
        ]
