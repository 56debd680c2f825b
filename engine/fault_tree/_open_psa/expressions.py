"""Works out the values of events and parameters at the mission time."""

import math
from xml.etree.ElementTree import Element

from engine.fault_tree._open_psa import elements, units
from engine.fault_tree._open_psa.definitions import Definition, Namespace
from engine.fault_tree._open_psa.errors import OpenPsaCause, OpenPsaError
from engine.fault_tree._open_psa.operations import ANY, OPERATIONS
from engine.fault_tree._open_psa.units import BARE, UNITS, Quantity, Unit

_CONSTANTS = ("float", "int", "bool", "constant")
_MOST_QUOTED = 11


class Evaluator:
    def __init__(self, parameters: Namespace, time: float) -> None:
        self._parameters, self._time = parameters, time
        self._known: dict[Definition, Quantity] = {}
        self.used_time = False

    def number(self, holder: Element, owner: Definition) -> float:
        """Of the one expression in ``holder``, which is the owner's element or a part of it."""
        return self._quantity(elements.body(holder, owner.name), owner, 0).value

    def probability(self, holder: Element, owner: Definition) -> float:
        if not 0 <= (value := self.number(holder, owner)) <= 1:
            raise OpenPsaError(OpenPsaCause.PROBABILITY, name=owner.name, numbers=[value])
        return value

    def _quantity(self, element: Element, owner: Definition, depth: int) -> Quantity:
        if depth > elements.MAX_NESTING:
            raise OpenPsaError(OpenPsaCause.NESTED, name=owner.name)
        if element.tag in _CONSTANTS:
            return Quantity(_constant(element, owner))
        try:
            match element.tag:
                case "parameter":
                    return self._parameter(element, owner, depth + 1)
                case "system-mission-time":
                    return self._mission_time(element, owner)
                case "ite" | "switch":
                    return self._choice(element, owner, depth + 1)
            return self._operation(element, owner, depth + 1)
        except units.UnclearUnitsError:
            raise OpenPsaError(OpenPsaCause.UNITS, name=owner.name) from None

    def _mission_time(self, element: Element, owner: Definition) -> Quantity:
        self.used_time, unit = True, _unit(element, owner)
        if unit.power < 0:
            raise elements.bad_attribute(element, "unit", owner.name)
        return Quantity(self._time, unit if unit.power else UNITS["hours"])

    def _parameter(self, reference: Element, owner: Definition, depth: int) -> Quantity:
        name = elements.attribute(reference, "name")
        if (parameter := self._parameters.find(name, owner.scope)) is None:
            raise OpenPsaError(OpenPsaCause.UNDEFINED, name=name)
        defined, expected = _unit(parameter.element, parameter), _unit(reference, owner)
        if BARE != expected != defined != BARE:
            raise units.UnclearUnitsError
        if parameter not in self._known:
            value = self._quantity(elements.body(parameter.element, name), parameter, depth)
            self._known[parameter] = units.stated_in(defined, value)
        return units.stated_in(expected, self._known[parameter])

    def _choice(self, element: Element, owner: Definition, depth: int) -> Quantity:
        """Only the branch that is taken is worked out, since another may have no value."""
        parts = list(element) if element.tag == "ite" else _unpaired(element, "case", -1, owner)
        if not parts or (element.tag == "ite" and len(parts) != 3):
            raise elements.bad_arguments(element, owner.name)
        for condition, value in zip(parts[:-1:2], parts[1::2], strict=True):
            if self._quantity(condition, owner, depth).value:
                return self._quantity(value, owner, depth)
        return self._quantity(parts[-1], owner, depth)

    def _operation(self, element: Element, owner: Definition, depth: int) -> Quantity:
        if (forms := OPERATIONS.get(tag := element.tag)) is None:
            raise elements.unsupported(element)
        parts = _unpaired(element, "bin", 0, owner) if tag == "histogram" else list(element)
        if (operation := forms.get(len(parts), forms.get(ANY) if parts else None)) is None:
            raise elements.bad_arguments(element, owner.name)
        terms = [self._quantity(part, owner, depth) for part in parts]
        numbers = [term.value for term in terms]
        try:
            value = float(operation(*numbers)) if all(map(math.isfinite, numbers)) else math.nan
        except (ValueError, ArithmeticError):
            value = math.nan
        if not math.isfinite(value):
            quoted = numbers[:_MOST_QUOTED]
            raise OpenPsaError(OpenPsaCause.DOMAIN, tag=tag, name=owner.name, numbers=quoted)
        return Quantity(value, units.unit_of(tag, terms))


def _unpaired(element: Element, tag: str, lone: int, owner: Definition) -> list[Element]:
    """The expressions in order. All but the one at the place ``lone`` stand in pairs."""
    parts = []
    for place, child in enumerate(element):
        if place == lone % len(element):
            parts.append(child)
        elif child.tag == tag and len(child) == 2:
            parts += child
        else:
            raise elements.bad_arguments(child if child.tag == tag else element, owner.name)
    return parts


def _constant(element: Element, owner: Definition) -> float:
    text = elements.attribute(element, "value")
    try:
        return float(elements.TRUTHS.get(text, text))
    except ValueError:
        raise OpenPsaError(OpenPsaCause.NUMBER, name=owner.name, text=text) from None


def _unit(element: Element, owner: Definition) -> Unit:
    if (unit := UNITS.get(element.get("unit", "").strip().lower() or "float")) is None:
        raise elements.bad_attribute(element, "unit", owner.name)
    return unit
