"""How much each variable matters to a monotone function that stands for a system's failure."""

import math
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from engine._budget import bounded_depth
from engine._diagram import FALSE, TRUE, Diagram
from engine._minimal_sets import MinimalSets


@dataclass(frozen=True)
class RiskImportance:
    """Of a basic event or a device's failure. The defaults are of one that changes nothing."""

    birnbaum: float = 0.0
    """The chance of the system's failure when it is certain, less that when it is impossible."""
    fussell_vesely: float = 0.0
    """The chance that a minimal cut set with it has occurred, given that the system has failed."""
    risk_achievement: float = 1.0
    """How many times likelier the system's failure is when it is certain. May be infinite."""
    risk_reduction: float = 1.0
    """How many times rarer the system's failure is when it is impossible. May be infinite."""


def importance_by_level(
    diagram: Diagram, top: int, true: Sequence[float], false: Sequence[float]
) -> list[RiskImportance]:
    """Every figure is a sum of positive terms. If the top is impossible, none has a share in it."""
    reached = _reached(diagram, top, true, false)
    with bounded_depth():
        sets = MinimalSets(diagram, top, diagram.budget)
        birnbaum = _birnbaum(diagram, reached, true, false)
        holding = _cut_sets_holding(diagram, sets, len(true))
    chances = diagram.probabilities([top, *holding], true, false)
    risk, without = chances[top], _without_each(diagram, top, reached, chances, true, false)
    return [
        RiskImportance(
            slope,
            min(1.0, chances[holding[level]] / risk) if risk else 0.0,
            _ratio(risk + false[level] * slope, risk),
            _ratio(risk, without[level]) if slope * true[level] else 1.0,
        )
        for level, slope in enumerate(birnbaum)
    ]


def _ratio(greater: float, lesser: float) -> float:
    if greater <= lesser:
        return 1.0
    return greater / lesser if lesser else math.inf


def _reached(
    diagram: Diagram, top: int, true: Sequence[float], false: Sequence[float]
) -> dict[int, float]:
    """The chance that the way down from the top passes each inner node."""
    found = dict.fromkeys(reversed(diagram.below(top)), 0.0)
    for number in found:
        level, low, high = diagram.nodes[number]
        found[number] += number == top
        for child, chance in ((high, true[level]), (low, false[level])):
            if child > TRUE:
                found[child] += found[number] * chance
    return found


def _birnbaum(
    diagram: Diagram, reached: dict[int, float], true: Sequence[float], false: Sequence[float]
) -> list[float]:
    """Each variable's chance to decide the top."""
    gaps: dict[tuple[int, int], float] = {(TRUE, FALSE): 1.0}

    def gap(f: int, g: int) -> float:
        """The chance of f without g, where g implies f."""
        if f == g:
            return 0.0
        if (f, g) not in gaps:
            diagram.budget.spend()
            level = min(diagram.nodes[f][0], diagram.nodes[g][0])
            f0, f1 = diagram.nodes[f][1:] if diagram.nodes[f][0] == level else (f, f)
            g0, g1 = diagram.nodes[g][1:] if diagram.nodes[g][0] == level else (g, g)
            gaps[f, g] = true[level] * gap(f1, g1) + false[level] * gap(f0, g0)
        return gaps[f, g]

    found = [0.0] * len(true)
    for number, chance in reached.items():
        level, low, high = diagram.nodes[number]
        found[level] += chance * gap(high, low)
    return found


def _without_each(
    diagram: Diagram,
    top: int,
    reached: dict[int, float],
    chances: dict[int, float],
    true: Sequence[float],
    false: Sequence[float],
) -> list[float]:
    """The top's chance with each variable false: a way down turns low there, or passes it by."""
    found = np.zeros(len(true))
    passing = defaultdict(float, {(0, diagram.nodes[top][0]): chances[top]})
    for number, chance in reached.items():
        level, low, high = diagram.nodes[number]
        found[level] += chance * chances[low]
        passing[level + 1, diagram.nodes[low][0]] += chance * false[level] * chances[low]
        passing[level + 1, diagram.nodes[high][0]] += chance * true[level] * chances[high]
    for (start, end), chance in passing.items():
        found[start:end] += chance
    return [float(chance) for chance in found]


def _cut_sets_holding(diagram: Diagram, sets: MinimalSets, variables: int) -> list[int]:
    """For each variable, the function that one of the minimal sets that hold it has occurred."""
    unions = {0: FALSE, 1: TRUE}

    def union(family: int) -> int:
        if family not in unions:
            level, lacking, holding = sets.nodes[family]
            unions[family] = join(level, union(lacking), union(holding))
        return unions[family]

    def join(level: int, lacking: int, holding: int) -> int:
        return diagram.node(level, lacking, diagram.either(lacking, holding))

    def union_with(variable: int, family: int, done: dict[int, int]) -> int:
        level, lacking, holding = sets.nodes[family]
        if level >= variable:
            return diagram.node(level, FALSE, union(holding)) if level == variable else FALSE
        if family not in done:
            diagram.budget.spend()
            parts = union_with(variable, lacking, done), union_with(variable, holding, done)
            done[family] = join(level, *parts)
        return done[family]

    return [union_with(variable, sets.root, {}) for variable in range(variables)]
