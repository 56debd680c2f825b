"""The probabilities of the top event and of every gate."""

from collections.abc import Mapping
from dataclasses import dataclass

from engine._intervals import wilson
from engine._probabilities import probabilities_of
from engine.fault_tree._exact import gate_probabilities
from engine.fault_tree._model import FaultTree
from engine.fault_tree._priority import without_order
from engine.fault_tree._simulation import simulate
from engine.sampling import Progress, no_progress

RUNS = 100_000


@dataclass(frozen=True)
class Solution:
    probability: float
    gates: dict[str, float]
    method: str
    """``exact``, or ``simulation`` if any of these figures is simulated."""
    interval: tuple[float, float] | None = None
    """The 95 % confidence interval of ``probability``, if that is simulated."""


def probability(tree: FaultTree, q: Mapping[str, float], progress: Progress = no_progress) -> float:
    """The top event's probability, for independent basic events with the probabilities ``q``.

    >>> from engine.fault_tree import Gate
    >>> gates = {"L": Gate("and", ("A", "B")), "R": Gate("and", ("A", "C"))}
    >>> tree = FaultTree("T", gates | {"T": Gate("or", ("L", "R"))})
    >>> round(probability(tree, {"A": 0.1, "B": 0.1, "C": 0.1}), 12)
    0.019
    """
    return solve(tree, q, every_gate=False, progress=progress).probability


def solve(
    tree: FaultTree,
    q: Mapping[str, float],
    *,
    seed: int = 0,
    runs: int = RUNS,
    every_gate: bool = True,
    progress: Progress = no_progress,
) -> Solution:
    """The probability of every gate, or of the top alone, which is quicker on a large tree.

    A priority AND is exact when its inputs are distinct basic events that stand under no other
    priority AND. Otherwise it and the gates above it are simulated in ``runs`` missions.
    """
    if runs < 1:
        raise ValueError(f"runs must be at least 1, not {runs!r}")
    wanted = list(tree.gates) if every_gate else [tree.top]
    if not every_gate and len(needed := tree.under(tree.top)) < len(tree.gates):
        tree = FaultTree(tree.top, needed)
    q = dict(zip(tree.events, probabilities_of(tree.events, q, "q"), strict=True))
    tree, q, dynamic = without_order(tree, q)
    if not dynamic:
        found = gate_probabilities(tree, q, wanted, progress)
        return Solution(found[tree.top], found, "exact")

    for name, gate in tree.under(*tree.gates).items():
        if not dynamic.isdisjoint(gate.inputs):
            dynamic.add(name)
    found = gate_probabilities(tree, q, [name for name in wanted if name not in dynamic], progress)
    counts = simulate(tree, q, [name for name in wanted if name in dynamic], runs, seed, progress)
    found = {name: counts[name] / runs if name in counts else found[name] for name in wanted}
    interval = wilson(counts[tree.top], runs) if tree.top in counts else None
    return Solution(found[tree.top], found, "simulation", interval)
