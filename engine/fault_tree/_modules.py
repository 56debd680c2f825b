"""Splits a circuit into modules: gates whose insides nothing else uses (Dutuit and Rauzy, 1996)."""

from engine.fault_tree._circuit import Circuit
from engine.fault_tree._ordering import Gates


def modules(circuit: Circuit, root: int) -> dict[int, Gates]:
    """Each module's own gates, inner modules first. Its leaves are events and other modules."""
    first: dict[int, int] = {}
    last: dict[int, int] = {}
    left: dict[int, int] = {}
    waiting, clock = [root >> 1], 0
    while waiting:
        node, clock = waiting.pop(), clock + 1
        if node < 0:
            left[-node] = clock
            continue
        last[node] = clock
        if first.setdefault(node, clock) == clock and node > circuit.events:
            waiting += [-node, *(argument >> 1 for argument in circuit.nodes[node][1])]

    # A module's insides are all visited between entering it and leaving it.
    found: dict[int, Gates] = {}
    for node in sorted(left):
        children = [argument >> 1 for argument in circuit.nodes[node][1]]
        earliest, latest = min(first[c] for c in children), max(last[c] for c in children)
        if first[node] < earliest and latest < left[node]:
            found[node] = _own_gates(circuit, node, found)
        first[node], last[node] = min(first[node], earliest), max(last[node], latest)
    return found


def _own_gates(circuit: Circuit, module: int, inner: dict[int, Gates]) -> Gates:
    own, waiting = set(), [module]
    while waiting:
        node = waiting.pop()
        if node > circuit.events and node not in own and node not in inner:
            own.add(node)
            waiting += [argument >> 1 for argument in circuit.nodes[node][1]]
    return {node: circuit.nodes[node] for node in sorted(own)}
