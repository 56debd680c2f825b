"""Reliability block diagrams of any shape: exact figures, all states, simulated intrusions."""

from engine._budget import TooLargeError
from engine._importance import RiskImportance
from engine.network._enumeration import MAX_ENUMERATED, Enumeration, can_enumerate, enumerate_states
from engine.network._exact import (
    counterexample,
    effectiveness,
    minimal_cut_count,
    minimal_cut_sets,
    minimal_path_count,
    minimal_path_sets,
    reliability,
    unreliability,
    working_state_count,
)
from engine.network._intrusions import Breach, Intrusions, simulate_intrusions
from engine.network._lives import Life
from engine.network._model import Network, works

__all__ = [
    "MAX_ENUMERATED",
    "Breach",
    "Enumeration",
    "Intrusions",
    "Life",
    "Network",
    "RiskImportance",
    "TooLargeError",
    "can_enumerate",
    "counterexample",
    "effectiveness",
    "enumerate_states",
    "minimal_cut_count",
    "minimal_cut_sets",
    "minimal_path_count",
    "minimal_path_sets",
    "reliability",
    "simulate_intrusions",
    "unreliability",
    "working_state_count",
    "works",
]
