"""The states of gates as events occur one after another."""

from collections.abc import Mapping, Sequence
from itertools import pairwise

from engine.fault_tree._model import FaultTree, Gate, threshold


def occurs(tree: FaultTree, events: Sequence[str]) -> dict[str, bool]:
    """Each gate's state when exactly these events have occurred, in this order.

    A gate's time is the last moment at which it became true. Inputs of a priority AND that one
    event makes true together are in order.

    >>> tree = FaultTree("T", {"T": Gate("priority-and", ("A", "B"))})
    >>> occurs(tree, ["A", "B"]), occurs(tree, ["B", "A"])
    ({'T': True}, {'T': False})
    """
    gates = tree.under(*tree.gates)
    sequence = [event for event in dict.fromkeys(events) if event not in gates]
    if any(gate.type == "priority-and" for gate in gates.values()):
        moments = [[], *([event] for event in sequence)]
    else:
        moments = [sequence]
    since: dict[str, int] = {}
    for moment, occurring in enumerate(moments):
        since.update(dict.fromkeys(occurring, moment))
        for name, gate in gates.items():
            if _holds(gate, since):
                since.setdefault(name, moment)
            else:
                since.pop(name, None)
    return {name: name in since for name in tree.gates}


def _holds(gate: Gate, since: Mapping[str, int]) -> bool:
    times = [since[name] for name in gate.inputs if name in since]
    if gate.type == "not":
        return not times
    if gate.type == "xor":
        return len(times) == 1
    if gate.type == "priority-and" and any(left > right for left, right in pairwise(times)):
        return False
    return len(times) >= threshold(gate)
