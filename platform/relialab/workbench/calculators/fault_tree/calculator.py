"""The model, and how it is solved."""

import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import cache
from typing import Any

from django.utils.translation import gettext as _
from rest_framework import serializers

from engine import fault_tree as engine
from engine.sampling import Progress, no_progress
from labs.kit import Number
from relialab.intake.serializers import BoundedList, StrictSerializer
from relialab.workbench.calculators.base import (
    MAX_LISTED,
    BadModelError,
    Calculator,
    Model,
    Name,
    Named,
    Real,
)
from relialab.workbench.calculators.fault_tree.events import EventField
from relialab.workbench.calculators.fault_tree.open_psa import loop_in_words, model_of_xml
from relialab.workbench.calculators.network.devices import laws_among
from relialab.workbench.calculators.network.importance import as_json
from relialab.workbench.calculators.spacing import spacing_hint, spacing_warnings
from relialab.workbench.calculators.xml_options import XmlOptions

MAX_GATES = MAX_EVENTS = 20_000
MAX_RUNS = 10**7
_QUICK_EVENTS, _QUICK_INPUTS, _QUICK_DRAWS = 16, 100, 3 * 10**6
_QUICK_LAWS = 8
"""Events in a tree with laws and order, where each steep law lengthens the integral."""

_NAMES_TOLD = 5
_FIGURES = ("probability", "method", "gates")
_CUT_KEYS = ("minimal_cut_count", "minimal_cut_sets")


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
    """Adds the ``tree``, and what is ``left`` of its top by the house events.

    Among the validated ``events`` a law is its probability at the mission's end, and it is itself
    among the ``laws``.
    """

    top = Name()
    gates = Named(MAX_GATES, child=GateSerializer())
    events = Named(MAX_EVENTS, child=EventField())
    time = Real(min_value=0, required=False, help_text="The mission, in hours.")
    worked_for = Real(
        min_value=0, required=False, help_text="The mission that the plain probabilities hold for."
    )
    runs = serializers.IntegerField(min_value=1, max_value=MAX_RUNS, default=engine.RUNS)
    seed = serializers.IntegerField(min_value=0, max_value=2**64 - 1, default=0)

    def validate(self, attrs: dict[str, Any]) -> dict[str, Any]:
        top, gates, events = attrs["top"], attrs["gates"], attrs["events"]
        if attrs.get("worked_for", attrs.get("time")) != attrs.get("time"):
            message = _(
                "The probabilities were worked out for a mission of %(time)s h. For another "
                "mission time, import the file again."
            )
            raise serializers.ValidationError(
                {"time": message % {"time": Number(attrs["worked_for"])}}
            )
        if top not in gates:
            message = _("“%(name)s” is not among the gates.") % {"name": top}
            raise serializers.ValidationError({"top": message + spacing_hint(top, gates)})
        if both := gates.keys() & events.keys():
            message = _("A gate has the same name.")
            raise serializers.ValidationError({f"events.{min(both)}": message})
        for name, gate in gates.items():
            for index, source in enumerate(gate.inputs):
                if source not in gates and source not in events:
                    message = _("“%(name)s” is neither a gate nor an event.") % {"name": source}
                    message += spacing_hint(source, [*gates, *events])
                    raise serializers.ValidationError({f"gates.{name}.inputs[{index}]": message})
        try:
            tree = engine.FaultTree(top, gates)
        except engine.LoopError as error:
            raise serializers.ValidationError(
                {f"gates.{error.gates[0]}": loop_in_words(error)}
            ) from None
        houses = {name: state for name, state in events.items() if isinstance(state, bool)}
        left = engine.with_house_events(tree, houses) if houses else tree
        laws = laws_among(events, attrs.get("time"))
        q = {name: -math.expm1(-law.cumulative_hazard(attrs["time"])) for name, law in laws.items()}
        return attrs | {"tree": tree, "left": left, "laws": laws, "events": events | q}


class FaultTreeCalculator(Calculator):
    kind = "fault-tree"
    serializer = FaultTreeSerializer
    seconds = 50

    def from_xml(self, content: bytes, options: XmlOptions) -> Any:
        return model_of_xml(content, options)

    def outputs(self, model: Model) -> Sequence[str]:
        keys = [*_FIGURES]
        if _has_cut_sets(model):
            keys += _CUT_KEYS
        elif _is_ordered(model):
            keys.append("interval")
        # Where nothing can be given, the first key is refused with the cause.
        keys = [key for key in keys if not _unknown(model, key)] or keys
        return [*keys, "time"] if "time" in model else keys

    def further_outputs(self, model: Model) -> Sequence[str]:
        usual = self.outputs(model)
        keys = [key for key in _FIGURES if key not in usual]
        return [*keys, "importance"] if _has_cut_sets(model) else keys

    def keys_wanted(self, model: Model, only: Sequence[str]) -> Sequence[str]:
        keys = super().keys_wanted(model, only)
        for key in keys:
            if unknown := _unknown(model, key):
                message = _(
                    "“%(key)s” cannot be computed, since these events have no probability: "
                    "%(names)s."
                )
                raise BadModelError({"events": message % {"key": key, "names": _few(unknown)}})
        return keys

    def is_long(self, model: Model, keys: Sequence[str]) -> bool:
        inputs = sum(len(gate.inputs) for gate in model["gates"].values())
        simulates = _is_ordered(model) and inputs * model["runs"] > _QUICK_DRAWS
        most = _QUICK_LAWS if model["laws"] and _is_ordered(model) else _QUICK_EVENTS
        return simulates or inputs > _QUICK_INPUTS or len(model["tree"].events) > most

    def solve(
        self, model: Model, only: Sequence[str] = (), progress: Progress = no_progress
    ) -> dict[str, Any]:
        """``answer`` notes the ``doubtful`` gates for ``warnings``, since no key holds them."""
        return super().solve({**model, "doubtful": {}}, only, progress)

    def answer(self, model: Model, keys: Sequence[str], progress: Progress) -> Callable[[str], Any]:
        tree, left = model["tree"], model["left"]

        @cache
        def solution(every_gate: bool) -> engine.Solution:
            if isinstance(left, bool) and not every_gate:
                return engine.Solution(float(left), {}, "exact")
            found = engine.solve(
                tree if every_gate else left,
                model["events"] | model["laws"],
                time=model.get("time"),
                runs=model["runs"],
                seed=model["seed"],
                every_gate=every_gate,
                progress=progress,
            )
            model["doubtful"].update(dict.fromkeys(found.doubtful))
            return found

        @cache
        def cuts() -> int:
            return int(left) if isinstance(left, bool) else engine.minimal_cut_count(left, progress)

        def output(key: str) -> Any:
            match key:
                case "probability" | "method" | "interval":
                    # The top's figure must be the one that it has among the gates.
                    return getattr(solution("gates" in keys and _is_ordered(model)), key)
                case "gates":
                    return solution(True).gates
                case "minimal_cut_count":
                    return cuts()
                case "minimal_cut_sets" if isinstance(left, bool):
                    return [[]] if left else []
                case "minimal_cut_sets" if cuts() <= MAX_LISTED:
                    return list(map(sorted, engine.minimal_cut_sets(left, progress)))
                case "importance":
                    return _importance(model, progress)
                case "time":
                    return model["time"]
            return None

        return output

    def warnings(self, model: Model, answer: Mapping[str, Any]) -> Iterator[str]:
        yield from spacing_warnings([*model["gates"], *model["events"]])
        if (unknown := _unknown(model, "gates")) and answer.keys() >= {*self.outputs(model)}:
            message = _(
                "These events have no probability, so the figures that need it are left out: "
                "%(names)s."
            )
            yield message % {"names": _few(unknown)}
        if doubtful := [*model["doubtful"]]:
            message = _(
                "Too few simulated missions led to these gates, so neither their probabilities "
                "nor an interval can be trusted: %(names)s. Raise the number of missions (runs)."
            )
            yield message % {"names": _few(doubtful)}


def _importance(model: Model, progress: Progress) -> dict[str, Any]:
    left, q = model["left"], model["events"]
    found = {} if isinstance(left, bool) else engine.risk_importance(left, q, progress)
    return {
        event: as_json(found.get(event, engine.RiskImportance()))
        for event in model["tree"].events
        if not isinstance(q[event], bool)
    }


def _unknown(model: Model, key: str) -> list[str]:
    """The events without a probability that this output needs."""
    events, tree = model["events"], model["tree" if key == "gates" else "left"]
    if key in (*_CUT_KEYS, "time") or isinstance(tree, bool) or None not in events.values():
        return []
    names = tree.events if key == "gates" else tree.walk(tree.top)
    return [name for name in names if name in events and events[name] is None]


def _few(names: Sequence[str]) -> str:
    return ", ".join(names[:_NAMES_TOLD]) + (", …" if len(names) > _NAMES_TOLD else "")


def _has_cut_sets(model: Model) -> bool:
    return isinstance(left := model["left"], bool) or left.coherent


def _is_ordered(model: Model) -> bool:
    return any(gate.type == "priority-and" for gate in model["gates"].values())
