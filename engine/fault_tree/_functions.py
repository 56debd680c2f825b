"""The gates of a tree as functions in one decision diagram."""

from collections.abc import Sequence

from engine._diagram import FALSE, Diagram
from engine.fault_tree._model import FaultTree, Gate, threshold


def gate_function(diagram: Diagram, gate: Gate, inputs: Sequence[int]) -> int:
    """A priority AND is taken as a plain one: the order is for the caller to add."""
    if gate.type == "not":
        return diagram.negation(inputs[0])
    if gate.type == "xor":
        return diagram.choose(diagram.at_least(2, inputs), FALSE, diagram.at_least(1, inputs))
    return diagram.at_least(threshold(gate), inputs)


def build(diagram: Diagram, tree: FaultTree, *roots: str) -> tuple[dict[str, int], list[str]]:
    """The function of each gate and event under the roots, and the events by their levels."""
    functions: dict[str, int] = {}
    events: list[str] = []
    for name in tree.walk(*roots):
        if gate := tree.gates.get(name):
            functions[name] = gate_function(diagram, gate, [functions[i] for i in gate.inputs])
        else:
            functions[name] = diagram.variable(len(events))
            events.append(name)
    return functions, events
