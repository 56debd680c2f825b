"""One sensible redesign of a brief, from which its targets and its budget are set."""

import math
from collections.abc import Iterator

import numpy as np

from engine import tolerance
from labs.tolerance.shared import model, prices
from labs.tolerance.shared.model import Brief

LEAST_GRADUAL = 0.001
"""A gradual failure stays this likely, so that 10⁴ trials have some ten of them to count."""

_WORTH_BUYING = 2.5e-4
"""By this much a unit of money must lower the probability of failure."""

_NEAR = 1.36
"""Three steps of E24."""

Tolerances = dict[str, float]


def sensible(brief: Brief) -> dict[str, str]:
    """Some cooling, values that centre the output, and precision only where it pays."""
    design = brief.start | {"temperature": str(brief.temperature - model.COOLING // 2)}
    design |= _centring(brief, design)
    chosen = _tolerances(brief, design)
    return design | {
        f"{p.name}.tolerance": model.code(chosen[p.name]) for p in model.adjustable(brief.circuit)
    }


def most_influential(brief: Brief) -> list[str]:
    """Up to three adjustable parameters."""
    influence = brief.as_built.influence
    names = [p.name for p in model.adjustable(brief.circuit) if influence.get(p.name)]
    return sorted(names, key=lambda name: -abs(influence[name]))[:3]


def _centring(brief: Brief, design: dict[str, str]) -> dict[str, str]:
    """The E24 values near the first ones that bring the drifted mean closest to the target."""
    circuit, names = brief.circuit, most_influential(brief)
    grids = np.meshgrid(*(model.values_near(circuit.nominals[name], _NEAR) for name in names))
    values = circuit.nominals | {n: grid.ravel() for n, grid in zip(names, grids, strict=True)}
    step = 1e-6
    nudged = {
        p.name: values[p.name] * (1 + step * sum(model.drift(brief, design, p.kind)))
        for p in circuit.parameters
    }
    with np.errstate(all="ignore"):
        nominal = circuit.expression(values)
        mean = nominal + (circuit.expression(nudged) - nominal) / step
    best = np.nanargmin(np.abs(mean - brief.target))
    return {f"{n}.value": model.code(grid.flat[best]) for n, grid in zip(names, grids, strict=True)}


def _tolerances(brief: Brief, design: dict[str, str]) -> Tolerances:
    """One class at a time: the best buy while it pays, or the weakest part's if there is excess."""
    found = model.analyse(brief, design).moments
    per_cent = tolerance.Parameter(found.nominal, 0.01, law=brief.law).sd

    def gradual(chosen: Tolerances) -> float:
        terms = (found.influence.get(name, 0.0) * width for name, width in chosen.items())
        return tolerance.outside(found.mean, per_cent * math.hypot(*terms), brief.limits)

    def worth(finer: Tolerances) -> float:
        extra = sum(prices.of_tolerance(finer[n]) - prices.of_tolerance(now[n]) for n in parts)
        return (gradual(now) - gradual(finer)) / max(extra, 1)

    def neighbours(way: int) -> Iterator[Tolerances]:
        for name, classes in parts.items():
            if 0 <= (place := classes.index(now[name]) + way) < len(classes):
                yield now | {name: classes[place]}

    parts = {p.name: model.tolerance_classes(p) for p in model.adjustable(brief.circuit)}
    now = {p.name: p.tolerance for p in brief.circuit.parameters}
    while best := max(neighbours(-1), key=worth, default=None):
        if worth(best) < _WORTH_BUYING or gradual(best) < LEAST_GRADUAL:
            break
        now = best
    while gradual(now) < LEAST_GRADUAL and (wider := [*neighbours(1)]):
        now = min(wider, key=gradual)
    return now
