"""Repairable systems as Markov chains in continuous time.

The numerical solvers add, multiply and divide positive numbers, so a tiny result keeps its digits.
The topological ones, by trees and by paths and loops, are for graphs small enough to draw.
"""

from engine._budget import TooLargeError
from engine.markov._chain import Arc, Chain
from engine.markov._classes import Classes, classify
from engine.markov._long_run import LongRun, long_run, mean_time_to_failure
from engine.markov._simulation import Simulation, simulate
from engine.markov._topology import (
    Route,
    arcs_of,
    determinant,
    loop_sets,
    path_terms,
    spanning_trees,
    symmetries,
    tree_weight,
)
from engine.markov._transient import Chances, availability_at, reliability_at

__all__ = [
    "Arc", "Chain", "Chances", "Classes", "LongRun", "Route", "Simulation", "TooLargeError",
    "arcs_of", "availability_at", "classify", "determinant", "long_run", "loop_sets",
    "mean_time_to_failure", "path_terms", "reliability_at", "simulate", "spanning_trees",
    "symmetries", "tree_weight",
]  # fmt: skip
