"""The spread of a circuit's output, by the method of moments and by Monte Carlo.

The method follows Kandyrin, "Анализ надёжности радиоэлектронных устройств методом моментов и
методом Монте-Карло", appendix 3.
"""

from engine.tolerance._methods import (
    Moments,
    Parameter,
    Simulated,
    moments,
    outside,
    sample,
    simulate,
)
from engine.tolerance._verification import Verification, verify_moments

__all__ = [
    "Moments",
    "Parameter",
    "Simulated",
    "Verification",
    "moments",
    "outside",
    "sample",
    "simulate",
    "verify_moments",
]
