"""Gates as the format's formulas, and back.

The format has no inhibit, priority AND or "exactly one of many". These are written as the plain
formulas that other programs can solve, with an attribute from which the gate is read back.
"""

import re
from collections.abc import Iterator, Mapping
from typing import NamedTuple

from engine.fault_tree._model import GATE_TYPES, Gate, threshold

NAME, TYPE, K, TOP = "relialab-name", "relialab-type", "relialab-k", "relialab-top"


class Formula(NamedTuple):
    operator: str
    arguments: tuple["Formula | str", ...]
    k: int | None = None


def formula_of(gate: Gate) -> Formula | str:
    """SCRAM refuses a repeated argument, a lone one, and a vote that is an AND or an OR."""
    last = {name: index for index, name in enumerate(gate.inputs)}
    inputs = tuple(
        name if index == last[name] else negated(negated(name))
        for index, name in enumerate(gate.inputs)
    )
    if gate.type == "not" or (gate.type == "xor" and len(inputs) == 2):
        return Formula(gate.type, inputs)
    if gate.type == "xor":
        return Formula("and", (Formula("or", inputs), negated(Formula("atleast", inputs, 2))))
    if len(inputs) == 1:
        return inputs[0]
    k = threshold(gate)
    if k in (1, len(inputs)):
        return Formula("or" if k == 1 else "and", inputs)
    return Formula("atleast", inputs, k)


def negated(formula: Formula | str) -> Formula:
    return Formula("not", (formula,))


def parity(arguments: tuple[Formula | str, ...]) -> Formula | str:
    """The format's exclusive OR is true when an odd number of its arguments is."""
    if len(arguments) <= 2:
        return arguments[0] if len(arguments) == 1 else Formula("xor", arguments)
    half = len(arguments) // 2
    return Formula("xor", (parity(arguments[:half]), parity(arguments[half:])))


def noted_gate(formula: Formula | str, notes: Mapping[str, str]) -> Gate | None:
    """The gate that the attributes name, unless the formula has been edited into another."""
    if notes.get(TYPE) not in GATE_TYPES:
        return None
    names, k = tuple(_names_in(formula)), notes.get(K, "")
    for inputs in filter(None, (names, names[: len(names) // 2])):
        gate = Gate(notes[TYPE], inputs, int(k) if re.fullmatch("[0-9]{1,9}", k) else None)
        if formula_of(gate) == formula:
            return gate
    return None


def _names_in(formula: Formula | str) -> Iterator[str]:
    if isinstance(formula, str):
        yield formula
    else:
        for argument in formula.arguments:
            yield from _names_in(argument)
