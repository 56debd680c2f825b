"""Priority AND over basic events, each with the exponential law that reaches q at time 1."""

import math
from collections.abc import Container, Mapping, Sequence
from itertools import dropwhile

import numpy as np

from engine.fault_tree._model import FaultTree, Gate

_RATE_PER_STEP = 8.0
_TERMS = 50
"""Of the series for exp(8): the next is below 10⁻¹⁹ of the sum."""


def without_order(
    tree: FaultTree, q: Mapping[str, float], with_laws: Container[str]
) -> tuple[FaultTree, dict[str, float], set[str]]:
    """An equally probable tree with plain ANDs, and the priority ANDs that have to stay.

    A priority AND becomes the AND of its events and of a new one, that they came in order. That
    one is independent of the rest of the tree unless another gate, too, asks when they came.
    A gate over other gates, or over events ``with_laws`` of their own, stays.
    """
    ordered = {name: gate for name, gate in tree.gates.items() if gate.type == "priority-and"}
    if not ordered:
        return tree, dict(q), set()
    askers: dict[str, set[Gate]] = {}
    for gate in set(ordered.values()):
        for name in tree.walk(*gate.inputs):
            askers.setdefault(name, set()).add(gate)
    gates, chances, staying = dict(tree.gates), dict(q), set()
    in_order: dict[Gate, str] = {}
    for name, gate in ordered.items():
        repeats = len(set(gate.inputs)) < len(gate.inputs)
        is_plain = not any(i in tree.gates or i in with_laws for i in gate.inputs)
        if repeats or not is_plain or any(len(askers[i]) > 1 for i in gate.inputs):
            staying.add(name)
            continue
        if gate not in in_order:
            event = name
            while event in gates or event in chances:
                event += "<"
            in_order[gate], chances[event] = event, order_chance([q[i] for i in gate.inputs])
        gates[name] = Gate("and", (*gate.inputs, in_order[gate]))
    return FaultTree(tree.top, gates), chances, staying


def order_chance(q: Sequence[float]) -> float:
    """The chance that events came left to right, given that all have occurred.

    The events so far are the state of a Markov chain. Its exponential is summed by
    uniformisation, whose terms are all positive. Certain events occur at time 0.

    >>> round(order_chance([0.3, 0.3, 0.3]), 12) == round(1 / 6, 12)
    True
    """
    chances = np.array(list(dropwhile(lambda chance: chance == 1, q)))
    if np.any((chances == 0) | (chances == 1)):
        return 0.0
    rates = -np.log1p(-chances)
    steps = max(1, math.ceil(rates.sum() / _RATE_PER_STEP))
    stay, advance = np.cumsum([0, *rates]) / steps, rates / chances / steps
    state = np.zeros(stay.size)
    state[0] = 1
    for _ in range(steps):
        term = state.copy()
        for power in range(1, _TERMS + stay.size):
            moved = term[:-1] * advance
            term *= stay
            term[1:] += moved
            term /= power
            state += term
        state *= math.exp(-stay[-1])
    return min(1.0, float(state[-1]))
