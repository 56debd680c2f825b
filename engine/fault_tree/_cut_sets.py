"""Minimal cut sets and the importance of events, for trees without negation or order."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from engine._budget import bounded_depth
from engine._diagram import FALSE, TRUE, Diagram
from engine._minimal_sets import MinimalSets
from engine._probabilities import probabilities_of
from engine.fault_tree._exact import cut_count, top_diagram
from engine.fault_tree._model import FaultTree
from engine.sampling import Progress, no_progress


@dataclass(frozen=True)
class Importance:
    birnbaum: float
    """The top's probability when the event is certain, less that when it is impossible."""
    fussell_vesely: float
    """The chance that a minimal cut set with the event has occurred, given that the top has."""


def minimal_cut_sets(tree: FaultTree, progress: Progress = no_progress) -> list[frozenset[str]]:
    """The least sets of events that cause the top, smallest first.

    >>> from engine.fault_tree import Gate
    >>> tree = FaultTree("T", {"T": Gate("or", ("G", "z")), "G": Gate("and", ("x", "y"))})
    >>> [sorted(events) for events in minimal_cut_sets(tree)]
    [['z'], ['x', 'y']]
    """
    _, _, sets, events = _compile(tree, progress)
    return sets.listed(events)


def minimal_cut_count(tree: FaultTree, progress: Progress = no_progress) -> int:
    """The number of minimal cut sets, found without listing them."""
    _require_coherent(tree)
    return cut_count(tree, progress)


def importance(
    tree: FaultTree, q: Mapping[str, float], progress: Progress = no_progress
) -> dict[str, Importance]:
    """Of every basic event. If the top is impossible, no event has a share in it."""
    diagram, top, sets, events = _compile(tree, progress)
    true = probabilities_of(events, q, "q")
    with bounded_depth():
        birnbaum = _birnbaum(diagram, top, true)
        holding = _cut_sets_holding(diagram, sets, len(events))
    chances = diagram.probabilities([top, *holding], true, [1 - x for x in true])
    found = dict.fromkeys(tree.events, Importance(0.0, 0.0))
    for level, event in enumerate(events):
        share = min(1.0, chances[holding[level]] / chances[top]) if chances[top] else 0.0
        found[event] = Importance(birnbaum[level], share)
    return found


def _compile(tree: FaultTree, progress: Progress) -> tuple[Diagram, int, MinimalSets, list[str]]:
    _require_coherent(tree)
    diagram, top, events = top_diagram(tree, progress)
    with bounded_depth():
        return diagram, top, MinimalSets(diagram, top, diagram.budget), events


def _require_coherent(tree: FaultTree) -> None:
    if not tree.coherent:
        types = sorted({gate.type for gate in tree.under(tree.top).values()})
        raise ValueError(f"cut sets need and, or, inhibit and atleast gates alone, not {types}")


def _birnbaum(diagram: Diagram, top: int, q: Sequence[float]) -> list[float]:
    """Each variable's chance to decide the top, as a sum of positive terms."""
    gaps: dict[tuple[int, int], float] = {(TRUE, FALSE): 1.0}

    def gap(f: int, g: int) -> float:
        """The chance of f without g, where g implies f."""
        if f == g:
            return 0.0
        if (f, g) not in gaps:
            diagram.budget.spend()
            level = min(diagram.nodes[f][0], diagram.nodes[g][0])
            f0, f1 = diagram.nodes[f][1:] if diagram.nodes[f][0] == level else (f, f)
            g0, g1 = diagram.nodes[g][1:] if diagram.nodes[g][0] == level else (g, g)
            gaps[f, g] = q[level] * gap(f1, g1) + (1 - q[level]) * gap(f0, g0)
        return gaps[f, g]

    found, reached = [0.0] * len(q), defaultdict(float, {top: 1.0})
    for number in reversed(diagram.below(top)):
        level, low, high = diagram.nodes[number]
        found[level] += reached[number] * gap(high, low)
        reached[high] += reached[number] * q[level]
        reached[low] += reached[number] * (1 - q[level])
    return found


def _cut_sets_holding(diagram: Diagram, sets: MinimalSets, variables: int) -> list[int]:
    """For each variable, the function that one of the minimal sets that hold it has occurred."""
    unions = {0: FALSE, 1: TRUE}

    def union(family: int) -> int:
        if family not in unions:
            level, lacking, holding = sets.nodes[family]
            unions[family] = join(level, union(lacking), union(holding))
        return unions[family]

    def join(level: int, lacking: int, holding: int) -> int:
        return diagram.node(level, lacking, diagram.either(lacking, holding))

    def union_with(variable: int, family: int, done: dict[int, int]) -> int:
        level, lacking, holding = sets.nodes[family]
        if level >= variable:
            return diagram.node(level, FALSE, union(holding)) if level == variable else FALSE
        if family not in done:
            diagram.budget.spend()
            parts = union_with(variable, lacking, done), union_with(variable, holding, done)
            done[family] = join(level, *parts)
        return done[family]

    return [union_with(variable, sets.root, {}) for variable in range(variables)]
