"""Whether two trees are logically equal, the order of events included.

Besides the events, the state holds one flag for each pair of neighbouring inputs of a priority
AND: both are true, and the left one came late. Every gate is a function of that state.
"""

import random
from collections.abc import Callable, Iterator, Sequence
from itertools import pairwise

from engine._budget import Budget, TooLargeError, bounded_depth
from engine._diagram import FALSE, TRUE, Diagram
from engine.fault_tree._functions import gate_function
from engine.fault_tree._history import occurs
from engine.fault_tree._model import FaultTree

_STEPS, _GUESSES = 120_000, 150
"""Few enough for a web request, which is where drawings are compared."""

_SPACING = 1 << 20
"""Between events' levels. A flag lies just under what it depends on, then its next value."""


def counterexample(first: FaultTree, second: FaultTree) -> tuple[str, ...] | None:
    """A shortest sequence of events after which just one top is true; None if there is none.

    It is for small trees. If many priority ANDs tangle them too much to search through, the
    sequence may not be the shortest, and if none is found ``TooLargeError`` is raised.

    >>> from engine.fault_tree import Gate
    >>> plain = FaultTree("T", {"T": Gate("and", ("A", "B"))})
    >>> counterexample(plain, FaultTree("T", {"T": Gate("priority-and", ("A", "B"))}))
    ('B', 'A')
    """

    def tells_apart(sequence: Sequence[str]) -> bool:
        return occurs(first, sequence)[first.top] != occurs(second, sequence)[second.top]

    with bounded_depth():
        states = _States(Diagram(Budget(steps=_STEPS)))
        differ = states.diagram.differ(states.top_of(first), states.top_of(second))
        state = states.smallest(differ)
        if state is None:
            return None
        events = states.events_in(state)
        if not states.flags:
            return events
        # No sequence is shorter than this one, so any order of it that tells them apart will do.
        for sequence in (events, events[::-1]):
            if tells_apart(sequence):
                return sequence
        try:
            return states.shortest_sequence_to(differ)
        except TooLargeError:
            for guess in filter(tells_apart, _guesses(events, list(states.events))):
                return _shortened(guess, tells_apart)
            raise


def _guesses(likely: Sequence[str], events: Sequence[str]) -> Iterator[list[str]]:
    rng = random.Random(0)
    for _ in range(_GUESSES // 2):
        yield rng.sample(likely, len(likely))
        yield rng.sample(events, rng.randint(1, len(events)))


def _shortened(sequence: list[str], suits: Callable[[Sequence[str]], bool]) -> tuple[str, ...]:
    for event in sequence[::-1]:
        if suits(shorter := [other for other in sequence if other != event]):
            sequence = shorter
    return tuple(sequence)


class _States:
    def __init__(self, diagram: Diagram) -> None:
        self.diagram = diagram
        self.events: dict[str, int] = {}
        self.flags: dict[int, tuple[int, int]] = {}
        """By level, the functions of the left and the right input."""

    def top_of(self, tree: FaultTree) -> int:
        diagram, functions = self.diagram, dict[str, int]()
        for name in tree.walk(tree.top):
            if (gate := tree.gates.get(name)) is None:
                level = self.events.setdefault(name, len(self.events) * _SPACING)
                functions[name] = diagram.variable(level)
                continue
            inputs = [functions[i] for i in gate.inputs]
            functions[name] = gate_function(diagram, gate, inputs)
            if gate.type == "priority-and":
                late = diagram.at_least(1, [self._late(*pair) for pair in pairwise(inputs)])
                functions[name] = diagram.choose(late, FALSE, functions[name])
        return functions[tree.top]

    def smallest(self, f: int) -> set[int] | None:
        levels = self.diagram.smallest_solution(f, free=self.flags)
        return None if levels is None else set(levels)

    def events_in(self, state: set[int]) -> tuple[str, ...]:
        return tuple(name for name, level in self.events.items() if level in state)

    def shortest_sequence_to(self, goal: int) -> tuple[str, ...] | None:
        """Find all states that some sequence reaches, then walk back from the least in the goal."""
        diagram, levels = self.diagram, [*self.events.values(), *self.flags]
        moves = {name: self._move(level) for name, level in self.events.items()}
        reached, before = TRUE, FALSE
        for level in sorted(levels, reverse=True):
            reached = diagram.node(level, reached, FALSE)
        names = list(self.events)
        while reached != before:
            before = reached
            names.reverse()
            for name in names:
                level, (relation, changed) = self.events[name], moves[name]
                moving = diagram.both(diagram.rewrite(reached, {level: False}), relation)
                moved = diagram.rewrite(moving, {}, changed, {flag + 1: flag for flag in changed})
                reached = diagram.either(reached, diagram.both(moved, diagram.variable(level)))
        state = self.smallest(diagram.both(reached, goal))
        if state is None:
            return None
        sequence: list[str] = []
        while state:
            for name in reversed(self.events_in(state)):
                relation, changed = moves[name]
                kept = state - changed - {self.events[name]}
                fixed = {level: level in kept for level in levels if level not in changed}
                fixed |= {flag + 1: flag in state for flag in changed}
                earlier = diagram.both(*(diagram.rewrite(f, fixed) for f in (reached, relation)))
                if (flags := self.smallest(earlier)) is not None:
                    state = kept | flags
                    sequence.append(name)
                    break
        return tuple(reversed(sequence))

    def _late(self, left: int, right: int) -> int:
        if left == right:
            return FALSE
        level = next((level for level, pair in self.flags.items() if pair == (left, right)), None)
        if level is None:
            level = max(self.diagram.support(left, right), default=0) + 2
            while level in self.flags:
                level += 2
            self.flags[level] = (left, right)
        return self.diagram.variable(level)

    def _move(self, event: int) -> tuple[int, set[int]]:
        """How the flags' next values follow when the event occurs, and which flags may change."""
        diagram, relation, changed = self.diagram, TRUE, set[int]()
        for flag, pair in self.flags.items():
            if diagram.support(*pair).isdisjoint({event, *changed}):
                continue
            moved = {level: level + 1 for level in changed}
            left, right = (diagram.rewrite(f, {event: False}) for f in pair)
            hold = diagram.both(*(diagram.rewrite(f, {event: True}, (), moved) for f in pair))
            late = diagram.both(
                diagram.both(hold, right), diagram.choose(left, diagram.variable(flag), TRUE)
            )
            agrees = diagram.choose(diagram.variable(flag + 1), late, diagram.negation(late))
            relation = diagram.both(relation, agrees)
            changed.add(flag)
        return relation, changed
