"""Takes the priority ANDs with independent inputs out of a tree, whatever gates the inputs are."""

from collections.abc import Collection, Iterator
from contextlib import suppress
from dataclasses import replace
from itertools import count, product

from engine._budget import TooLargeError, bounded_depth
from engine.fault_tree._mission import Mission
from engine.fault_tree._model import FaultTree, Gate
from engine.fault_tree._order_integral import Order
from engine.fault_tree._priority import without_order
from engine.sampling import Progress

_MAX_SHARED = 6
"""Events inside a gate's inputs that the rest of the tree has too. Each doubles the work."""

_Cases = list[tuple[dict[str, bool], float]]
"""For each state of the shared events, the chance of the right order."""


def without_independent_order(
    tree: FaultTree, mission: Mission, progress: Progress
) -> tuple[FaultTree, Mission, set[str]]:
    """As ``without_order``, which goes first.

    A gate becomes an OR with a case for each state of its shared events: the AND of its inputs,
    that state, and a new event, that the inputs then came in order.
    """
    tree, q, staying = without_order(tree, mission.q, mission.laws)
    mission = replace(mission, q=q)
    if not staying:
        return tree, mission, staying
    below = {name: set(tree.walk(name)) for name in tree.gates if name in staying}
    solved: dict[str, _Cases] = {}
    for name in below:
        progress(0)
        nest = [inner for inner in below if inner in below[name]]
        asked_elsewhere = (n for other in below.keys() - nest for n in below[other] & below[name])
        if any((n in q and not mission.is_fixed(n)) or n == name for n in asked_elsewhere):
            continue
        with suppress(TooLargeError), bounded_depth():
            cases = {inner: _cases(tree, inner, mission, progress) for inner in nest}
            if all(cases.values()):
                solved |= cases
    return *_with_cases(tree, mission, solved), staying - solved.keys()


def _cases(tree: FaultTree, name: str, mission: Mission, progress: Progress) -> _Cases:
    """None if the gate has to stay."""
    if (order := Order.of(tree, name, mission, progress)) is None:
        return []
    inside = tree.walk(name)
    seen = _reached(tree, tree.gates.keys() - inside, {name, *tree.gates[name].inputs})
    if any(n in seen and tree.gates[n].type == "priority-and" for n in tree.under(name)):
        return []
    shared = [e for e in inside if e in seen and e in order.events and mission.q[e] < 1]
    if len(shared) > _MAX_SHARED:
        return []
    states = product((True, False), repeat=len(shared))
    knowns = (dict(zip(shared, state, strict=True)) for state in states)
    return [(known, order.chance(known)) for known in knowns]


def _reached(tree: FaultTree, roots: Collection[str], closed: Collection[str]) -> set[str]:
    """What the roots depend on by ways that avoid the ``closed`` names."""
    seen, waiting = set(), list(roots)
    while waiting:
        if (name := waiting.pop()) not in seen and name not in closed:
            seen.add(name)
            waiting += tree.gates[name].inputs if name in tree.gates else ()
    return seen


def _with_cases(
    tree: FaultTree, mission: Mission, solved: dict[str, _Cases]
) -> tuple[FaultTree, Mission]:
    gates, q = dict(tree.gates), dict(mission.q)
    unused: Iterator[str] = (n for i in count() if (n := f"<{i}") not in gates and n not in q)

    def added(gate: Gate) -> str:
        gates[name := next(unused)] = gate
        return name

    for name, cases in solved.items():
        terms = []
        for known, chance in cases:
            q[in_order := next(unused)] = chance
            state = [e if occurs else added(Gate("not", (e,))) for e, occurs in known.items()]
            terms.append(added(Gate("and", (*state, in_order))))
        gates[name] = Gate("and", (*tree.gates[name].inputs, added(Gate("or", tuple(terms)))))
    return FaultTree(tree.top, gates), replace(mission, q=q)
