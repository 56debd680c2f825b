"""How a circuit's output, and its slope by one parameter, are worked out by hand."""

import math
from abc import ABC, abstractmethod
from collections.abc import Mapping
from dataclasses import replace
from functools import cached_property

from django.utils.translation import gettext as _

from labs.kit import Calculation, Checkpoint, Hint, Quantity
from labs.kit.expressions import Expression, Leaf
from labs.kit.units import OHM
from labs.tolerance.causes import ToleranceCause
from labs.tolerance.shared.circuits import Circuit
from labs.tolerance.shared.notation import nominal_values, written_out

STEPS = (0.01, -0.01)
"""The shares by which a student may change a parameter, in place of differentiating."""

_TINY_STEP = 1e-6
_DIGITS = 6

Values = Mapping[str, Quantity | Calculation]


class Working(ABC):
    """``lines`` lead to the output, and ``slope_lines`` to its slope by the parameter ``asked``."""

    def __init__(self, circuit: Circuit, asked: str) -> None:
        self.circuit, self.asked, self.values = circuit, asked, nominal_values(circuit)
        self.parameter = self.values[asked]

    @abstractmethod
    def work_out(self, x: Values) -> list[Calculation]:
        """The lines that lead to the output at these values, ending with its own."""

    @abstractmethod
    def first_move(self) -> Hint: ...

    @abstractmethod
    def checkpoints(self) -> dict[str, Checkpoint]:
        """On the way to the output."""

    @property
    @abstractmethod
    def slope_meaning(self) -> str: ...

    def wrong_outputs(self) -> dict[ToleranceCause, float]:
        return {}

    def wrong_slopes(self) -> dict[ToleranceCause, float]:
        return {}

    @cached_property
    def lines(self) -> list[Calculation]:
        return self.work_out(self.values)

    @cached_property
    def slope_lines(self) -> list[Calculation]:
        """By a small step. Only the lines that it changes are worked again, with a prime."""
        # A teacher's own formula may have no value one per cent away.
        step = next((s for s in STEPS if math.isfinite(self.output_after(s))), _TINY_STEP)
        x, meaning = self.parameter, _("the changed value of the parameter")
        changed = Calculation(f"{x.symbol}'", meaning, (1 + step) * x, x.unit, digits=8)
        again = [
            line for line in self.work_out({**self.values, self.asked: changed}) if _is_primed(line)
        ]
        slope = (again[-1] - self.lines[-1]) / (changed - x)
        name = rf"\frac{{\Delta K}}{{\Delta {x.symbol}}}"
        return [changed, *again, Calculation(name, self.slope_meaning, slope)]

    def slope_move(self) -> Hint:
        text = _(
            "For the influence coefficient, change this one parameter a little and work out the "
            "output again, to six digits. Then see by how many per cent the output has changed "
            "for each per cent of the parameter."
        )
        return Hint(text, [self.slope_lines[0].begun()], theory="influence")

    def output_after(self, step: float) -> float:
        """With the parameter in question changed by the share ``step``."""
        return self.output_with({self.asked: float(self.parameter) * (1 + step)})

    def output_with(self, changed: Mapping[str, float]) -> float:
        return float(self.circuit.expression({**self.circuit.nominals, **changed}))


def worked(
    symbol: str, meaning: str, expression: Expression, *, in_ohms: bool = False
) -> Calculation:
    """One that rests on a changed value gets a prime, as that value has."""
    line = Calculation(symbol, meaning, expression, digits=_DIGITS)
    if any(map(_is_primed, expression.leaves())):
        line = replace(
            line, symbol=f"{symbol}'", meaning=_("%(value)s after the change") % {"value": meaning}
        )
    return replace(line, unit=OHM) if in_ohms else line


def _is_primed(leaf: Leaf) -> bool:
    return isinstance(leaf, Calculation) and leaf.symbol.endswith("'")


class OwnFormula(Working):
    def work_out(self, x: Values) -> list[Calculation]:
        return [worked("K", _("the output"), written_out(self.circuit, x).expression)]

    def first_move(self) -> Hint:
        text = _("Put the values from the table into the formula, just as they stand there.")
        return Hint(text, [self.lines[0].begun()])

    def checkpoints(self) -> dict[str, Checkpoint]:
        """The two sides of the last operation, such as a numerator and a denominator."""
        sides, output = written_out(self.circuit, self.values).operands, abs(float(self.lines[0]))
        points = {}
        for number, side in enumerate(sides if len(sides) == 2 else (), 1):
            line = Calculation("", _("a part of the formula"), side.expression)
            if side.operands and not math.isclose(abs(float(line)), output, rel_tol=0.05):
                points[f"part-{number}"] = Checkpoint(replace(line, symbol=line.general))
        return points

    @property
    def slope_meaning(self) -> str:
        return _("the change of the output per unit of the parameter")
