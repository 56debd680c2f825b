"""A tree as a circuit of ANDs and votes with negated wires, the form in which it is simplified.

A literal is twice a node's number, plus one if negated. Node 0 is false, and the basic events
come next. A node's arguments have smaller numbers than it has.
"""

from collections.abc import Iterable, Sequence

from engine.fault_tree._model import FaultTree, threshold

NEVER, ALWAYS = 0, 1


class Circuit:
    def __init__(self, events: int) -> None:
        self.events = events
        self.nodes: list[tuple[int, tuple[int, ...]]] = [(0, ())] * (events + 1)
        """How many of its arguments each node needs, and their literals."""
        self._literals: dict[tuple[int, tuple[int, ...]], int] = {}

    def all_of(self, literals: Iterable[int]) -> int:
        distinct = dict.fromkeys(literals)
        distinct.pop(ALWAYS, None)
        if NEVER in distinct or any(literal ^ 1 in distinct for literal in distinct):
            return NEVER
        if len(distinct) < 2:
            return next(iter(distinct), ALWAYS)
        return self._node(len(distinct), tuple(distinct))

    def any_of(self, literals: Iterable[int]) -> int:
        return self.all_of([literal ^ 1 for literal in literals]) ^ 1

    def at_least(self, k: int, literals: Sequence[int]) -> int:
        k -= literals.count(ALWAYS)
        varying = tuple(literal for literal in literals if literal > ALWAYS)
        if not 0 < k <= len(varying):
            return ALWAYS if k <= 0 else NEVER
        if k == len(varying):
            return self.all_of(varying)
        return self.any_of(varying) if k == 1 else self._node(k, varying)

    def conjuncts(self, node: int) -> tuple[int, ...]:
        """The arguments of an AND; none for a vote or an event."""
        k, arguments = self.nodes[node]
        return arguments if k == len(arguments) else ()

    def parents(self, *roots: int) -> dict[int, list[int]]:
        """Of each node under these literals. Arguments come first."""
        found: dict[int, list[int]] = {root >> 1: [] for root in roots}
        for node in range(max(found), self.events, -1):
            if node in found:
                for literal in self.nodes[node][1]:
                    found.setdefault(literal >> 1, []).append(node)
        return dict(sorted(found.items()))

    def _node(self, k: int, arguments: tuple[int, ...]) -> int:
        literal = self._literals.setdefault((k, tuple(sorted(arguments))), 2 * len(self.nodes))
        if literal == 2 * len(self.nodes):
            self.nodes.append((k, arguments))
        return literal


def circuit_of(tree: FaultTree, roots: Sequence[str]) -> tuple[Circuit, list[int], list[str]]:
    """The circuit, the roots' literals, and the events that are its nodes from 1 on."""
    names = tree.walk(*roots)
    events = [name for name in names if name not in tree.gates]
    circuit = Circuit(len(events))
    literals = {name: 2 * node for node, name in enumerate(events, 1)}
    for name in names:
        if gate := tree.gates.get(name):
            inputs = [literals[i] for i in gate.inputs]
            if gate.type == "not":
                literals[name] = inputs[0] ^ 1
            elif gate.type == "xor":
                some, many = circuit.at_least(1, inputs), circuit.at_least(2, inputs)
                literals[name] = circuit.all_of([some, many ^ 1])
            else:
                literals[name] = circuit.at_least(threshold(gate), inputs)
    return circuit, [literals[name] for name in roots], events
