"""Fault trees in the Open-PSA Model Exchange Format.

The format has no inhibit, priority AND or "exactly one of many". These are written as the plain
formulas that other programs can solve, with an attribute from which the gate is read back.
"""

import json
import math
import re
from collections.abc import Iterator, Mapping
from contextlib import suppress
from typing import NamedTuple
from xml.etree.ElementTree import Element, ParseError, SubElement, indent, tostring

from defusedxml import DefusedXmlException
from defusedxml.ElementTree import fromstring

from engine._probabilities import probabilities_of
from engine.fault_tree._model import GATE_TYPES, FaultTree, Gate, threshold

_MAX_NESTING = 100
_NAME, _TYPE, _K, _TOP = "relialab-name", "relialab-type", "relialab-k", "relialab-top"
_REFERENCES = ("event", "gate", "basic-event", "house-event")
_CONTAINERS = ("define-fault-tree", "define-component", "model-data")
_DEFINITIONS = ("define-gate", "define-basic-event", "define-house-event", "define-parameter")
_NOTES = ("label", "attributes")
_UNWRITABLE = re.compile(r"[\x00-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")


class _Formula(NamedTuple):
    operator: str
    arguments: tuple["_Formula | str", ...]
    k: int | None = None


def write_open_psa(
    tree: FaultTree, q: Mapping[str, float], labels: Mapping[str, str] | None = None
) -> str:
    """The tree as XML, to be saved in UTF-8. Other programs take a priority AND for a plain one.

    A name that the format forbids is replaced, and becomes the label unless there is one.

    >>> tree = FaultTree("no alarm", {"no alarm": Gate("inhibit", ("A", "B"))})
    >>> read_open_psa(write_open_psa(tree, {"A": 0.1, "B": 0.2}).encode())[0] == tree
    True
    """
    identifiers, root = _identifiers(tree), Element("opsa-mef")

    def define(parent: Element, tag: str, name: str, notes: dict[str, str]) -> Element:
        element = SubElement(parent, tag, name=identifiers[name])
        renamed = identifiers[name] != name
        label = (labels or {}).get(name, name if renamed else "")
        if label := " ".join(_UNWRITABLE.sub(" ", label).split()):
            SubElement(element, "label").text = label
        if renamed:
            notes[_NAME] = json.dumps(name)
        if notes:
            attributes = SubElement(element, "attributes")
            for key, value in notes.items():
                SubElement(attributes, "attribute", name=key, value=value)
        return element

    def write(parent: Element, formula: _Formula | str) -> None:
        if isinstance(formula, str):
            tag = "gate" if formula in tree.gates else "basic-event"
            SubElement(parent, tag, name=identifiers[formula])
            return
        element = SubElement(parent, formula.operator, {"min": str(formula.k)} if formula.k else {})
        for argument in formula.arguments:
            write(element, argument)

    gates = SubElement(root, "define-fault-tree", name=identifiers[tree.top])
    for name, gate in tree.gates.items():
        formula, notes = _formula_of(gate), {_TOP: "true"} if name == tree.top else {}
        if formula != _Formula(gate.type, gate.inputs, gate.k):
            notes |= {_TYPE: gate.type} | ({_K: str(gate.k)} if gate.k else {})
        write(define(gates, "define-gate", name, notes), formula)
    data = SubElement(root, "model-data")
    for name, chance in zip(tree.events, probabilities_of(tree.events, q, "q"), strict=True):
        SubElement(define(data, "define-basic-event", name, {}), "float", value=repr(chance))
    indent(root)
    return f'<?xml version="1.0" encoding="UTF-8"?>\n{tostring(root, encoding="unicode")}\n'


def read_open_psa(content: bytes) -> tuple[FaultTree, dict[str, float]]:
    """The tree and its events' probabilities. What would change them and is not read is refused.

    A house event becomes a basic event of probability 0 or 1. A nested formula becomes a gate.
    """
    try:
        root = fromstring(content, forbid_dtd=True)
    except DefusedXmlException:
        raise ValueError("a DOCTYPE is not allowed, nor are entities") from None
    except (ParseError, LookupError, ValueError) as error:
        raise ValueError(f"the XML is malformed: {error}") from error
    if root.tag != "opsa-mef":
        raise ValueError(f"the root element must be 'opsa-mef', not {root.tag!r}")
    return _Reader(root).read()


def _identifiers(tree: FaultTree) -> dict[str, str]:
    """Names in ASCII that differ in more than case. Those that are fit already are kept."""
    stems = {}
    for name in (*tree.gates, *tree.events):
        stem = "_".join(re.findall(r"\w+(?:-\w+)*", name, re.ASCII)) or "1"
        prefix = ("G" if name in tree.gates else "E") if stem[0].isdigit() else ""
        stems[name] = prefix + stem
    found, taken = {}, set()
    for name in sorted(stems, key=lambda name: stems[name] != name):
        identifier, number = stems[name], 1
        while identifier.lower() in taken:
            number += 1
            identifier = f"{stems[name]}_{number}"
        found[name] = identifier
        taken.add(identifier.lower())
    return found


def _formula_of(gate: Gate) -> _Formula | str:
    """SCRAM refuses a repeated argument, a lone one, and a vote that is an AND or an OR."""
    last = {name: index for index, name in enumerate(gate.inputs)}
    inputs = tuple(
        name if index == last[name] else _negated(_negated(name))
        for index, name in enumerate(gate.inputs)
    )
    if gate.type == "not" or (gate.type == "xor" and len(inputs) == 2):
        return _Formula(gate.type, inputs)
    if gate.type == "xor":
        return _Formula("and", (_Formula("or", inputs), _negated(_Formula("atleast", inputs, 2))))
    if len(inputs) == 1:
        return inputs[0]
    k = threshold(gate)
    if k in (1, len(inputs)):
        return _Formula("or" if k == 1 else "and", inputs)
    return _Formula("atleast", inputs, k)


def _negated(formula: _Formula | str) -> _Formula:
    return _Formula("not", (formula,))


def _names_in(formula: _Formula | str) -> Iterator[str]:
    if isinstance(formula, str):
        yield formula
    else:
        for argument in formula.arguments:
            yield from _names_in(argument)


class _Reader:
    def __init__(self, root: Element) -> None:
        self._defined: dict[str, Element] = {}
        self._parameters: dict[str, Element] = {}
        waiting = list(reversed(root))
        while waiting:
            element = waiting.pop()
            if element.tag in _CONTAINERS:
                waiting += reversed(element)
            elif element.tag in _DEFINITIONS:
                known = self._parameters if element.tag == "define-parameter" else self._defined
                if known.setdefault(name := _attribute(element, "name"), element) is not element:
                    raise ValueError(f"{name!r} is defined twice")
            elif element.tag not in _NOTES:
                raise ValueError(f"the element {element.tag!r} is not supported")
        self._names = {key: _original_name(key, element) for key, element in self._defined.items()}
        self._taken = set(self._names.values())
        if len(self._taken) < len(self._names):
            raise ValueError(f"two definitions have the same {_NAME!r}")
        self._gates: dict[str, Gate] = {}
        self._values: dict[str, float] = {}

    def read(self) -> tuple[FaultTree, dict[str, float]]:
        marked, definitions = [], {}
        for key, element in self._defined.items():
            name = self._names[key]
            definitions[name] = element
            if element.tag == "define-gate":
                formula, notes = self._formula(_body(element), 0), _notes(element)
                self._gates[name] = _noted_gate(formula, notes) or self._gate(name, formula)
                marked += [name] if _TOP in notes else []
        if not self._gates:
            raise ValueError("there is no 'define-gate'")
        inputs = {name for gate in self._gates.values() for name in gate.inputs}
        tops = marked or [name for name in self._gates if name not in inputs]
        # With no top there is a loop, which the tree will name.
        tree = FaultTree((tops or list(self._gates))[0], self._gates)
        if len(tops) > 1:
            raise ValueError(f"there must be one top gate, not {len(tops)}: {tops[:5]}")
        q = {name: self._probability(definitions[name]) for name in tree.events}
        probabilities_of(q, q, "the probability")
        return tree, q

    def _formula(self, element: Element, depth: int) -> _Formula | str:
        if depth > _MAX_NESTING:
            raise ValueError(f"formulas are nested more than {_MAX_NESTING} deep")
        if element.tag in _REFERENCES:
            if (name := _attribute(element, "name")) not in self._names:
                raise ValueError(f"{name!r} is used but not defined")
            return self._names[name]
        arguments = tuple([self._formula(child, depth + 1) for child in element])
        match element.tag, arguments:
            case "and" | "or" | "not", _:
                return _Formula(element.tag, arguments)
            case "atleast", _:
                if not re.fullmatch("[0-9]{1,9}", k := _attribute(element, "min")):
                    raise ValueError(f"the 'min' of 'atleast' must be a whole number, not {k!r}")
                return _Formula("atleast", arguments, int(k))
            case "xor", _:
                return _parity(arguments)
            case "nand" | "nor", _:
                return _negated(_Formula(element.tag[1:], arguments))
            case "iff", (_, _):
                return _negated(_Formula("xor", arguments))
            case "imply", (cause, effect):
                return _Formula("or", (_negated(cause), effect))
        raise ValueError(f"{element.tag!r} of {len(arguments)} arguments is not supported")

    def _gate(self, name: str, formula: _Formula | str) -> Gate:
        if isinstance(formula, str):
            return Gate("or", (formula,))
        inputs = []
        for place, argument in enumerate(formula.arguments, 1):
            if isinstance(argument, str):
                inputs.append(argument)
                continue
            inner = f"{name}/{place}"
            while inner in self._taken:
                inner += "'"
            self._taken.add(inner)
            self._gates[inner] = self._gate(inner, argument)
            inputs.append(inner)
        return Gate(formula.operator, tuple(inputs), formula.k)

    def _probability(self, definition: Element) -> float:
        if definition.tag == "define-house-event" and all(c.tag in _NOTES for c in definition):
            return 0.0
        return self._number(_body(definition), _attribute(definition, "name"), 0)

    def _number(self, element: Element, owner: str, depth: int) -> float:
        if depth > _MAX_NESTING:
            raise ValueError(f"the value of {owner!r} refers to itself or is nested too deeply")
        if element.tag == "parameter":
            if (name := _attribute(element, "name")) not in self._parameters:
                raise ValueError(f"the parameter {name!r} is used but not defined")
            if name not in self._values:
                self._values[name] = self._number(_body(self._parameters[name]), name, depth + 1)
            return self._values[name]
        if element.tag == "exponential" and len(element) == 2:
            rate, time = (self._number(child, owner, depth + 1) for child in element)
            if not (rate >= 0 and time >= 0):
                raise ValueError(f"the rate and the time of {owner!r} must be at least 0")
            return -math.expm1(-rate * time)
        if element.tag not in ("float", "int", "bool", "constant"):
            raise ValueError(f"{element.tag!r} in the value of {owner!r} is not supported")
        text = _attribute(element, "value")
        try:
            return float({"true": "1", "false": "0"}.get(text, text))
        except ValueError:
            raise ValueError(f"the value of {owner!r} must be like 0.25, not {text!r}") from None


def _parity(arguments: tuple[_Formula | str, ...]) -> _Formula | str:
    """The format's exclusive OR is true when an odd number of its arguments is."""
    if len(arguments) <= 2:
        return arguments[0] if len(arguments) == 1 else _Formula("xor", arguments)
    half = len(arguments) // 2
    return _Formula("xor", (_parity(arguments[:half]), _parity(arguments[half:])))


def _noted_gate(formula: _Formula | str, notes: Mapping[str, str]) -> Gate | None:
    """The gate that the attributes name, unless the formula has been edited into another."""
    if notes.get(_TYPE) not in GATE_TYPES:
        return None
    names, k = tuple(_names_in(formula)), notes.get(_K, "")
    for inputs in filter(None, (names, names[: len(names) // 2])):
        gate = Gate(notes[_TYPE], inputs, int(k) if re.fullmatch("[0-9]{1,9}", k) else None)
        if _formula_of(gate) == formula:
            return gate
    return None


def _original_name(key: str, definition: Element) -> str:
    if (note := _notes(definition).get(_NAME, "")).startswith('"'):
        with suppress(ValueError):
            return str(json.loads(note))
    return key


def _notes(definition: Element) -> dict[str, str]:
    attributes = definition.find("attributes")
    if attributes is None:
        return {}
    return {note.get("name", ""): note.get("value", "") for note in attributes}


def _body(definition: Element) -> Element:
    parts = [child for child in definition if child.tag not in _NOTES]
    if len(parts) != 1:
        name = definition.get("name")
        raise ValueError(f"{name!r} must have one formula or value, not {len(parts)}")
    return parts[0]


def _attribute(element: Element, name: str) -> str:
    if not (value := element.get(name, "").strip()):
        raise ValueError(f"the element {element.tag!r} needs the attribute {name!r}")
    return value
