"""A circuit's parameters, and a teacher's own formula, in the notation of worked solutions."""

import math
import operator
import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import partial
from typing import Any

import numpy as np
from django.utils.translation import gettext as _

from engine.formula import parse
from labs.kit import Quantity
from labs.kit.expressions import Expression, Term, absolute, exp, function, ln, log10, sqrt, total
from labs.kit.units import KILOHM, OHM, PLAIN
from labs.tolerance.shared.circuits import Circuit, Primary

_MOST_OPERATIONS = 80
"""A longer formula would not fit a page when written out."""

_SYMBOLS = {
    "RN": "R_N", "β1": r"\beta_1", "β2": r"\beta_2",
    "rb1": "r_{b1}", "rb2": "r_{b2}", "re1": "r_{e1}", "re2": "r_{e2}",
    "β": r"\beta", "rb": "r_b", "re": "r_e",
}  # fmt: skip
_OPERATIONS: Mapping[np.ufunc, Callable[..., Expression]] = {
    np.add: operator.add,
    np.subtract: operator.sub,
    np.multiply: operator.mul,
    np.divide: operator.truediv,
    np.power: operator.pow,
    np.negative: operator.neg,
    np.sqrt: sqrt,
    np.exp: exp,
    np.log: ln,
    np.log10: log10,
    np.abs: absolute,
    **{
        ufunc: partial(function, "\\" + ufunc.__name__, ufunc)
        for ufunc in (np.sin, np.cos, np.tan, np.arcsin, np.arccos, np.arctan)
    },
}


def symbol(name: str) -> str:
    r"""A parameter's name in LaTeX. A teacher's may have any letters, and then stands as text.

    >>> print(symbol("R12"), symbol("β1"), symbol("Rн"))
    R_{12} \beta_1 \text{Rн}
    """
    if match := re.fullmatch(r"([A-Za-z])([0-9]*)", name):
        return f"{match[1]}_{{{match[2]}}}" if match[2] else name
    return _SYMBOLS.get(name, rf"\text{{{name}}}")


def nominal_values(circuit: Circuit) -> dict[str, Quantity]:
    """By name, in the units of the circuit's formula."""
    return {p.name: _nominal_value(circuit, p) for p in circuit.parameters}


def _nominal_value(circuit: Circuit, parameter: Primary) -> Quantity:
    meaning, unit = _("taken at nominal value"), PLAIN
    if circuit.ohms and parameter.kind == "transistor":
        meaning = _("the current gain of a transistor")
    elif circuit.ohms:
        unit = OHM if circuit.ohms == 1 else KILOHM
    return Quantity(symbol(parameter.name), meaning, parameter.nominal, unit)


@dataclass(frozen=True)
class Traced:
    """Stands for a number while the engine evaluates a formula, and notes what is done to it."""

    expression: Expression
    operands: tuple["Traced", ...] = ()
    """Those of the last operation, less any plain numbers."""

    def __array_ufunc__(self, ufunc: np.ufunc, method: str, *inputs: Any) -> "Traced":
        terms: list[Term] = [x.expression if isinstance(x, Traced) else float(x) for x in inputs]
        traced = tuple(x for x in inputs if isinstance(x, Traced))
        return Traced(_OPERATIONS[ufunc](*(total([term]) for term in terms)), traced)


def written_out(circuit: Circuit, values: Mapping[str, Expression]) -> Traced:
    """The circuit's formula at these values. A very long one is only named, as f(…)."""
    if circuit.expression.size > _MOST_OPERATIONS:

        def output(*numbers: float) -> float:
            return float(circuit.expression(dict(zip(values, numbers, strict=True))))

        return Traced(function("f", output, *values.values()))
    pi = Quantity(r"\pi", _("the ratio of a circle's length to its diameter"), math.pi)
    named = {name: Traced(value) for name, value in {"pi": pi, "π": pi, **values}.items()}
    found: Traced = parse(circuit.formula, named)(named)
    return found
