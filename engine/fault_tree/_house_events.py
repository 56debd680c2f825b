"""House events: constants that switch parts of a tree on and off."""

from collections.abc import Mapping
from itertools import dropwhile

from engine.fault_tree._model import FaultTree, Gate, threshold


def with_house_events(tree: FaultTree, states: Mapping[str, bool]) -> FaultTree | bool:
    """What is left of the top when these events are constants, or its state if they decide it.

    A house event stays only where no one gate can say the same without it: a true one in an
    exclusive OR, or late in a priority AND. Such a tree has no cut sets in any case.

    >>> tree = FaultTree("T", {"T": Gate("and", ("A", "H"))})
    >>> with_house_events(tree, {"H": True}).events, with_house_events(tree, {"H": False})
    (('A',), False)
    """
    constants, gates = dict(states), tree.under(tree.top)
    for name, gate in gates.items():
        if not constants.keys().isdisjoint(gate.inputs):
            if isinstance(left := _folded(gate, constants), bool):
                constants[name] = left
            else:
                gates[name] = left
    if tree.top in constants:
        return constants[tree.top]
    return FaultTree(tree.top, FaultTree(tree.top, gates).under(tree.top))


def _folded(gate: Gate, constants: Mapping[str, bool]) -> Gate | bool:
    varying = tuple(name for name in gate.inputs if name not in constants)
    true = sum(constants.get(name, False) for name in gate.inputs)
    if gate.type == "not":
        return not true
    if gate.type == "xor":
        if true > 1 or not varying:
            return true == 1
        if len(varying) == 1:
            return Gate("not" if true else "or", varying)
        return gate if true else Gate("xor", varying)
    needed = threshold(gate) - true
    if not 0 < needed <= len(varying):
        return needed <= 0
    if gate.type == "priority-and":
        later = tuple(dropwhile(constants.__contains__, gate.inputs))
        return Gate(gate.type if len(later) > 1 else "and", later)
    if gate.type == "atleast":
        return Gate("atleast", varying, needed)
    return Gate("or" if gate.type == "or" else "and", varying)
