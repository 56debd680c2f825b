"""What a tree's gates come to when a mistake runs through all of it."""

import math
from collections.abc import Mapping
from dataclasses import replace

from engine import fault_tree
from engine.fault_tree import FaultTree, Gate
from labs.fault_tree.causes import FaultTreeCause
from labs.fault_tree.shared import trees
from labs.fault_tree.variant import Variant
from labs.kit import Cause, CommonCause, Mistake, NumberKey
from labs.kit.diagrams import tree_of, without_order
from labs.kit.units import PROBABILITY


def wrong_gates(variant: Variant) -> dict[Cause, Mapping[str, float]]:
    """For each mistake, the probabilities by the gates' names. The commonest come first."""
    tree, q = tree_of(trees.true_gates(variant)), trees.probabilities(variant)
    shared = FaultTreeCause.SHARED_EVENT if variant.own else FaultTreeCause.GATE_BY_GATE
    wrong: dict[Cause, Mapping[str, float]] = {
        shared: gate_by_gate(tree, q),
        FaultTreeCause.ADDED_UNDER_OR: gate_by_gate(tree, q, adding=True),
        FaultTreeCause.MISSES_LEFT_OUT: fault_tree.solve(tree, without_misses(variant)).gates,
        FaultTreeCause.ORDER_IGNORED: fault_tree.solve(without_order(tree), q).gates,
        CommonCause.COMPLEMENT: {name: 1 - p for name, p in trees.solved(variant).items()},
    }
    if variant.supplied:
        wrong[FaultTreeCause.SUPPLY_LEFT_OUT] = trees.solved(replace(variant, supplied=()))
    if variant.special:
        plain = replace(variant, special=None, special_q=())
        wrong[FaultTreeCause.SPECIAL_LEFT_OUT] = trees.solved(plain)
    if variant.special == "xor":
        wrong[FaultTreeCause.XOR_AS_OR] = fault_tree.solve(
            *trees.coherent_fault_tree(variant)
        ).gates
    if not variant.own:
        first, *others = variant.stages[0].devices
        r, p = (column | dict.fromkeys(others, column[first]) for column in (variant.r, variant.p))
        wrong[FaultTreeCause.SENSORS_ALIKE] = trees.solved(replace(variant, r=r, p=p))
    return wrong


def are_refused(variant: Variant) -> bool:
    """Whether each possible mistake is refused: at the top, or like sensors at their gate."""
    exact, asked = trees.solved(variant), trees.asked_gates(variant)

    def is_refused(cause: Cause, gates: Mapping[str, float]) -> bool:
        name = asked["sensors" if cause == FaultTreeCause.SENSORS_ALIKE else "top"]
        key = NumberKey(exact[name], mistakes=[Mistake(gates[name], cause)])
        return math.isclose(gates[name], exact[name]) or key.separates_mistakes(PROBABILITY)

    return all(is_refused(cause, gates) for cause, gates in wrong_gates(variant).items())


def without_misses(variant: Variant, device: str | None = None) -> dict[str, float]:
    """The basic events' probabilities if this device, or every one, always reacts when sound."""
    signals = filter(trees.is_about_the_signal, trees.device_events(variant))
    perfect = (event for event in signals if device in (None, trees.device_of(event)))
    return trees.probabilities(variant) | dict.fromkeys(perfect, float(variant.success))


def lone_misses_left_out(variant: Variant) -> list[Mapping[str, float]]:
    """The gates' probabilities for each device with no spare, were it always to react."""
    tree = tree_of(trees.true_gates(variant))
    lone = (stage.devices[0] for stage in variant.stages if len(stage.devices) == 1)
    return [fault_tree.solve(tree, without_misses(variant, device)).gates for device in lone]


def gate_by_gate(tree: FaultTree, q: dict[str, float], *, adding: bool = False) -> dict[str, float]:
    """Each gate from its inputs' probabilities, as if they were independent."""
    known = dict(q)

    def value(name: str) -> float:
        if name not in known:
            gate = tree.gates[name]
            known[name] = _one_gate(gate, [value(source) for source in gate.inputs], adding)
        return known[name]

    return {name: value(name) for name in tree.gates}


def _one_gate(gate: Gate, inputs: list[float], adding: bool) -> float:
    if gate.type == "or":
        return sum(inputs) if adding else 1 - math.prod(1 - q for q in inputs)
    if gate.type in ("and", "inhibit"):
        return math.prod(inputs)
    chances = (min(q, 1.0) for q in inputs)
    return fault_tree.probability(
        FaultTree("=", {"=": gate}), dict(zip(gate.inputs, chances, strict=True))
    )
