"""Units of time and rate. All is turned into hours, and turned only once.

Some programs ignore units, so a file may convert them itself, or add a bare number to years.
Such a value has two readings, and raises ``UnclearUnitsError``.
"""

import math
from collections.abc import Sequence
from typing import NamedTuple

YEAR = 8760.0


class UnclearUnitsError(Exception):
    pass


class Unit(NamedTuple):
    """``power`` is 1 for a time and -1 for a rate. Multiplying by ``scale`` gives hours."""

    power: float = 0
    scale: float = 1


BARE = Unit()
UNITS = dict.fromkeys(("bool", "int", "float", "demands"), BARE) | {
    "hours": Unit(1),
    "hours-1": Unit(-1),
    "years": Unit(1, YEAR),
    "years-1": Unit(-1, 1 / YEAR),
    "fit": Unit(-1, 1e-9),
}

_COMPARISONS = ("eq", "df", "lt", "gt", "leq", "geq")
_OF_LIKE_TERMS = ("add", "sub", "min", "max", "mean", "mod", "uniform-deviate", "neg", "abs")


class Quantity(NamedTuple):
    """``value`` is in hours already, and ``unit`` is what the file stated it in."""

    value: float
    unit: Unit = BARE


def stated_in(unit: Unit, quantity: Quantity) -> Quantity:
    """A bare number takes the unit. What comes from other units has been converted before."""
    if unit == BARE:
        return quantity
    if quantity.unit == BARE:
        return Quantity(quantity.value * unit.scale, unit)
    is_same = quantity.unit.power == unit.power and unit.scale in _conversions(quantity.unit)
    if unit.scale != 1 and not is_same:
        raise UnclearUnitsError
    return Quantity(quantity.value, unit)


def unit_of(operation: str, terms: Sequence[Quantity]) -> Unit:
    if all(term.unit == BARE for term in terms):
        return BARE
    first = terms[0].unit
    match operation:
        case "mul" | "gamma-deviate":
            return _of_product(terms, sum(term.unit.power for term in terms))
        case "div":
            return _of_product(terms, first.power - sum(term.unit.power for term in terms[1:]))
        case "pow" | "sqrt":
            exponent = terms[1].value if operation == "pow" else 0.5
            return _of_product(terms[:1], first.power * exponent)
        case "ceil" | "floor" if first.scale != 1:
            raise UnclearUnitsError
        case "normal-deviate" | "lognormal-deviate" | "ceil" | "floor":
            return first
        case "histogram":
            return _shared([terms[0], *terms[1::2]])
    if operation in _COMPARISONS:
        _shared(terms)
    return _shared(terms) if operation in _OF_LIKE_TERMS else BARE


def _of_product(terms: Sequence[Quantity], power: float) -> Unit:
    """A bare factor such as 8760 beside years may well be the file's own conversion."""
    others = [term.unit for term in terms if term.unit.scale != 1]
    conversions = {one for unit in others for one in _conversions(unit)}
    bare = [term.value for term in terms if term.unit == BARE]
    if any(math.isclose(factor, one, rel_tol=0.005) for factor in bare for one in conversions):
        raise UnclearUnitsError
    return Unit(power, others[0].scale if others else 1) if power else BARE


def _shared(terms: Sequence[Quantity]) -> Unit:
    unit = max((term.unit for term in terms), key=lambda one: (one.scale != 1, one != BARE))
    if unit.scale != 1 and any(term.value and term.unit.power != unit.power for term in terms):
        raise UnclearUnitsError
    return unit


def _conversions(unit: Unit) -> tuple[float, float]:
    return unit.scale, 1 / unit.scale
