"""A multichannel system that can be repaired only in part: exact and simulated."""

from engine.multichannel._exact import (
    availability_at,
    indicators,
    output_at,
    unit_availability,
    unrepairable_probability,
)
from engine.multichannel._model import Indicators, State, System
from engine.multichannel._simulation import Change, Simulation, draw_history, simulate

__all__ = [
    "Change",
    "Indicators",
    "Simulation",
    "State",
    "System",
    "availability_at",
    "draw_history",
    "indicators",
    "output_at",
    "simulate",
    "unit_availability",
    "unrepairable_probability",
]
