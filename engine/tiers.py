"""A measuring system in tiers, given by link matrices: whose information still arrives."""

import math
from collections.abc import Collection, Sequence
from dataclasses import dataclass

from engine._checks import require_non_negative

__all__ = ["Links", "Place", "Tiers"]

Links = tuple[tuple[int, ...], ...]
"""A row for each block of a tier, and a column for each block of the tier that it feeds."""

Place = tuple[int, int]
"""A block's number and its tier's, both from 1: the block a₄₅ is (4, 5)."""


@dataclass(frozen=True)
class Tiers:
    """Tier 1 is the output, and the last tier holds the inputs, which have ``weights``.

    ``links[0]`` joins tier 2 to tier 1, ``links[1]`` tier 3 to tier 2, and so on.

    >>> system = Tiers((((1, 0), (1, 1), (0, 1)),), weights=(0.5, 0.25, 0.25))
    >>> system.connected([(1, 1)]), system.share([(1, 1)])
    ([(False, True), (False, True, True)], 0.5)
    """

    links: tuple[Links, ...]
    weights: tuple[float, ...]

    def __post_init__(self) -> None:
        if not self.links or not all(matrix and matrix[0] for matrix in self.links):
            raise ValueError(f"links must be one or more matrices, none empty, not {self.links!r}")
        for tier, (matrix, size) in enumerate(zip(self.links, self.sizes, strict=False), 1):
            for row in matrix:
                if len(row) != size or not set(row) <= {0, 1}:
                    raise ValueError(f"matrix {tier} needs rows of {size} 0s or 1s, not {row!r}")
        for weight in self.weights:
            require_non_negative("a weight", weight)
        if len(self.weights) != self.sizes[-1] or not math.isclose(sum(self.weights), 1):
            raise ValueError(
                f"expected {self.sizes[-1]} weights that add up to 1, not {self.weights!r}"
            )

    @property
    def sizes(self) -> list[int]:
        """The number of blocks in each tier."""
        return [len(self.links[0][0]), *map(len, self.links)]

    def connected(self, failed: Collection[Place] = ()) -> list[tuple[bool, ...]]:
        """For each tier, which of its blocks work and have a way to the output."""
        sizes = self.sizes
        for block, tier in failed:
            if not (1 <= tier <= len(sizes) and 1 <= block <= sizes[tier - 1]):
                raise ValueError(f"tiers of {sizes} blocks have no block {block} in tier {tier}")
        found = [tuple((block, 1) not in failed for block in range(1, sizes[0] + 1))]
        for tier, matrix in enumerate(self.links, 2):
            ways = (_has_way(row, found[-1]) for row in matrix)
            found.append(tuple(way and (b, tier) not in failed for b, way in enumerate(ways, 1)))
        return found

    def share(self, failed: Collection[Place] = ()) -> float:
        """The effectiveness: the total weight of the inputs that reach the output."""
        inputs = zip(self.weights, self.connected(failed)[-1], strict=True)
        return math.fsum(weight for weight, arrives in inputs if arrives)

    def information_weight(self, block: Place) -> float:
        """The share that is lost when this block alone fails."""
        inputs = zip(self.weights, self.connected([block])[-1], strict=True)
        return math.fsum(weight for weight, arrives in inputs if not arrives)


def _has_way(links: Sequence[int], connected: Sequence[bool]) -> bool:
    return any(link and onward for link, onward in zip(links, connected, strict=True))
