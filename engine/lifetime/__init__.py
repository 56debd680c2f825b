"""The life of a device that fails when its first element does: exact and simulated."""

from engine.lifetime._exact import (
    Indicators,
    gamma_life,
    indicators,
    mean_life,
    reliability,
    skewness,
    unreliability,
)
from engine.lifetime._simulation import (
    Estimate,
    Simulation,
    draw_lives,
    runs_for_gamma_life,
    runs_for_mean_life,
    simulate,
)

__all__ = [
    "Estimate",
    "Indicators",
    "Simulation",
    "draw_lives",
    "gamma_life",
    "indicators",
    "mean_life",
    "reliability",
    "runs_for_gamma_life",
    "runs_for_mean_life",
    "simulate",
    "skewness",
    "unreliability",
]
