"""Works a tree out by hand: gate by gate, and case by case where an event is shared."""

import math
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import reduce

import numpy as np
from django.utils.translation import gettext as _

from engine.fault_tree import FaultTree, Gate
from labs.fault_tree.causes import FaultTreeCause
from labs.kit import Calculation, Cause, Quantity, systems
from labs.kit.expressions import Expression, exp, ln, product, total
from labs.kit.units import PROBABILITY

Value = Quantity | Calculation
Box = tuple[str, str] | tuple[str, str, int, int]
_Case = tuple[tuple[str, bool], ...]
"""The shared events that are taken to have occurred, or not."""

_MOST_TERMS = 6


@dataclass(frozen=True)
class Notation:
    """Each event's subscript in LaTeX and its name in Markdown, so never a teacher's text.

    ``answers`` has the boxes in which the student gives some of the probabilities.
    """

    index: Mapping[str, str]
    words: Mapping[str, str]
    answers: Mapping[str, Box] = field(default_factory=dict)


@dataclass(frozen=True)
class Line:
    """``mistakes`` are what slips in this very line give."""

    calculation: Calculation
    mistakes: Mapping[Cause, float]
    is_conditional: bool


class Working:
    """Asking for a gate adds to ``lines`` whatever it needs that is not there yet."""

    def __init__(self, tree: FaultTree, q: Mapping[str, float], notation: Notation) -> None:
        self.lines: list[Line] = []
        self._gates, self._q, self._notation = tree.gates, q, notation
        self._known: dict[tuple[str, _Case], Value] = {}
        uses = Counter(name for gate in tree.gates.values() for name in gate.inputs)
        self._shared = [name for name, count in uses.items() if count > 1]

    def gate(self, name: str) -> Calculation:
        """The line that gives a gate's probability."""
        found = self._probability(name)
        if not isinstance(found, Calculation):
            raise KeyError(f"{name!r} is not a gate")
        return found

    def _probability(self, name: str, case: _Case = ()) -> Value:
        within = self._within(name, case)
        case = tuple(assumed for assumed in case if assumed[0] in within)
        if (name, case) not in self._known:
            self._known[name, case] = self._find(name, case)
        return self._known[name, case]

    def _find(self, name: str, case: _Case) -> Value:
        symbol = self._symbol("P", name, case)
        answers = None if case else self._notation.answers.get(name)
        if name in dict(case):
            meaning = _(
                "the probability of %(event)s in this case: 1 if it has occurred, or else 0"
            )
            meaning %= {"event": self._notation.words[name]}
            return Quantity(symbol, meaning, int(dict(case)[name]), PROBABILITY)
        if name not in self._gates:
            meaning = _("the probability of the basic event in the subscript")
            return Quantity(symbol, meaning, self._q[name], PROBABILITY, answers=answers)
        if common := self._common(self._gates[name], case):
            expression, mistakes = self._weighed(name, common, case)
        else:
            expression, mistakes = self._of_independent(name, case)
        meaning = self._meaning(name, case)
        line = Calculation(symbol, meaning, expression, PROBABILITY, answers=answers)
        return self._add(line, case, mistakes)

    def _within(self, name: str, case: _Case) -> set[str]:
        """The event and all below it. What is below an assumed event no longer matters."""
        is_open = name in self._gates and name not in dict(case)
        inputs = self._gates[name].inputs if is_open else ()
        return {name}.union(*(self._within(source, case) for source in inputs))

    def _common(self, gate: Gate, case: _Case) -> str | None:
        """The lowest event on which several inputs depend: nothing below it is shared."""
        reach = [self._within(source, case) for source in gate.inputs]
        common = [
            name
            for name in self._shared
            if name not in dict(case) and sum(name in found for found in reach) > 1
        ]
        return min(common, key=lambda name: len(self._within(name, case)), default=None)

    def _weighed(
        self, name: str, common: str, case: _Case
    ) -> tuple[Expression, dict[Cause, float]]:
        chance = self._probability(common, case)
        yes, no = (self._probability(name, (*case, (common, so))) for so in (True, False))
        swapped = float(chance) * float(no) + (1 - float(chance)) * float(yes)
        return chance * yes + (1 - chance) * no, {FaultTreeCause.WEIGHTS_SWAPPED: swapped}

    def _of_independent(self, name: str, case: _Case) -> tuple[Expression, dict[Cause, float]]:
        gate = self._gates[name]
        inputs = [self._probability(source, case) for source in gate.inputs]
        if gate.type == "or":
            expression = 1 - product(1 - chance for chance in inputs)
        elif gate.type == "xor":
            expression = systems.exactly(1, inputs)
        elif gate.type == "priority-and":
            first, second = (self._exposure(source) for source in gate.inputs)
            expression = inputs[1] - second / (first + second) * (1 - exp(-first - second))
        elif gate.type == "atleast" and gate.k:
            expression = self._at_least(gate.k, inputs, name, case, {})
        else:
            expression = product(inputs)
        return expression, _slips(gate, [*map(float, inputs)])

    def _exposure(self, event: str) -> Calculation:
        chance = self._probability(event)
        meaning = _("the rate of the event %(event)s times the length of the mission")
        meaning %= {"event": self._notation.words[event]}
        line = Calculation(self._symbol("a", event, ()), meaning, -ln(1 - chance))
        decimal = -math.log10(1 - float(chance))
        return self._add(line, (), {FaultTreeCause.DECIMAL_LOGARITHM: decimal})

    def _at_least(
        self,
        k: int,
        inputs: Sequence[Value],
        name: str,
        case: _Case,
        known: dict[tuple[int, int], Calculation],
    ) -> Expression:
        """A sum of cases if they are few, and otherwise by the two cases of the last input."""
        size = len(inputs)
        enough, too_few = range(size, k - 1, -1), range(k)
        counts = min(enough, too_few, key=len)
        if sum(math.comb(size, count) for count in counts) <= _MOST_TERMS:
            cases = total(systems.exactly(count, inputs) for count in counts)
            return cases if counts is enough else 1 - cases
        *rest, last = inputs
        meaning = _("the chance of %(k)s or more among the first %(size)s inputs of %(event)s")
        for needed in (k - 1, k):
            if (needed, size) not in known:
                words = {"k": needed, "size": size - 1, "event": self._notation.words[name]}
                symbol = self._symbol("V", name, case) + rf"({needed};\, {size - 1})"
                expression = self._at_least(needed, rest, name, case, known)
                line = Calculation(
                    symbol, meaning % words + self._given(case), expression, PROBABILITY
                )
                known[needed, size] = self._add(line, case, {})
        return last * known[k - 1, size] + (1 - last) * known[k, size]

    def _add(self, line: Calculation, case: _Case, mistakes: Mapping[Cause, float]) -> Calculation:
        self.lines.append(Line(line, mistakes, bool(case)))
        return line

    def _symbol(self, letter: str, name: str, case: _Case) -> str:
        index = self._notation.index
        signs = ";".join(
            ("+" if occurred else "-") + (index[event] if len(self._shared) > 1 else "")
            for event, occurred in case
        )
        return f"{letter}_{{{index[name]}}}" + (f"^{{{signs}}}" if case else "")

    def _meaning(self, name: str, case: _Case) -> str:
        meaning = _("the probability of the event %(event)s")
        return meaning % {"event": self._notation.words[name]} + self._given(case)

    def _given(self, case: _Case) -> str:
        clauses = {True: _("if %(event)s has occurred"), False: _("if %(event)s has not occurred")}
        words = self._notation.words
        return "".join(f", {clauses[so] % {'event': words[event]}}" for event, so in case)


def _slips(gate: Gate, inputs: Sequence[float]) -> dict[Cause, float]:
    every, some = math.prod(inputs), 1 - math.prod(1 - chance for chance in inputs)
    if gate.type == "or":
        return {FaultTreeCause.ADDED_UNDER_OR: sum(inputs), FaultTreeCause.OR_AS_AND: every}
    if gate.type == "xor":
        return {FaultTreeCause.XOR_AS_OR: some}
    if gate.type == "priority-and":
        first, second = (-math.log1p(-chance) for chance in inputs)
        backwards = inputs[0] - first / (first + second) * some
        return {FaultTreeCause.ORDER_IGNORED: every, FaultTreeCause.ORDER_REVERSED: backwards}
    if gate.type == "atleast" and gate.k:
        by_count = reduce(np.convolve, (np.array([1 - chance, chance]) for chance in inputs))
        return {
            FaultTreeCause.EXACTLY_K: float(by_count[gate.k]),
            FaultTreeCause.VOTE_AS_AND: every,
            FaultTreeCause.VOTE_AS_OR: some,
        }
    return {FaultTreeCause.AND_AS_OR: some}
