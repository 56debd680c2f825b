"""Turns the formulas of a model into gates. A nested formula becomes a gate of its own."""

from xml.etree.ElementTree import Element

from engine.fault_tree._model import Gate
from engine.fault_tree._open_psa import elements
from engine.fault_tree._open_psa.definitions import Definition, Definitions
from engine.fault_tree._open_psa.errors import OpenPsaCause, OpenPsaError
from engine.fault_tree._open_psa.formulas import TOP, Formula, negated, noted_gate, parity

_REFERENCES = ("event", "gate", "basic-event", "house-event")
_CONNECTIVES = ("and", "or", "not", "xor", "iff", "nand", "nor", "imply", "atleast", "cardinality")


class Logic:
    """``constants`` names the events that stand for true and false. ``marked`` are stated tops."""

    def __init__(self, definitions: Definitions) -> None:
        self._events = definitions.events
        self._taken = set(definitions.by_name)
        self._has_data = any(event.kind == "basic-event" for event in self._events)
        self._undeclared: dict[str, str] = {}
        self.gates: dict[str, Gate] = {}
        self.constants: dict[bool, str] = {}
        self.marked: list[str] = []
        for gate in self._events:
            if gate.kind == "gate":
                formula = self._formula(elements.body(gate.element, gate.name), gate, 0)
                notes = elements.notes(gate.element)
                self.gates[gate.name] = noted_gate(formula, notes) or self._gate(gate.name, formula)
                if TOP in notes:
                    self.marked.append(gate.name)

    def new_name(self, name: str) -> str:
        """This name, with primes if it is taken."""
        while name in self._taken:
            name += "'"
        self._taken.add(name)
        return name

    def _formula(self, element: Element, owner: Definition, depth: int) -> Formula | str:
        if depth > elements.MAX_NESTING:
            raise OpenPsaError(OpenPsaCause.NESTED, name=owner.name)
        if element.tag in _REFERENCES:
            return self._reference(element, owner)
        if element.tag == "constant":
            if (truth := elements.TRUTHS.get(elements.attribute(element, "value"))) is None:
                raise elements.bad_attribute(element, "value", owner.name)
            return self._constant(truth)
        if element.tag not in _CONNECTIVES:
            raise elements.unsupported(element)
        arguments = tuple([self._formula(child, owner, depth + 1) for child in element])
        match element.tag, arguments:
            case ("and" | "or", (_, *_)) | ("not", (_,)):
                return Formula(element.tag, arguments)
            case "atleast", (_, *_):
                return self._at_least(_least(element, owner), arguments)
            case "cardinality", (_, *_):
                return self._cardinality(element, owner, arguments)
            case "xor", (_, *_):
                return parity(arguments)
            case "iff", (_, *_):
                return parity(arguments) if len(arguments) % 2 else negated(parity(arguments))
            case "nand" | "nor", (_, *_):
                return negated(Formula(element.tag[1:], arguments))
            case "imply", (cause, effect):
                return Formula("or", (negated(cause), effect))
        raise elements.bad_arguments(element, owner.name)

    def _reference(self, element: Element, owner: Definition) -> str:
        """A basic event need not be declared. Beside declared ones, it must say that it is one."""
        name, kind = elements.attribute(element, "name"), element.get("type", element.tag)
        if found := self._events.find(name, owner.scope, kind):
            return found.name
        if kind != "basic-event" and (kind != "event" or self._has_data):
            raise OpenPsaError(OpenPsaCause.UNDEFINED, name=name)
        if name not in self._undeclared:
            self._undeclared[name] = self.new_name(name)
        return self._undeclared[name]

    def _constant(self, truth: bool) -> str:
        if truth not in self.constants:
            self.constants[truth] = self.new_name(str(truth).lower())
        return self.constants[truth]

    def _at_least(self, k: int, arguments: tuple[Formula | str, ...]) -> Formula:
        if k == 0:
            return Formula("or", (self._constant(True), *arguments))
        return Formula("atleast", arguments, k)

    def _cardinality(
        self, element: Element, owner: Definition, arguments: tuple[Formula | str, ...]
    ) -> Formula:
        """The arguments are used twice, so they are named first."""
        least, most = _least(element, owner), elements.whole_number(element, "max", owner.name)
        if most < least:
            raise elements.bad_attribute(element, "max", owner.name)
        if most >= len(arguments):
            return self._at_least(least, arguments)
        names = tuple(self._named(f"{owner.name}/{len(self._taken)}", one) for one in arguments)
        too_many = self._at_least(most + 1, names)
        return Formula("and", (self._at_least(least, names), negated(too_many)))

    def _gate(self, name: str, formula: Formula | str) -> Gate:
        if isinstance(formula, str):
            return Gate("or", (formula,))
        inputs = [
            argument if isinstance(argument, str) else self._named(f"{name}/{place}", argument)
            for place, argument in enumerate(formula.arguments, 1)
        ]
        return Gate(formula.operator, tuple(inputs), formula.k)

    def _named(self, name: str, formula: Formula | str) -> str:
        if isinstance(formula, str):
            return formula
        name = self.new_name(name)
        self.gates[name] = self._gate(name, formula)
        return name


def _least(element: Element, owner: Definition) -> int:
    if (least := elements.whole_number(element, "min", owner.name)) > len(element):
        raise elements.bad_attribute(element, "min", owner.name)
    return least
