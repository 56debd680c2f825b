"""Fault trees with repeated events, voting, negation and order: exact figures and Open-PSA XML."""

from engine._budget import TooLargeError
from engine._importance import RiskImportance
from engine.fault_tree._comparison import counterexample
from engine.fault_tree._cut_sets import (
    Importance,
    importance,
    minimal_cut_count,
    minimal_cut_sets,
    risk_importance,
)
from engine.fault_tree._history import occurs
from engine.fault_tree._house_events import with_house_events
from engine.fault_tree._model import GATE_TYPES, FaultTree, Gate, LoopError
from engine.fault_tree._open_psa.errors import OpenPsaCause, OpenPsaError
from engine.fault_tree._open_psa.reading import OpenPsaModel, read_open_psa, read_open_psa_model
from engine.fault_tree._open_psa.writing import write_open_psa
from engine.fault_tree._solution import RUNS, Solution, probability, solve

__all__ = [
    "GATE_TYPES",
    "RUNS",
    "FaultTree",
    "Gate",
    "Importance",
    "LoopError",
    "OpenPsaCause",
    "OpenPsaError",
    "OpenPsaModel",
    "RiskImportance",
    "Solution",
    "TooLargeError",
    "counterexample",
    "importance",
    "minimal_cut_count",
    "minimal_cut_sets",
    "occurs",
    "probability",
    "read_open_psa",
    "read_open_psa_model",
    "risk_importance",
    "solve",
    "with_house_events",
    "write_open_psa",
]
