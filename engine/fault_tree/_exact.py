"""Exact solution of trees without order.

A small tree goes straight into one diagram. A large one is simplified and split into modules.
"""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from itertools import chain

from engine._budget import Budget, TooLargeError, bounded_depth
from engine._diagram import FALSE, Diagram
from engine._minimal_sets import MinimalSets
from engine.fault_tree._circuit import Circuit, circuit_of
from engine.fault_tree._functions import build
from engine.fault_tree._large_diagram import LargeDiagram, build_large
from engine.fault_tree._model import FaultTree
from engine.fault_tree._modules import modules
from engine.fault_tree._ordering import Gates, orders
from engine.fault_tree._simplification import simplify
from engine.sampling import Progress

_SMALL_EVENTS, _SMALL_STEPS = 24, 100_000
_SMALL_MODULE_STEPS = 2_000


def gate_probabilities(
    tree: FaultTree, q: Mapping[str, float], wanted: Sequence[str], progress: Progress
) -> dict[str, float]:
    if small := _small(tree, wanted, progress):
        diagram, functions, events = small
        true = [q[event] for event in events]
        found = diagram.probabilities(functions, true, [1 - chance for chance in true])
        return {name: found[f] for name, f in zip(wanted, functions, strict=True)}
    budget = Budget(progress)
    circuit, roots, events = circuit_of(tree, wanted)
    chances = {0: (0.0, 1.0)} | {node: (q[e], 1 - q[e]) for node, e in enumerate(events, 1)}
    if len(wanted) == 1:
        return {wanted[0]: _by_modules(*simplify(circuit, roots[0], budget), chances, budget)}
    large = build_large(_gates(circuit, *roots), roots, _orders(circuit, roots, budget), budget)
    return {n: pair[0] for n, pair in zip(wanted, _chances(large, chances), strict=True)}


def top_diagram(tree: FaultTree, progress: Progress) -> tuple[Diagram, int, list[str]]:
    """A diagram, the top's function in it, and the events by their levels."""
    if small := _small(tree, [tree.top], progress):
        diagram, (top,), events = small
        diagram.budget = Budget(progress)
        return diagram, top, events
    diagram = Diagram(Budget(progress))
    circuit, (root,), events = circuit_of(tree, [tree.top])
    circuit, root = simplify(circuit, root, diagram.budget)
    gates = _gates(circuit, root)
    large = build_large(gates, [root], orders(gates) if gates else [[root >> 1]], diagram.budget)
    return diagram, large.copy_into(diagram), [events[leaf - 1] for leaf in large.leaves]


def cut_count(tree: FaultTree, progress: Progress) -> int:
    """Of a coherent tree. A module in a cut set stands for each of its own cut sets."""
    budget = Budget(progress)
    if small := _small(tree, [tree.top], progress):
        return MinimalSets(small[0], small[1][0], budget).count()
    circuit, (root,), _ = circuit_of(tree, [tree.top])
    circuit, root = simplify(circuit, root, budget)
    # An OR is a negated AND, so a node may be true at rest. It is then its negation that occurs.
    at_rest = [False] * (circuit.events + 1)
    for k, arguments in circuit.nodes[circuit.events + 1 :]:
        at_rest.append(sum(at_rest[a >> 1] ^ a & 1 for a in arguments) >= k)
    counts: dict[int, int] = {}
    for module, gates in modules(circuit, root).items():
        turned = {
            node: (k, tuple(a if a >> 1 in gates else a ^ at_rest[a >> 1] for a in arguments))
            for node, (k, arguments) in gates.items()
        }
        solved = _module(turned, 2 * module + at_rest[module], budget)
        if isinstance(solved, LargeDiagram):
            diagram = Diagram(budget)
            solved = diagram, solved.copy_into(diagram), solved.leaves
        diagram, f, leaves = solved
        with bounded_depth():
            sets = MinimalSets(diagram, f, budget)
        counts[module] = sets.count([counts.get(leaf, 1) for leaf in leaves])
    return counts.get(root >> 1, 1)


def _small(
    tree: FaultTree, roots: Sequence[str], progress: Progress
) -> tuple[Diagram, list[int], list[str]] | None:
    if len(tree.events) <= _SMALL_EVENTS or not roots:
        diagram = Diagram(Budget(lambda _: progress(0), _SMALL_STEPS))
        with suppress(TooLargeError):
            functions, events = build(diagram, tree, *sorted(roots, key=lambda n: n != tree.top))
            return diagram, [functions[name] for name in roots], events
    return None


def _by_modules(
    circuit: Circuit, root: int, chances: dict[int, tuple[float, float]], budget: Budget
) -> float:
    """``chances`` of being true and false are carried apart, so that neither loses digits."""
    for module, gates in modules(circuit, root).items():
        solved = _module(gates, 2 * module, budget)
        if isinstance(solved, LargeDiagram):
            chances[module] = _chances(solved, chances)[0]
        else:
            diagram, f, leaves = solved
            true, false = zip(*(chances[leaf] for leaf in leaves), strict=True)
            of_true, of_false = (diagram.probabilities([f], true, false, v) for v in (True, False))
            chances[module] = of_true[f], of_false[f]
    return chances[root >> 1][root & 1]


def _module(
    gates: Gates, root: int, budget: Budget
) -> LargeDiagram | tuple[Diagram, int, list[int]]:
    budget.report()
    candidates = orders(gates)
    leaves = next(candidates)
    diagram = Diagram(Budget(steps=_SMALL_MODULE_STEPS))
    functions = {0: FALSE} | {leaf: diagram.variable(level) for level, leaf in enumerate(leaves)}

    def function(literal: int) -> int:
        f = functions[literal >> 1]
        return diagram.negation(f) if literal & 1 else f

    with suppress(TooLargeError), bounded_depth():
        for node, (k, arguments) in gates.items():
            functions[node] = diagram.at_least(k, map(function, arguments))
        return diagram, function(root), leaves
    return build_large(gates, [root], chain([leaves], candidates), budget)


def _chances(
    large: LargeDiagram, of_leaves: Mapping[int, tuple[float, float]]
) -> list[tuple[float, float]]:
    pairs = [of_leaves[leaf] for leaf in large.leaves]
    return large.chances([true for true, _ in pairs], [false for _, false in pairs])


def _gates(circuit: Circuit, *roots: int) -> Gates:
    return {node: circuit.nodes[node] for node in circuit.parents(*roots) if node > circuit.events}


def _orders(circuit: Circuit, roots: Sequence[int], budget: Budget) -> Iterator[list[int]]:
    """For all the gates at once: the orders that suit the simplified topmost one."""
    events = range(1, circuit.events + 1)
    gates = _gates(*simplify(circuit, max(roots), budget))
    for order in orders(gates) if gates else [[]]:
        yield list(dict.fromkeys((*order, *events)))
