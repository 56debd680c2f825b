"""Systems that degrade: merged states, their semi-Markov process, and the effectiveness W.

A chain is a square matrix of transition rates with zeros on its diagonal. ``groups`` gives, for
each of its states, the number of the merged state that takes it in.
"""

from engine.effectiveness._merging import Matrix, SemiMarkov, keeps_markov, merge
from engine.effectiveness._simulation import Simulated, simulate
from engine.effectiveness._systems import ThreeStates, TwoRanks, tolerated_failures

__all__ = [
    "Matrix", "SemiMarkov", "Simulated", "ThreeStates", "TwoRanks", "keeps_markov", "merge",
    "simulate", "tolerated_failures",
]  # fmt: skip
