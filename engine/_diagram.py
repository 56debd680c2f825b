"""Reduced ordered binary decision diagrams (Bryant, 1986), light enough to make for one call.

A function is the number of its node, and a variable is its level: a smaller level is nearer the
root. A node's children have smaller numbers than it has.
"""

import sys
from collections.abc import Collection, Iterable, Mapping, Sequence

from engine._budget import Budget

FALSE, TRUE = 0, 1
BOTTOM = sys.maxsize
"""The level of the two constants."""

Chances = Sequence[float] | Mapping[int, float]


class Diagram:
    def __init__(self, budget: Budget | None = None) -> None:
        self.budget = budget or Budget()
        self.nodes = [(BOTTOM, FALSE, FALSE), (BOTTOM, TRUE, TRUE)]
        """Each node's level, and its children when that variable is false and true."""
        self._numbers: dict[tuple[int, int, int], int] = {}
        self._choices: dict[tuple[int, int, int], int] = {}

    def node(self, level: int, low: int, high: int) -> int:
        if low == high:
            return low
        key = (level, low, high)
        number = self._numbers.get(key)
        if number is None:
            number = self._numbers[key] = len(self.nodes)
            self.nodes.append(key)
        return number

    def variable(self, level: int) -> int:
        return self.node(level, FALSE, TRUE)

    def choose(self, f: int, g: int, h: int) -> int:
        """If f then g, else h."""
        if f <= TRUE:
            return g if f else h
        if g == f:
            g = TRUE
        if h == f:
            h = FALSE
        if g == h:
            return g
        if g == TRUE and h == FALSE:
            return f
        key = (f, g, h)
        found = self._choices.get(key)
        if found is None:
            self.budget.spend()
            nodes = self.nodes
            (f_level, f0, f1), (g_level, g0, g1), (h_level, h0, h1) = nodes[f], nodes[g], nodes[h]
            level = f_level if f_level < g_level else g_level
            if h_level < level:
                level = h_level
            if f_level != level:
                f0 = f1 = f
            if g_level != level:
                g0 = g1 = g
            if h_level != level:
                h0 = h1 = h
            found = self.node(level, self.choose(f0, g0, h0), self.choose(f1, g1, h1))
            self._choices[key] = found
        return found

    def both(self, f: int, g: int) -> int:
        return self.choose(f, g, FALSE) if f < g else self.choose(g, f, FALSE)

    def either(self, f: int, g: int) -> int:
        return self.choose(f, TRUE, g) if f < g else self.choose(g, TRUE, f)

    def negation(self, f: int) -> int:
        return self.choose(f, FALSE, TRUE)

    def differ(self, f: int, g: int) -> int:
        return self.choose(f, self.negation(g), g)

    def at_least(self, k: int, functions: Iterable[int]) -> int:
        """True when k or more of the functions are. The deepest go first, which is cheapest."""
        ordered = sorted(functions, key=lambda f: -self.nodes[f][0])
        reached = [TRUE] + [FALSE] * k
        for done, f in enumerate(ordered, 1):
            for count in range(min(k, done), max(0, k - len(ordered) + done - 1), -1):
                reached[count] = self.choose(f, reached[count - 1], reached[count])
        return reached[k]

    def rewrite(
        self,
        f: int,
        fixed: Mapping[int, bool],
        dropped: Collection[int] = (),
        moved: Mapping[int, int] | None = None,
    ) -> int:
        """Fix some variables, ask that some value of others exists, and move others in order."""
        levels = moved or {}
        last = max((*fixed, *dropped, *levels), default=-1)
        done: dict[int, int] = {}

        def visit(number: int) -> int:
            level, low, high = self.nodes[number]
            if level > last:
                return number
            if number not in done:
                self.budget.spend()
                if level in fixed:
                    done[number] = visit(high if fixed[level] else low)
                elif level in dropped:
                    done[number] = self.either(visit(low), visit(high))
                else:
                    done[number] = self.node(levels.get(level, level), visit(low), visit(high))
            return done[number]

        return visit(f)

    def below(self, *functions: int) -> list[int]:
        """The inner nodes of the functions, children first."""
        seen, waiting = {FALSE, TRUE}, list(functions)
        while waiting:
            number = waiting.pop()
            if number not in seen:
                seen.add(number)
                waiting += self.nodes[number][1:]
        return sorted(seen)[2:]

    def support(self, *functions: int) -> set[int]:
        return {self.nodes[number][0] for number in self.below(*functions)}

    def probabilities(
        self, functions: Iterable[int], true: Chances, false: Chances, of: bool = True
    ) -> dict[int, float]:
        """Each node's chance of the value ``of``. Nothing is subtracted, so no digit is lost."""
        found = {FALSE: float(not of), TRUE: float(of)}
        for number in self.below(*functions):
            level, low, high = self.nodes[number]
            chance = true[level] * found[high] + false[level] * found[low]
            found[number] = chance if chance < 1 else 1.0
        return found

    def solution_count(self, f: int, variables: int) -> int:
        found = {FALSE: 0, TRUE: 1 << variables}
        for number in self.below(f):
            _, low, high = self.nodes[number]
            found[number] = (found[low] + found[high]) >> 1
        return found[f]

    def smallest_solution(
        self, f: int, value: bool = True, free: Collection[int] = ()
    ) -> list[int] | None:
        """The fewest variables that make f true by having ``value`` while the rest have not.

        The ``free`` variables are listed like the others, but not counted.
        """
        if f == FALSE:
            return None
        costs, steps = {FALSE: BOTTOM, TRUE: 0}, {}
        for number in self.below(f):
            level, low, high = self.nodes[number]
            taken, passed = (high, low) if value else (low, high)
            cost = costs[taken] + (level not in free)
            take = cost <= costs[passed]
            costs[number] = cost if take else costs[passed]
            steps[number] = (taken, [level]) if take else (passed, [])
        found: list[int] = []
        while f != TRUE:
            f, levels = steps[f]
            found += levels
        return found
