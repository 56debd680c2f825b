"""A simulation for rare events: only missions in which the order decides the top are drawn.

The chance of such a mission is exact, and so is that of the top whatever the order. What is
simulated is the share of them in which the order is right, and that is seldom small.
"""

import math
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from engine._budget import Budget, TooLargeError, bounded_depth
from engine._diagram import FALSE, TRUE, Diagram
from engine._intervals import wilson
from engine.fault_tree._comparison import counterexample
from engine.fault_tree._functions import gate_function
from engine.fault_tree._mission import Mission
from engine.fault_tree._model import FaultTree, Gate
from engine.fault_tree._simulation import Missions
from engine.sampling import Progress, chunks, substream

FEW_HITS = 30
"""With fewer missions that count, a figure may be out by over a third."""

_ENOUGH_HITS = 300
_STEPS = 500_000
_MOST_RAISED = 40
"""With more events, missions drawn at raised probabilities may miss the likeliest cause."""


@dataclass(frozen=True)
class Estimate:
    value: float
    interval: tuple[float, float] | None = None
    """None if the value is exact."""
    is_doubtful: bool = False


def estimate(
    tree: FaultTree, mission: Mission, runs: int, seed: int, progress: Progress
) -> Estimate:
    """Of the top. If the order is seldom right, the events are made likelier in a second try."""
    missions = Missions(tree, [tree.top])
    space = _Space.of(tree, progress)
    q = [mission.q[event] for event in space.events]
    chances = space.chances(q)
    sure, undecided = chances[space.sure], chances[space.undecided]
    if not undecided:
        return Estimate(sure)
    value, hits = _sample(space, missions, mission, q, runs, seed, progress)
    low, high = (undecided * share for share in wilson(round(hits), runs))
    is_doubtful = hits < FEW_HITS and high > sure / 10
    if hits < _ENOUGH_HITS and high > sure / 100:
        raised = [chance and max(chance, min(0.5, 2 / len(q))) for chance in q]
        again, more = _sample(space, missions, mission, raised, runs, substream(seed, 1), progress)
        if round(more) > hits and raised != q:
            # These hits have the mean and the variance of so many of equal weight.
            low, high = (again * runs / round(more) * s for s in wilson(round(more), runs))
            value, is_doubtful = again, more < FEW_HITS or len(q) > _MOST_RAISED
    if not sure + value:
        if _is_impossible(tree, mission):
            return Estimate(0.0)
        value = high / 2
    low, value, high = (min(1.0, sure + part) for part in (low, value, high))
    return Estimate(value, (min(low, value), max(high, value)), is_doubtful)


@dataclass(frozen=True)
class _Space:
    """The states at the mission's end in which the top is true in any order, and in only some."""

    diagram: Diagram
    events: list[str]
    sure: int
    undecided: int

    @classmethod
    def of(cls, tree: FaultTree, progress: Progress) -> "_Space":
        """If the diagram is too large, every state counts as undecided."""
        events = [name for name in tree.walk(tree.top) if name not in tree.gates]
        diagram = Diagram(Budget(lambda _: progress(0), _STEPS))
        with suppress(TooLargeError), bounded_depth():
            bounds: dict[str, tuple[int, ...]] = {
                event: (diagram.variable(level),) * 2 for level, event in enumerate(events)
            }
            for name, gate in tree.under(tree.top).items():
                least, most = zip(*(bounds[source] for source in gate.inputs), strict=True)
                bounds[name] = _bounds(diagram, gate, least, most)
            sure, possible = bounds[tree.top]
            return cls(diagram, events, sure, diagram.choose(sure, FALSE, possible))
        return cls(Diagram(), events, FALSE, TRUE)

    def chances(self, q: Sequence[float]) -> dict[int, float]:
        return self.diagram.probabilities([self.sure, self.undecided], q, [1 - x for x in q])


def _bounds(
    diagram: Diagram, gate: Gate, least: Sequence[int], most: Sequence[int]
) -> tuple[int, ...]:
    """Where the gate is surely true and where it may be, from the same of its inputs."""
    if gate.type == "not":
        return diagram.negation(most[0]), diagram.negation(least[0])
    if gate.type == "xor":
        return tuple(
            diagram.choose(diagram.at_least(2, many), FALSE, diagram.at_least(1, some))
            for some, many in ((least, most), (most, least))
        )
    sure = FALSE if gate.type == "priority-and" else gate_function(diagram, gate, least)
    return sure, gate_function(diagram, gate, most)


def _sample(
    space: _Space,
    missions: Missions,
    mission: Mission,
    drawn_at: Sequence[float],
    runs: int,
    seed: int,
    progress: Progress,
) -> tuple[float, float]:
    """The chance of an undecided state with the top true, and the effective number of hits."""
    chances = space.chances(drawn_at)
    if not (undecided := chances[space.undecided]):
        return 0.0, 0.0
    levels, low, high = np.array(space.diagram.nodes).T
    turns_high = np.zeros(levels.size)
    for node in filter(chances.get, space.diagram.below(space.undecided)):
        turns_high[node] = drawn_at[levels[node]] * chances[high[node]] / chances[node]
    log_sum = log_squares = -math.inf
    done = 0
    for size, rng in chunks(runs, seed, progress):
        nodes, log_weights = np.full(size, space.undecided), np.zeros(size)
        occurred: dict[str, NDArray[np.bool_]] = {}
        for level, (event, chance) in enumerate(zip(space.events, drawn_at, strict=True)):
            here = levels[nodes] == level
            occurs = occurred[event] = rng.random(size) < np.where(here, turns_high[nodes], chance)
            nodes = np.where(here, np.where(occurs, high[nodes], low[nodes]), nodes)
            if (q := mission.q[event]) != chance:
                log_weights += np.log([(1 - q) / (1 - chance), q / chance])[occurs.astype(int)]
        times = [_times(mission, event, occurred[event], rng) for event in missions.timed]
        states = missions.at_end(np.stack(times), occurred, progress, done / runs)
        hit = log_weights[states[missions.wanted[0]]]
        log_sum = np.logaddexp.reduce(hit, initial=log_sum)
        log_squares = np.logaddexp.reduce(2 * hit, initial=log_squares)
        done += size
    if log_sum == -math.inf:
        return 0.0, 0.0
    return undecided * math.exp(log_sum) / runs, min(runs, math.exp(2 * log_sum - log_squares))


def _times(
    mission: Mission, event: str, occurs: NDArray[np.bool_], rng: np.random.Generator
) -> NDArray[np.float64]:
    """Drawn from the event's law cut off at the mission's end, where it occurs at all."""
    if mission.is_fixed(event):
        return np.where(occurs, 0, np.inf)
    moments = mission.moment_at(event, -np.log1p(-mission.q[event] * rng.random(occurs.size)))
    return np.where(occurs, np.minimum(moments, 1), np.inf)


def _is_impossible(tree: FaultTree, mission: Mission) -> bool:
    """Whether no sequence of events is found to lead to the top, and none can occur together."""
    if any(mission.hazard(event, np.zeros(1))[0] for event in tree.events):
        return False
    first, negated = tree.events[0], tree.events[0] + "'"
    gates = {negated: Gate("not", (first,)), negated + "'": Gate("and", (first, negated))}
    with suppress(TooLargeError):
        return counterexample(tree, FaultTree(negated + "'", gates)) is None
    return False
