"""The minimal solutions of a monotone function, in a zero-suppressed diagram (Rauzy, 1993)."""

from collections.abc import Mapping, Sequence

from engine._budget import MAX_LISTED, Budget, TooLargeError
from engine._diagram import BOTTOM, FALSE, TRUE, Diagram

NO_SET, EMPTY_SET = 0, 1


class MinimalSets:
    """The minimal sets of variables that give f the ``value`` by having it themselves."""

    def __init__(self, diagram: Diagram, f: int, budget: Budget, value: bool = True) -> None:
        self.nodes = [(BOTTOM, NO_SET, NO_SET), (BOTTOM, EMPTY_SET, EMPTY_SET)]
        """Each node's level, and the families of its sets that lack and hold that variable."""
        self._budget = budget
        self._numbers: dict[tuple[int, int, int], int] = {}
        self._differences: dict[int, int] = {}
        found = {FALSE: int(not value), TRUE: int(value)}
        for number in diagram.below(f):
            level, low, high = diagram.nodes[number]
            lacking, holding = (found[low], found[high]) if value else (found[high], found[low])
            # As f is monotone, a set that need not hold the variable is itself among the lacking.
            found[number] = self._node(level, lacking, self._difference(holding, lacking))
        self.root = found[f]

    def count(self, weights: Sequence[int] | Mapping[int, int] | None = None) -> int:
        """How many there are, when each variable stands for as many sets as its weight."""
        counts = [0, 1]
        for level, lacking, holding in self.nodes[2:]:
            counts.append(counts[lacking] + counts[holding] * (weights[level] if weights else 1))
        return counts[self.root]

    def listed(self, names: Sequence[str]) -> list[frozenset[str]]:
        """Smallest first, then in the order of their sorted names."""
        if (count := self.count()) > MAX_LISTED:
            raise TooLargeError(f"there are {count} minimal sets; {MAX_LISTED} can be listed")
        found: list[list[str]] = []
        waiting: list[tuple[int, tuple[str, ...]]] = [(self.root, ())]
        while waiting:
            number, chosen = waiting.pop()
            if number == EMPTY_SET:
                found.append(sorted(chosen))
            elif number != NO_SET:
                level, lacking, holding = self.nodes[number]
                waiting += [(lacking, chosen), (holding, (*chosen, names[level]))]
        return [frozenset(names) for names in sorted(found, key=lambda s: (len(s), s))]

    def _node(self, level: int, lacking: int, holding: int) -> int:
        if holding == NO_SET:
            return lacking
        key = (level, lacking, holding)
        number = self._numbers.get(key)
        if number is None:
            number = self._numbers[key] = len(self.nodes)
            self.nodes.append(key)
        return number

    def _difference(self, first: int, second: int) -> int:
        if first == NO_SET:
            return NO_SET
        nodes = self.nodes
        level, lacking, holding = nodes[first]
        other_level, other_lacking, other_holding = nodes[second]
        while other_level < level:
            second = other_lacking
            other_level, other_lacking, other_holding = nodes[second]
        if first == second:
            return NO_SET
        if second == NO_SET:
            return first
        key = first << 32 | second
        found = self._differences.get(key)
        if found is None:
            self._budget.spend()
            if level == other_level:
                second, holding = other_lacking, self._difference(holding, other_holding)
            found = self._node(level, self._difference(lacking, second), holding)
            self._differences[key] = found
        return found
