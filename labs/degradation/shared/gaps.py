"""Kolmogorov's test by hand: the place of the largest gap, and the working from there."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from django.utils.translation import gettext as _
from scipy import special

from engine import goodness
from engine.degradation import Moments, moments
from labs.degradation.shared.batch import rounded
from labs.degradation.shared.notation import exact
from labs.kit import Calculation, Quantity, significant
from labs.kit.expressions import absolute, phi, sqrt
from labs.kit.units import PROBABILITY

_LEVEL = 0.05


@dataclass(frozen=True)
class Gap:
    """Of ``size`` readings, ``count`` lie below ``reading``, or up to it if ``is_inclusive``."""

    law: Moments
    size: int
    reading: float
    count: int
    is_inclusive: bool

    @classmethod
    def largest(cls, values: Sequence[float], decimals: int) -> "Gap":
        """From the normal law with the mean and σ as shown. The values must have a spread."""
        found, ys = moments(values), np.sort(values)
        law = Moments(rounded(found.mean, decimals), significant(found.sd, 4))
        counts = np.array([np.searchsorted(ys, ys, "left"), np.searchsorted(ys, ys, "right")])
        gaps = np.abs(counts / len(ys) - special.ndtr((ys - law.mean) / law.sd))
        side, place = np.unravel_index(gaps.argmax(), gaps.shape)
        return cls(law, len(ys), float(ys[place]), int(counts[side, place]), bool(side))

    @property
    def score(self) -> float:
        return (self.reading - self.law.mean) / self.law.sd

    @property
    def statistic(self) -> float:
        return self.statistic_for(float(special.ndtr(self.score)))

    @property
    def critical(self) -> float:
        return round(goodness.corrected_critical(_LEVEL, self.size), 3)

    def statistic_for(self, normal_share: float) -> float:
        return math.sqrt(self.size) * abs(self.count / self.size - normal_share)

    def lines(self) -> tuple[Calculation, Calculation, Calculation, Calculation]:
        """The score, the normal law's share, the gap, and the statistic."""
        y = Quantity("y", _("the reading at which the gap is largest"), exact(self.reading))
        mean = Quantity("m", _("the readings' mean"), exact(self.law.mean))
        sd = Quantity(r"\sigma", _("their standard deviation"), exact(self.law.sd))
        count = Quantity("k", _("the number of readings counted up to that place"), self.count)
        size = Quantity("n", _("the size of the training sample"), self.size)
        score = Calculation("z", _("the reading's standard score"), (y - mean) / sd)
        share = Calculation("F", _("the share that the normal law gives"), phi(score), PROBABILITY)
        gap = Calculation("D", _("the largest gap"), absolute(count / size - share))
        return (
            score,
            share,
            gap,
            Calculation(r"\lambda", _("Kolmogorov's statistic"), sqrt(size) * gap),
        )
