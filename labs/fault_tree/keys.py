"""Right answers and known mistakes."""

import math
from dataclasses import replace
from typing import Any

from engine import fault_tree
from engine.fault_tree import FaultTree, Gate
from labs.fault_tree import trees
from labs.fault_tree.variant import Variant
from labs.kit import Cause, CommonCause, Mistake, NumberKey, TableKey, gettext_noop
from labs.kit.diagrams import tree_of, without_order
from labs.kit.units import PROBABILITY


class FaultTreeCause(Cause):
    ADDED_UNDER_OR = gettext_noop(
        "Under an OR gate probabilities do not simply add: the events can occur together."
    )
    GATE_BY_GATE = gettext_noop(
        "Two sensors share the supply, so they are not independent. Weigh two cases: it is sound, "
        "and it is broken."
    )
    SHARED_EVENT = gettext_noop(
        "An event stands under several gates, so they are not independent. Weigh two cases: it "
        "occurs, and it does not."
    )
    MISSES_LEFT_OUT = gettext_noop(
        "This counts breakdowns only, yet a sound device can miss the signal."
    )
    R_TWICE = gettext_noop(
        "The signal's event is taken for a sound device, so r does not enter it: r has its own."
    )
    ORDER_IGNORED = gettext_noop("This takes the priority gate as a plain AND, whatever the order.")


def basic_events(variant: Variant) -> TableKey:
    def key(event: str, q: float) -> NumberKey:
        mistakes = [Mistake(1 - q, CommonCause.COMPLEMENT)]
        if _is_about_the_signal(event):
            mistakes.append(Mistake(q * variant.r[event.split("-")[0]], FaultTreeCause.R_TWICE))
        return NumberKey(q, mistakes=mistakes).without_coinciding(PROBABILITY)

    return TableKey([[key(*event)] for event in trees.device_events(variant).items()])


def _is_about_the_signal(event: str) -> bool:
    return event.endswith(("-missed", "-reacts"))


def asked_gates(variant: Variant) -> dict[str, str]:
    """The names of the two intermediate events and the top one, by field."""
    if variant.own:
        top, *lower = (gate["name"] for gate in variant.own.gates)
        return dict(zip(("first", "second"), reversed(lower), strict=False)) | {"top": top}
    return {
        "sensor": trees.device_name(variant, "D1"),
        "sensors": trees.sensors_name(variant),
        "top": trees.top_name(variant),
    }


def gate_probabilities(variant: Variant) -> dict[str, NumberKey]:
    tree, q = tree_of(trees.true_gates(variant)), trees.probabilities(variant)
    exact = fault_tree.solve(tree, q).gates
    signals = filter(_is_about_the_signal, trees.device_events(variant))
    perfect = dict.fromkeys(signals, float(variant.success))
    shared = FaultTreeCause.SHARED_EVENT if variant.own else FaultTreeCause.GATE_BY_GATE
    wrong: dict[Cause, Any] = {
        shared: _gate_by_gate(tree, q, adding=False),
        FaultTreeCause.ADDED_UNDER_OR: _gate_by_gate(tree, q, adding=True),
        FaultTreeCause.MISSES_LEFT_OUT: fault_tree.solve(tree, q | perfect).gates,
        FaultTreeCause.ORDER_IGNORED: fault_tree.solve(without_order(tree), q).gates,
        CommonCause.COMPLEMENT: {name: 1 - value for name, value in exact.items()},
    }
    also = _with_the_supply_higher_up(variant)
    return {
        field: NumberKey(
            exact[name],
            also.get(field, ()),
            [Mistake(values[name], cause) for cause, values in wrong.items()],
        ).without_coinciding(PROBABILITY)
        for field, name in asked_gates(variant).items()
    }


def _with_the_supply_higher_up(variant: Variant) -> dict[str, list[float]]:
    """A right tree may hold the supply once, above the events that are asked for."""
    if not variant.supplied:
        return {}
    bare, names, sensors = replace(variant, supplied=()), asked_gates(variant), variant.stages[0]
    found = fault_tree.solve(tree_of(trees.true_gates(bare)), trees.probabilities(bare)).gates
    stops_the_sensors = len(sensors.devices) - len(variant.supplied) < sensors.k
    fields = ("sensor", "sensors") if stops_the_sensors else ("sensor",)
    return {field: [found[names[field]]] for field in fields}


def is_fit(variant: Variant) -> bool:
    """Where a supply is shared, gate-by-gate arithmetic gives a top probability that is refused."""
    if not variant.supplied:
        return True
    causes = [mistake.cause for mistake in gate_probabilities(variant)["top"].mistakes]
    return FaultTreeCause.GATE_BY_GATE in causes


def _gate_by_gate(tree: FaultTree, q: dict[str, float], *, adding: bool) -> dict[str, float]:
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
