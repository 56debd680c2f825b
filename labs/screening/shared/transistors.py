"""The physical model: hidden defects both shift a transistor's features and shorten its life.

The figures are teaching values for a switching transistor such as the 2T645.
"""

from dataclasses import dataclass

import numpy as np
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from labs.kit import Words
from labs.screening.shared.parts import Parts


@dataclass(frozen=True)
class Feature:
    """A lognormal parameter, read to the nearest ``resolution``.

    ``spread`` is the σ of its logarithm. ``defects`` and ``process`` are that logarithm's
    correlations with the part's level of defects and with a harmless scatter of manufacture.
    """

    name: Words
    median: float
    spread: float
    defects: float
    process: float
    resolution: float


FEATURES = (
    Feature(pgettext_lazy("screening", "Current gain h₂₁ₑ"), 70, 0.25, -0.78, 0.25, 1),
    Feature(pgettext_lazy("screening", "Saturation voltage, mV"), 300, 0.18, 0.78, -0.2, 5),
    Feature(_("Off-state current, nA"), 120, 0.45, 0.82, 0.25, 1),
    Feature(_("Collector capacitance, pF"), 8, 0.14, 0.65, 0.3, 0.1),
)

_LIFE_BY_DEFECTS, _LIFE_BY_CHANCE = 1.4, 0.35


@dataclass(frozen=True)
class Lot:
    """One student's production lot, with a median for each feature in use. Times are in hours."""

    medians: tuple[float, ...]
    median_life: float
    forecast_time: int


TYPICAL_LOT = Lot(tuple(feature.median for feature in FEATURES), 10_000, 7000)


def simulate(lot: Lot, count: int, rng: np.random.Generator) -> Parts:
    features, lives = features_and_lives(lot, count, rng)
    return Parts(features, tuple(1 if life > lot.forecast_time else 2 for life in lives))


def features_and_lives(
    lot: Lot, count: int, rng: np.random.Generator
) -> tuple[tuple[tuple[float, ...], ...], list[float]]:
    defects, process, chance = rng.standard_normal((3, count))
    lives = lot.median_life * np.exp(-_LIFE_BY_DEFECTS * defects + _LIFE_BY_CHANCE * chance)
    columns = []
    for feature, median in zip(FEATURES, lot.medians, strict=False):
        own = np.sqrt(1 - feature.defects**2 - feature.process**2) * rng.standard_normal(count)
        deviation = feature.defects * defects + feature.process * process + own
        steps = np.rint(median * np.exp(feature.spread * deviation) / feature.resolution)
        columns.append((steps * feature.resolution).round(6).tolist())
    return tuple(zip(*columns, strict=True)), lives.tolist()
