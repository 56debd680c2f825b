"""Decision diagrams of millions of nodes: built by OxiDD, then read out into arrays."""

import tempfile
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import pairwise
from pathlib import Path

import numpy as np
from numpy.typing import NDArray
from oxidd.bcdd import BCDDFunction, BCDDManager
from oxidd.util import DDMemoryError

from engine._budget import Budget, TooLargeError
from engine._diagram import FALSE, TRUE, Diagram
from engine.fault_tree._ordering import Gates

MAX_NODES = 1 << 24

_HEATS = ((1 << 19, 3), (1 << 22, 2), (MAX_NODES, 1))
"""Room in nodes, and how many orders get it: those that went furthest with less."""

_BLOCK = 1 << 22


@dataclass(frozen=True)
class LargeDiagram:
    """An edge is twice a node's row, plus one if negated. Row 0 is true; children come first."""

    leaves: list[int]
    """The circuit's node at each level."""
    levels: NDArray[np.int32]
    high: NDArray[np.int32]
    low: NDArray[np.int32]
    roots: list[int]

    def chances(self, true: Sequence[float], false: Sequence[float]) -> list[tuple[float, float]]:
        """Of each root's being true and false, both as sums of positive terms."""
        found = np.empty(2 * self.levels.size)
        found[:2] = 1, 0
        bounds = [*(np.flatnonzero(np.diff(self.levels)) + 1).tolist(), self.levels.size]
        for start, end in pairwise(bounds):
            level, high, low = self.levels[start], self.high[start:end], self.low[start:end]
            for negated in (0, 1):
                found[2 * start + negated : 2 * end : 2] = (
                    true[level] * found[high ^ negated] + false[level] * found[low ^ negated]
                )
        return [(min(1.0, float(found[e])), min(1.0, float(found[e ^ 1]))) for e in self.roots]

    def copy_into(self, diagram: Diagram) -> int:
        """The first root as a function there."""
        diagram.budget.spend(2 * self.levels.size)
        functions = [TRUE, FALSE]
        for level, high, low in zip(
            self.levels[1:].tolist(), self.high[1:].tolist(), self.low[1:].tolist(), strict=True
        ):
            functions.append(diagram.node(level, functions[low], functions[high]))
            functions.append(diagram.node(level, functions[low ^ 1], functions[high ^ 1]))
        return functions[self.roots[0]]


def build_large(
    gates: Gates, roots: Sequence[int], orders: Iterable[list[int]], budget: Budget
) -> LargeDiagram:
    """The diagram of these literals, in the first order that fits the room of its heat."""
    for room, entrants in _HEATS:
        reached = []
        for _, order in zip(range(entrants), orders, strict=False):
            builder = _Builder(order, room, budget)
            if builder.build(gates, roots):
                return builder.export(roots)
            reached.append((builder.operations, order))
            del builder
        orders = [order for _, order in sorted(reached, key=lambda pair: -pair[0])]
    raise TooLargeError(f"the decision diagram needs over {MAX_NODES} nodes")


class _Builder:
    def __init__(self, order: list[int], room: int, budget: Budget) -> None:
        self.operations = 0
        self._order, self._room, self._budget = order, room, budget
        self._manager = BCDDManager(room, room // 4, 1)
        self._manager.add_vars(len(order))
        self._functions = {leaf: self._manager.var(level) for level, leaf in enumerate(order)}
        self._functions[0] = self._manager.false()

    def build(self, gates: Gates, roots: Sequence[int]) -> bool:
        uses = Counter(a >> 1 for _, arguments in gates.values() for a in arguments)
        uses.update(root >> 1 for root in roots)
        try:
            for node, (k, arguments) in gates.items():
                self._functions[node] = self._at_least(k, map(self._function, arguments))
                for argument in arguments:
                    uses[argument >> 1] -= 1
                    if not uses[argument >> 1]:
                        del self._functions[argument >> 1]
        except DDMemoryError:
            return False
        return True

    def export(self, roots: Sequence[int]) -> LargeDiagram:
        """Through a DDDMP file, which is many times quicker than visiting the nodes from Python."""
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder, "diagram")
            self._manager.export_dddmp(path, map(self._function, roots), ascii=True)
            del self._functions, self._manager
            return _read(path, self._order, self._budget)

    def _function(self, literal: int) -> BCDDFunction:
        function = self._functions[literal >> 1]
        return ~function if literal & 1 else function

    def _at_least(self, k: int, functions: Iterable[BCDDFunction]) -> BCDDFunction:
        ordered = sorted(functions, key=lambda f: -(f.node_level() or 0))
        reached = [self._manager.true()] + [self._manager.false()] * k
        for done, f in enumerate(ordered, 1):
            for count in range(min(k, done), max(0, k - len(ordered) + done - 1), -1):
                reached[count] = self._choose(f, reached[count - 1], reached[count])
            if (spent := k - len(ordered) + done - 1) >= 0:
                reached[spent] = self._manager.false()
        return reached[k]

    def _choose(self, f: BCDDFunction, g: BCDDFunction, h: BCDDFunction) -> BCDDFunction:
        self._budget.report()
        self.operations += 1
        try:
            return f.ite(g, h)
        except DDMemoryError:
            if self._room < MAX_NODES:
                raise
            self._manager.gc()
            if self._manager.num_inner_nodes() > self._room // 2:
                raise
            return f.ite(g, h)


def _read(path: Path, order: list[int], budget: Budget) -> LargeDiagram:
    """A node's line is its number from 1, its variable's place in ``.ids``, and its two edges."""
    header, blocks = {}, [np.array([[1, -1, 1, 1]], np.int32)]
    with path.open("rb") as file:
        while (words := file.readline().split()) != [b".nodes"]:
            header[words[0]] = words[1:]
        file.readline()
        while block := (file.read(_BLOCK) + file.readline()).partition(b".end")[0]:
            budget.report()
            blocks.append(np.fromstring(block, np.int32, sep=" ").reshape(-1, 4))
    levels = np.array([*map(int, header[b".ids"]), -1], np.int32)
    return LargeDiagram(
        order,
        np.concatenate([levels[block[:, 1]] for block in blocks]),
        np.concatenate([_edges(block[:, 2]) for block in blocks]),
        np.concatenate([_edges(block[:, 3]) for block in blocks]),
        _edges(np.array([*map(int, header[b".rootids"])], np.int32)).tolist(),
    )


def _edges(signed: NDArray[np.int32]) -> NDArray[np.int32]:
    return np.asarray(2 * np.abs(signed) - 2 + (signed < 0), np.int32)
