"""Minimal cut sets and the importance of events, for trees without negation or order."""

from collections.abc import Mapping
from dataclasses import dataclass

from engine._budget import bounded_depth
from engine._importance import RiskImportance, importance_by_level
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
    _require_coherent(tree)
    diagram, top, events = top_diagram(tree, progress)
    with bounded_depth():
        sets = MinimalSets(diagram, top, diagram.budget)
    return sets.listed(events)


def minimal_cut_count(tree: FaultTree, progress: Progress = no_progress) -> int:
    """The number of minimal cut sets, found without listing them."""
    _require_coherent(tree)
    return cut_count(tree, progress)


def importance(
    tree: FaultTree, q: Mapping[str, float], progress: Progress = no_progress
) -> dict[str, Importance]:
    """Of every basic event. If the top is impossible, no event has a share in it."""
    found = risk_importance(tree, q, progress)
    return {event: Importance(own.birnbaum, own.fussell_vesely) for event, own in found.items()}


def risk_importance(
    tree: FaultTree, q: Mapping[str, float], progress: Progress = no_progress
) -> dict[str, RiskImportance]:
    """The same, with the risk achievement and risk reduction worths as ratios.

    >>> from engine.fault_tree import Gate
    >>> tree = FaultTree("T", {"T": Gate("and", ("A", "B"))})
    >>> found = risk_importance(tree, {"A": 0.25, "B": 0.5})["A"]
    >>> found.risk_achievement, found.risk_reduction
    (4.0, inf)
    """
    _require_coherent(tree)
    diagram, top, events = top_diagram(tree, progress)
    true = probabilities_of(events, q, "q")
    found = importance_by_level(diagram, top, true, [1 - chance for chance in true])
    return dict.fromkeys(tree.events, RiskImportance()) | dict(zip(events, found, strict=True))


def _require_coherent(tree: FaultTree) -> None:
    if not tree.coherent:
        types = sorted({gate.type for gate in tree.under(tree.top).values()})
        raise ValueError(f"cut sets need and, or, inhibit and atleast gates alone, not {types}")
