"""Electrical load factors of a stage's elements, at nominal values and in the worst case.

After S. M. Borovikov (ed.), “Надёжность технических систем. Лабораторный практикум”, 2015.
Values are in ohms, volts, watts and amperes.
"""

from engine.load._design import (
    Corner,
    Design,
    LoadRange,
    corners,
    load_factors,
    load_ranges,
    within,
)
from engine.load._limits import load_limit, smallest_rating
from engine.load._peak import Peak, peak
from engine.load._stages import (
    JUNCTION,
    SIMPLIFIED,
    TRANSISTOR_MODELS,
    CommonEmitter,
    EmitterFollower,
    InvertingAmplifier,
    OperatingPoint,
    Region,
    Stage,
    TransistorModel,
)

__all__ = [
    "JUNCTION", "SIMPLIFIED", "TRANSISTOR_MODELS", "CommonEmitter", "Corner", "Design",
    "EmitterFollower", "InvertingAmplifier", "LoadRange", "OperatingPoint", "Peak", "Region",
    "Stage", "TransistorModel", "corners", "load_factors", "load_limit", "load_ranges", "peak",
    "smallest_rating", "within",
]  # fmt: skip
