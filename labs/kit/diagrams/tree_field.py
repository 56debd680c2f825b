"""A fault tree as an answer. Each line of its text form is a gate: ``Top = OR(Sensors, CPU)``."""

import re
from collections import Counter
from dataclasses import dataclass, replace
from decimal import Decimal
from typing import Any

from django import forms
from django.utils.translation import gettext as _
from django.utils.translation import pgettext

from engine import fault_tree as engine
from engine.fault_tree import FaultTree, Gate, LoopError
from labs.kit._types import Values, Words
from labs.kit.blocks import Block, Drawing
from labs.kit.causes import CommonCause
from labs.kit.diagrams.base import DiagramField
from labs.kit.diagrams.names import Names
from labs.kit.diagrams.tree_layout import Gates, tree_svg
from labs.kit.fields import on_line
from labs.kit.findings import Finding
from labs.kit.keys import Key

MAX_GATES, MAX_INPUTS, MAX_NAME = 30, 20, 50

_GATE = re.compile(r"(?P<name>[^=(),]+?) ?= ?(?P<type>[^=(),]+?|>= ?\d+) ?\((?P<inputs>[^=()]*)\)")
_VOTING = re.compile(r"(?:≥|>=)? ?([0-9]{1,2})")


def _type_word(kind: str) -> str:
    return {
        "and": pgettext("gate", "AND"),
        "or": pgettext("gate", "OR"),
        "inhibit": pgettext("gate", "INHIBIT"),
        "priority-and": pgettext("gate", "PRIORITY AND"),
        "xor": pgettext("gate", "EXCLUSIVE OR"),
    }[kind]


_TYPES = Names(("and", "or", "inhibit", "priority-and", "xor"), _type_word)


def gate_word(kind: str, k: int | None) -> str:
    return f"≥{k}" if kind == "atleast" else _type_word(kind)


def tree_of(gates: Gates) -> FaultTree:
    """The engine's form of a cleaned value."""
    used = {name for gate in gates for name in gate["inputs"]}
    top = next((gate["name"] for gate in gates if gate["name"] not in used), gates[0]["name"])
    return FaultTree(top, {g["name"]: Gate(g["type"], tuple(g["inputs"]), g["k"]) for g in gates})


def gates_of(model: Values) -> list[dict[str, Any]]:
    """The gates of a calculator's model as a cleaned value, the top first."""
    return [
        {"name": name, "type": gate["type"], "inputs": [*gate["inputs"]], "k": gate.get("k")}
        for name, gate in sorted(model["gates"].items(), key=lambda pair: pair[0] != model["top"])
    ]


def as_text(gates: Gates, names: Names) -> str:
    def inputs(gate: Values) -> str:
        return ", ".join(
            names.label(name) if name in names.ids else name for name in gate["inputs"]
        )

    return "\n".join(f"{g['name']} = {gate_word(g['type'], g['k'])}({inputs(g)})" for g in gates)


class TreeField(DiagramField):
    """Cleans to a list of gates, each with its ``name``, ``type``, ``inputs`` and ``k``."""

    editor = "tree"

    def __init__(self, label: Words, names: Names, top: str, *, gost: bool = False) -> None:
        super().__init__(label, names, initial=f"{top} = {_type_word('or')}()")
        self.gost = gost

    def parse(self, lines: list[tuple[int, str]]) -> list[dict[str, Any]]:
        if len(lines) > MAX_GATES:
            raise forms.ValidationError(
                _("A tree may have %(limit)s gates at most.") % {"limit": MAX_GATES}
            )
        gates = {number: self._gate(number, text) for number, text in lines}
        known: dict[str, str] = {}
        for number, gate in gates.items():
            if gate["name"].casefold() in known or self.names.find(gate["name"]):
                raise on_line(number, _("The name “%(name)s” is in use already.") % gate)
            known[gate["name"].casefold()] = gate["name"]
        for number, gate in gates.items():
            found = {
                word: known.get(word.casefold()) or self.names.find(word) for word in gate["inputs"]
            }
            if unknown := [word for word, name in found.items() if name is None]:
                problem = _("“%(name)s” is neither a basic event nor a gate of this tree.")
                raise on_line(number, problem % {"name": unknown[0][:MAX_NAME]})
            gate["inputs"] = [found[word] for word in gate["inputs"]]
        return list(gates.values())

    def require_whole(self, model: Gates) -> None:
        if not model:
            raise forms.ValidationError(_("The tree is empty."))
        for gate in model:
            if problem := _gate_problem(gate):
                raise forms.ValidationError(problem % {"name": gate["name"], "k": gate["k"]})
        used = {name for gate in model for name in gate["inputs"]}
        tops = [gate["name"] for gate in model if gate["name"] not in used]
        try:
            # One gate over them all brings a loop to light wherever it is.
            whole = {"name": "=", "type": "or", "inputs": [g["name"] for g in model], "k": None}
            tree_of([whole, *model])
        except LoopError as loop:
            message = _("These gates feed one another in a loop: %(names)s.")
            raise forms.ValidationError(message % {"names": ", ".join(loop.gates)}) from None
        if len(tops) > 1:
            message = _("A tree has one top event, but these gates lead nowhere: %(names)s.")
            raise forms.ValidationError(message % {"names": ", ".join(tops)})

    def svg(self, model: Gates) -> str:
        return tree_svg(model, self.names.label, gost=self.gost)

    def show(self, value: Gates) -> str:
        return as_text(value, self.names)

    def illustrate(self, value: Gates, details: Values) -> tuple[str, list[Block]]:
        events = details["occurred"]
        state = (
            _("Occurred, in this order: %(names)s; nothing else did.")
            if len(events) > 1
            else _("Occurred: %(names)s; nothing else did.")
        )
        state %= {"names": self.names.listed(events) or "—"}
        gates = [name for name, occurs in engine.occurs(tree_of(value), events).items() if occurs]
        svg = tree_svg(value, self.names.label, gost=self.gost, occurred={*events, *gates})
        return state, [Drawing("state", _("Your tree in this state"), state, svg)]

    def details(self) -> dict[str, Any]:
        return super().details() | {"types": {kind: _type_word(kind) for kind in _TYPES.ids}}

    def unreadable_examples(self) -> list[Any]:
        event = self.names.ids[0]
        trees = ["T = OR()", "T = OR(?)", f"T = NOR({event})", f"T = ≥2({event})"]
        trees += [f"T = OR({event}, U)\nU = AND(T)", f"T = OR({event})\nU = OR({event})"]
        return [*super().unreadable_examples(), *trees]

    def _gate(self, number: int, text: str) -> dict[str, Any]:
        if (match := _GATE.fullmatch(text)) is None:
            problem = _("Write a gate as: name = %(word)s(input, input).") % {
                "word": _type_word("or")
            }
            raise on_line(number, problem)
        voting = _VOTING.fullmatch(match["type"])
        if (kind := "atleast" if voting else _TYPES.find(match["type"])) is None:
            problem = _("The gates are: %(names)s, and ≥2 for “two or more”.")
            raise on_line(number, problem % {"names": _TYPES.listed(_TYPES.ids)})
        inputs = [word.strip() for word in match["inputs"].split(",") if word.strip()]
        if len(match["name"]) > MAX_NAME or len(inputs) > MAX_INPUTS:
            problem = _(
                "A gate may have a name of %(name)s characters and %(inputs)s inputs at most."
            )
            raise on_line(number, problem % {"name": MAX_NAME, "inputs": MAX_INPUTS})
        return {
            "name": match["name"],
            "type": kind,
            "inputs": inputs,
            "k": voting and int(voting[1]),
        }


def _gate_problem(gate: Values) -> str:
    count = len(gate["inputs"])
    if not count:
        return _("The gate “%(name)s” has no inputs yet.")
    if max(Counter(gate["inputs"]).values()) > 1:
        return _("The gate “%(name)s” has the same input twice.")
    if gate["type"] == "inhibit" and count != 2:
        return _("The gate “%(name)s” needs two inputs: the event and its condition.")
    if gate["type"] in ("priority-and", "xor") and count < 2:
        return _("The gate “%(name)s” needs at least two inputs.")
    if gate["type"] == "atleast" and not 1 <= gate["k"] <= count:
        return _("The gate “%(name)s” cannot have %(k)s of its inputs occur: check their number.")
    return ""


@dataclass(frozen=True)
class TreeKey(Key[TreeField]):
    """Any logically equal tree is right, and logically equal wrong ones are charged once."""

    gates: Gates
    names: Names

    def answer(self) -> str:
        return as_text(self.gates, self.names)

    def judge(self, field: TreeField, value: Gates, tolerance: Decimal) -> Finding:
        drawn = tree_of(value)
        try:
            # The real tree goes first, since the first one sets the order of variables.
            events = engine.counterexample(tree_of(self.gates), drawn)
        except engine.TooLargeError:
            message = _("This tree is too tangled to check. Use fewer priority gates and repeats.")
            raise forms.ValidationError(message) from None
        if events is None:
            return Finding()
        is_eager = engine.occurs(drawn, events)[drawn.top]
        cause = CommonCause.TREE_FIRES if is_eager else CommonCause.TREE_IS_SILENT
        return Finding((self._logic(drawn),), cause.code, {"occurred": list(events)})

    def wrong_examples(self, field: TreeField) -> list[str]:
        return [f"T = OR({self.names.ids[0]})"]

    def present(self, field: TreeField, value: Any) -> list[Block]:
        return []  # The step's outcome draws it, and so a skipped step has a drawing too.

    def _logic(self, tree: FaultTree) -> str:
        """Its probability at arbitrary inputs, and the orders that it asks for."""
        probability = engine.probability(without_order(tree), self.names.probes())
        orders = sorted(
            [name if name in self.names.ids else "" for name in gate.inputs]
            for gate in tree.gates.values()
            if gate.type == "priority-and"
        )
        return f"{probability:.10g} {orders}"


def without_order(tree: FaultTree) -> FaultTree:
    """The tree with plain AND gates for its priority ones."""
    gates = {
        name: replace(gate, type="and") if gate.type == "priority-and" else gate
        for name, gate in tree.gates.items()
    }
    return FaultTree(tree.top, gates)
