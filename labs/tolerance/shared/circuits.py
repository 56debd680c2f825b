"""The two amplifiers of Kandyrin's appendix 1, and a third that only the worked example has."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Literal

from engine.formula import Expression, parse
from labs.tolerance.shared.parts import Kind


@dataclass(frozen=True)
class Primary:
    """A parameter of the formula, its ``tolerance`` in per cent.

    With a ``kind`` it drifts, and is a part that can fail: the one called ``part``, if given.
    """

    name: str
    nominal: float
    tolerance: float
    kind: Kind | None = None
    is_adjustable: bool = False
    part: str = ""


@dataclass(frozen=True)
class Part:
    """``value`` is in ohms or microfarads."""

    name: str
    kind: Kind
    value: float | None = None


@dataclass(frozen=True)
class Circuit:
    """``others`` do not enter the formula. A resistance of 1 in the formula is ``ohms`` ohms."""

    name: Literal["one-stage", "two-stage", "gain-control", "own"]
    formula: str
    parameters: tuple[Primary, ...]
    others: tuple[Part, ...] = ()
    ohms: float | None = None

    @cached_property
    def expression(self) -> Expression:
        return parse(self.formula, self.nominals)

    @property
    def nominals(self) -> dict[str, float]:
        return {parameter.name: parameter.nominal for parameter in self.parameters}


def one_stage(r3: float, r4: float, r5: float) -> Circuit:
    """In ohms. R5 stands in series with the input, and divides the signal with the stage."""
    base = "(rb+β*(re+R4))"
    formula = f"β/(1/R3+1/RN)/{base}/(1+R5*(1/R1+1/R2+1/{base}))"
    parameters = (
        *_adjustable(20, R1=47_000, R2=10_000),
        *_adjustable(10, R3=r3, R4=r4, R5=r5),
        Primary("RN", 10_000, 10, "resistor"),
        Primary("β", 100, 20, "transistor", part="VT1"),
        Primary("rb", 100, 20),
        Primary("re", 25, 20),
    )
    return Circuit("one-stage", formula, parameters, tuple(_parts("capacitor", C1=2, C2=2)), ohms=1)


def two_stage(r3: float, r4: float, r7: float, r8: float) -> Circuit:
    """In ohms. Of the readings of the damaged scan, this one comes closest to its target gains."""
    second = "(rb2+β2*(re2+R8))"
    formula = f"β1/(1/R3+1/R5+1/R6+1/{second})/(rb1+β1*(re1+R4))*β2/(1/R7+1/RN)/{second}"
    parameters = (
        *_adjustable(10, R3=r3, R4=r4),
        *_adjustable(20, R5=47_000, R6=5100),
        *_adjustable(10, R7=r7, R8=r8),
        Primary("RN", 10_000, 20, "resistor"),
        *(Primary(f"β{n}", 56, 20, "transistor", part=f"VT{n}") for n in (1, 2)),
        *(Primary(name, value, 20) for name, value in (("rb1", 40), ("rb2", 50))),
        *(Primary(name, 40, 20) for name in ("re1", "re2")),
    )
    others = (
        *_parts("resistor", R1=47_000, R2=5100),
        *_parts("capacitor", C1=2, C2=2, C3=2),
    )
    return Circuit("two-stage", formula, parameters, others, ohms=1)


def gain_control(r2: float, r4: float, r5: float, r6: float) -> Circuit:
    """In kilohms. The manual does not count the transistors, so two are assumed."""
    formula = (
        "43-4.23*R2+4.7*R4-24.4*R5-R6+1.5*R2*R4+3.7*R2*R5-0.1*R2*R6-10*R4*R5+0.7*R4*R6+0.67*R5*R6"
    )
    others = (
        *_parts("resistor", R1=100_000, R3=22_000, R7=100, R8=1000, R9=100, R10=100, RN=10_000),
        *_parts("capacitor", **{f"C{n}": 0.15 if n == 4 else 0.47 for n in range(1, 8)}),
        *_parts("transistor", VT1=None, VT2=None),
    )
    parameters = tuple(_adjustable(10, R2=r2, R4=r4, R5=r5, R6=r6))
    return Circuit("gain-control", formula, parameters, others, ohms=1000)


def _adjustable(tolerance: float, **values: float) -> Sequence[Primary]:
    return [Primary(name, value, tolerance, "resistor", True) for name, value in values.items()]


def _parts(kind: Kind, **values: float | None) -> Sequence[Part]:
    return [Part(name, kind, value) for name, value in values.items()]
