"""The task that a student is set, and what a design of it comes to.

A design is the bench's state: ``R3.value``, ``R3.tolerance``, a type for each kind of part,
``temperature`` and ``environment``.
"""

import math
from collections import defaultdict
from dataclasses import dataclass
from functools import cached_property
from typing import Literal

from engine import tolerance
from engine.preferred import e24_between
from engine.tolerance import Moments, Parameter
from labs.kit.bench import State
from labs.tolerance.shared import parts
from labs.tolerance.shared.circuits import Circuit, Part, Primary
from labs.tolerance.shared.parts import Kind, PartType

COOLING, COOLING_STEP = 20, 5
"""By this many degrees the designer may lower the temperature, and in what steps."""

_TOLERANCES = (1, 2, 5, 10, 20)


@dataclass(frozen=True)
class Brief:
    """The output must stay within ``band`` per cent of ``target`` for ``time`` hours."""

    circuit: Circuit
    target: float
    band: float
    time: float
    temperature: int
    environment: str
    law: Literal["normal", "uniform"]
    catalogue: dict[str, PartType]

    @property
    def limits(self) -> tuple[float, float]:
        half = abs(self.target) * self.band / 100
        return self.target - half, self.target + half

    @property
    def kinds(self) -> list[Kind]:
        circuit = self.circuit
        used = {p.kind for p in circuit.parameters} | {part.kind for part in circuit.others}
        return [kind for kind in parts.KINDS if kind in used]

    @property
    def start(self) -> dict[str, str]:
        design = {"temperature": str(self.temperature), "environment": self.environment}
        for p in adjustable(self.circuit):
            design |= {f"{p.name}.value": code(p.nominal), f"{p.name}.tolerance": code(p.tolerance)}
        return design | {kind: next(iter(parts.TYPES[kind])) for kind in self.kinds}

    @cached_property
    def as_built(self) -> Moments:
        """The first design without heat and ageing, as the hand calculation takes it."""
        parameters = parameters_of(self, self.start, drifted=False)
        return tolerance.moments(self.circuit.expression, parameters, self.limits)


@dataclass(frozen=True)
class RateGroup:
    """Parts with one rate: λ₀ in 10⁻⁶/h, and its factors for stress, value and voltage."""

    names: tuple[str, ...]
    factors: tuple[float, float, float, float]


@dataclass(frozen=True)
class Analysis:
    """The three errors are shares of the target. ``sudden`` is a probability of failure."""

    moments: Moments
    rounding: float
    heat: float
    ageing: float
    sudden: float

    @property
    def error(self) -> float:
        return self.rounding + self.heat + self.ageing

    @property
    def failure(self) -> float:
        return either(self.moments.failure_probability, self.sudden)


def code(number: float) -> str:
    return f"{number:.10g}"


def either(first: float, second: float) -> float:
    return first + second - first * second


def adjustable(circuit: Circuit) -> list[Primary]:
    return [parameter for parameter in circuit.parameters if parameter.is_adjustable]


def tolerance_classes(parameter: Primary) -> list[float]:
    """Those that the designer may choose from, in per cent, the finest first."""
    return sorted({*_TOLERANCES, parameter.tolerance})


def values_near(nominal: float, ratio: float = 2.0) -> list[float]:
    return e24_between(nominal / ratio, nominal * ratio)


def drift(brief: Brief, design: State, kind: Kind | None) -> tuple[float, float]:
    """The shares by which heat and ageing shift a parameter of this kind."""
    if kind is None:
        return 0.0, 0.0
    part = brief.catalogue[design[kind]]
    degrees = float(design["temperature"]) - parts.ROOM
    return part.heat / 100 * degrees, part.ageing / 100 * brief.time / 1000


def parameters_of(brief: Brief, design: State, *, drifted: bool = True) -> dict[str, Parameter]:
    return {
        p.name: Parameter(
            float(design.get(f"{p.name}.value", p.nominal)),
            float(design.get(f"{p.name}.tolerance", p.tolerance)) / 100,
            sum(drift(brief, design, p.kind)) if drifted else 0.0,
            brief.law,
        )
        for p in brief.circuit.parameters
    }


def rate_groups(brief: Brief, design: State) -> list[RateGroup]:
    circuit, listed = brief.circuit, list(brief.circuit.others)
    for p in circuit.parameters:
        if p.kind:
            value = float(design.get(f"{p.name}.value", p.nominal))
            ohms = value * circuit.ohms if circuit.ohms and p.kind == "resistor" else None
            listed.append(Part(p.part or p.name, p.kind, ohms))
    groups: defaultdict[tuple[float, float, float, float], list[str]] = defaultdict(list)
    for kind in brief.kinds:
        rate = brief.catalogue[design[kind]].rate
        stress = parts.stress_factor(kind, float(design["temperature"]))
        for part in sorted(listed, key=lambda part: (len(part.name), part.name)):
            if part.kind == kind:
                by_value = parts.value_factor(kind, part.value)
                groups[rate, stress, by_value, parts.voltage_factor(kind)].append(part.name)
    return [RateGroup(tuple(names), factors) for factors, names in groups.items()]


def failure_rate(brief: Brief, design: State) -> float:
    """Per hour."""
    rates = (len(group.names) * math.prod(group.factors) for group in rate_groups(brief, design))
    return 1e-6 * sum(rates) * parts.ENVIRONMENTS[design["environment"]][0]


def analyse(brief: Brief, design: State, threshold: float = 0.0) -> Analysis:
    """Raises ``ValueError`` where a teacher's own formula is undefined."""
    expression, parameters = brief.circuit.expression, parameters_of(brief, design)
    found = tolerance.moments(expression, parameters, brief.limits, threshold)
    heat = ageing = 0.0
    for p in brief.circuit.parameters:
        if abs(influence := found.influence.get(p.name, 0.0)) >= threshold:
            by_heat, by_age = drift(brief, design, p.kind)
            heat, ageing = heat + influence * by_heat, ageing + influence * by_age
    share = found.nominal / brief.target
    sudden = -math.expm1(-failure_rate(brief, design) * brief.time)
    return Analysis(found, share - 1, share * heat, share * ageing, sudden)
