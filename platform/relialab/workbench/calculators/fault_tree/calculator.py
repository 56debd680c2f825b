"""The model, and how it is solved."""

from collections.abc import Callable, Sequence
from dataclasses import asdict
from functools import cache, partial
from typing import Any

from django.utils.translation import gettext as _
from rest_framework import serializers

from engine import fault_tree as engine
from engine.sampling import Progress
from relialab.intake.serializers import BoundedList, StrictSerializer
from relialab.workbench.calculators.base import (
    MAX_LISTED,
    Calculator,
    Model,
    Name,
    Named,
    Probability,
)
from relialab.workbench.calculators.fault_tree.open_psa import loop_in_words, model_of_xml

MAX_GATES = MAX_EVENTS = 20_000
MAX_RUNS = 10**7
_QUICK_EVENTS, _QUICK_INPUTS, _QUICK_DRAWS = 16, 100, 3 * 10**6


class GateSerializer(StrictSerializer):
    type = serializers.ChoiceField(engine.GATE_TYPES)
    inputs = BoundedList(MAX_EVENTS, child=Name(), min_length=1)
    k = serializers.IntegerField(min_value=1, required=False)

    def validate(self, attrs: dict[str, Any]) -> engine.Gate:
        gate = engine.Gate(**attrs)
        count, fault = len(gate.inputs), None
        if (gate.type == "atleast") != (gate.k is not None):
            fault = {"k": _("An “atleast” gate needs this, and no other gate takes it.")}
        elif gate.k is not None and gate.k > count:
            fault = {"k": _("Must not exceed the number of inputs, %(count)s.") % {"count": count}}
        elif gate.type == "not" and count != 1:
            fault = {"inputs": _("This gate takes exactly one input.")}
        elif gate.type == "inhibit" and count != 2:
            fault = {"inputs": _("This gate takes exactly two inputs: a cause and a condition.")}
        elif gate.type in ("xor", "priority-and") and count < 2:
            fault = {"inputs": _("This gate takes two inputs or more.")}
        if fault:
            raise serializers.ValidationError(fault)
        return gate


class FaultTreeSerializer(StrictSerializer):
    top = Name()
    gates = Named(MAX_GATES, child=GateSerializer())
    events = Named(MAX_EVENTS, child=Probability())
    runs = serializers.IntegerField(min_value=1, max_value=MAX_RUNS, default=engine.RUNS)
    seed = serializers.IntegerField(min_value=0, max_value=2**64 - 1, default=0)

    def validate(self, attrs: dict[str, Any]) -> dict[str, Any]:
        top, gates, events = attrs["top"], attrs["gates"], attrs["events"]
        if top not in gates:
            message = _("“%(name)s” is not among the gates.") % {"name": top}
            raise serializers.ValidationError({"top": message})
        if both := gates.keys() & events.keys():
            message = _("A gate has the same name.")
            raise serializers.ValidationError({f"events.{min(both)}": message})
        for name, gate in gates.items():
            for index, source in enumerate(gate.inputs):
                if source not in gates and source not in events:
                    message = _("“%(name)s” is neither a gate nor an event.") % {"name": source}
                    raise serializers.ValidationError({f"gates.{name}.inputs[{index}]": message})
        try:
            return attrs | {"tree": engine.FaultTree(top, gates)}
        except engine.LoopError as error:
            raise serializers.ValidationError(
                {f"gates.{error.gates[0]}": loop_in_words(error)}
            ) from None


class FaultTreeCalculator(Calculator):
    kind = "fault-tree"
    serializer = FaultTreeSerializer
    seconds = 50

    def from_xml(self, content: bytes) -> Any:
        return model_of_xml(content)

    def outputs(self, model: Model) -> Sequence[str]:
        keys = ["probability", "method", "gates"]
        if model["tree"].coherent:
            return [*keys, "minimal_cut_count", "minimal_cut_sets"]
        return [*keys, "interval"] if _is_ordered(model) else keys

    def further_outputs(self, model: Model) -> Sequence[str]:
        return ["importance"] if model["tree"].coherent else []

    def is_long(self, model: Model, keys: Sequence[str]) -> bool:
        inputs = sum(len(gate.inputs) for gate in model["gates"].values())
        simulates = _is_ordered(model) and inputs * model["runs"] > _QUICK_DRAWS
        return simulates or inputs > _QUICK_INPUTS or len(model["tree"].events) > _QUICK_EVENTS

    def answer(self, model: Model, keys: Sequence[str], progress: Progress) -> Callable[[str], Any]:
        tree, q = model["tree"], model["events"]
        cuts = cache(partial(engine.minimal_cut_count, tree, progress))

        @cache
        def solution(every_gate: bool) -> engine.Solution:
            runs, seed = model["runs"], model["seed"]
            return engine.solve(
                tree, q, runs=runs, seed=seed, every_gate=every_gate, progress=progress
            )

        def output(key: str) -> Any:
            match key:
                case "probability" | "method" | "interval":
                    # Simulated figures must all come from the same missions.
                    return getattr(solution("gates" in keys and _is_ordered(model)), key)
                case "gates":
                    return solution(True).gates
                case "minimal_cut_count":
                    return cuts()
                case "minimal_cut_sets" if cuts() <= MAX_LISTED:
                    return list(map(sorted, engine.minimal_cut_sets(tree, progress)))
                case "importance":
                    return {e: asdict(i) for e, i in engine.importance(tree, q, progress).items()}
            return None

        return output


def _is_ordered(model: Model) -> bool:
    return any(gate.type == "priority-and" for gate in model["gates"].values())
